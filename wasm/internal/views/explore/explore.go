// Package explore is the first view: one schedule, its timeline, and its curve against γ.
package explore

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

const id = "explore"

// View is Explore.
var View = shell.View{
	ID: id, Name: link.Explore, Title: "Explore",
	Lead: "A long computation may keep only <var>k</var> checkpoints, and may only move an old one to the present. " +
		"<span>Going back, say to find a bug, redoes the work since a checkpoint. " +
		" <strong>How evenly can it keep them spread?</strong></span>",
	Figures:   []shell.Part{shell.Timeline, shell.Curve, shell.History},
	TakeTurns: true,
	Parts:     []string{"alg", "alpha", "gamma", "pattern", "family", "playback", "improve"},
	Compute:   compute, Messages: []any{Extra{}}, IsLight: true, Show: show, New: newModel,
	Restricted: &shell.Restricted{Compute: schedule.Compute, Show: showRestricted},
}

func showRestricted(src shell.Source) shell.Content {
	content := schedule.PlainContent(src.Result.Run())
	content.Own = moment{src.Config, schedule.LiveTimeline(src).Words()}
	content.Figures = []shell.Figure{exploreTimeline(src, axesOf(src)), {}, historyFigure(src, axesOf(src))}
	return content
}

func show(src shell.Source) shell.Content {
	src.Config = shell.StateOf[state](src).prologue.picture(src.Config, src.Result.Run())
	r, c, extra := src.Result.Runs[0], src.Config, shell.ExtraOf[Extra](src)
	timeline, axes := schedule.LiveTimeline(src), axesOf(src)
	content := shell.Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: schedule.Meaning(r.K, r.Discrepancy),
		Scale: schedule.StandingAt(r.K, extra.BestKnown).Scale(), Own: moment{c, timeline.Words()},
		Facts: edit.Facts{
			Schedule:     r.Schedule,
			GammaLimit:   extra.Curves.End,
			BestGamma:    extra.Curves.Best.X,
			OwnBestGamma: extra.Curves.OwnBest.X,

			LeastWithPattern:  extra.Curves.Best.Y,
			LeastWithOwnTimes: extra.Curves.OwnBest.Y,
		},
		Stats: []shell.Stat{
			schedule.BoundStat(r.K),
			gainStat(src.Result.Solved[0], extra.Curves),
			{
				Label: "Gap ratio",
				Value: format.Brief(extra.GapRatio),
				Note:  "the longest gap ÷ the shortest, at its worst",
			},
			{
				Label: "Moves by time " + format.Number(r.TimeAt(timeline.Moment), 3), Value: format.Count(c.Step),
				Note: format.Number(float64(r.N)/math.Log2(r.Gamma), 3) + " each time that time doubles",
			},
			{
				Label: "Progress ratio", Value: leastThreeStepGrowth(r),
				Note: "the least growth of time in three steps; 1 + 1/k is " + format.Gamma(core.LowerBound(r.K)),
			},
		},
		Figures: []shell.Figure{
			exploreTimeline(src, axes),
			curveFigure(src, extra),
			historyFigure(src, axes),
		},
	}
	content.Improve, content.Facts.Better = improvement(r, extra)
	if !src.Shows("measures") && content.Facts.Better.Alg != link.LP {
		// A lesson's button leads neither to another pattern nor out of the tour.
		content.Improve, content.Facts.Better = "The best times", link.Spec{}
	}
	if content.Improve == optimalBadge {
		content.ImproveLink = schedule.ProofOf(r.K, 0).String()
	}
	return content
}

func leastThreeStepGrowth(r *figure.Run) string {
	least := math.Inf(1)
	for step := range r.N {
		least = min(least, r.Time(step+3)/r.Time(step))
	}
	if least > core.MaxGamma {
		return "over " + format.Gamma(core.MaxGamma)
	}
	return format.Gamma(least)
}

// improvement leads first to the best times for this pattern, and from there to the best known pattern.
func improvement(r *figure.Run, extra Extra) (label string, better link.Spec) {
	beats := func(q float64) bool { return q > 0 && q < r.Discrepancy-schedule.Noticeable }
	switch {
	case beats(extra.Curves.Best.Y):
		return "Improve the times", link.Spec{Alg: link.LP, K: r.K, Pattern: r.Pattern}
	case extra.Curves.Best.Y == 0 && extra.Curves.Refusal == "" || extra.BestKnown == 0:
		return "Improve", link.Spec{}
	case beats(extra.BestKnown):
		return "Improve the pattern", link.Spec{Alg: link.Best, K: r.K}
	case schedule.StandingAt(r.K, 0).IsOptimal(r.Discrepancy):
		return optimalBadge, link.Spec{}
	}
	return "None better known", link.Spec{}
}

func gainStat(s solve.Solution, curves Curves) shell.Stat {
	const label = "The best times would gain"
	best := curves.Best.Y
	switch {
	case curves.Refusal != "":
		return shell.Stat{Label: label, Value: format.Missing, Note: "this pattern has no best γ to compare with"}
	case best == 0 || curves.Bound == 0 && best >= s.Discrepancy-figure.Slack:
		// Only the certificate shows that there is nothing to gain.
		return shell.Stat{Label: label, Value: format.Missing, Note: "computing"}
	case best < s.Discrepancy-figure.Slack:
		gain := format.Percent(1 - best/s.Discrepancy)
		return shell.Stat{Label: label, Value: gain, Note: "they reach " + format.Fixed(best, 4) + " with this pattern"}
	}
	return shell.Stat{Label: label, Value: "nothing", Note: "with this pattern"}
}

// optimalBadge labels the button that leads to the proof.
const optimalBadge = "Optimal: see why"
