package shell_test

import (
	"fmt"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestNothingChangesOnceThePageHasAnswered(t *testing.T) {
	for name, act := range map[string]func(*shelltest.Browser){
		"a text":         func(b *shelltest.Browser) { b.Do(shell.Input{"pattern", "1,3"}) },
		"a refused text": func(b *shelltest.Browser) { b.Do(shell.Input{"pattern", "1,9"}) },
		"a second text": func(b *shelltest.Browser) {
			b.Do(shell.Input{"pattern", "1"}).Settle().Do(shell.Input{"pattern", "1,3"})
		},
		"a pause in playback": func(b *shelltest.Browser) {
			b.Do(shell.Press{"play"}).Do(shell.Tick{shell.LongestFrame}).Do(shell.Press{"play"})
		},
	} {
		b := shelltest.Open(t, shelltest.OwnTimes)
		shown := func() string {
			return fmt.Sprint(b.Link(), " ", b.Value("pattern"), " ", b.Text("discrepancy"), " ", b.Text("message"))
		}
		before := shown()
		act(b)
		b.UntilAnswered()
		answer := shown()
		b.Settle()
		if answer == before || answer != shown() {
			t.Errorf("%s: the page showed\n%s\nanswered with\n%s\nand ended with\n%s", name, before, answer, shown())
		}
	}
}

func TestADragAndPlaybackDoNotWaitForTheAddress(t *testing.T) {
	dragged := shelltest.Open(t, "k=5").Do(shell.Input{"k-slider", "6"}).Settle()
	dragged.Do(shell.Input{"k-slider", "7"}).UntilAnswered()
	dragged.Expect(dragged.Value("k"), "9", dragged.Link(), "v=1&alg=linear&k=8")
	played := shelltest.Open(t, "k=5").Do(shell.Press{"play"}).Do(shell.Tick{shell.LongestFrame})
	played.Expect(shelltest.Either(played.Shell.IsAnswering(), "answering", "idle"), "idle")
}

func TestEscapeTakesASlipBackWhicheverTimersHaveRung(t *testing.T) {
	texts := []string{"1", "1,", "1,9", "1,", "1,3"}
	// After each key, up to this many replies and alarms come before the next.
	mostTurns := 3
	if testing.Short() {
		mostTurns = 1
	}
	var try func(turns []int)
	try = func(turns []int) {
		if len(turns) < len(texts) {
			for count := range mostTurns + 1 {
				try(append(turns, count))
			}
			return
		}
		b := shelltest.Open(t, shelltest.OwnTimes)
		for i, text := range texts {
			b.Do(shell.Input{"pattern", text})
			for range turns[i] {
				b.TakeOneTurn()
			}
		}
		b.Do(shell.Escape{}).UntilAnswered()
		if b.Link() != shelltest.OwnTimes || b.Value("pattern") != "3,1" || b.Text("message") != "" {
			t.Fatalf("with %v turns after the keys, Escape leaves %s, the text %q and the message %q",
				turns, b.Link(), b.Value("pattern"), b.Text("message"))
		}
	}
	try(nil)
}
