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
		{"c-{step}", "./run//c-500", 500, "run/", ""},
		{"./c-{step}/", `D:\run 7\c-500  `, 500, "D:/run 7/", ""},
		{"/run/c-{step}", "/run/c-500", 500, "", ""},
		{"c-{step}-*", "c-500-7", 500, "", "7"},
		{"c-{step}-*.h5", "c-500-0.70.h5", 500, "", ""},
		{"c-{step}-*.h5", "c-500--1.5e-05.h5", 500, "", ""},
		{"c-{step}-*.h5", "c-500-10.0.0.7.h5", 500, "", "10.0.0.7"},
		{"c-{step}-{series}.h5", "c-500-0.70.h5", 500, "", "0.70"},
		{"c-{step}-{any}", "c-500-f3a", 500, "", ""},
		{"*-{step}.pt", "a-3-500.pt", 500, "", "a-3"},
		{"*-*-{step}", "a-b-c-1", 1, "", "a-b-c"},
		{"c[1].{step}+", "c[1].7+", 7, "", ""},
		{"c-{step}/*.pt", "run/c-500/model.pt", 500, "run/", "model"},
		{"c-{step}/{any}", "run/c-500/state/d/model.pt", 500, "run/", ""},
		{"c-{step}/*", "c-500/state/a", 500, "", `state\a`},
		{"{any}/c-{step}", "runs/7/c-500", 500, "runs/", ""},
		{"{series}-{step}.tar", "my-db-12.tar", 12, "", "my-db"},
		{"{series}_{any}_{step}_{series}", "a_b_3_c", 3, "", "a_* c"},
		{"{step:0.1}", "0.3", 3, "", ""},
		{"{step:0.001}", "2", 2000, "", ""},
		{"t{step:1e-5}.vtk", "t2.5e-05.vtk", 2.5, "", ""},
		{"*_{step:0.5}*", "t_1.5.dat", 3, "", "t .dat"},
		{"{series}-{time}-{any}", "db-1-2027-03-01-3bb50ff", day, "", "db-1"},
		{"{time}/*", "b/2027-03-01/dump", day, "b/", "dump"},
	} {
		got, err := sample.Must(Compile(c.pattern, days)).Read(c.name)
		if err != nil || got.At != c.at || got.Series.Folder != c.folder || got.Series.Text() != c.series {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestWhichStarsNameAJob(t *testing.T) {
	for _, c := range []struct {
		pattern, a, b string
		areOneJob     bool
	}{
		{"c-{step}.*", "c-1.index", "c-1.data", true},
		{"c-{step}*", "c-1", "c-1.done", true},
		{"c-{step}/*", "c-1/a", "c-1/b", true},
		{"{series}_{step}_*.bak", "db_1_1.bak", "db_1_2.bak", true},
		{"{series}_{step}_*.bak", "db_1_1.bak", "web_1_1.bak", false},
		{"*_{step}.*", "db_1.sql", "web_1.sql", false},
		{"c-{step}_*", "c-1_db", "c-1_web", false},
		{"c-{step}.*", "a/c-1.pt", "b/c-1.pt", false},
	} {
		pattern := sample.Must(Compile(c.pattern, nil))
		a, b := sample.Must(pattern.Read(c.a)), sample.Must(pattern.Read(c.b))
		if a.Series == b.Series || (a.Job == b.Job) != c.areOneJob {
			t.Errorf("%+v: got %+v and %+v", c, a, b)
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
		{"c-{step}", "c-9007199254740993", errTooLarge},
		{"{step:0.1}", "1e300", errTooLarge},
		{"*{step}*", "a1-2", errAmbiguous},
		{"{series}-*-{step}", "a-b-c-1", errAmbiguous},
		{"*-{any}-{step}", "a-b-c-1", errAmbiguous},
		{"{any}c-{step}{any}", "a/c-500/b", naming.ErrNoMatch},
		{"*{time}*", "2027-03-01_2027-03-02", errAmbiguous},
		{"*{time}*", "12027-03-01", naming.ErrNoMatch},
		{"*{time}*", "2027-03-011", naming.ErrNoMatch},
		{"{time}", "2027-02-30", naming.ErrNoMatch},
	} {
		if got, err := sample.Must(Compile(c.pattern, days)).Read(c.name); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestBadPatternsNameTheCause(t *testing.T) {
	for pattern, want := range map[string]string{
		"c-*": "no {step}", "{step}-{step}": "more than one", "{epoch}": "unknown", "c-{step": "unknown",
		"{step:0}": "above 0", "{step:x}": "above 0", "c-{step}00": "digit next to",
		"{series}*-{step}": "nothing between",
		"{any}*-{step}":    "nothing between",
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
	f.Add("*-{time}-{any}", "2027-03-01", uint32(7))
	f.Fuzz(func(t *testing.T, text, filler string, step uint32) {
		pattern, err := Compile(text, days)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("%q has several lines", err)
			}
			return
		}
		parts := strings.NewReplacer("*", filler, "{series}", filler, "{any}", filler,
			"{step}", fmt.Sprint(step), "{time}", "2027-03-01")
		name := parts.Replace(text)
		got, err := pattern.Read(name)
		// Digits or a path in the filler can make the name one with another step.
		isPlain := !strings.ContainsAny(filler, `0123456789/\`) && filler != "" && strings.Contains(text, "{step}")
		if err == nil && isPlain && got.At != float64(step) {
			t.Fatalf("%q read %v from %q", text, got.At, name)
		}
	})
}
