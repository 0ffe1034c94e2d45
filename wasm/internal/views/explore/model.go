package explore

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/shell"
)

type model struct {
	sh       *shell.Shell
	playback playback
	prologue prologue
	motion   motion
	// former is the run whose times "Improve the times" has just replaced, or nil.
	former *figure.Run
	// keptRewind is the rewind that the prologue has left in the link, or 0.
	keptRewind float64
	// dragged is the schedule on which a drag along the curve has begun, or nil. Its first edit fills it in.
	dragged *link.Spec
}

// state is what the pictures show besides the link.
type state struct {
	motion shownMotion
	former *figure.Run
	// prologue is how far the prologue has come.
	prologue prologue
}

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh}
	return shell.Model{
		Controls: m.playbackControls(), Update: m.update, Point: m.point,
		State: func() any { return state{m.motion.shown(), m.former, m.prologue} },
		Motion: func() shell.Motion {
			return shell.Motion{Eases: m.isEasing(), Plays: m.playback.isPlaying || m.prologue.isRunning()}
		},
	}
}

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case shell.Opened:
		isStill := m.sh.Surroundings().ReducedMotion
		*m = model{sh: m.sh, prologue: prologue{isOnShow: event.IsBare}}
		m.playback = playback{isPlaying: m.sh.Config().Loop && !isStill, position: m.moment()}
		if isStill {
			m.prologue.skip()
		}
	case shell.Surroundings:
		if event.ReducedMotion {
			m.prologue.skip()
		}
	case shell.Activity:
		m.prologue.skip()
	case shell.Printing:
		m.prologue = prologue{}
	case shell.Using:
		m.endPrologue(event.Control)
		isOnCurve := m.sh.Shows(id) && m.sh.FigureInSight() == shell.Curve.Name
		if isOnCurve && slices.Contains(timelineControls, event.Control) {
			m.sh.ShowFigure(shell.Timeline.Name)
		}
	case shell.Held, shell.Pause:
		m.playback.isPlaying = false
	case shell.Released:
		m.easeAxes()
		m.dragged = nil
	case shell.Undone, shell.BadLink:
		m.motion = motion{}
	case shell.Changed:
		m.noteChange(event)
	case shell.Tick:
		m.tick(event.Elapsed)
	case PickStep:
		m.sh.Queue(func() error { return m.pickStep(event.By) })
	}
}

// timelineControls do nothing to the curve. On a phone they stand apart from the timeline, and bring it back.
var timelineControls = []string{"rewind-slider", "zoom-in", "zoom-out", "now-1", "rows-1", "lifelines-1"}

func (m *model) noteChange(change shell.Changed) {
	m.prologue = prologue{}
	if !change.IsNewSchedule {
		return
	}
	m.former = nil
	// A drag in a picture holds the axes, and must not end that.
	if change.Control != shell.Pictures || change.IsNewView {
		m.motion = motion{}
	}
	if change.Control == "improve" && !change.IsNewView && m.sh.Shows(id) {
		m.moveDots()
	}
}

func (m *model) point(intent figure.Intent, apply func(edit.Edit) error) error {
	switch i := intent.(type) {
	case figure.Seek:
		return apply(edit.Seek(i.Steps))
	case figure.Rewind:
		m.keepPrologue()
		return apply(edit.Rewind(i.Share))
	case figure.SeekAndRewind:
		return apply(edit.Plain(func(c *link.Config) { *c = edit.WithRewind(edit.WithMoment(*c, i.Steps), i.Share) }))
	case figure.SetRemoval:
		m.sh.StopWaiting("pattern")
		return apply(edit.Removal(i.Step, i.Position))
	case figure.SetTime:
		if err := apply(edit.Time(i.Step, i.Time)); err != nil {
			return err
		}
		m.sh.StopWaiting("times")
		m.holdAxes()
	case SetGamma:
		return apply(m.alongCurve(edit.RoughGamma(i.Gamma)))
	case SnapGamma:
		return apply(m.alongCurve(edit.MarkedGamma(i.Gamma, i.IsBest)))
	case TakeBestTimes:
		return apply(m.alongCurve(edit.Algorithm(link.LP)))
	}
	return nil
}

// alongCurve makes each move of a drag start from the algorithm that it began on, so that passing
// over the LP's mark does not replace that. The prologue's picture stays, or the curve would move under the pointer.
func (m *model) alongCurve(change edit.Edit) edit.Edit {
	m.keepPrologue()
	if m.dragged == nil || !m.sh.IsHeld(shell.Pictures) {
		m.dragged = &link.Spec{}
	}
	began := m.dragged
	return func(c link.Config, known edit.Context) (link.Config, error) {
		if began.K == 0 {
			*began = c.Spec
		} else if c.Alg != began.Alg && c.Alg == link.LP {
			c.Spec, known.Origin.Spec = *began, *began
		}
		return change(c, known)
	}
}

// The intents of the curve.
type (
	// SetGamma chooses γ.
	SetGamma struct{ Gamma float64 }
	// SnapGamma chooses the γ of a marked point, to all its digits. IsBest says that the point is the LP's best.
	SnapGamma struct {
		Gamma  float64
		IsBest bool
	}
	// TakeBestTimes chooses the lowest point of the LP's curve, for an algorithm whose own times never get there.
	TakeBestTimes struct{}
)
