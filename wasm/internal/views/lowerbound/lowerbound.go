// Package lowerbound shows the paper's argument for a lower bound, on any schedule.
package lowerbound

import (
	"fmt"
	"math"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// View is Lower bound.
var View = shell.View{
	ID: "lowerbound", Name: link.Proof, Title: "Lower bound",
	Lead:    "No schedule stays perfectly even. <strong>Here is why,</strong> shown on the schedule that you choose.",
	Parts:   []string{"alg", "alpha", "improve"},
	Figures: []shell.Part{shell.Timeline, {Name: shell.Curve.Name, Label: "Sharper"}},
	Compute: schedule.Compute, IsLight: true, Show: show,
	Restricted: &shell.Restricted{Compute: schedule.Compute, Show: showRestricted},
	New: func(sh *shell.Shell) shell.Model {
		return shell.Model{Controls: []*shell.Control{sh.Notes("proof-notes")}}
	},
}

func showRestricted(src shell.Source) shell.Content {
	content, argument := schedule.PlainContent(src.Result.Run()), NewArgument(src.Result.Run())
	content.Meaning = fmt.Sprintf("The old gaps’ bounds add up to %s.", format.Brief(argument.Cover()))
	content.Figures = []shell.Figure{argumentFigure(argument, src.Config.Spec), {}}
	return content
}

func show(src shell.Source) shell.Content {
	r := src.Result.Runs[0]
	a := NewArgument(r)
	cover := format.Brief(a.Cover())
	halves := Halves{K: r.K, Discrepancy: r.Discrepancy}
	bound := format.RoundedDown(halves.Bound(), 4)
	return shell.Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Facts: schedule.FactsOf(r),
		Meaning: fmt.Sprintf("The gaps up to time 1 have bounds that add up to %s. Less than 1 is impossible.", cover),
		Stats: []shell.Stat{
			schedule.BoundStat(r.K),
			{
				Label: "Checkpoints gone", Value: fmt.Sprintf("%d of %d", a.Gone, r.K),
				Note: "1/(2c) is " + format.Short(float64(r.K)/(2*a.Q)),
			},
			{Label: "Stopped at", Value: "T = " + format.Gamma(a.Now), Note: "after step " + format.Count(a.Step)},
			{Label: "Sum of the bounds", Value: cover, Note: "types 1, 2: at least 1"},
			{Label: "The paper’s, for large k", Value: format.Fixed(2-math.Ln2, 4), Note: "2 − ln 2, published"},
		},
		Figures: []shell.Figure{argumentFigure(a, src.Config.Spec), {
			Title: "A sharper argument, which gives ln 4", Subject: src.Config.Spec,
			Summary: "The older half of the gaps are together no longer than the newer half may be. " +
				"Below a discrepancy of " + bound + " the two cannot cover the time. For large k that tends to ln 4.",
			Draw: halves.Draw, Table: halves.Table,
		}},
	}
}

func argumentFigure(a Argument, subject link.Spec) shell.Figure {
	return shell.Figure{
		Title: "The paper’s argument", Subject: subject,
		Summary: fmt.Sprintf("At time %s, %d of the %d starting checkpoints are gone. "+
			"The proof’s bounds on the intervals up to time 1 add up to %s, and they must add up to at least 1.",
			format.Short(a.Now), a.Gone, subject.K, format.Brief(a.Cover())),
		Draw: a.Draw, Table: a.Table, Files: schedule.Files,
	}
}
