package explore

import (
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
)

const (
	// The prologue runs up to the worst step, pauses, and then rewinds into that step's longest gap.
	runTime, pauseTime, rewindTime = 5 * time.Second, 800 * time.Millisecond, 1700 * time.Millisecond
	prologueTime                   = runTime + pauseTime + rewindTime
	// longestPrologueFrame keeps a tab that opened in the background from skipping the prologue.
	longestPrologueFrame = time.Second
)

// The prologue shows the problem to a visitor who has come with no link. It is only a picture, and changes
// neither the configuration nor the history. Its last frame stays until the visitor uses a control.
type prologue struct {
	isOnShow bool
	elapsed  time.Duration
}

func (p *prologue) isRunning() bool { return p.isOnShow && p.elapsed < prologueTime }

func (p *prologue) advance(by time.Duration) {
	if p.isRunning() {
		p.elapsed = min(p.elapsed+by, prologueTime)
	}
}

// skip goes to the last frame, which tells the story as a still picture.
func (p *prologue) skip() { p.advance(prologueTime) }

// picture returns what the pictures show of a configuration and its run.
func (p prologue) picture(c *link.Config, run *figure.Run) *link.Config {
	if !p.isOnShow {
		return c
	}
	frame := edit.WithMoment(*c, float64(run.WorstStep)*min(p.elapsed.Seconds()/runTime.Seconds(), 1))
	frame.Layout = link.OneRow
	if rewound := p.elapsed - runTime - pauseTime; rewound > 0 {
		// The rewind ends just short of the gap's end, where it costs most.
		const depth = 0.9
		worst := run.Steps[run.WorstStep]
		target := (worst.Longest.From + depth*worst.Longest.Length()) / worst.Time
		frame = edit.WithRewind(frame, 1-(1-target)*figure.Eased(rewound.Seconds()/rewindTime.Seconds()))
	}
	return &frame
}

// prologueControls act on the prologue's own picture. Any other control puts the link's picture in its place.
var prologueControls = []string{
	"play", "back", "forward", "step-slider", "rewind-slider", "zoom-in", "now-1", "enlarge-1",
	"data-1", "data-2", "data-3",
}

// endPrologue comes before a control's task. If the control acts on the picture, that becomes the configuration.
func (m *model) endPrologue(control string) {
	if slices.Contains(prologueControls, control) {
		m.keepPrologue()
	}
	m.prologue = prologue{}
}

// leaveRewind drops the prologue's rewind, which would hide the saves from a visitor who now steps through them.
func (m *model) leaveRewind() {
	if rewind := m.sh.Config().Rewind; rewind != 0 && rewind == m.keptRewind {
		m.sh.Rewrite(func(c link.Config) link.Config { return edit.WithRewind(c, 0) })
	}
	m.keptRewind = 0
}

func (m *model) keepPrologue() {
	if frame := m.pictured().config; frame != m.sh.Config() {
		m.sh.Rewrite(func(link.Config) link.Config { return *frame })
		m.keptRewind = frame.Rewind
	}
	m.prologue = prologue{}
}
