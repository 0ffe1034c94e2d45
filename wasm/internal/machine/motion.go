package machine

import (
	"cmp"
	"slices"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

const (
	// morphTime is how long the dots take to move to improved times.
	morphTime = 600 * time.Millisecond
	// easeTime is how long the axes take to reach their new scale after a drag.
	easeTime = 300 * time.Millisecond
)

// A motion takes the pictures from one run to the result's. Its zero value is none.
type motion struct {
	from      *figure.Run
	movesDots bool
	// isHeld keeps the motion at its start, which is how the axes stand still while a ring is held.
	isHeld            bool
	elapsed, duration time.Duration
}

func (mo motion) isUnderWay() bool { return mo.elapsed < mo.duration }

// shown returns the motion for a view's model.
func (mo motion) shown() view.Motion {
	switch {
	case mo.isHeld:
		return view.Motion{From: mo.from}
	case !mo.isUnderWay():
		return view.Motion{}
	}
	share := figure.Eased(mo.elapsed.Seconds() / mo.duration.Seconds())
	return view.Motion{From: mo.from, Share: share, MovesDots: mo.movesDots}
}

// IsMoving reports whether the pictures are still on their way to the result.
func (m *Machine) IsMoving() bool { return m.motion.isUnderWay() && m.question.isCurrent() }

// holdAxes keeps the axes as they are on show, even if they are half way through easing.
func (m *Machine) holdAxes() {
	shown := m.display.model.Result
	if m.motion.isHeld || shown == nil || shown.Run() == nil {
		return
	}
	m.motion = motion{from: cmp.Or(m.motion.shown().Towards(shown.Run()), shown.Run()), isHeld: true}
}

// easeAxes lets axes that were held move to their new scale.
func (m *Machine) easeAxes() {
	if !m.motion.isHeld {
		return
	}
	m.motion.isHeld = false
	if !m.surroundings.ReducedMotion {
		m.motion.duration = easeTime
	}
}

func (m *Machine) improve() error {
	before, known := m.question.result, m.facts()
	if err := m.commits(edit.Improve)(); err != nil {
		return err
	}
	m.settings.stopWaiting("pattern", "times")
	m.former = nil
	if !slices.Equal(known.Pattern, known.Better.Pattern) {
		return nil
	}
	m.former = before.Run()
	if !m.surroundings.ReducedMotion {
		m.motion = motion{from: m.former, movesDots: true, duration: morphTime}
	}
	return nil
}
