package view

import (
	"cmp"
	"fmt"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
)

var scheduleFiles = []solve.Format{solve.ScheduleCSV, solve.ScheduleJSON}

// MomentOf returns the moment that a link selects.
func MomentOf(c *link.Config) figure.Moment {
	return figure.Moment{Step: c.Step, Phase: c.Phase, Rewind: c.Rewind}
}

func liveTimeline(m Model) figure.Timeline {
	return figure.Timeline{Run: m.Result.runs[0], Moment: MomentOf(m.Config), Zoom: m.Config.Zoom, Live: true}
}

// axesOf returns the run that the pictures are laid out for, or nil if that is the result's own.
func axesOf(m Model) *figure.Run {
	if m.Motion.MovesDots {
		return nil
	}
	return m.Motion.Towards(m.Result.Run())
}

// exploreTimeline is the timeline as the visitor can handle it. Its words and files are those of the link.
func exploreTimeline(m Model, axes *figure.Run) Figure {
	t := liveTimeline(m)
	t.HideQ, t.OnePeriod = !m.shows("result"), !m.shows("period")
	still := t
	still.Live = t.Moment != figure.Moment{} // on paper, the present is shown only if one was chosen
	f := timelineFigure(still, m.Config.Spec, m.Config)
	still.Live = false
	f.Plain = inLayout(still, m.Config)

	t.Live, t.Handles, t.EditsPattern = m.shows("rewind"), m.shows("times"), m.shows("removals")
	if m.isAboutOtherControls() {
		t.Handles, t.EditsPattern = false, false
	}
	t.Axes, t.Former = axes, m.Former
	if m.Motion.MovesDots {
		t.Run = cmp.Or(m.Motion.Towards(t.Run), t.Run)
	}
	f.Still, f.Draw = f.Draw, inLayout(t, m.Config)
	return f
}

// inLayout returns the way of drawing a timeline that a link chooses.
func inLayout(t figure.Timeline, c *link.Config) func(width, height float64) figure.Drawing {
	switch {
	case c.Lifelines:
		return t.DrawLifelines
	case c.OneRow:
		return t.DrawNow
	}
	return t.DrawRows
}

func timelineFigure(t figure.Timeline, subject link.Spec, c *link.Config) Figure {
	worst := t.Steps[t.WorstStep]
	f := Figure{
		Title: "Where checkpoints stand", Subject: subject, Layouts: true,
		Draw: inLayout(t, c), Table: t.Table, Files: append(scheduleFiles, solve.ProgramLP),
	}
	switch {
	case c.Lifelines:
		f.Summary = fmt.Sprintf("Each of the %d checkpoints is a line that starts at the present "+
			"and drifts towards time 0 until it is removed. The picture repeats every %d steps, as time grows by %s. "+
			"The worst gap opens at step %d, from %s to %s of the way to the present, and is %s times an even one.",
			t.K, t.N, format.Gamma(t.Gamma), t.WorstStep, format.Percent(worst.Longest.From/worst.Time),
			format.Percent(worst.Longest.To/worst.Time), format.Exact(t.Discrepancy))
	case c.OneRow:
		f.Summary = fmt.Sprintf("%d checkpoints stand between the start and now. %s.", t.K, t.Words())
	default:
		f.Summary = fmt.Sprintf("%d checkpoints move in a period of length %d, over which time grows by %s. "+
			"The worst step is %d, with a gap from %s to %s at time %s: a discrepancy of %s.",
			t.K, t.N, format.Gamma(t.Gamma), t.WorstStep, format.Short(worst.Longest.From),
			format.Short(worst.Longest.To), format.Short(worst.Time), format.Exact(t.Discrepancy))
		if t.Optimised {
			f.Term = Term{"binds", "term-binds"}
		}
	}
	return f
}

func curveFigure(m Model, extra exploreExtra) Figure {
	r, subject, curves := m.Result.Run(), m.Config.Spec, extra.Curves
	own := cmp.Or(subject.Alg.Info().Alpha.Of, subject.Alg)
	chart := figure.GammaChart{
		Run: r, Curves: curves, Optimum: extra.Optimum, OwnName: own.Info().Title,
		HideLP: !m.shows("lp"), HideLimits: !m.shows("measures"),
	}
	f := Figure{
		Title: "Discrepancy against γ", Subject: subject,
		Summary: "The curve is being computed.",
		Draw:    chart.Draw, Table: chart.Table, Files: []solve.Format{solve.CurveCSV, solve.CurveJSON},
	}
	if !chart.HideLP {
		f.Term = Term{"LP", "term-lp"}
	}
	if curves.LP != nil {
		f.Summary = fmt.Sprintf("With the best times for this pattern, the curve is lowest at γ = %s, "+
			"where it reaches %s. The current γ is %s, with %s. Beyond γ = %s no times stay below %s.",
			format.Gamma(curves.Best.X), format.Exact(curves.Best.Y), format.Gamma(r.Gamma),
			format.Exact(r.Discrepancy), format.Gamma(curves.Limit.X), format.Short(curves.Limit.Y))
	}
	if curves.LP != nil && curves.Bound > 0 {
		f.Summary += " The minimum is certified: no times for this pattern are below " +
			format.RoundedDown(curves.Bound, 7) + ", at any γ, cyclic or not."
	}
	if curves.Refusal != "" {
		f.Summary = "This pattern has no curve (" + curves.Refusal + ")."
	}
	return f
}

func historyFigure(m Model, axes *figure.Run) Figure {
	t := liveTimeline(m)
	history := figure.History{Run: t.Run, Moment: t.Moment}
	if m.shows("measures") {
		history.Bound = prove.LowerBound(t.K)
	}
	onPaper, plain := history.Draw, history
	plain.HideCursor = true
	history.Axes = axes
	return Figure{
		Title: historyTitle, Subject: m.Config.Spec,
		Summary: fmt.Sprintf("q(T) repeats each time T grows by %s. It peaks at %s, first at T = %s.",
			format.Gamma(t.Gamma), format.Exact(t.Discrepancy), format.Short(t.Steps[t.WorstStep].Time)),
		Draw: history.Draw, Still: onPaper, Plain: plain.Draw, Table: history.Table, Files: scheduleFiles,
	}
}
