package view

import (
	"fmt"
	"math"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
)

var lowerBoundView = View{
	Name: link.Proof, Title: "Lower bound",
	Lead:    "No schedule stays perfectly even. <strong>Here is why,</strong> shown on the schedule that you choose.",
	Parts:   []string{"alg", "alpha", "improve"},
	Compute: computeSchedule, Light: true, Show: lowerBoundContent,
}

func lowerBoundContent(m Model) Content {
	r := m.Result.runs[0]
	a := figure.NewArgument(r)
	cover := format.Brief(a.Cover())
	halves := figure.Halves{K: r.K, Discrepancy: r.Discrepancy}
	bound := format.RoundedDown(halves.Bound(), 4)
	return Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Facts: factsOf(r),
		Meaning: fmt.Sprintf("The old gaps’ bounds add up to %s. Below 1 they could not cover the old time.", cover),
		Stats: []Stat{
			boundStat(r.K),
			{
				"Checkpoints gone", fmt.Sprintf("%d of %d", a.Gone, r.K),
				"1/(2c) is " + format.Short(float64(r.K)/(2*a.Q)),
			},
			{"Stopped at", "T = " + format.Gamma(a.Now), "after step " + format.Count(a.Step)},
			{"Sum of the bounds", cover, "types 1, 2: at least 1"},
			{"The paper’s, for large k", format.Fixed(2-math.Ln2, 4), "2 − ln 2, published"},
		},
		Figures: []Figure{argumentFigure(a, m.Config.Spec), {
			Title: "A sharper argument, which gives ln 4", Subject: m.Config.Spec,
			Summary: "The older half of the gaps are together no longer than the newer half may be. " +
				"Below a discrepancy of " + bound + " the two cannot cover the time. For large k that tends to ln 4.",
			Draw: halves.Draw, Table: halves.Table,
		}},
	}
}

func argumentFigure(a figure.Argument, subject link.Spec) Figure {
	return Figure{
		Title: "The paper’s argument", Subject: subject,
		Summary: fmt.Sprintf("At time %s, %d of the %d starting checkpoints are gone. "+
			"The proof’s bounds on the intervals up to time 1 add up to %s, and they must add up to at least 1.",
			format.Short(a.Now), a.Gone, subject.K, format.Brief(a.Cover())),
		Draw: a.Draw, Table: a.Table, Files: scheduleFiles,
	}
}
