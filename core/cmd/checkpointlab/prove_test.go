package main

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
)

func proof(ctx context.Context, t *testing.T, args ...string) (p proofJSON, stderr string) {
	t.Helper()
	stdout, stderr, status := command(ctx, append([]string{"prove"}, args...)...)
	if err := json.Unmarshal([]byte(stdout), &p); err != nil || status != 0 {
		t.Fatalf("%v: status %d, %v: %s", args, status, err, stderr)
	}
	return p, stderr
}

func TestProve(t *testing.T) {
	p, stderr := proof(t.Context(), t, "-k", "8")
	if p.K != 8 || p.Bound != sample.Must(prove.DefaultBound(8)) || !p.Proved || p.Counterexample != nil ||
		!strings.Contains(stderr, "proved: no schedule") {
		t.Errorf("got %+v and %s", p, stderr)
	}
	one, many := output(t, "prove", "-k", "9", "-cores", "1"), output(t, "prove", "-k", "9", "-cores", "5")
	if one != many {
		t.Errorf("got %s and %s", one, many)
	}
}

func TestProveGivesACounterexampleAsSolveWould(t *testing.T) {
	p, _ := proof(t.Context(), t, "-k", "6", "-bound", "1.52")
	s := decode(t, string(p.Counterexample))
	if p.Proved || p.Bound != 1.52 || s.K != 6 || s.Discrepancy > 1.52 ||
		output(t, "solve", s.Link) != string(p.Counterexample)+"\n" {
		t.Errorf("got %+v with %s", p, p.Counterexample)
	}
}

func TestProveSaysHowFarItGot(t *testing.T) {
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	for want, c := range map[string]struct {
		ctx  context.Context
		args []string
	}{
		"stopped at length 1": {interrupted, []string{"-k", "14"}},
		"time ran out":        {t.Context(), []string{"-k", "16", "-time", "1ns"}},
		"memory":              {t.Context(), []string{"-k", "14", "-memory", "1"}},
	} {
		if want == "memory" && testing.Short() {
			continue // the proof has to fill that memory first
		}
		p, stderr := proof(c.ctx, t, c.args...)
		if p.Proved || p.Survivors == nil || !strings.Contains(p.Stopped, want) ||
			!strings.Contains(stderr, "not proved: "+p.Stopped) {
			t.Errorf("%v: got %+v and %s", c.args, p, stderr)
		}
	}
}

func TestProveRefusesBadInput(t *testing.T) {
	for want, args := range map[string]string{
		"-k 8": "-bound 1.4", "2 to 4096": "-k 1", "bound: 0 ": "-k 5 -bound 0", "bound: 3 ": "-k 5 -bound 3",
		"bound: ": "-k 5 -bound NaN",
		"time: ":  "-k 5 -time -1s", "cores: ": "-k 5 -cores 0", "memory: ": "-k 5 -memory 0", "only flags": "k=5",
		"-seed": "-k 5 -seed 1",
	} {
		stdout, stderr, status := command(t.Context(), strings.Fields("prove "+args)...)
		if status != 2 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, stdout %q, stderr %q", args, status, stdout, stderr)
		}
	}
}
