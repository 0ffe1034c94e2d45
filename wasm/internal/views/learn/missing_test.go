package learn_test

import (
	"strconv"
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/explore"
	"checkpointlab/wasm/internal/views/learn"
)

func TestEveryWrongTryIsToldWhatIsMissingUntilTheTaskIsDone(t *testing.T) {
	for _, number := range learn.Tour {
		t.Run(learn.Lessons[number-1].Title, func(t *testing.T) {
			start := func() *shelltest.Browser { return shelltest.Open(t, "tour="+strconv.Itoa(number)) }
			b := start()
			b.Expect(b.Text("lesson-missing"), "")
			attempts[number].right(b)
			b.Expect(b.Text("lesson-missing"), "")
			for i, try := range attempts[number].wrong {
				b := start()
				try(b)
				if b.Text("lesson-missing") == "" {
					t.Errorf("wrong try %d, which leads to %s, gets no word", i+1, b.Link())
				}
			}
		})
	}
}

func TestWhatIsMissingPointsTheRightWay(t *testing.T) {
	missing := func(b *shelltest.Browser) string { return b.Text("lesson-missing") }
	b := shelltest.Open(t, "tour=1")
	b.ExpectIn(missing(b.Hold(figure.Rewind{Share: 0.95}).LetGo()), "Another moment")
	b.ExpectIn(missing(b.Hold(figure.Rewind{Share: 0.45}).LetGo()), "the right gap")

	b = shelltest.Open(t, "tour=4")
	b.Expect(missing(b.Hold(explore.SetGamma{Gamma: 2})), "")
	b.ExpectIn(missing(b.LetGo()), "γ is too large")
	b.ExpectIn(missing(b.Hold(explore.SetGamma{Gamma: 1.5}).LetGo()), "γ is too small")

	b = shelltest.Open(t, "tour=5")
	b.ExpectIn(missing(b.Drag("alpha-slider", "1.1")), "A larger α")
	b.ExpectIn(missing(b.Drag("alpha-slider", "1.8")), "A smaller α")

	b = shelltest.Open(t, "tour=7")
	b.ExpectIn(missing(b.Drag("step-slider-1", "2")), "Tick “best”")
	b = shelltest.Open(t, "tour=7").Do(shell.Change{ID: "gamma-best", Value: "true"}).Settle()
	b.ExpectIn(missing(b), "Move an upright slider")
}
