package link

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core"
	"checkpointlab/core/internal/seal"
	"checkpointlab/core/internal/typed"
)

// maxQuestion is the most characters that the key ask may have.
const maxQuestion = 1000

var (
	// freeNames are the settings that an exercise can leave to the student.
	freeNames = []string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"}
	// exerciseViews are those that show the student's own work, and no better schedule beside it.
	exerciseViews = []View{Explore, Play, Proof}
)

// IsExercise reports whether the configuration has a question or a goal.
func (c Config) IsExercise() bool { return c.Ask != "" || c.Goal != 0 }

func (c *Config) readAsk(text string) error {
	text = strings.ReplaceAll(strings.ToValidUTF8(text, "�"), "\r\n", "\n")
	c.Ask = strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text))
	if length := utf8.RuneCountInString(c.Ask); length > maxQuestion {
		return fmt.Errorf("it has %d characters, and the limit is %d", length, maxQuestion)
	}
	return nil
}

func checkGoal(goal float64) error {
	if goal <= 0 {
		return fmt.Errorf("%v is no discrepancy; use a number such as 1.5, which the answer has to stay below", goal)
	}
	return nil
}

// unescapeQuestion decodes once only, since a question may itself speak of "%20". A question that has
// no spaces at all was written by a form, whose + is a space. In any other, + is a plus, as in "k+1".
func unescapeQuestion(value string) string {
	if !strings.Contains(unescape(value), " ") {
		value = strings.ReplaceAll(value, "+", " ")
	}
	return unescape(value)
}

// dropForeignKeys deletes the keys of an exercise from a query if they belong to another site.
// Newsletters add a goal of their own, which is no number, to every address that they send.
func dropForeignKeys(query map[string][]string) {
	isForeign := func(value string) bool {
		_, err := typed.Decimal(word(value))
		return err != nil
	}
	if slices.ContainsFunc(query["goal"], isForeign) {
		delete(query, "goal")
	}
	if work := query[workKey]; work != nil && !strings.HasPrefix(work[0], seal.Start) {
		delete(query, workKey)
	}
}

// settleExercise drops what has no use in or outside an exercise, and returns a warning for each.
func (c *Config) settleExercise() (warnings []string) {
	if !c.IsExercise() {
		if c.Free != nil {
			warnings = append(warnings, "free: only an exercise has a use for it, so it is ignored; add ask or goal")
		}
		c.Free = nil
		return warnings
	}
	if !slices.Contains(exerciseViews, c.View) {
		warnings = append(
			warnings,
			fmt.Sprintf("view: an exercise cannot be set in %s, so it opens in explore", c.View),
		)
		c.View, c.Enlarge = Explore, 0
	}
	if c.Tour != 0 {
		warnings = append(warnings, "tour: an exercise has no lesson, so it is ignored")
		c.Tour = 0
	}
	return append(warnings, c.unusedFreedom()...)
}

// unusedFreedom warns of each free setting that the student has no way to change.
func (c *Config) unusedFreedom() (warnings []string) {
	isFree := func(name string) bool { return slices.Contains(c.Free, name) }
	info := c.Alg.Info()
	if isFree("moves") && c.View != Play {
		warnings = append(warnings, "free: moves has no use outside a game; add view=play")
	}
	if isFree("alpha") && !isFree("alg") && info.Alpha.Of == "" {
		warnings = append(warnings, fmt.Sprintf("free: alpha has no use, since %s has none", c.Alg))
	}
	if isFree("gamma") && !isFree("alg") && !isFree("times") && info.TakesTimes {
		warnings = append(warnings, "free: gamma has no use, since it is the last of the times; make times free")
	}
	return warnings
}

// checkExercise refuses what [Parse] would drop.
func (c Config) checkExercise() error {
	switch {
	case !c.IsExercise() && c.Free != nil:
		return core.KeyErrorf("free", "only an exercise has a use for it; add ask or goal")
	case !c.IsExercise() && c.Given != nil:
		return core.KeyErrorf(workKey, "only an exercise has a use for it; add ask or goal")
	case c.IsExercise() && !slices.Contains(exerciseViews, c.View):
		return core.KeyErrorf("view", "an exercise cannot be set in %s; use explore, play or proof", c.View)
	case c.IsExercise() && c.Tour != 0:
		return core.KeyErrorf("tour", "an exercise has no lesson")
	}
	return nil
}
