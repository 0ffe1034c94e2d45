package view

import (
	"fmt"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
)

var exploreView = View{
	Name: link.Explore, Title: "Explore",
	Lead:  "A long computation may keep only <var>k</var> checkpoints, and may only move an old one to the present. <strong>How evenly can it keep them spread?</strong>",
	Parts: []string{"alg", "alpha", "gamma", "pattern", "playback"}, Figures: []string{"timeline", "curve", "history"},
	Compute: computeExplore, Extra: exploreAnswer{}, Light: true, Show: exploreScreen,
	Buttons: layoutButtons(),
}

func exploreScreen(m Model) Screen {
	r, c, answer := m.Result.runs[0], m.Config, extra[exploreAnswer](m)
	at := r.cursor(c)
	return Screen{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: meaning(r.K, r.Discrepancy),
		Standing: standing(r.K, answer.BestKnown), Improve: improvement(r, answer),
		Stats: []Stat{
			boundStat(r.K),
			gainStat(r, answer.Curves.Best),
			{"Gap ratio", brief(answer.GapRatio), "the longest gap ÷ the shortest, at its worst"},
			{
				"Moves by time " + scene.Number(at.now*at.unit, 3), count(c.Step),
				scene.Number(float64(r.n)/math.Log2(r.Gamma), 3) + " each time that time doubles",
			},
			{"Progress ratio", gammaText(r.leastThreeStepGrowth()), "the least growth of time in three steps; 1 + 1/k is " + gammaText(core.LowerBound(r.K))},
		},
		GammaLimit: answer.Curves.Limit.X, OwnBestGamma: answer.Curves.OwnBest.X, Moment: momentInWords(r, c),
		Figures: []Figure{timelineFigure(r, c, true), curveFigure(r, answer, c), historyFigure(r, c)},
	}
}

// improvement leads first to the best times for this pattern, and from there to the best known pattern.
func improvement(r *run, answer exploreAnswer) Offer {
	beats := func(q float64) bool { return q > 0 && q < r.Discrepancy-1e-6 }
	to := func(spec link.Spec) Edit { return func(c link.Config) link.Config { return edit.Spec(c, spec) } }
	switch {
	case beats(answer.Curves.Best.Y):
		return Offer{"Improve the times", to(link.Spec{Alg: link.LP, K: r.K, Pattern: r.Pattern})}
	case beats(answer.BestKnown):
		return Offer{"Improve the pattern", to(link.Spec{Alg: link.Best, K: r.K})}
	case standing(r.K, 0).isOptimal(r.Discrepancy):
		return Offer{Label: "Optimal"}
	case answer.BestKnown == 0:
		return Offer{Label: "Improve"}
	}
	return Offer{Label: "None better known"}
}

func gainStat(r *run, best scene.Point) Stat {
	stat := Stat{Label: "The best times would gain"}
	switch {
	case r.Capped:
		return Stat{"The LP hit its cap on work", "≥ " + exact(r.Lower), "its lower bound for this pattern and γ"}
	case best.Y == 0:
		stat.Value, stat.Note = missing, "computing"
	case best.Y < r.Discrepancy-bindingSlack:
		stat.Value, stat.Note = percent(1-best.Y/r.Discrepancy), fmt.Sprintf("they reach %s with this pattern", fixed(best.Y, 4))
	default:
		stat.Value, stat.Note = "nothing", "with this pattern"
	}
	return stat
}
