package shell

import "time"

// An outbox collects the effects of one action.
type outbox struct{ effects []Effect }

func (o *outbox) emit(effect Effect) { o.effects = append(o.effects, effect) }

func (o *outbox) take() []Effect {
	effects := o.effects
	o.effects = nil
	return effects
}

// A Timer is one of the things that the page waits for. Its name is for tests.
type Timer struct {
	Name  string
	Delay time.Duration

	out       *outbox
	onAlarm   func()
	isRunning bool
}

// NewTimer returns a timer that is not running. onAlarm may be nil.
func (sh *Shell) NewTimer(name string, delay time.Duration, onAlarm func()) *Timer {
	return &Timer{Name: name, Delay: delay, out: &sh.out, onAlarm: onAlarm}
}

// Restart starts the delay anew.
func (t *Timer) Restart() {
	t.isRunning = true
	t.out.emit(StartTimer{t})
}

// Start leaves a running timer as it is.
func (t *Timer) Start() {
	if !t.isRunning {
		t.Restart()
	}
}

// Stop needs no effect: the alarm still comes, and is ignored.
func (t *Timer) Stop() { t.isRunning = false }

// IsRunning reports whether its alarm is still to come.
func (t *Timer) IsRunning() bool { return t.isRunning }

func (t *Timer) ring() {
	if !t.isRunning {
		return
	}
	t.isRunning = false
	if t.onAlarm != nil {
		t.onAlarm()
	}
}
