package view

import (
	"fmt"

	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
)

var playView = View{
	Name: link.Play, Title: "Play",
	Lead: "Be the algorithm: let time run, then save, giving up one of your <var>k</var> checkpoints. " +
		"<strong>Keep the longest gap short.</strong>",
	MostK: link.MaxPlayK, Enter: enterPlay,
	Compute: func(j *job.Job) error { return j.Solve(j.Config.Spec, link.Spec{Alg: link.Best, K: j.Config.K}) },
	Light:   true, Show: playContent,
}

// enterPlay starts a new game from the best known schedule, unless one is under way
// or the visitor has chosen a schedule that is small enough to play.
func enterPlay(c link.Config, _ Visitor) link.Config {
	const comfortableK = 5
	if len(c.Moves) > 0 || !edit.IsUntouched(c.Spec) && c.K <= link.MaxPlayK {
		return c
	}
	start := link.Spec{Alg: link.Best, K: c.K}
	if c.K > link.MaxPlayK {
		start.K = comfortableK
	}
	return edit.WithSpec(c, start)
}

func playContent(m Model) Content {
	start, best := m.Result.runs[0], m.Result.runs[1].Discrepancy
	b := figure.Board{
		Game: edit.Game(*m.Config, start.Schedule), Hint: m.Hint,
		BestKnown: best, Bound: prove.LowerBound(start.K),
	}
	live := b
	live.Live = true
	score := Stat{"Score", "not yet", fmt.Sprintf("counts from time %d", game.Goal)}
	if b.Counts() {
		score.Value, score.Note = format.Exact(b.Worst), format.Percent(b.Worst/best-1)+" above the best known"
		if b.Worst <= best {
			score.Note = "no worse than the best known"
		}
	}
	summary := fmt.Sprintf("After %d moves, at time %s, the discrepancy is %s and the worst so far %s.",
		len(b.Moves), format.Short(b.Current.Now), format.Brief(b.Current.Discrepancy()), format.Exact(b.Worst))
	content := Content{
		Label: "Your worst discrepancy", Discrepancy: b.Worst, Facts: factsOf(start),
		Meaning: fmt.Sprintf("Reach time %d, and try to stay at the best known %s.", game.Goal, format.Brief(best)),
		Stats: []Stat{
			{"Best known", format.Exact(best), "for all time"},
			{"Right now", format.Brief(b.Current.Discrepancy()), "at time " + format.Short(b.Current.Now)},
			score,
		},
		Figures: []Figure{
			{Title: "Your checkpoints", Summary: summary, Draw: live.Draw, Still: b.Draw, Table: b.Table},
			{Title: historyTitle, Summary: summary, Draw: b.DrawHistory, Table: b.HistoryTable},
		},
	}
	if atStart := b.Saves[0].Discrepancy(); atStart > best+noticeable {
		const warning = "This start is already at %s, worse than the best known %s."
		content.Meaning, content.Warns = fmt.Sprintf(warning, format.Brief(atStart), format.Brief(best)), true
		content.Improve, content.Facts.Better = "Take a better start", link.Spec{Alg: link.Best, K: start.K}
	} else if b.Counts() {
		content.Meaning = "Your score counts: it is " + score.Note + "."
	}
	return content
}
