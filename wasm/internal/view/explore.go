package view

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
)

const historyTitle = "Discrepancy over time"

var exploreView = View{
	Name: link.Explore, Title: "Explore",
	Lead: "A long computation may keep only <var>k</var> checkpoints, and may only move an old one to the present. " +
		"<span>Going back, say to find a bug, redoes the work since a checkpoint. " +
		" <strong>How evenly can it keep them spread?</strong></span>",
	Parts:   []string{"alg", "alpha", "gamma", "pattern", "playback", "improve"},
	Compute: computeExplore, Extra: exploreExtra{}, Light: true, Show: exploreContent,
}

func exploreContent(m Model) Content {
	r, c, extra := m.Result.runs[0], m.Config, extraOf[exploreExtra](m)
	timeline, axes := liveTimeline(m), axesOf(m)
	content := Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: meaning(r.K, r.Discrepancy),
		Standing: standing(r.K, extra.BestKnown), Moment: timeline.Words(),
		Facts: edit.Facts{
			Schedule:     r.Schedule,
			GammaLimit:   extra.Curves.End,
			BestGamma:    extra.Curves.Best.X,
			OwnBestGamma: extra.Curves.OwnBest.X,

			LeastWithPattern:  extra.Curves.Best.Y,
			LeastWithOwnTimes: extra.Curves.OwnBest.Y,
		},
		Stats: []Stat{
			boundStat(r.K),
			gainStat(m.Result.Solved[0], extra.Curves),
			{"Gap ratio", format.Brief(extra.GapRatio), "the longest gap ÷ the shortest, at its worst"},
			{
				"Moves by time " + format.Number(r.TimeAt(timeline.Moment), 3), format.Count(c.Step),
				format.Number(float64(r.N)/math.Log2(r.Gamma), 3) + " each time that time doubles",
			},
			{
				"Progress ratio", leastThreeStepGrowth(r),
				"the least growth of time in three steps; 1 + 1/k is " + format.Gamma(core.LowerBound(r.K)),
			},
		},
		Figures: []Figure{
			exploreTimeline(m, axes),
			curveFigure(m, extra),
			historyFigure(m, axes),
		},
	}
	content.Improve, content.Facts.Better = improvement(r, extra)
	if !m.shows("measures") && content.Facts.Better.Alg != link.LP {
		// A lesson's button leads neither to another pattern nor out of the tour.
		content.Improve, content.Facts.Better = "The best times", link.Spec{}
	}
	if content.Improve == optimalBadge {
		content.ProofLink = proofOf(r.K, 0).String()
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
func improvement(r *figure.Run, extra exploreExtra) (label string, better link.Spec) {
	beats := func(q float64) bool { return q > 0 && q < r.Discrepancy-noticeable }
	switch {
	case beats(extra.Curves.Best.Y):
		return "Improve the times", link.Spec{Alg: link.LP, K: r.K, Pattern: r.Pattern}
	case extra.Curves.Best.Y == 0 && extra.Curves.Refusal == "" || extra.BestKnown == 0:
		return "Improve", link.Spec{}
	case beats(extra.BestKnown):
		return "Improve the pattern", link.Spec{Alg: link.Best, K: r.K}
	case standing(r.K, 0).isOptimal(r.Discrepancy):
		return optimalBadge, link.Spec{}
	}
	return "None better known", link.Spec{}
}

func gainStat(s solve.Solution, curves figure.Curves) Stat {
	const label = "The best times would gain"
	best := curves.Best.Y
	switch {
	case curves.Refusal != "":
		return Stat{label, format.Missing, "this pattern has no best γ to compare with"}
	case best == 0 || curves.Bound == 0 && best >= s.Discrepancy-figure.Slack:
		// Only the certificate shows that there is nothing to gain.
		return Stat{label, format.Missing, "computing"}
	case best < s.Discrepancy-figure.Slack:
		gain := format.Percent(1 - best/s.Discrepancy)
		return Stat{label, gain, "they reach " + format.Fixed(best, 4) + " with this pattern"}
	}
	return Stat{label, "nothing", "with this pattern"}
}
