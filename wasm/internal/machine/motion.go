package machine

import (
	"fmt"
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/view"
)

// morphTime is how long the dots take to move to improved times.
const morphTime = 600 * time.Millisecond

// A morph moves the dots from one answer to the next. Any other change ends it.
type morph struct {
	from    *view.Result
	to      *link.Config
	elapsed time.Duration
}

// leadsTo reports whether it is still under way to a configuration.
func (m morph) leadsTo(c *link.Config) bool { return m.to == c && m.elapsed < morphTime }

// share returns how far the dots have come. They start and stop gently.
func (m morph) share() float64 {
	t := m.elapsed.Seconds() / morphTime.Seconds()
	return t * t * (3 - 2*t)
}

func (m *Machine) improve() error {
	before, known := m.question.result, m.facts()
	err := m.commits(edit.Improve)()
	if err == nil && slices.Equal(known.Pattern, known.Better.Pattern) && !m.surroundings.ReducedMotion {
		m.morph = morph{from: before, to: m.settings.config}
	}
	return err
}

// Morphing reports whether the pictures are still on their way to the result.
func (m *Machine) Morphing() bool {
	return m.morph.leadsTo(m.settings.config) && m.question.isCurrent()
}

// drag follows the pointer. While it holds a checkpoint, the axes stay as they were.
func (m *Machine) drag(intent figure.Intent) error {
	err := m.apply(fmt.Sprintf("%T", intent), view.EditFor(intent))
	if _, isTime := intent.(figure.SetTime); isTime && err == nil && m.grabbed == nil {
		m.playback.playing = false
		m.grabbed = m.question.result
	}
	return err
}

func (m *Machine) release() {
	m.grabbed = nil
	m.address.endGesture()
}
