package machine

import (
	"strconv"
	"testing"
	"time"

	"checkpointlab/wasm/internal/ids"
)

func (b *browser) runClockFor(length time.Duration) *browser {
	const frame = time.Second / 20
	for range length / frame {
		b.do(Tick{frame})
	}
	return b.settle()
}

func TestTheClockRunsThroughSavesToTheFinish(t *testing.T) {
	b := open(t, "k=100").press("menu-play").press("clock")
	b.expect(b.link(), "v=1&view=play&alg=best&k=3", b.text("clock"), "Stop the clock")
	for range 2 {
		b.runClockFor(secondsPerSave * time.Second).press("give-up-1")
	}
	b.runClockFor(time.Minute)
	c := parse(t, b.link())
	b.expect(c.Now, 4.0, len(c.Moves), 2, b.motion(), "still", len(b.history), 4)
	b.expectIn(b.text("meaning"), "Finished: you beat Doubling’s 2.000", "within 0.001 of the best known 1.528.")
	b.expect(open(t, b.link()).text("discrepancy"), b.text("discrepancy"))
	b.expect(b.text("clock"), "Next game: k = 4", b.press("clock").link(), "v=1&view=play&alg=best&k=4")
}

func TestTheClockWaitsForAVisitorWhoNeverSaves(t *testing.T) {
	b := open(t, "view=play&alg=best&k=3").press("clock").runClockFor(time.Minute)
	b.expectIn(b.text("message"), "The clock waits")
	b.expect(b.motion(), "still", b.stat("Score"), "not yet")
	b.press("give-up-3").press("clock").runClockFor(time.Minute)
	b.expectIn(b.text("meaning"), "you lose to Doubling’s 2.000", "above the best known 1.528")
}

func TestWhatSetsTheTimeOrLeavesTheGameStopsTheClock(t *testing.T) {
	for _, action := range []Action{
		Press{"clock"},
		Press{"hint"},
		Press{"undo"},
		Press{"restart"},
		Press{"share"},
		Press{"menu-explore"},
		Input{"now-slider", "30"},
		Change{"k", "4"},
		SetLink{"view=play&k=5", true},
	} {
		b := open(t, "view=play&alg=best&k=3").press("clock").runClockFor(time.Second)
		if b.do(action).settle().screen().Animating {
			t.Errorf("the clock runs on after %+v", action)
		}
	}
}

func TestThePagesHintsMatchTheBestKnown(t *testing.T) {
	for k := 2; k <= 12; k++ {
		b := open(t, "view=play&alg=best&k="+strconv.Itoa(k))
		for b.press("hint"); parse(t, b.link()).Now < 20; b.press("hint") {
			b.press(ids.GiveUpButtons[b.machine.hint.move.Position-1])
		}
		b.expect(b.stat("Score"), b.stat("Best known"))
		b.expectIn(b.text("meaning"), "you match the best known")
	}
}

func TestAGameWaitsWhileTheVisitorLooksAtTheirOwnSchedule(t *testing.T) {
	b := open(t, "alg=binary&k=16").press("menu-play").press("hint").press("give-up-1")
	game := b.link()
	b.expect(b.press("menu-explore").link(), "v=1&alg=binary&k=16", b.press("menu-play").link(), game)
}
