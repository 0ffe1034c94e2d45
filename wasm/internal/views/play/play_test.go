package play_test

import (
	"encoding/json"
	"strconv"
	"testing"
	"time"

	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views/play"
)

func TestASaveWithNoTimePassedSaysSo(t *testing.T) {
	b := shelltest.Open(t, "view=play&alg=lp&k=4&pattern=3,1&moves=1.2:1").Press("give-up-2")
	b.ExpectIn(b.Text("message"), "no time has passed")
	b.Expect(len(shelltest.Parse(t, b.Link()).Moves), 1)
}

func TestPlayWarnsOfAStartThatCannotWin(t *testing.T) {
	b := shelltest.Open(t, "view=play&k=4")
	b.ExpectIn(b.Text("meaning"), "already at 1.562", "best known 1.540")
	b.Expect(b.Press("improve").Link(), "v=1&view=play&alg=best&k=4", b.Attr("meaning", "data-warning"), "")
}

func TestAGameIsPlayedUndoneAndScoredAnew(t *testing.T) {
	b := shelltest.Open(t, "view=play&alg=best&k=3").Drag("now-slider", "80").Press("give-up-2")
	b.ExpectIn(b.Link(), "alg=lp&k=3&pattern=1&gamma=", "&moves=1.")
	for b.Press("undo").Press("hint"); b.Stat("Score") == "not yet"; b.Press("hint") {
		b.Press(hinted(b))
	}
	b.Expect(b.Stat("Score"), "1.527864", shelltest.Open(t, b.Link()+"&score=1.0").Stat("Score"), "1.527864")
}

func runClockFor(b *shelltest.Browser, length time.Duration) *shelltest.Browser {
	const frame = time.Second / 20
	for range length / frame {
		b.Do(shell.Tick{Elapsed: frame})
	}
	return b.Settle()
}

func TestTheClockRunsThroughSavesToTheFinish(t *testing.T) {
	b := shelltest.Open(t, "k=100").Press("menu-play").Press("clock")
	b.Expect(b.Link(), "v=1&view=play&alg=best&k=3", b.Text("clock"), "Stop the clock")
	for range 2 {
		runClockFor(b, 4*time.Second).Press("give-up-1")
	}
	runClockFor(b, time.Minute)
	c := shelltest.Parse(t, b.Link())
	b.Expect(c.Now, 4.0, len(c.Moves), 2, b.Motion(), "still", len(b.History), 4)
	b.ExpectIn(b.Text("meaning"), "Finished: you beat Doubling’s 2.000", "within 0.001 of the best known 1.528.")
	b.Expect(shelltest.Open(t, b.Link()).Text("discrepancy"), b.Text("discrepancy"))

	// A press that was meant to stop the clock comes too late, and nothing else can spoil the score either.
	finished, verdict := b.Link(), b.Text("meaning")
	b.Press("clock").Press("hint").Press("give-up-1").Drag("now-slider", "200").Hold(play.Advance{Time: 9}).LetGo()
	b.Do(shell.Tap{Intent: play.GiveUp{Position: 2}}).Settle().Expect(b.Link(), finished, b.Text("meaning"), verdict)
	b.Expect(b.Text("next-game"), "Next game: k = 4", b.Press("next-game").Link(), "v=1&view=play&alg=best&k=4")
}

func TestTheClockWaitsForAVisitorWhoNeverSaves(t *testing.T) {
	b := runClockFor(shelltest.Open(t, "view=play&alg=best&k=3").Press("clock"), time.Minute)
	b.ExpectIn(b.Text("message"), "The clock waits")
	b.Expect(b.Motion(), "still", b.Stat("Score"), "not yet")
	runClockFor(b.Press("give-up-3").Press("clock"), time.Minute)
	b.ExpectIn(b.Text("meaning"), "you lose to Doubling’s 2.000", "above the best known 1.528")
}

func TestWhatSetsTheTimeOrLeavesTheGameStopsTheClock(t *testing.T) {
	for _, action := range []shell.Action{
		shell.Press{ID: "clock"},
		shell.Press{ID: "hint"},
		shell.Press{ID: "undo"},
		shell.Press{ID: "restart"},
		shell.Press{ID: "share"},
		shell.Press{ID: "menu-explore"},
		shell.Input{ID: "now-slider", Value: "30"},
		shell.Change{ID: "k", Value: "4"},
		shell.SetLink{Link: "view=play&k=5", IsText: true},
	} {
		b := runClockFor(shelltest.Open(t, "view=play&alg=best&k=3").Press("clock"), time.Second)
		if b.Do(action).Settle().Screen().Animating {
			t.Errorf("the clock runs on after %+v", action)
		}
	}
}

func TestThePagesHintsMatchTheBestKnown(t *testing.T) {
	for k := 2; k <= 12; k++ {
		b := shelltest.Open(t, "view=play&alg=best&k="+strconv.Itoa(k))
		for b.Press("hint"); shelltest.Parse(t, b.Link()).Now < game.Goal; b.Press("hint") {
			b.Press(hinted(b))
		}
		b.Expect(b.Stat("Score"), b.Stat("Best known"))
		b.ExpectIn(b.Text("meaning"), "you match the best known")
	}
}

func TestAGameWaitsWhileTheVisitorLooksAtTheirOwnSchedule(t *testing.T) {
	b := shelltest.Open(t, "alg=binary&k=16").Press("menu-play").Press("hint").Press("give-up-1")
	game := b.Link()
	b.Expect(b.Press("menu-explore").Link(), "v=1&alg=binary&k=16", b.Press("menu-play").Link(), game)
}

func TestAMoveJustAfterImproveStartsFromTheImprovedStart(t *testing.T) {
	b := shelltest.Open(t, "view=play&k=4").Do(shell.Press{ID: "improve"})
	b.Do(shell.Input{ID: "now-slider", Value: "50"}).Do(shell.Press{ID: "give-up-1"}).Settle()
	b.Expect(b.Link(), shelltest.Open(t, "view=play&alg=best&k=4").Drag("now-slider", "50").Press("give-up-1").Link())
}

func TestAHintGoesWithTheNextMove(t *testing.T) {
	b := shelltest.Open(t, "view=play&alg=best&k=4").Press("hint")
	b.ExpectIn(b.Text("hint-note"), "The time is set to")
	b.ExpectIn(b.Drag("now-slider", "20").Text("hint-note"), "give up checkpoint")
	b.Expect(b.Press("give-up-1").Text("hint-note"), "")
}

func TestTheCommandGivesThePagesScore(t *testing.T) {
	for text, want := range map[string]string{
		"view=play&alg=lp&k=4&pattern=3,1&moves=1.9:1,4:1": "2.625000",
		"view=play&alg=best&k=3&moves=1.6:1,2.6:1&now=9":   "2.844444",
	} {
		b := shelltest.Open(t, text).Do(shell.Solve{Ticket: 1, Link: text}).Settle()
		b.Expect(b.Text("discrepancy"), want, scoreIn(t, b.Solved[0].JSON), want)
	}
}

func scoreIn(t *testing.T, file string) string {
	t.Helper()
	var solved struct{ Score float64 }
	if err := json.Unmarshal([]byte(file), &solved); err != nil {
		t.Fatal(err)
	}
	return format.Exact(solved.Score)
}

// hinted returns the id of the button that the hint on show names.
func hinted(b *shelltest.Browser) string {
	return "give-up-" + strconv.Itoa(shell.StateOf[game.Move](b.Shell.Shown()).Position)
}

func TestAMessageGoesWhenTimePasses(t *testing.T) {
	b := shelltest.Open(t, "view=play&alg=best&k=3").Press("give-up-1")
	b.ExpectIn(b.Text("message"), "no time has passed")
	runClockFor(b.Press("clock"), time.Second).Expect(b.Text("message"), "")
	runClockFor(b, time.Minute).ExpectIn(b.Text("message"), "The clock waits")
}

func TestAnotherKStartsTheBestKnownGameAndEachMoveCanBeUndone(t *testing.T) {
	b := shelltest.Open(t, "view=play&k=5&pattern=3,1&moves=1.5:1,2:3")
	b.Expect(b.Press("undo").Link(), "v=1&view=play&alg=lp&k=5&pattern=3,1&moves=1.5:1&now=2")
	b.Expect(b.Press("restart").Link(), "v=1&view=play&alg=lp&k=5&pattern=3,1")
	b.Expect(b.Enter("k", "6").Link(), "v=1&view=play&alg=best&k=6")
}
