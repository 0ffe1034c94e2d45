package machine

import (
	"cmp"
	"math"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
)

// This file lets a game's time run by itself. Like the playback, that makes no undo steps.

// secondsPerSave is how long the clock takes from one well-timed save to the next.
const secondsPerSave = 4

// pressClock starts or stops the clock. After the finish, where more time could only spoil the score,
// it starts the next game.
func (m *Machine) pressClock() error {
	c := m.settings.config
	switch {
	case m.isComputing():
		return edit.ErrNeedsResult
	case c.View != link.Play || m.facts().K != c.K:
		return nil
	case edit.Game(*c, m.facts().Schedule).Counts() && m.assignment.rules != nil:
		return m.commits(edit.Restart)()
	case edit.Game(*c, m.facts().Schedule).Counts():
		return m.commits(edit.NextGame)()
	}
	m.endGesture()
	m.isClockRunning = !m.isClockRunning
	return nil
}

// stoppingClock returns a task that stops the clock first, since it sets the game's time itself.
func (m *Machine) stoppingClock(do func() error) func() error {
	return func() error {
		m.isClockRunning = false
		return do()
	}
}

// runClock stops at the finish, and where a save is long overdue.
func (m *Machine) runClock(elapsed time.Duration) {
	c, facts := m.settings.config, m.facts()
	g := edit.Game(*c, facts.Schedule)
	_, end := g.Window()
	end = max(min(end, game.Goal), g.Current.Now)
	const usualDiscrepancy = 1.5 // for an exercise, which does not know the best
	growthPerSave := 1 / (1 - cmp.Or(facts.BestKnown, usualDiscrepancy)/float64(c.K+1))
	now := g.Current.Now * math.Pow(growthPerSave, min(elapsed, longestFrame).Seconds()/secondsPerSave)
	if now >= end {
		now, m.isClockRunning = end, false
		if end < game.Goal {
			m.notices.note = "The clock waits, since a save is long overdue. Give up a checkpoint."
		}
	}
	m.settings.move(func(c link.Config) link.Config {
		c.Now = max(format.Round(now, 7), c.Now)
		return c
	})
	m.address.follow(m.settings.config)
}
