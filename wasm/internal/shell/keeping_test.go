package shell_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

// This file has the properties that keep the visitor's work, each tried after random actions.

// textsToType are texts whose beginnings are mostly valid too, so that they would leave a trace if they could.
var textsToType = map[string][]string{
	"k":       {"128", "25", "31", "16", "1"},
	"alpha":   {"1.25", "10", "0.5"},
	"gamma":   {"3.2", "21", "1.51", "best"},
	"pattern": {"1,3", "1,2,1,2", "1-3", "2,1,1", "12,1"},
	"times":   {"1.2, 1.7", "2, 2.5, 3", "15"},
}

// afterRandomEdits returns a page in Explore whose state a seed decides.
func afterRandomEdits(t *testing.T, seed uint64) *shelltest.Chaos {
	c := shelltest.NewChaos(t, seed)
	c.Paste(shelltest.Pick(c, shelltest.SomeSpecs)).Settle()
	for range c.Random.IntN(8) {
		for _, action := range c.SomeEdit() {
			c.Do(action).AnswerViews()
		}
	}
	c.Rest()
	c.Press("menu-explore")
	return c
}

func TestRandomTextTypedKeyByKeyGivesWhatItGivesAtOnce(t *testing.T) {
	changed := 0
	for seed := range uint64(3 * shelltest.Seeds()) {
		slow, quick := afterRandomEdits(t, seed), afterRandomEdits(t, seed)
		start := quick.Link()
		id := shelltest.Pick(slow, slices.Sorted(maps.Keys(textsToType)))
		text := shelltest.Pick(slow, textsToType[id])

		// The visitor types something else first, deletes it, and pauses only now and then.
		mistake := shelltest.Pick(slow, textsToType[id])
		for _, typed := range slices.Concat(beginningsOf(mistake), beginningsOf(text)) {
			slow.Do(shell.Input{id, typed})
			if slow.Random.IntN(3) > 0 {
				slow.Ring("typing")
			}
			if slow.Random.IntN(2) > 0 {
				slow.Settle()
			}
		}
		slow.Do(shell.Change{id, text}).Settle()
		quick.Enter(id, text)

		outcome := func(c *shelltest.Chaos) string {
			return fmt.Sprint(c.Link(), " ", c.Value(id), " ", c.Text("message"))
		}
		if outcome(slow) != outcome(quick) {
			t.Fatalf("seed %d: at %s, typing %q and then %q into %s gives\n%s\nand not\n%s",
				seed, start, mistake, text, id, outcome(slow), outcome(quick))
		}
		if quick.Link() != start {
			changed++
		}
	}
	if changed < shelltest.Seeds() {
		t.Errorf("only %d texts changed anything", changed)
	}
}

func beginningsOf(text string) (beginnings []string) {
	for length := range len(text) + 1 {
		beginnings = append(beginnings, text[:length])
	}
	return beginnings
}

func TestRandomWalksThroughTheMenuAndTheTourKeepTheVisitorsWork(t *testing.T) {
	touched := 0
	for seed := range uint64(3 * shelltest.Seeds()) {
		c := afterRandomEdits(t, seed)
		c.Do(shell.Escape{}).Press("pin-a")
		before := *c.Shell.Config()
		for range 1 + c.Random.IntN(6) {
			c.Wander()
		}
		after := *c.Press("menu-explore").Shell.Config()

		if !slices.EqualFunc(before.Pins[:], after.Pins[:], edit.SameSpec) {
			t.Fatalf("seed %d: the pins of %s became those of %s", seed, before, after)
		}
		if edit.IsUntouched(before.Spec) {
			continue
		}
		touched++
		if !edit.SameSpec(before.Spec, after.Spec) {
			t.Fatalf("seed %d: %s became %s, by way of\n%q", seed, before, after, c.History)
		}
	}
	if touched < shelltest.Seeds() {
		t.Errorf("only %d schedules were the visitor's own", touched)
	}
}
