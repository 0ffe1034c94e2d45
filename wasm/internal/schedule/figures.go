package schedule

import (
	"fmt"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
)

// FactsOf returns what edits can know from a run alone.
func FactsOf(r *figure.Run) edit.Facts {
	return edit.Facts{Schedule: r.Schedule, GammaLimit: min(core.GammaLimit(r.K, r.N, 2), core.MaxGamma)}
}

// HistoryTitle is the title of a chart over time.
const HistoryTitle = "Discrepancy over time"

// Files are the formats in which a schedule's numbers are exported.
var Files = []solve.Format{solve.ScheduleCSV, solve.ScheduleJSON}

// MomentOf returns the moment that a link selects.
func MomentOf(c *link.Config) figure.Moment {
	return figure.Moment{Step: c.Step, Phase: c.Phase, Rewind: c.Rewind}
}

// LiveTimeline returns the timeline of the link's schedule, at the link's moment.
func LiveTimeline(src shell.Source) figure.Timeline {
	return figure.Timeline{Run: src.Result.Runs[0], Moment: MomentOf(src.Config), Zoom: src.Config.Zoom, Live: true}
}

// InLayout returns the way of drawing a timeline that a link chooses.
func InLayout(t figure.Timeline, c *link.Config) func(width, height float64) figure.Drawing {
	switch c.Layout {
	case link.Lifelines:
		return t.DrawLifelines
	case link.OneRow:
		return t.DrawNow
	}
	return t.DrawRows
}

// Timeline returns a timeline as a figure, in the layout that a link chooses.
func Timeline(t figure.Timeline, subject link.Spec, c *link.Config) shell.Figure {
	worst := t.Steps[t.WorstStep]
	f := shell.Figure{
		Title: "Where checkpoints stand", Subject: subject, HasLayouts: true, Layout: c.Layout,
		Draw: InLayout(t, c), Table: t.Table, Files: append(Files, solve.ProgramLP),
	}
	switch c.Layout {
	case link.Lifelines:
		f.Summary = fmt.Sprintf("Each of the %d checkpoints is a line that starts at the present "+
			"and drifts towards time 0 until it is removed. The picture repeats every %d steps, as time grows by %s. "+
			"The worst gap opens at step %d, from %s to %s of the way to the present, and is %s times an even one.",
			t.K, t.N, format.Gamma(t.Gamma), t.WorstStep, format.Percent(worst.Longest.From/worst.Time),
			format.Percent(worst.Longest.To/worst.Time), format.Exact(t.Discrepancy))
	case link.OneRow:
		f.Summary = fmt.Sprintf("%d checkpoints stand between the start and now. %s.", t.K, t.Words())
	default:
		f.Summary = fmt.Sprintf("%d checkpoints move in a period of length %d, over which time grows by %s. "+
			"The worst step is %d, with a gap from %s to %s at time %s: a discrepancy of %s.",
			t.K, t.N, format.Gamma(t.Gamma), t.WorstStep, format.Short(worst.Longest.From),
			format.Short(worst.Longest.To), format.Short(worst.Time), format.Exact(t.Discrepancy))
		if t.Optimised {
			f.Term = shell.Term{Word: "binds", ID: "term-binds"}
		}
	}
	return f
}

// PatternList returns a table whose rows open the patterns that a search has found.
func PatternList(caption string, k int, patterns ...search.Found) *figure.Table {
	table := &figure.Table{Caption: caption, Head: []string{"Discrepancy", "Period", "γ", "Pattern"}}
	for _, found := range patterns {
		table.Rows = append(table.Rows, figure.Row{
			Cells: []string{
				format.Exact(found.Discrepancy), format.Count(len(found.Pattern)),
				format.Gamma(found.Gamma), format.Shorten(found.Pattern.String(), 72),
			},
			Link: LinkTo(link.Spec{Alg: link.LP, K: k, Pattern: found.Pattern}),
		})
	}
	return table
}

// Compute is the work of a view that needs only the link's schedule.
func Compute(j *job.Job) error { return j.Solve(j.Config.Spec) }

// LinkTo returns the link to a schedule.
func LinkTo(spec link.Spec) string {
	c := link.Default()
	c.Spec = spec
	return c.String()
}

// PlainContent returns the number of a run, with no word on any better one.
func PlainContent(r *figure.Run) shell.Content {
	return shell.Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: PlainMeaning(r.Discrepancy), Facts: FactsOf(r),
	}
}
