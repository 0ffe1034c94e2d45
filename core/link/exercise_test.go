package link_test

import (
	"strings"
	"testing"

	"checkpointlab/core/link"
)

func TestAQuestionIsReadAsItWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		"ask=Why%3F":                          "Why?",
		"https://x/#v=1&k=3&ask=Why is that?": "Why is that?",
		"k=3&ask=Why? Try k=5&goal=1.5":       "Why? Try k=5",
		"k=3&ask=Why?utm_source=mail":         "Why",
		"(https://x/#k=3&ask=Why).":           "Why",
		"ask=Find+the+best+%CE%B3":            "Find the best γ",
		"ask=There%20are%20k+1%20gaps":        "There are k+1 gaps",
		"ask=Is%2050%2525%20enough":           "Is 50%25 enough",
		"ask=One%0D%0ATwo%00%09<b>":           "One\nTwo  <b>",
		"ask=" + strings.Repeat("γ", 1000):    strings.Repeat("γ", 1000),
	} {
		c, err := link.Parse(text)
		if err != nil || c.Ask != want || !c.IsExercise() {
			t.Errorf("%.60s asks %.60q, %v; want %.60q", text, c.Ask, err, want)
		}
		if again, err := link.Parse(c.String()); err != nil || again.Ask != want {
			t.Errorf("%.60s comes back as %.60q, %v", c, again.Ask, err)
		}
	}
}

func TestABadExerciseIsRefusedByItsKey(t *testing.T) {
	for text, start := range map[string]string{
		"ask=" + strings.Repeat("γ", 1001): "ask: it has 1001 characters",
		"goal=low":                         "goal: ",
		"goal=0":                           "goal: ",
		"goal=1.5&free=everything":         "free: ",
	} {
		if _, err := link.Parse(text); err == nil || !strings.HasPrefix(err.Error(), start) {
			t.Errorf("%.40s: got %v, want %s…", text, err, start)
		}
	}
}

func TestWhatHasNoUseInAnExerciseIsAWarning(t *testing.T) {
	for text, want := range map[string]struct{ link, warning string }{
		"free=k":                              {"v=1&alg=linear&k=8", "free: only an exercise"},
		"view=compare&goal=1.5":               {"v=1&alg=linear&k=8&goal=1.5", "view: "},
		"tour=4&goal=1.5":                     {"v=1&alg=linear&k=8&goal=1.5", "tour: "},
		"goal=1.5&free=moves":                 {"v=1&alg=linear&k=8&goal=1.5&free=moves", "free: moves"},
		"alg=simple&goal=1.5&free=alpha":      {"v=1&alg=simple&k=8&goal=1.5&free=alpha", "free: alpha"},
		"https://x/?goal=0_c8f3-1e#k=5":       {"v=1&alg=linear&k=5", ""},
		"https://x/?k=5&goal=0_c8f3-1e":       {"v=1&alg=linear&k=5", ""},
		"https://x/?free=1&ask=me&goal=3#k=5": {"v=1&alg=linear&k=5", ""},
	} {
		c, err := link.Parse(text)
		warnings := strings.Join(link.Warnings(text), "\n")
		if err != nil || c.String() != want.link || !strings.HasPrefix(warnings, want.warning) ||
			want.warning == "" && warnings != "" {
			t.Errorf("%s is %s, %v, with the warnings %q; want %+v", text, c, err, warnings, want)
		}
	}
}
