package match

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/sample"
)

var days = sample.Must(naming.NewFormat("%Y-%m-%d", time.UTC))

func TestWhatAPatternReads(t *testing.T) {
	day := float64(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC).Unix())
	for _, c := range []struct {
		pattern, name  string
		at             float64
		folder, series string
	}{
		{"c-{step}", "./run/c-0500/", 500, "run/", ""},
		{"./c-{step}/", `D:\run 7\c-500  `, 500, "D:/run 7/", ""},
		{"c-{step}-*", "c-500-7", 500, "", ""},
		{"*-{step}.pt", "a-3-500.pt", 500, "", ""},
		{"c[1].{step}+", "c[1].7+", 7, "", ""},
		{"c-{step}/*.pt", "run/c-500/model.pt", 500, "run/", ""},
		{"c-{step}*", "c-500/a/b", 500, "", ""},
		{"{series}-{step}.tar", "my-db-12.tar", 12, "", "my-db"},
		{"{series}_*_{step}_{series}", "a_b_3_c", 3, "", "a c"},
		{"{step:0.1}", "0.3", 3, "", ""},
		{"{step:0.001}", "2", 2000, "", ""},
		{"t{step:1e-5}.vtk", "t2.5e-05.vtk", 2.5, "", ""},
		{"*_{step:0.5}*", "t_1.5.dat", 3, "", ""},
		{"{series}-{time}-*", "db-1-2027-03-01-3bb50ff", day, "", "db-1"},
		{"{time}/*", "b/2027-03-01/dump", day, "b/", ""},
	} {
		got, _, err := sample.Must(Compile(c.pattern, days)).Read(c.name)
		if err != nil || got.At != c.at || got.Folder != c.folder || got.Series != c.series {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestWhatAPatternLeavesUnread(t *testing.T) {
	for _, c := range []struct {
		pattern, name string
		want          error
	}{
		{"c-{step}", "c-500-tmp", naming.ErrNoMatch},
		{"c-{step}", "tmp-c-500", naming.ErrNoMatch},
		{"c-{step}", "C-500", naming.ErrNoMatch},
		{"c-{step}", "c-0.5", naming.ErrNoMatch},
		{"c-{step}", "c-9007199254740993", ErrTooLarge},
		{"{step:0.1}", "1e300", ErrTooLarge},
		{"*{step}*", "a1-2", errAmbiguous},
		{"{series}-*-{step}", "a-b-c-1", errAmbiguous},
		{"*{time}*", "2027-03-01_2027-03-02", errAmbiguous},
		{"*{time}*", "12027-03-01", naming.ErrNoMatch},
		{"*{time}*", "2027-03-011", naming.ErrNoMatch},
		{"{time}", "2027-02-30", naming.ErrNoMatch},
	} {
		if got, _, err := sample.Must(Compile(c.pattern, days)).Read(c.name); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestBadPatternsNameTheCause(t *testing.T) {
	for pattern, want := range map[string]string{
		"c-*": "no {step}", "{step}-{step}": "more than one", "{epoch}": "unknown", "c-{step": "unknown",
		"{step:0}": "above 0", "{step:x}": "above 0", "c-{step}00": "digit next to",
		"{series}*-{step}": "nothing between",
		"{time}":           "no format",
	} {
		if _, err := Compile(pattern, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
}

// FuzzPattern checks that an error is one line, and that a name written by a pattern is read rightly or not at all.
func FuzzPattern(f *testing.F) {
	f.Add("c-{step}", "x", uint32(500))
	f.Add("{series}/*_{step:0.5}.*", "a1", uint32(0))
	f.Add("*-{time}-*", "2027-03-01", uint32(7))
	f.Fuzz(func(t *testing.T, text, filler string, step uint32) {
		pattern, err := Compile(text, days)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("%q has several lines", err)
			}
			return
		}
		parts := strings.NewReplacer("*", filler, "{series}", filler, "{step}", fmt.Sprint(step), "{time}",
			"2027-03-01")
		name := parts.Replace(text)
		got, _, err := pattern.Read(name)
		// Digits or a path in the filler can make the name one with another step.
		isPlain := !strings.ContainsAny(filler, `0123456789/\`) && filler != "" && strings.Contains(text, "{step}")
		if err == nil && isPlain && got.At != float64(step) {
			t.Fatalf("%q read %v from %q", text, got.At, name)
		}
	})
}
