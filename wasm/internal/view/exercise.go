package view

import (
	"fmt"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
)

// This file is the one rule that keeps an exercise from giving its answer away:
//
//	An exercise computes the student's own schedule and nothing better, and its content is made from that alone.
//
// So it takes nothing out of a view's content. It lists what may be shown, and whatever a view gains later
// stays out until it is listed here. Tips, summaries, tables, printouts and exports all follow from the content.

// computeExercise solves the student's schedule, and in a game Doubling's, which plays beside it.
func computeExercise(j *job.Job) error {
	if j.Config.View == link.Play {
		return j.Solve(j.Config.Spec, link.Spec{Alg: link.Doubling, K: j.Config.K})
	}
	return j.Solve(j.Config.Spec)
}

func exerciseContent(m Model) Content {
	r := m.Result.Run()
	content := Content{
		Label: "Discrepancy", Discrepancy: r.Discrepancy, Meaning: plainMeaning(r.Discrepancy), Facts: factsOf(r),
		Judgement: m.Exercise.Judge(*m.Config, &m.Result.Solved[0]),
	}
	switch m.Config.View {
	case link.Play:
		b := boardOf(m, m.Result.runs[1])
		content.Label, content.Discrepancy = scoreLabel, b.Worst
		content.Meaning = fmt.Sprintf("Right now it is %s, at time %s.",
			format.Brief(b.Current.Discrepancy()), format.Short(b.Current.Now))
		if b.Counts() {
			b.Verdict = "Finished: " + againstDoubling(b.Worst, b.Rival.Worst) + "."
		}
		content.Figures = boardFigures(b)
	case link.Proof:
		argument := figure.NewArgument(r)
		content.Meaning = fmt.Sprintf("The old gaps’ bounds add up to %s.", format.Brief(argument.Cover()))
		content.Figures = []Figure{argumentFigure(argument, m.Config.Spec), {}}
	default:
		content.Moment = liveTimeline(m).Words()
		content.Figures = []Figure{exploreTimeline(m, axesOf(m)), {}, historyFigure(m, axesOf(m))}
	}
	for i := range content.Figures {
		content.Figures[i].Files = nil // they hold the proved bound, or the LP's optimum
	}
	return content
}

// exerciseHides returns the parts and details that an exercise leaves out:
// those that speak of better schedules, and the controls of what is fixed.
func exerciseHides(e *judge.Rules) []string {
	hidden := []string{"intro", "curve", "measures", "improve", "best", "hint"}
	for _, setting := range []string{"alg", "k", "alpha", "gamma", "times", "moves"} {
		if !e.Frees(setting) {
			hidden = append(hidden, setting)
		}
	}
	if !e.Frees("pattern") {
		hidden = append(hidden, "removals", "family")
	}
	if !e.Frees("pattern") && !e.Frees("times") {
		hidden = append(hidden, "pattern")
	}
	return hidden
}
