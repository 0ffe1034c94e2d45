package state

import (
	"math"
	"strconv"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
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

func init() {
	sliders["step-slider"] = (*Machine).seek
	sliders["rewind-slider"] = func(m *Machine, percent float64) {
		m.adjust(func(c link.Config) link.Config { return edit.Rewind(c, percent/100) })
	}
	buttons["play"] = (*Machine).togglePlaying
	buttons["back"] = func(m *Machine) { m.stepTo(math.Ceil(m.moment()) - 1) }
	buttons["forward"] = func(m *Machine) { m.stepTo(min(math.Floor(m.moment())+1, m.lastStep())) }
	for id, change := range map[string]int{"zoom-in": 1, "zoom-out": -1} {
		buttons[id] = editButton(func(c link.Config) link.Config {
			c.Zoom = max(0, min(c.Zoom+change, link.MaxZoom))
			return c
		})
	}
}

func (m *Machine) moment() float64 { return float64(m.config.Step) + m.config.Phase }

// lastStep is the last on offer: that of a few periods, or the link's if it is later.
func (m *Machine) lastStep() float64 {
	return float64(max(view.Periods*len(m.pattern()), m.config.Step))
}

func (m *Machine) seek(position float64) {
	m.playback.playing = false
	m.adjust(func(c link.Config) link.Config { return edit.Moment(c, position) })
}

func (m *Machine) stepTo(position float64) {
	m.seek(position)
	m.endGesture()
}

func (m *Machine) togglePlaying() {
	m.playback = playback{!m.playback.playing, m.moment()}
	if m.playback.playing && m.playback.position >= m.lastStep() {
		m.playback.position = 0
		m.showPlayback()
	}
	m.endGesture()
}

func (m *Machine) animating() bool {
	return m.playback.playing && m.surroundings.Visible && m.shown.Result != nil && view.Of(m.config.View).Has("playback")
}

func (t Tick) applyTo(m *Machine) {
	if !m.animating() {
		return
	}
	p, n := &m.playback, float64(len(m.pattern()))
	if m.config.Step != edit.Moment(m.config, m.shownPosition()).Step {
		p.position = m.moment() // an edit has moved it
	}
	p.position += min(t.Elapsed, longestFrame).Seconds() * max(1/longestStep, n/secondsPerPeriod)
	if end := view.Periods * n; p.position >= end && m.config.Loop {
		p.position = math.Mod(p.position, end)
	} else if p.position >= end {
		p.position, p.playing = end, false
	}
	m.showPlayback()
}

// shownPosition jumps from step to step for a visitor who has asked for less motion.
func (m *Machine) shownPosition() float64 {
	if m.surroundings.ReducedMotion {
		return math.Floor(m.playback.position)
	}
	return m.playback.position
}

// showPlayback is not an edit: an animation makes no undo steps, and clears no message.
func (m *Machine) showPlayback() {
	for _, c := range []*link.Config{&m.config, &m.draft, &m.shown.Config} {
		*c = edit.Moment(*c, m.shownPosition())
	}
	m.outdated = true
	if m.refusal.Text == "" { // a bad address stays in the bar
		m.start(addressRewrite)
	}
}

func (m *Machine) writePlayback(f *form.Form) {
	c, words := m.config, m.content.Moment
	f.At("step-slider").Slider(0, m.lastStep(), float64(c.Step), "step "+strconv.Itoa(c.Step)+". "+words)
	f.At("rewind-slider").Slider(0, 100, 100*c.Rewind, words)
	label := "Play"
	if m.playback.playing {
		label = "Pause"
	}
	f.At("play").Attr("aria-label", label).Flag("data-playing", m.playback.playing)
	f.At("zoom-out").Flag("aria-disabled", c.Zoom == 0)
	f.At("zoom-in").Flag("aria-disabled", c.Zoom == link.MaxZoom)
}
