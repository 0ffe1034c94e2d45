package shell_test

import (
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestAnotherLinkEndsADrag(t *testing.T) {
	const binary = "v=1&alg=binary&k=16"
	for name, change := range map[string]func(*shelltest.Browser){
		"the address": func(b *shelltest.Browser) { b.Paste(binary) },
		"a paste":     func(b *shelltest.Browser) { b.Do(shell.Open{Content: []byte(binary)}) },
		"the host":    func(b *shelltest.Browser) { b.Do(shell.SetLink{binary, true}) },
	} {
		t.Run(name, func(t *testing.T) {
			b := shelltest.Open(t, shelltest.OwnTimes).HoldSave(1, 1.2)
			change(b)
			b.Do(shell.Drag{figure.SetTime{Step: 1, Time: 1.1}}).Do(shell.Release{shell.Pictures}).Settle()
			b.Expect(b.Link(), binary)
			b.ExpectIn(b.HoldSave(1, 1.01).Do(shell.Release{shell.Pictures}).Link(), "alg=custom&k=16")

			b = shelltest.Open(t, "k=5").Do(shell.Grab{"alpha-slider"}).Do(shell.Input{"alpha-slider", "1.1"}).Settle()
			change(b)
			b.Do(shell.Input{"alpha-slider", "1.2"}).Do(shell.Release{"alpha-slider"}).Settle()
			b.Expect(b.Link(), binary)
		})
	}
}

func TestASecondFingerOnASliderEndsTheFirstOnesDrag(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes).HoldSave(1, 1.2)
	b.Do(shell.Grab{"k-slider"}).Do(shell.Input{"k-slider", "5"}).Settle()
	slid := b.Ring("address").Link()
	b.Expect(b.Do(shell.Drag{figure.SetTime{Step: 1, Time: 1.1}}).Settle().Link(), slid)
}

func TestEscapeUndoesTheGestureUnderWay(t *testing.T) {
	const start = "v=1&alg=lp&k=5&pattern=3,1"
	b := shelltest.Open(t, "k=3").Paste(start).Settle().HoldSave(1, 1.2).Do(shell.Escape{}).Settle()
	b.Expect(b.Link(), start, b.Handle(), shelltest.Open(t, start).Handle())
	b.Do(shell.Drag{figure.SetTime{Step: 1, Time: 1.1}}).Do(shell.Release{shell.Pictures}).Settle()
	b.Expect(b.Link(), start)
	b.Expect(b.Travel(-1).Settle().Link(), "v=1&alg=linear&k=3")

	b = shelltest.Open(t, start).Do(shell.Grab{"k-slider"}).Do(shell.Input{"k-slider", "9"}).Settle().Do(shell.Escape{})
	b.Expect(b.Do(shell.Input{"k-slider", "10"}).Do(shell.Release{"k-slider"}).Settle().Link(), start)
	b.Expect(b.Value("k"), "5")

	b = shelltest.Open(t, start).Do(shell.Input{"k", "12"}).Settle().Do(shell.Escape{}).Settle()
	b.Expect(b.Link(), start, b.Value("k"), "5")
}

func TestEscapeLeavesAFinishedGestureAloneAndClosesAnEnlargedPicture(t *testing.T) {
	b := shelltest.Open(t, "k=5").Drag("k-slider", "6").Press("enlarge-2").Do(shell.Escape{}).Settle()
	b.Expect(b.Link(), "v=1&alg=linear&k=8", b.Do(shell.Escape{}).Settle().Link(), "v=1&alg=linear&k=8")
}

func TestADoubleClickIsOneActionExceptOnAButtonThatSteps(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes).Press("improve").Do(shell.PressAgain{"improve"}).Settle()
	b.Expect(b.Link(), "v=1&alg=lp&k=5&pattern=3,1")
	b.ExpectIn(b.Press("forward").Do(shell.PressAgain{"forward"}).Settle().Link(), "step=2")
}

func TestUndoStepsSurviveABrowserThatRefusesThemForAWhile(t *testing.T) {
	b := shelltest.Open(t, "k=5")
	b.RefusesAddress = true
	b.Do(shell.Change{"k", "6"}).Do(shell.Change{"k", "7"}).Ring("address")
	b.Expect(len(b.History), 1)
	b.RefusesAddress = false
	b.Expect(b.Settle().Link(), "v=1&alg=linear&k=7", b.Travel(-1).Settle().Link(), "v=1&alg=linear&k=6")
}
