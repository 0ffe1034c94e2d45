package state

import "time"

// A Timer is one of the things that the machine waits for.
type Timer int

// The timers.
const (
	answerWait Timer = iota
	addressRewrite
	typingPause
	complaintDelay
	searchRedraw
	announceDelay
	TimerCount
)

var delays = [TimerCount]time.Duration{
	// The controls' labels wait this long for an answer, and then update without it.
	answerWait: 40 * time.Millisecond,
	// Browsers limit how often the address may change.
	addressRewrite: 350 * time.Millisecond,
	// A field applies after a short pause in typing, and complains only after a longer
	// one, so that the 1 of "16" is not called an error.
	typingPause:    200 * time.Millisecond,
	complaintDelay: 500 * time.Millisecond,
	searchRedraw:   150 * time.Millisecond,
	// A screen reader is spared the values that a drag passes through.
	announceDelay: 700 * time.Millisecond,
}

// restart starts a timer's delay anew.
func (m *Machine) restart(timer Timer) {
	m.running[timer] = true
	m.emit(StartTimer{timer, delays[timer]})
}

// start leaves a running timer as it is.
func (m *Machine) start(timer Timer) {
	if !m.running[timer] {
		m.restart(timer)
	}
}

// stop needs no effect: the alarm still comes, and is ignored.
func (m *Machine) stop(timer Timer) { m.running[timer] = false }

func (a Alarm) applyTo(m *Machine) {
	if !m.running[a.Timer] {
		m.unseen = true
		return
	}
	m.stop(a.Timer)
	switch a.Timer {
	case addressRewrite:
		m.unseen = true
		m.putAddress(false)
	case typingPause:
		m.applyTypedAfterPause()
	case searchRedraw:
		m.showSearch()
	case announceDelay:
		m.announced = m.headline
	}
}
