package view

import (
	"fmt"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/message"
	"checkpointlab/wasm/internal/scene"
)

func exploreScreen(m Model) Screen {
	r, c := m.Result.runs[0], m.Config
	at := r.cursor(c)
	screen := Screen{
		Label: "Discrepancy", Discrepancy: r.Discrepancy,
		Stats: []Stat{
			boundStat(r.K),
			gainStat(r, m.Result.Curves.Best),
			{"Gap ratio", brief(r.GapRatio), "longest ÷ shortest"},
			{
				"Moves by T = " + scene.Number(at.now*at.unit, 3), count(c.Step),
				scene.Number(float64(r.n)/math.Log2(r.Gamma), 3) + " per doubling",
			},
			{"Least tᵢ₊₃ / tᵢ", gammaText(r.leastThreeStepGrowth()), "1 + 1/k is " + gammaText(core.LowerBound(r.K))},
		},
		Figures: []Figure{timelineFigure(r, c, true), curveFigure(r, m.Result.Curves, c), historyFigure(r, c)},
	}
	if best := m.Result.Curves.Best; best.Y > 0 && best.Y < r.Discrepancy-bindingSlack {
		screen.Improve = func(c link.Config) link.Config {
			return edit.Spec(c, link.Spec{Alg: link.LP, K: r.K, Pattern: r.Pattern})
		}
	}
	return screen
}

func boundStat(k int) Stat {
	return Stat{"Lower bound", scene.Number(core.LowerBound(k), 7), "1 + 1/k"}
}

func gainStat(r *run, best message.Point) Stat {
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
