package judge_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

func set(text string) *judge.Rules {
	return sample.Must(judge.New(sample.Must(link.Parse(text))))
}

// bestAtFive is the best known schedule for k = 5, as the page writes it out.
func bestAtFive() string {
	s := sample.Must(solve.Spec(link.Spec{Alg: link.Best, K: 5})).Schedule
	return link.Spec{Alg: link.LP, K: 5, Pattern: s.Pattern, Gamma: s.Gamma}.String()
}

func TestVerdicts(t *testing.T) {
	const (
		golden = "view=play&alg=simple&k=3&"
		moves  = "moves=1.618:1,2.618:1,4.236:1"
	)
	// Each answer has its verdict, and then the key that its note starts with.
	for task, answers := range map[string]map[string]string{
		"alg=lp&k=5&pattern=1&gamma=1.3&goal=1.5": {
			"k=5&pattern=3,1&gamma=1.75":                     "met",
			"k=5&pattern=3,1&gamma=1.5":                      "not met",
			"k=5&pattern=3,1&gamma=1.5&goal=2&free=k&ask=ok": "not met",
			"view=compare&k=5&pattern=3,1&gamma=1.75&step=3": "met",
			"k=5&pattern=3,1":                                "invalid gamma",
			"k=5&pattern=3,1&gamma=best":                     "invalid gamma",
			"k=5&alg=best":                                   "invalid alg",
			"k=7&pattern=3,1&gamma=1.75&free=k&goal=1.5":     "invalid k",
			"k=5&pattern=3,1&times=1.3,1.75":                 "invalid alg",
			"view=play&k=5&pattern=3,1&gamma=1.75&moves=2:1": "invalid moves",
		},
		"alg=lp&k=5&pattern=1&free=pattern&goal=1.5": {
			"k=5&pattern=3,1": "met", "k=5&pattern=2,1": "not met", "k=5&pattern=3,1&gamma=1.75": "invalid gamma",
			"alg=lp&k=5": "invalid pattern",
		},
		"alg=lp&k=5&pattern=3,1&gamma=1.5&goal=1.5&free=alg": {
			"alg=custom&k=5&pattern=3,1": "invalid alg", "alg=lp&k=5&pattern=3,1": "invalid gamma", "k=5": "not met",
		},
		"alg=lp&k=5&pattern=3,1&gamma=1.3&free=gamma&goal=1.5": {
			"k=5&pattern=(3, 1)&gamma=7/4": "met", "k=5&pattern=1,3&gamma=1.75": "invalid pattern",
		},
		"k=5&pattern=3,1&times=1.15,1.7&goal=1.5": {
			"k=5&pattern=3,1&times=1.32,1.75": "met",
			"alg=custom&k=5&pattern=3,1":      "invalid times",
			"k=5&pattern=3,1&gamma=1.75":      "invalid times",
		},
		"k=5&pattern=3,1&times=1.15,1.7&free=pattern&goal=1.5": {
			"k=5&pattern=1,3&times=1.15,1.7": "not met", "k=5&pattern=3,1&times=1.32,1.75": "invalid times",
		},
		"alg=linear&k=100&alpha=1&goal=1.6": {
			"k=100&alpha=1.3": "met", "k=100": "invalid alpha", "k=100&alpha=1": "not met",
			"alg=greedy&k=100": "invalid alg",
		},
		"alg=linear&k=2&free=times&goal=1.9": {
			"k=2&times=1.5,2.25":             "not met",
			"k=2&pattern=1-2&times=1.5,2.25": "not met",
			"k=2&pattern=1&times=2":          "invalid pattern",
			"k=2&alpha=1.5":                  "invalid alpha",
			"k=2&alpha=1.302":                "met",
		},
		"removal=i&k=4&free=k&goal=1.6": {
			"removal=i&k=9": "not met", "k=5&pattern=1-5": "met",
			"removal=1&k=5": "invalid pattern",
		},
		"alg=linear&k=5&free=pattern&goal=1.5": {"k=5&pattern=3,1": "met", "k=5&pattern=3,1&gamma=2": "invalid gamma"},
		"alg=doubling&k=16&free=alg&goal=2": {
			"alg=binary&k=16":                "met",
			"alg=doubling&k=16":              "not met",
			"alg=best&k=16":                  "invalid alg",
			"alg=binary&k=16&alpha=2.1":      "invalid alpha",
			"alg=lp&k=16&pattern=3,1,7,1,12": "invalid alg",
			"alg=lp&k=16&pattern=1-16":       "invalid alg",
		},
		"alg=doubling&k=16&free=gamma&goal=1.9": {
			"alg=linear&k=16&alpha=1.3": "met", "alg=linear&k=16": "invalid alpha",
			"alg=lp&k=16&gamma=2": "invalid alg",
		},
		"alg=linear&k=4&free=k&goal=1.6": {
			"k=512": "met", "k=513": "invalid k", "k=4096&pattern=1-4096,1-4096": "invalid k",
		},
		"alg=best&k=4&free=k&goal=1.5": {
			"alg=best&k=5": "met", bestAtFive(): "met", "k=5&pattern=2,1": "invalid pattern",
		},
		"alg=simple&k=3&gamma=1.3&ask=Why": {"alg=simple&k=3&gamma=1.6": "", "alg=simple&k=3": "invalid gamma"},
		golden + "goal=1.6": {
			golden + moves:                                    "met",
			golden + "moves=1.618:1,2.618:1&now=4":            "met",
			golden + "moves=1.618:1":                          "not met the game has not",
			golden + "now=4":                                  "not met",
			golden + "gamma=1.6&" + moves:                     "invalid gamma",
			"view=play&k=3&pattern=1&times=1.618034&" + moves: "invalid alg",
		},
		"view=play&alg=best&k=5&goal=1.6": {
			"view=play&" + bestAtFive() + "&moves=1.3:3":  "not met the game has not",
			"view=play&k=5&pattern=3,1&gamma=1.7&now=1.1": "invalid gamma",
		},
		golden + "free=k,moves&goal=1.6": {"view=play&" + bestAtFive() + "&now=4": "not met"},
	} {
		for answer, want := range answers {
			j := set(task).Judge(sample.Must(link.Parse(answer)), nil)
			got := strings.TrimSpace(fmt.Sprint(j.Verdict, " ", j.Note))
			if !strings.HasPrefix(got, want) || !strings.Contains(want, "invalid") && len(want) < 8 && got != want {
				t.Errorf("%s as an answer to %s is %q, want %q", answer, task, got, want)
			}
			if (j.Discrepancy == 0) != (j.Verdict == judge.Invalid) {
				t.Errorf("%s as an answer to %s is %+v", answer, task, j)
			}
		}
	}
}

func TestEveryExerciseStartsFromAValidAnswerThatIsNotTheOptimizers(t *testing.T) {
	settings := []string{"alg", "k", "alpha", "gamma", "pattern", "times"}
	specs := []string{"k=8&pattern=3,1", "k=8&pattern=3,1&gamma=1.4", "k=8&pattern=3,1&times=1.2,1.4", "k=8&alpha=1.1"}
	for _, alg := range link.Algorithms() {
		specs = append(specs, "k=8&alg="+string(alg))
	}
	for _, spec := range specs {
		for chosen := 1; chosen < 1<<len(settings); chosen++ {
			text := spec + "&goal=1.5&free="
			for i, setting := range settings {
				if chosen>>i&1 == 1 {
					text += setting + ","
				}
			}
			start := sample.Must(link.Parse(text))
			e, given := set(text), start.Spec
			start.Spec = sample.Must(e.Fit(given))
			if err := start.Check(); err != nil {
				t.Fatalf("%s starts from %s: %v", text, start, err)
			}
			if j := e.Judge(start, nil); j.Verdict == judge.Invalid {
				t.Fatalf("%s starts from %s: %s", text, start, j.Note)
			}
			optimum := sample.Must(solve.Spec(given)).Discrepancy
			if e.Check(sample.Must(link.Parse(text))) != nil &&
				sample.Must(solve.Spec(start.Spec)).Discrepancy == optimum {
				t.Errorf("%s starts from the optimizer's answer, %s", text, start)
			}
		}
	}
}

func TestALinkWithNoQuestionAndNoGoalIsNoExercise(t *testing.T) {
	if _, err := judge.New(link.Default()); err == nil || !strings.Contains(err.Error(), "ask") {
		t.Errorf("got %v", err)
	}
}

func TestALongPatternIsJudgedByItsTrueOptimumOrNotAtAll(t *testing.T) {
	const task = "k=5&pattern=1&free=pattern&goal=1.5"
	e := set(task)
	for repeats, want := range map[int]judge.Verdict{26: judge.Met, 1000: judge.Met, 4096: judge.Invalid} {
		answer := sample.Must(link.Parse(task))
		answer.Pattern = slices.Repeat(core.Pattern{3, 1}, repeats)
		if got := e.Judge(answer, nil); got.Verdict != want {
			t.Errorf("3,1 repeated %d times: got %+v, want %s", repeats, got, want)
		}
	}
}
