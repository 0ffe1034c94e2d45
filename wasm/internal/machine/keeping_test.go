package machine

import (
	"fmt"
	"slices"
	"testing"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/view"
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
func afterRandomEdits(t *testing.T, seed uint64) *chaos {
	c := newChaos(t, seed)
	c.paste(pick(c, someSpecs)).settle()
	for range c.random.IntN(8) {
		for _, action := range c.someEdit() {
			c.do(action).answerViews()
		}
	}
	c.rest()
	c.press("menu-explore")
	return c
}

func TestRandomTextTypedKeyByKeyGivesWhatItGivesAtOnce(t *testing.T) {
	changed := 0
	for seed := range uint64(3 * *seeds) {
		slow, quick := afterRandomEdits(t, seed), afterRandomEdits(t, seed)
		start := quick.link()
		id := pickID(slow, textsToType)
		text := pick(slow, textsToType[id])

		// The visitor types something else first, deletes it, and pauses only now and then.
		mistake := pick(slow, textsToType[id])
		for _, typed := range slices.Concat(beginningsOf(mistake), beginningsOf(text)) {
			slow.do(Input{id, typed})
			if slow.random.IntN(3) > 0 {
				slow.ring(typingPause)
			}
			if slow.random.IntN(2) > 0 {
				slow.settle()
			}
		}
		slow.do(Change{id, text}).settle()
		quick.enter(id, text)

		outcome := func(c *chaos) string { return fmt.Sprint(c.link(), " ", c.value(id), " ", c.text("message")) }
		if outcome(slow) != outcome(quick) {
			t.Fatalf("seed %d: at %s, typing %q and then %q into %s gives\n%s\nand not\n%s",
				seed, start, mistake, text, id, outcome(slow), outcome(quick))
		}
		if quick.link() != start {
			changed++
		}
	}
	if changed < *seeds {
		t.Errorf("only %d texts changed anything", changed)
	}
}

func beginningsOf(text string) (beginnings []string) {
	for length := range len(text) + 1 {
		beginnings = append(beginnings, text[:length])
	}
	return beginnings
}

// wander does something that is no edit of the schedule or of a pin.
func (c *chaos) wander() {
	switch c.random.IntN(6) {
	case 0:
		c.press("learn")
	case 1:
		if c.machine.settings.config.Tour > 0 {
			c.press(pick(c, []string{"tour-next", "tour-back"})).enter("k", "4")
		}
	case 2:
		// Where the menu leads nowhere new, Back would undo an earlier edit.
		if entry := c.entry; c.press(ids.Menu(pick(c, view.All))).entry > entry {
			c.travel(-1).settle()
		}
	default:
		c.press(ids.Menu(pick(c, view.All)))
	}
}

func TestRandomWalksThroughTheMenuAndTheTourKeepTheVisitorsWork(t *testing.T) {
	touched := 0
	for seed := range uint64(3 * *seeds) {
		c := afterRandomEdits(t, seed)
		c.do(Escape{}).press("pin-a")
		before := *c.machine.settings.config
		for range 1 + c.random.IntN(6) {
			c.wander()
		}
		after := *c.press("menu-explore").machine.settings.config

		if !slices.EqualFunc(before.Pins[:], after.Pins[:], edit.SameSpec) {
			t.Fatalf("seed %d: the pins of %s became those of %s", seed, before, after)
		}
		if edit.IsUntouched(before.Spec) {
			continue
		}
		touched++
		if !edit.SameSpec(before.Spec, after.Spec) {
			t.Fatalf("seed %d: %s became %s, by way of\n%q", seed, before, after, c.history)
		}
	}
	if touched < *seeds {
		t.Errorf("only %d schedules were the visitor's own", touched)
	}
}
