package link_test

import (
	"errors"
	"fmt"
	"math"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
	"checkpointlab/core/solve"
)

func custom(k int, pattern ...int) link.Config {
	c := link.Default()
	c.Spec = link.Spec{Alg: link.Custom, K: k, Pattern: pattern}
	return c
}

// checkTimes reads a text both as a field and in a link.
func checkTimes(t *testing.T, c link.Config, text string, want []float64, tolerance float64) {
	t.Helper()
	typed, err := c.With("times", text)
	isNear := func(a, b float64) bool { return math.Abs(a/b-1) <= tolerance }
	if err != nil || !slices.EqualFunc(typed.Times, want, isNear) {
		t.Errorf("%.200q: got %v, %v; want %v", text, typed.Times, err, want)
		return
	}
	address := c.String() + "&times=" + strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
	if linked, err := link.Parse(address); err != nil || !reflect.DeepEqual(linked, typed) {
		t.Errorf("%.200q: the link gives %v, %v", text, linked, err)
	}
}

func TestTimesAsPeopleHaveThem(t *testing.T) {
	for _, text := range []string{
		"1.5,2", "1.5, 2", "1.5 2", "1.5;2", "1.5,+2", "1.5, 2.", "(1.5, 2)", "[1.5,2]", "{1.5, 2}",
		"⟨1.5, 2⟩",
		"c(1.5, 2)", "np.array([1.5, 2. ])", "['1.5', '2']", "times: 1.5, 2", "t = (1.5, 2)", "t_4 = 1.5, t_5 = 2",
		"1,5 2", "1,5; 2,0", "1,5, 2", "(1,5; 2)", "1,500\r\n2,0\r\n", "1,5\t2", "\"1,5\",\"2\"", "１．５，２",
		"\ufeffTime\r\n1.5\r\n\r\n2\r\n", "Zeit (s)\n1,5\n2", "1.5E+00 2.0E+00", "1,5E+00\n2,0E+00",
		"3/2, 2", "3 / 2  1 + 1", "(1+2)/2,√4", "((1+2)/2, (1+3)/2)", "2 - 1/2; 2^1", "1+1/2,2", "1.5, (√2)²",
		`$1.5$ & $2$ \\`, `$\left(1{,}5,\; 2\right)$`, `\{\frac{3}{2},\,\sqrt{4}\}`, `$t_i$ & 1.5 & 2 \\ \hline`,
		`15 \cdot 10^{-1}, 2`, `$t_4 \approx 1.5$, $t_5 \approx 2$`,
		"\\begin{tabular}{lcc}\n$i$ & 4 & 5 \\\\ \\hline\n$t_i$ & 1,5 & 2\n\\end{tabular}",
		"\\begin{tabular}{ll}\n$i$ & $t_i$ \\\\\n4 & 1.5 \\\\\n5 & 2 \\\\\n\\end{tabular}",
		"step;time\n1;1,5\n2;2", "step\ttime\n1\t1,5\n2\t2", "time,step\n\"1,5\",1\n2,2",
		"| step | time |\n|---|---:|\n| 1 | 1.5 |\n| 2 | 2 |", "{\n \"k\": 3,\n \"times\": [\n  1.5,\n  2\n ]\n}",
		"[np.float64(1.5), np.float64(2.0)]", "tensor([1.5, 2.0])", "[1] 1.5 2.0", "[1] 1.5\n[2] 2.0",
		"# run 7\n# 2 steps\n1.5\n2", "# step,time\n1,1.5\n2,2", "step,time\n-,s\n1,1.5\n2,2", "time\n[s]\n1.5\n2",
		"0.5,0.75,1,1.5,2", "2 3 4 6 8", "Zeit\t1,5\t2", "time 1.5 2",
	} {
		checkTimes(t, custom(3, 1, 1), text, []float64{1.5, 2}, 1e-15)
	}
	for _, text := range []string{
		"φ", "(1+√5)/2", "1,618033988749895", "1, φ, φ^2, φ³", `1/\phi^{2} & 1/\phi & 1 & \phi`,
	} {
		checkTimes(t, custom(3, 1), text, []float64{math.Phi}, 1e-15)
	}
}

func TestAClosingQuoteAtTheEndOfALinkBelongsToItsLastValue(t *testing.T) {
	const text = "k=5&pattern=3,1&times=\"index\";\"time\"\n\"6\";\"1,3\"\n\"7\";\"1,75\""
	for _, pasted := range []string{text, `"` + text + `"`} {
		if c, err := link.Parse(pasted); err != nil || !slices.Equal(c.Times, []float64{1.3, 1.75}) {
			t.Errorf("%q: got %v, %v", pasted, c.Times, err)
		}
	}
}

func TestOurOwnExportsAreTimes(t *testing.T) {
	for _, text := range []string{
		"k=5&pattern=3,1", "alg=greedy&k=16", "alg=simple&k=40&gamma=1e6", "k=4&pattern=4,4,1",
	} {
		config := sample.Must(link.Parse(text))
		s := sample.Must(solve.Spec(config.Spec)).Schedule
		for _, format := range []solve.Format{solve.ScheduleJSON, solve.ScheduleCSV} {
			content, _, _ := solve.File(format, config, "https://example.org/")
			file := string(content)
			checkTimes(t, custom(s.K, s.Pattern...), file, s.Times[s.K:], 0)
			checkTimes(t, custom(s.K, s.Pattern...), strings.ReplaceAll(file, "\n", " "), s.Times[s.K:], 0)
		}
	}
}

func TestRoundedTablesAtAnyScaleAreTaken(t *testing.T) {
	for i, c := range sample.Cases(3, 200, 12, 8) {
		s := sample.Must(core.Geometric(c.K, c.Pattern, c.Gamma))
		scale := math.Pow(3.7, float64(i%9))
		for _, format := range []string{"%.4g", "%.3e", "%.4f", "%.3g", "%v"} {
			var items []string
			for _, time := range s.Times {
				items = append(items, fmt.Sprintf(format, time*scale))
			}
			checkTimes(t, custom(c.K, c.Pattern...), strings.Join(items, " & "), s.Times[s.K:], 0.01)
		}
	}
}

func TestThePapersLinearFigureAsTimes(t *testing.T) {
	const figure = "{15.03, 37.01, 62.70, 91.14, 121.8, 154.4, 188.6, 224.4, 261.5, 299.9}"
	checkTimes(t, custom(5), figure, sample.Must(core.Linear(5, 1.3)).Times[5:], 1e-3)
}

func TestBadTimesNameTheEntry(t *testing.T) {
	for text, want := range map[string]string{
		"":               "it is empty",
		"1.5":            `ends at entry 1, "1.5"`,
		"1,1.5,2":        "(n = 2), or the starting times too (k+n = 5)",
		"2,1.5":          "entry 2 is 1.5, which is before entry 1, 2",
		"0.5,2":          "entry 1 is 0.5",
		"1,1":            "γ = 1,",
		"2,1.7e308":      "above 1, up to",
		"1,3,2,4,5":      "entry 3 is 2",
		"-1,2,3,4,5":     "entry 1 is -1",
		"0,0,0,4,5":      "entry 1 is 0",
		"1,2,3,3,3":      "γ = 1,",
		"1.5,x":          `entry 2: "x"`,
		"time nan 1.5 2": `entry 1: "nan"`,
		"time 2":         "ends at entry 1",
		"x,2":            `entry 1: "x"`,
		"nan,2":          `entry 1: "nan"`,
		"1.2x 1.5 2":     `entry 1: "1.2x"`,
		"1.5 -2":         "entry 2 is -2",
		"1.5,…,2":        `entry 2: "…"`,
		"1.5,...,2":      `entry 2: "..."`,
		"1.5,1/0":        "entry 2",
		"1,2,1,5":        "ends at entry 4",
		"foo 1.3, 1.75":  `entry 1: "foo"`, "x=1.3, 1.75": "entry 1", "t_7=1.3; t_6=1.75": "entry 2",
		"1,300; 1,750": "write 1.3 or 1300", "1.3,,1.75": "entry 2", "t,i%0A1.3,1%0A1,75,2": "entry 2",
		"1.5 %23REF!": "entry 2",
	} {
		for _, prefix := range []string{"", "b."} {
			_, err := link.Parse(fmt.Sprintf("%[1]stimes=%[2]s&%[1]sk=3&%[1]spattern=1,1", prefix, text))
			if !errors.Is(err, core.ErrTimes) || !strings.HasPrefix(err.Error(), prefix+"times: ") ||
				!strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", text, err, want)
			}
		}
	}
}

func TestTimesAndEnlargeInLinks(t *testing.T) {
	const own = "v=1&alg=custom&k=3&pattern=1&times=2"
	for _, c := range []struct{ text, canonical, warning string }{
		{"k=3&pattern=1&times=2", own, ""},
		{"k=3&pattern=1&gamma=2&times=1,2,4,8", own, ""},
		{"k=2&times=1.1,3/2", "v=1&alg=custom&k=2&times=1.1,1.5", ""},
		{"alg=custom", "v=1&alg=custom&k=8", ""},
		{"b.k=2&b.times=2,3", "v=1&alg=linear&k=8&b.alg=custom&b.k=2&b.times=2,3", ""},
		{"enlarge=3", "v=1&alg=linear&k=8&enlarge=3", ""},
		{"enlarge=0", "v=1&alg=linear&k=8", ""},
		{"enlarge=3&view=play", "v=1&view=play&alg=linear&k=8", "enlarge: it is ignored"},
		{"enlarge=curve", "v=1&alg=linear&k=8", "from 0 to 3"},
	} {
		config, err := link.Parse(c.text)
		warnings := strings.Join(link.Warnings(c.text), "\n")
		if err != nil || config.String() != c.canonical {
			t.Errorf("%s: got %v, %v", c.text, config, err)
		}
		if !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s: the warnings are %q", c.text, warnings)
		}
	}
	if _, err := link.Parse("k=3&pattern=1&gamma=2.001&times=2"); !errors.Is(err, core.ErrGamma) {
		t.Errorf("a γ that contradicts the times: got %v", err)
	}
}

func TestStartingTimesThatTheStepsDoNotImplyAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"k=3&times=1.2,2,4,8":             "times: the starting times are not cyclic",
		"k=3&times=0.25,0.53,1,2":         "entry 2 is 0.53, which is 0.03 away from 0.5",
		"k=3&times=250.0,500.8,1000,2000": "entry 2 is 500.8,",
		"k=6&times=1,2,3,4,5,6,12":        "; and 2 more",
	} {
		if _, err := link.Parse("pattern=1&" + text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestCheckRefusesTimesThatDoNotSuitTheSpec(t *testing.T) {
	for _, spec := range []link.Spec{
		{Alg: link.LP, K: 2, Times: []float64{2, 3}},
		{Alg: link.Custom, K: 3, Times: []float64{2, 3}},
		{Alg: link.Custom, K: 2, Times: []float64{2, 3, 4}},
		{Alg: link.Custom, K: 2, Times: []float64{}},
	} {
		if err := spec.Check(); !errors.Is(err, core.ErrTimes) {
			t.Errorf("%v: got %v", spec, err)
		}
	}
}

func TestAFigureThatTheViewLacksIsNotWritten(t *testing.T) {
	c := sample.Must(link.Parse("enlarge=3"))
	c.View = link.Play
	if err := c.Check(); err != nil || strings.Contains(c.String(), "enlarge") {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestALinkHoldsCustomTimesExactly(t *testing.T) {
	for _, c := range sample.Cases(4, 100, 20, 12) {
		want := sample.Must(lp.Solve(c.K, c.Pattern, c.Gamma)).Schedule
		config := custom(c.K, c.Pattern...)
		config.Times = want.Times[c.K:]
		got := sample.Must(solve.Spec(sample.Must(link.Parse(config.String())).Spec))
		if !reflect.DeepEqual(got.Schedule, want) || got.Discrepancy != want.Discrepancy() {
			t.Errorf("%v: got %v, want %v", config, got, want)
		}
	}
}

func TestAnotherGammaStretchesCustomTimes(t *testing.T) {
	s := sample.Must(core.Cyclic(3, core.Pattern{2, 2, 1}, []float64{2, 2, 3}))
	got := sample.Must(link.Custom.Info().WithGamma(s, 9))
	if got.Gamma != 9 || math.Abs(got.Times[3]-4) > 1e-12 || got.Check() != nil || s.Times[3] != 2 {
		t.Errorf("got %v from %v", got, s)
	}
	if _, err := link.Custom.Info().WithGamma(s, 1); !errors.Is(err, core.ErrGamma) {
		t.Errorf("γ = 1: got %v", err)
	}
}

// FuzzTimes checks that what a field accepts can be solved, and comes back from its link.
func FuzzTimes(f *testing.F) {
	for _, seed := range []string{
		"1,5; 2", "(φ, φ^2)", "1 2 3 4 5", `$t_i$ & \frac{3}{2} & 2 \\`, `{"times":[0,0.5,1,1.5,2]}`,
		"i,time\n1,\"1,5\"\n2,2",
	} {
		f.Add(seed, uint8(1), uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, k, n uint8) {
		c := custom(2+int(k%4), core.Pattern{1, 2, 1}[:1+n%3]...)
		typed, err := c.With("times", text)
		message := fmt.Sprint(err)
		if strings.ContainsAny(message, "\r\n") || len(message) > 1000 {
			t.Fatalf("the message is not one short line: %q", message)
		}
		if err != nil {
			return
		}
		if again, err := link.Parse(typed.String()); err != nil || !reflect.DeepEqual(again, typed) {
			t.Fatalf("%v came back as %v, %v", typed, again, err)
		}
		if got, err := solve.Spec(typed.Spec); err != nil || got.Schedule.Check() != nil || !(got.Discrepancy >= 1) {
			t.Fatalf("%v: got %v, %v", typed, got, err)
		}
	})
}

// BenchmarkDraggedTimes is what each frame of a drag asks of the core.
func BenchmarkDraggedTimes(b *testing.B) {
	c := custom(100)
	c.Times = sample.Must(core.Linear(100, core.LinearAlpha)).Times[100:]
	for b.Loop() {
		sample.Must(solve.Spec(sample.Must(link.Parse(c.String())).Spec))
	}
}
