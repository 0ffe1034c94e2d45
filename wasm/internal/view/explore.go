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
}

func exploreScreen(m Model) Screen {
	r, c, answer := m.Result.runs[0], m.Config, extra[exploreAnswer](m)
	at := r.cursor(c)
	screen := Screen{
		Label: "Discrepancy", Discrepancy: r.Discrepancy,
		Stats: []Stat{
			boundStat(r.K),
			gainStat(r, answer.Curves.Best),
			{"Gap ratio", brief(answer.GapRatio), "longest ÷ shortest"},
			{
				"Moves by T = " + scene.Number(at.now*at.unit, 3), count(c.Step),
				scene.Number(float64(r.n)/math.Log2(r.Gamma), 3) + " per doubling",
			},
			{"Least tᵢ₊₃ / tᵢ", gammaText(r.leastThreeStepGrowth()), "1 + 1/k is " + gammaText(core.LowerBound(r.K))},
		},
		GammaLimit: answer.Curves.Limit.X, OwnBestGamma: answer.Curves.OwnBest.X, Moment: momentInWords(r, c),
		Figures: []Figure{timelineFigure(r, c, true), curveFigure(r, answer, c), historyFigure(r, c)},
	}
	if best := answer.Curves.Best; best.Y > 0 && best.Y < r.Discrepancy-bindingSlack {
		screen.Improve = func(c link.Config) link.Config {
			return edit.Spec(c, link.Spec{Alg: link.LP, K: r.K, Pattern: r.Pattern})
		}
	}
	return screen
}

func boundStat(k int) Stat {
	return Stat{"Lower bound", scene.Number(core.LowerBound(k), 7), "1 + 1/k"}
}

func gainStat(r *run, best scene.Point) Stat {
	stat := Stat{Label: "The LP would gain"}
	switch {
	case r.Capped:
		return Stat{"The LP hit its cap", "≥ " + exact(r.Lower), "its lower bound"}
	case best.Y == 0:
		stat.Value, stat.Note = missing, "computing"
	case best.Y < r.Discrepancy-bindingSlack:
		stat.Value, stat.Note = percent(1-best.Y/r.Discrepancy), fmt.Sprintf("%s at its best γ", fixed(best.Y, 4))
	default:
		stat.Value, stat.Note = "nothing", "with this pattern"
	}
	return stat
}
