package machine

import (
	"fmt"
	"testing"
)

// untilAnswered does what a browser test does: it lets time pass only while the page says that it is busy.
func (b *browser) untilAnswered() *browser {
	b.Helper()
	for b.machine.IsAnswering() {
		if !b.takeOneTurn() {
			b.Fatalf("at %s the page stays busy, with nothing to wait for", b.link())
		}
	}
	return b
}

// takeOneTurn answers a request, or else rings the shortest timer. It reports whether there was either.
func (b *browser) takeOneTurn() bool {
	if len(b.asks) > 0 {
		b.answer()
		return true
	}
	shortest := TimerCount
	for timer := range b.timers {
		if shortest == TimerCount || delays[timer] < delays[shortest] {
			shortest = timer
		}
	}
	if shortest == TimerCount {
		return false
	}
	b.ring(shortest)
	return true
}

func TestNothingChangesOnceThePageHasAnswered(t *testing.T) {
	for name, act := range map[string]func(*browser){
		"a text":         func(b *browser) { b.do(Input{"pattern", "1,3"}) },
		"a refused text": func(b *browser) { b.do(Input{"pattern", "1,9"}) },
		"a second text":  func(b *browser) { b.do(Input{"pattern", "1"}).settle().do(Input{"pattern", "1,3"}) },
		"a pause in playback": func(b *browser) {
			b.do(Press{"play"}).do(Tick{longestFrame}).do(Press{"play"})
		},
	} {
		b := open(t, ownTimes)
		shown := func() string {
			return fmt.Sprint(b.link(), " ", b.value("pattern"), " ", b.text("discrepancy"), " ", b.text("message"))
		}
		before := shown()
		act(b)
		b.untilAnswered()
		answer := shown()
		b.settle()
		if answer == before || answer != shown() {
			t.Errorf("%s: the page showed\n%s\nanswered with\n%s\nand ended with\n%s", name, before, answer, shown())
		}
	}
}

func TestADragAndPlaybackDoNotWaitForTheAddress(t *testing.T) {
	dragged := open(t, "k=5").do(Input{"k-slider", "6"}).settle().do(Input{"k-slider", "7"}).untilAnswered()
	dragged.expect(dragged.value("k"), "9", dragged.link(), "v=1&alg=linear&k=8")
	played := open(t, "k=5").do(Press{"play"}).do(Tick{longestFrame})
	played.expect(either(played.machine.IsAnswering(), "answering", "idle"), "idle")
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
		b := open(t, ownTimes)
		for i, text := range texts {
			b.do(Input{"pattern", text})
			for range turns[i] {
				b.takeOneTurn()
			}
		}
		b.do(Escape{}).untilAnswered()
		if b.link() != ownTimes || b.value("pattern") != "3,1" || b.text("message") != "" {
			t.Fatalf("with %v turns after the keys, Escape leaves %s, the text %q and the message %q",
				turns, b.link(), b.value("pattern"), b.text("message"))
		}
	}
	try(nil)
}
