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
}

// NewTimer returns a timer that is not running.
func NewTimer(run func()) *Timer {
	t := &Timer{}
	t.callback = Func(func([]js.Value) {
		t.cancel = ""
		run()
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

// After runs after delay, in place of a pending run.
func (t *Timer) After(delay time.Duration) {
	t.Stop()
	t.handle, t.cancel = Window.Call("setTimeout", t.callback, delay.Milliseconds()), "clearTimeout"
}

// NextFrame runs before the browser next paints.
func (t *Timer) NextFrame() {
	if !t.Pending() {
		t.handle, t.cancel = Window.Call("requestAnimationFrame", t.callback), "cancelAnimationFrame"
	}
}
