package machine

import "time"

// A Timer is one of the things that the machine waits for.
type Timer int

// The timers.
const (
	resultWait Timer = iota
	addressRewrite
	typingPause
	complaintDelay
	searchRedraw
	announceDelay
	typingRest
	commitDelay
	TimerCount
)

var delays = [TimerCount]time.Duration{
	// The controls' labels wait this long for a result, and then update without it.
	resultWait: 40 * time.Millisecond,
	// Browsers limit how often the address may change.
	addressRewrite: 350 * time.Millisecond,
	// A field applies after a short pause in typing, and complains only after a longer
	// one, so that the 1 of "16" is not called an error.
	typingPause:    200 * time.Millisecond,
	complaintDelay: 500 * time.Millisecond,
	searchRedraw:   150 * time.Millisecond,
	// A screen reader is spared the values that a drag passes through.
	announceDelay: 700 * time.Millisecond,
	// Typing counts as over after a pause that is longer than a slow typist's.
	typingRest: 1500 * time.Millisecond,
	// A course platform hears once of several presses of a key in a row.
	commitDelay: 800 * time.Millisecond,
}

// An outbox collects the effects of one action, and knows which timers are running.
type outbox struct {
	effects []Effect
	running [TimerCount]bool
}

func (o *outbox) emit(effect Effect) { o.effects = append(o.effects, effect) }

func (o *outbox) take() []Effect {
	effects := o.effects
	o.effects = nil
	return effects
}

// restart starts a timer's delay anew.
func (o *outbox) restart(timer Timer) {
	o.running[timer] = true
	o.emit(StartTimer{timer, delays[timer]})
}

// start leaves a running timer as it is.
func (o *outbox) start(timer Timer) {
	if !o.running[timer] {
		o.restart(timer)
	}
}

// stop needs no effect: the alarm still comes, and is ignored.
func (o *outbox) stop(timer Timer) { o.running[timer] = false }
