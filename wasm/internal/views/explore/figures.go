package explore

import (
	"cmp"
	"fmt"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// axesOf returns the run that the pictures are laid out for, or nil if that is the result's own.
func axesOf(src shell.Source) *figure.Run {
	if shell.StateOf[state](src).motion.movesDots {
		return nil
	}
	return shell.StateOf[state](src).motion.towards(src.Result.Run())
}

// exploreTimeline is the timeline as the visitor can handle it. Its words and files are those of the link.
func exploreTimeline(src shell.Source, axes *figure.Run) shell.Figure {
	t := schedule.LiveTimeline(src)
	t.HideQ, t.OnePeriod = !src.Shows("result"), !src.Shows("period")
	still := t
	still.Live = t.Moment != figure.Moment{} // on paper, the present is shown only if one was chosen
	f := schedule.Timeline(still, src.Config.Spec, src.Config)
	still.Live = false
	f.DrawBare = schedule.InLayout(still, src.Config)

	t.Live, t.Handles, t.EditsPattern = src.Shows("rewind"), src.Shows("times"), src.Shows("removals")
	t.Axes, t.Former = axes, shell.StateOf[state](src).former
	if shell.StateOf[state](src).motion.movesDots {
		t.Run = cmp.Or(shell.StateOf[state](src).motion.towards(t.Run), t.Run)
	}
	f.DrawStatic, f.Draw = f.Draw, schedule.InLayout(t, src.Config)
	return f
}

func curveFigure(src shell.Source, extra Extra) shell.Figure {
	r, subject, curves := src.Result.Run(), src.Config.Spec, extra.Curves
	own := cmp.Or(subject.Alg.Info().Alpha.Of, subject.Alg)
	chart := GammaChart{
		Run: r, Curves: curves, Optimum: extra.Optimum, OwnName: own.Info().Title,
		HideLP: !src.Shows("lp"), HideLimits: !src.Shows("measures"),
		IsOnLP: subject.Alg == link.LP || subject.Alg == link.Best || r.N == 1, OffersLP: src.Shows("times"),
	}
	f := shell.Figure{
		Title: "Discrepancy against γ", Subject: subject,
		Summary: "The curve is being computed.",
		Draw:    chart.Draw, Table: chart.Table, Files: []solve.Format{solve.CurveCSV, solve.CurveJSON},
	}
	if !chart.HideLP {
		f.Term = shell.Term{Word: "LP", ID: "term-lp"}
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

func historyFigure(src shell.Source, axes *figure.Run) shell.Figure {
	t := schedule.LiveTimeline(src)
	history := figure.History{Run: t.Run, Moment: t.Moment}
	if src.Shows("measures") {
		history.Bound = prove.LowerBound(t.K)
	}
	onPaper, plain := history.Draw, history
	plain.HideCursor = true
	history.Axes = axes
	return shell.Figure{
		Title: schedule.HistoryTitle, Subject: src.Config.Spec,
		Summary: fmt.Sprintf("q(T) repeats each time T grows by %s. It peaks at %s, first at T = %s.",
			format.Gamma(t.Gamma), format.Exact(t.Discrepancy), format.Short(t.Steps[t.WorstStep].Time)),
		Draw: history.Draw, DrawStatic: onPaper, DrawBare: plain.Draw, Table: history.Table, Files: schedule.Files,
	}
}
