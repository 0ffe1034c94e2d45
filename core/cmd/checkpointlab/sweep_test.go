package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
)

func TestEveryRowOfASweepIsConfirmedByReplay(t *testing.T) {
	for _, c := range []struct{ link, keys, ks, warning string }{
		{"removal=2i-1&period=⌈k/2⌉", "&kmin=126", "126 127 128", ""},
		{"removal=i", "&kmin=2&kmax=7", "2 3 4 5 6 7", ""},
		{"removal=if(i=k/2,1,1+k/2^(1+ruler(i)))&period=k/2", "", "2 4 8 16 32 64 128", "120 of the 127 values of k"},
		{"removal=i&period=k/3", "&kmax=10", "3 6 9", "at k = 2 it is 0.6666"},
		{"removal=i&gamma=2", "&kmax=3", "2 3", "own gamma"},
		{"alg=binary", "&kmax=40", "8 16 32", "power of two"},
		{"alg=greedy&alpha=1.4", "&kmin=200&kmax=201&a.removal=i", "200 201", "no pin"},
		{"removal=1&period=1200", "&kmax=4", "3 4", "at k = 2, gamma: the best is above the limit"},
		{"pattern=9,1", "&kmax=10", "9 10", "entry 1 is 9"},
	} {
		stdout, stderr, status := command(t.Context(), "sweep", c.link+c.keys)
		records := sample.Must(csv.NewReader(strings.NewReader(stdout)).ReadAll())
		if status != 0 || strings.Join(records[0], ",") != "k,period,gamma,discrepancy,best_known,proved_bound" {
			t.Fatalf("%s: status %d, %s%s", c.link, status, stdout, stderr)
		}
		var ks []string
		for _, record := range records[1:] {
			ks = append(ks, record[0])
			// decode replays the schedule that solve prints.
			own := decode(t, output(t, "solve", c.link+"&k="+record[0]))
			best := decode(t, output(t, "solve", "alg=best&k="+record[0]))
			want := fmt.Sprint(
				own.K,
				len(own.Pattern),
				own.Gamma,
				own.Discrepancy,
				best.Discrepancy,
				prove.LowerBound(own.K),
			)
			if got := strings.Join(record, " "); got != want {
				t.Errorf("%s has the row %s, want %s", c.link, got, want)
			}
		}
		warnings := min(len(c.warning), 1)
		if strings.Join(ks, " ") != c.ks || strings.Count(stderr, "\n") != warnings ||
			!strings.Contains(stderr, c.warning) {
			t.Errorf("%s has rows for %v, and warns %q", c.link, ks, stderr)
		}
	}
}

func TestSweepRefusesBadInputInOneLine(t *testing.T) {
	for text, cause := range map[string]string{
		"removal=i+1":                  "it is 9",
		"removal=i&period=k/7&kmax=6":  "no k from 2 to 6",
		"removal=2i-":                  "removal: it ends",
		"removal=1&period=8000&kmax=3": "above the limit",
		"kmin=200":                     "give kmax too",
		"kmax=5000":                    "kmax: ",
	} {
		stdout, stderr, status := command(t.Context(), "sweep", text)
		if status != badInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, cause) {
			t.Errorf("%s: status %d, %q, %q", text, status, stdout, stderr)
		}
	}
}

func TestASweepOfARepeatedPatternGivesTheOptimumOfItsRoot(t *testing.T) {
	const want = ",1.5869"
	for _, text := range []string{"removal=1+mod(i-1,k)&period=k^2", "removal=i"} {
		if rows := output(t, "sweep", text+"&kmin=24&kmax=24"); !strings.Contains(rows, want) {
			t.Errorf("%s gives %s, want %s", text, rows, want)
		}
	}
}

func TestSweepShowsItsProgressOnATerminalAndTakesItAwayAgain(t *testing.T) {
	var stdout, stderr bytes.Buffer
	c := &console{out: &stdout, errOut: &stderr, errIsTerminal: true}
	c.run(t.Context(), []string{"sweep", "removal=i&kmax=9"})
	shown := stderr.String()
	if !strings.Contains(shown, "of 8 rows done") || !strings.HasSuffix(shown, eraseLine) ||
		strings.Contains(stdout.String(), "\r") {
		t.Errorf("it shows %q", shown)
	}
}
