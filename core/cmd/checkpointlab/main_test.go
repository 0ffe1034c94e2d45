package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
)

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{in: stdin, out: stdout, errOut: stderr, now: time.Date(2028, 1, 1, 0, 0, 0, 0, time.UTC)}
	return c.run(ctx, args)
}

func command(ctx context.Context, args ...string) (stdout, stderr string, status int) {
	var out, problems bytes.Buffer
	status = run(ctx, args, strings.NewReader(""), &out, &problems)
	return out.String(), problems.String(), status
}

func output(t *testing.T, args ...string) string {
	t.Helper()
	stdout, stderr, status := command(t.Context(), args...)
	if status != 0 {
		t.Fatalf("%v: status %d: %s", args, status, stderr)
	}
	return stdout
}

type solution struct {
	core.Schedule
	Alg, Link   string
	Discrepancy float64
	LowerBound  *float64
	ProvedBound float64
}

func decode(t *testing.T, text string) (s solution) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		t.Fatal(err)
	}
	if err := s.Check(); err != nil || s.Schedule.Discrepancy() != s.Discrepancy {
		t.Fatalf("%s does not replay: %v", text, err)
	}
	return s
}

func TestSolve(t *testing.T) {
	for _, alg := range []string{"linear", "simple", "doubling", "binary", "recursive", "lp", "best"} {
		text := output(t, "solve", "https://example.org/#k=16&alg="+alg)
		s := decode(t, text)
		if s.Alg != alg || s.K != 16 || (s.LowerBound != nil) != (alg == "lp" || alg == "best") ||
			output(t, "solve", s.Link) != text {
			t.Errorf("%s: got %s", alg, text)
		}
		if s.ProvedBound != prove.LowerBound(16) || s.ProvedBound >= s.Discrepancy {
			t.Errorf("%s: the proved bound is %v for %v", alg, s.ProvedBound, s.Discrepancy)
		}
		if s.LowerBound != nil && (*s.LowerBound > s.Discrepancy || s.Discrepancy-*s.LowerBound > 1e-9) {
			t.Errorf("%s: the lower bound is %v for %v", alg, *s.LowerBound, s.Discrepancy)
		}
	}
}

func TestCurvePassesThroughTheOptimum(t *testing.T) {
	records := sample.Must(csv.NewReader(strings.NewReader(output(t, "curve", "k=5&pattern=3,1"))).ReadAll())
	least, before := math.Inf(1), 1.0
	for _, record := range records[1:] {
		gamma := sample.Must(strconv.ParseFloat(record[0], 64))
		if gamma <= before {
			t.Fatalf("γ = %v follows %v", gamma, before)
		}
		least, before = min(least, sample.Must(strconv.ParseFloat(record[1], 64))), gamma
	}
	if !slices.Equal(records[0], []string{"gamma", "discrepancy"}) || len(records) != 201 ||
		math.Abs(least-1.470734) > 1e-6 {
		t.Errorf("%v, %d rows, least %v", records[0], len(records), least)
	}
}

func TestPlanAndKeep(t *testing.T) {
	const link = "alg=doubling&k=2&start=2027-03-27 09:00&every=1 day&until=2027-03-30 09:00" +
		"&tz=Europe/Berlin&format==%d,\"x\"1"
	want := `step,time,action,snapshot,name
0,2027-03-27T09:00:00+01:00,save,0,"'=27,""x""1"
1,2027-03-28T09:00:00+02:00,save,1,"'=28,""x""1"
2,2027-03-29T09:00:00+02:00,save,2,"'=29,""x""1"
3,2027-03-30T09:00:00+02:00,drop,1,"'=28,""x""1"
3,2027-03-30T09:00:00+02:00,save,3,"'=30,""x""1"
`
	if got := output(t, "plan", link); got != want {
		t.Errorf("got\n%s", got)
	}
	if got := output(t, "keep", link, "3"); got != "[0,2,3]\n" {
		t.Errorf("got %s", got)
	}
	_, stderr, status := command(t.Context(), "plan", "format=%F")
	if status != 0 || !strings.Contains(stderr, `both would be named "2027-01-01"`) {
		t.Errorf("status %d, %s", status, stderr)
	}
}

func TestSearch(t *testing.T) {
	one := output(t, "search", "-k", "5", "-evaluations", "20000", "-seed", "7", "-cores", "1")
	many := output(t, "search", "-k", "5", "-evaluations", "20000", "-seed", "7", "-cores", "5")
	if many != one || math.Abs(decode(t, one).Discrepancy-1.470734) > 1e-6 {
		t.Errorf("got %s and %s", one, many)
	}
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	stdout, stderr, status := command(interrupted, "search", "-k", "30", "-time", "1h")
	if status != 0 || decode(t, stdout).K != 30 || !strings.Contains(stderr, "evaluations") {
		t.Errorf("after Ctrl-C: status %d, %s", status, stderr)
	}
}

func TestBadInputIsOneLineAndStatusTwo(t *testing.T) {
	for want, args := range map[string][]string{
		"no command":     {},
		"not a command":  {"slove", "k=5"},
		"one link":       {"solve"},
		"k: ":            {"solve", "k=1"},
		"power of two":   {"curve", "alg=binary&k=12"},
		"needs a 1":      {"lp", "pattern=2"},
		"year-month-day": {"plan", "start=03/04/2027"},
		"100000 saves":   {"plan", "alg=simple&gamma=1.000001&every=1s&until=2030-01-01"},
		"2^53":           {"keep", "k=5", "9007199254740993"}, `"1.5"`: {"keep", "k=5", "1.5"},
		"a step":     {"keep", "k=5"},
		"-k 8":       {"search"},
		"2 to 4096":  {"search", "-k", "1"},
		"-time":      {"search", "-k", "5", "-time", "soon"},
		"-fast":      {"search", "-fast"},
		"prove -k 8": {"search", "-k", "5", "-method", "proof"},
	} {
		stdout, stderr, status := command(t.Context(), args...)
		if status != 2 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%v: status %d, stdout %q, stderr %q", args, status, stdout, stderr)
		}
	}
}
