package machine

import (
	"math"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
)

// This file lets a game's time run by itself. Like the playback, that makes no undo steps.

const (
	// secondsPerSave is how long the clock takes from one well-timed save to the next.
	secondsPerSave = 4
	// latestTime is the most that a link takes.
	latestTime = 1e9
)

func (m *Machine) toggleClock() {
	m.endGesture()
	m.isClockRunning = !m.isClockRunning && m.settings.config.View == link.Play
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
	if !g.Counts() {
		end = min(end, game.Goal)
	}
	end = min(max(end, g.Current.Now), latestTime)
	growthPerSave := 1 / (1 - facts.BestKnown/float64(c.K+1))
	now := g.Current.Now * math.Pow(growthPerSave, min(elapsed, longestFrame).Seconds()/secondsPerSave)
	if now >= end {
		now, m.isClockRunning = end, false
		if end != game.Goal {
			m.notices.note = "The clock waits, since a save is long overdue. Give up a checkpoint."
		}
	}
	m.settings.move(func(c link.Config) link.Config {
		c.Now = max(format.Round(now, 7), c.Now)
		return c
	})
	m.address.follow(m.settings.config)
}
