package machine

import (
	"math"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

const (
	// A period plays in secondsPerPeriod, unless a step would then take longer than longestStep.
	secondsPerPeriod = 6
	longestStep      = 0.9
	// longestFrame keeps a stall from making the animation jump.
	longestFrame = 250 * time.Millisecond
)

// playback is the animation, which moves the link's moment.
type playback struct {
	playing  bool
	position float64 // in steps, more finely than the link holds it
}

// advance moves the position on. steps is the length of the schedule's period.
func (p *playback) advance(elapsed time.Duration, steps float64, loop bool) {
	p.position += min(elapsed, longestFrame).Seconds() * max(1/longestStep, steps/secondsPerPeriod)
	if end := figure.Periods * steps; p.position >= end && loop {
		p.position = math.Mod(p.position, end)
	} else if p.position >= end {
		p.position, p.playing = end, false
	}
}

// shown returns the position to show. It jumps from step to step for a visitor who has asked for less motion.
func (p *playback) shown(s Surroundings) float64 {
	if s.ReducedMotion {
		return math.Floor(p.position)
	}
	return p.position
}

func (m *Machine) moment() float64 { return float64(m.settings.config.Step) + m.settings.config.Phase }

// stepBy goes to the next whole step, or to the one before.
func (m *Machine) stepBy(direction int) error {
	m.playback.playing = false
	if direction < 0 {
		return m.commits(edit.Seek(math.Ceil(m.moment()) - 1))()
	}
	pattern, err := edit.PatternOf(m.settings.config.Spec, m.facts())
	if err != nil {
		return err
	}
	return m.commits(edit.Seek(min(math.Floor(m.moment())+1, state.LastStep(m.settings.config, pattern))))()
}

// pickStep is like stepBy, but keeps to the steps that make a save.
func (m *Machine) pickStep(by int) error {
	c := m.settings.config
	pattern, err := edit.PatternOf(c.Spec, m.facts())
	if err != nil {
		return err
	}
	m.playback.playing = false
	step := float64(view.MomentOf(c).Picked() + by)
	return m.commits(edit.Seek(max(1, min(step, state.LastStep(c, pattern)))))()
}

func (m *Machine) togglePlaying() {
	m.endGesture()
	m.playback = playback{playing: !m.playback.playing, position: m.moment()}
	if m.playback.playing && m.moment() >= state.LastStep(m.settings.config, m.facts().Pattern) {
		m.playback.position = 0
		m.showPlayback()
	}
}

func (m *Machine) animating() bool {
	isPlaying := m.playback.playing && view.Of(m.settings.config.View).Has("playback")
	return (isPlaying || m.isClockRunning || m.prologue.isRunning()) &&
		m.surroundings.Visible && m.question.result != nil
}

func (m *Machine) tick(elapsed time.Duration) {
	if m.IsMoving() {
		m.motion.elapsed += min(elapsed, longestFrame)
		return
	}
	c, steps := m.settings.config, len(m.facts().Pattern)
	if !m.animating() || steps == 0 || len(m.queue) > 0 {
		return
	}
	if m.isClockRunning {
		m.runClock(elapsed)
		return
	}
	if m.prologue.isRunning() {
		m.prologue.advance(min(elapsed, longestPrologueFrame))
		return
	}
	if c.Step != edit.WithMoment(*c, m.playback.shown(m.surroundings)).Step {
		m.playback.position = m.moment() // an edit has moved it
	}
	m.playback.advance(elapsed, float64(steps), c.Loop)
	m.showPlayback()
}

func (m *Machine) showPlayback() {
	position := m.playback.shown(m.surroundings)
	m.settings.moveTo(position)
	if m.gesture.control != "" {
		m.gesture.before.moveTo(position)
	}
	m.address.follow(m.settings.config)
}
