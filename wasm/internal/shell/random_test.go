package shell_test

import (
	"fmt"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestRandomActionsWithRepliesThatComeLateTwiceOrNever(t *testing.T) {
	const rounds, steps = 6, 40
	compared := 0
	for seed := range uint64(shelltest.Seeds()) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			c := shelltest.NewChaos(t, seed)
			for range rounds {
				for range steps {
					before, waited := c.Shell.Shown().Result, c.Shell.Queued() > 0
					c.Step()
					c.CheckShown(before, waited)
				}
				c.Rest()
				if c.CheckLinkRestores() {
					compared++
				}
			}
		})
	}
	if compared < shelltest.Seeds()*rounds/3 {
		t.Errorf("only %d links were compared", compared)
	}
}

func TestEditsEndInTheSameLinkWhetherRepliesComeAtOnceOrLate(t *testing.T) {
	const edits = 40
	waited := 0
	for seed := range uint64(shelltest.Seeds()) {
		prompt, late := shelltest.NewChaos(t, seed), shelltest.NewChaos(t, seed)
		var done []shell.Action
		for range edits {
			prompt.AnswerViews()
			for _, action := range prompt.SomeEdit() {
				done = append(done, action)
				prompt.Do(action).AnswerViews()
				late.Do(action)
			}
			if prompt.IsRunning("typing") {
				prompt.Ring("typing")
				late.Ring("typing")
			}
			waited += min(late.Shell.Queued(), 1)
			if late.Random.IntN(6) == 0 {
				late.AnswerSome()
			}
		}
		for _, c := range []*shelltest.Chaos{prompt, late} {
			c.Deliver(len(c.InFlight))
			c.Do(shell.HoldKey{}).Do(shell.Release{shell.Pictures}).AnswerViews()
		}
		if prompt.Link() != late.Link() {
			t.Fatalf(
				"seed %d ends in\n%.300s\nbut with late replies in\n%.300s\nafter %+v",
				seed,
				prompt.Link(),
				late.Link(),
				done,
			)
		}
	}
	if waited < shelltest.Seeds() {
		t.Errorf("only %d edits had to wait", waited)
	}
}
