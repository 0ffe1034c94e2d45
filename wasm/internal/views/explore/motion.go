package explore

import (
	"cmp"
	"slices"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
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

// A shownMotion is a picture on its way from one run to the result's. Its zero value is none.
type shownMotion struct {
	from *figure.Run
	// share is how much of the way is done. While a ring is held it stays 0.
	share float64
	// movesDots says that the checkpoints move. Otherwise they are the result's already, and the axes move.
	movesDots bool
}

// towards returns the run that the motion has come to on its way to another, or nil if it does not lead there.
func (m shownMotion) towards(to *figure.Run) *figure.Run {
	switch {
	case m.from == nil || m.from.K != to.K || !slices.Equal(m.from.Pattern, to.Pattern):
		return nil
	case m.share == 0:
		return m.from
	}
	return m.from.Towards(to, m.share)
}

// shown returns how far the motion has come.
func (mo motion) shown() shownMotion {
	switch {
	case mo.isHeld:
		return shownMotion{from: mo.from}
	case !mo.isUnderWay():
		return shownMotion{}
	}
	share := figure.Eased(mo.elapsed.Seconds() / mo.duration.Seconds())
	return shownMotion{from: mo.from, share: share, movesDots: mo.movesDots}
}

// isEasing reports whether the pictures are still on their way to the result.
func (m *model) isEasing() bool { return m.motion.isUnderWay() && m.sh.IsCurrent() }

// holdAxes keeps the axes as they are on show, even if they are half way through easing.
func (m *model) holdAxes() {
	shown := m.sh.Shown().Result
	if m.motion.isHeld || shown == nil || shown.Run() == nil {
		return
	}
	m.motion = motion{from: cmp.Or(m.motion.shown().towards(shown.Run()), shown.Run()), isHeld: true}
}

// easeAxes lets axes that were held move to their new scale.
func (m *model) easeAxes() {
	if !m.motion.isHeld {
		return
	}
	m.motion.isHeld = false
	if !m.sh.Surroundings().ReducedMotion {
		m.motion.duration = easeTime
	}
}

// moveDots follows "Improve the times": the dots move to their new times, and the old ones stay marked.
func (m *model) moveDots() {
	if known := m.sh.Facts(); known.K == 0 || !slices.Equal(known.Pattern, known.Better.Pattern) {
		return
	}
	m.former = m.sh.Result().Run()
	if !m.sh.Surroundings().ReducedMotion {
		m.motion = motion{from: m.former, movesDots: true, duration: morphTime}
	}
}
