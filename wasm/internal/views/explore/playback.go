package explore

import (
	"math"
	"strconv"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// A period plays in secondsPerPeriod, unless a step would then take longer than longestStep.
const secondsPerPeriod, longestStep = 6, 0.9

// PickStep is an arrow key that goes to the checkpoint of the next step, or of the one before.
type PickStep struct{ By int }

// playback is the animation, which moves the link's moment.
type playback struct {
	isPlaying bool
	position  float64 // in steps, more finely than the link holds it
}

// advance moves the position on. steps is the length of the schedule's period.
func (p *playback) advance(elapsed time.Duration, steps float64, loop bool) {
	p.position += min(elapsed, shell.LongestFrame).Seconds() * max(1/longestStep, steps/secondsPerPeriod)
	if end := figure.Periods * steps; p.position >= end && loop {
		p.position = math.Mod(p.position, end)
	} else if p.position >= end {
		p.position, p.isPlaying = end, false
	}
}

// A moment is what the playback's controls show: the configuration in the pictures, and its moment in words.
type moment struct {
	config *link.Config
	words  string
}

// pictured returns the moment on show. In the prologue that is not the link's.
func (m *model) pictured() moment {
	shown := shell.OwnOf[moment](m.sh)
	if !m.prologue.isOnShow || shown.config == nil {
		shown.config = m.sh.Config()
	}
	return shown
}

func (m *model) playbackControls() []*shell.Control {
	sh := m.sh
	zoom := func(id string, by, end int) *shell.Control {
		return shell.Button(id, sh.Edits(edit.Zoom(by))).Repeats().
			Writes(func(e form.Element) { e.Flag("aria-disabled", sh.Config().Zoom == end) })
	}
	return []*shell.Control{
		shell.Button("play", sh.WhenComputed(shell.Does(m.togglePlaying))).Writes(func(e form.Element) {
			label := "Play"
			if m.playback.isPlaying {
				label = "Pause"
			}
			e.Attr("aria-label", label).Flag("data-playing", m.playback.isPlaying)
		}),
		shell.Button("back", func() error { return m.stepBy(-1) }).Repeats().OnClicker(-1, nil),
		shell.Button("forward", func() error { return m.stepBy(1) }).Repeats().OnClicker(1, nil),
		zoom("zoom-in", 1, link.MaxZoom),
		zoom("zoom-out", -1, 0),
		sh.Slider("step-slider", func() shell.Range {
			at := m.pictured()
			return shell.Range{
				Most:   lastStep(at.config, schedule.Pattern(sh)),
				Value:  float64(at.config.Step),
				Spoken: m.stepInWords(),
			}
		}, edit.Seek),
		sh.Slider("rewind-slider", func() shell.Range {
			at := m.pictured()
			return shell.Range{Most: 100, Value: 100 * at.config.Rewind, Spoken: at.words}
		}, func(percent float64) edit.Edit { return edit.Rewind(percent / 100) }),
		sh.Slider("time-slider", m.timeRange, func(notch float64) edit.Edit {
			return edit.TimeAtNotch(schedule.MomentOf(sh.Draft()).Picked(), notch)
		}).Replaces("times"),
	}
}

func (m *model) timeRange() shell.Range {
	s := m.sh.Facts().Schedule
	if s.K == 0 {
		return shell.Range{}
	}
	step := (schedule.MomentOf(m.pictured().config).Picked()-1)%len(s.Pattern) + 1
	notches := edit.NotchesOf(s, step)
	spoken := "step " + strconv.Itoa(step) + " saves at time " + format.Number(s.Time(step), 7)
	return shell.Range{Most: notches.Last, Value: notches.At, Spoken: spoken}
}

// lastStep returns the end of the step slider: a few periods, or the link's step if that is later.
func lastStep(c *link.Config, pattern core.Pattern) float64 {
	return float64(max(figure.Periods*len(pattern), c.Step))
}

func (m *model) moment() float64 { return float64(m.sh.Config().Step) + m.sh.Config().Phase }

// stepBy goes to the next whole step, or to the one before.
func (m *model) stepBy(direction int) error {
	m.playback.isPlaying = false
	m.leaveRewind()
	m.sh.Announce(m.stepInWords)
	if direction < 0 {
		return m.sh.Edit(edit.Seek(math.Ceil(m.moment()) - 1))
	}
	return m.seek(math.Floor(m.moment()) + 1)
}

func (m *model) stepInWords() string {
	at := m.pictured()
	return "step " + strconv.Itoa(at.config.Step) + ". " + at.words
}

// pickStep is like stepBy, but keeps to the steps that make a save.
func (m *model) pickStep(by int) error {
	m.playback.isPlaying = false
	return m.seek(float64(max(1, schedule.MomentOf(m.sh.Config()).Picked()+by)))
}

// seek goes to a step, but not past the end of the step slider.
func (m *model) seek(step float64) error {
	c := m.sh.Config()
	pattern, err := edit.PatternOf(c.Spec, m.sh.Facts())
	if err != nil {
		return err
	}
	return m.sh.Edit(edit.Seek(min(step, lastStep(c, pattern))))
}

func (m *model) togglePlaying() {
	m.leaveRewind()
	m.sh.Announce(func() string {
		if m.playback.isPlaying {
			return "Playing"
		}
		return m.stepInWords()
	})
	m.sh.EndGesture()
	m.playback = playback{isPlaying: !m.playback.isPlaying, position: m.moment()}
	if m.playback.isPlaying && m.moment() >= lastStep(m.sh.Config(), m.sh.Facts().Pattern) {
		m.playback.position = 0
		m.sh.Advance(m.atPosition)
	}
}

func (m *model) tick(elapsed time.Duration) {
	switch c := m.sh.Config(); {
	case !m.sh.Shows(id):
	case m.isEasing():
		m.motion.elapsed += min(elapsed, shell.LongestFrame)
	case !m.sh.MayAdvance():
	case m.prologue.isRunning():
		m.prologue.advance(min(elapsed, longestPrologueFrame))
	default:
		if c.Step != m.atPosition(*c).Step {
			m.playback.position = m.moment() // an edit has moved it
		}
		m.playback.advance(elapsed, float64(len(m.sh.Facts().Pattern)), c.Loop)
		m.sh.Advance(m.atPosition)
	}
}

// atPosition moves a configuration to the playback's position.
// That jumps from step to step for a visitor who has asked for less motion.
func (m *model) atPosition(c link.Config) link.Config {
	if m.sh.Surroundings().ReducedMotion {
		return edit.WithMoment(c, math.Floor(m.playback.position))
	}
	return edit.WithMoment(c, m.playback.position)
}
