//go:build js

package dom

import (
	"syscall/js"
	"time"
)

// A Timer runs a function later, at most once however often it was asked to.
type Timer struct {
	callback js.Func
	handle   js.Value
	cancel   string // the function that cancels the pending run; empty if there is none
	// The browser calls back at wake. If the run is not due by then, it is asked again.
	wake, due time.Time
}

// NewTimer returns a timer that is not running.
func NewTimer(run func()) *Timer {
	t := &Timer{}
	t.callback = Func(func([]js.Value) {
		t.cancel = ""
		if t.due.After(t.wake) {
			t.setTimeout(time.Until(t.due))
		} else {
			run()
		}
	})
	return t
}

// Pending reports whether a run is to come.
func (t *Timer) Pending() bool { return t.cancel != "" }

// Stop cancels a pending run.
func (t *Timer) Stop() {
	if t.Pending() {
		Window.Call(t.cancel, t.handle)
		t.cancel = ""
	}
}

// After runs after delay, in place of a pending run. A drag puts several timers off at
// each move, so that alone makes no call to the browser.
func (t *Timer) After(delay time.Duration) {
	t.due = time.Now().Add(delay)
	if t.cancel != "clearTimeout" || t.due.Before(t.wake) {
		t.Stop()
		t.setTimeout(delay)
	}
}

func (t *Timer) setTimeout(delay time.Duration) {
	t.handle = Window.Call("setTimeout", t.callback, delay.Milliseconds())
	t.cancel, t.wake = "clearTimeout", t.due
}

// NextFrame runs before the browser next paints.
func (t *Timer) NextFrame() {
	if !t.Pending() {
		t.handle = Window.Call("requestAnimationFrame", t.callback)
		t.cancel, t.wake = "cancelAnimationFrame", t.due
	}
}
