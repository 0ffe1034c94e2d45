// Package play is the game, in which the visitor is the algorithm.
package play

import (
	"fmt"
	"math"

	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

const id = "play"

// View is Play.
var View = shell.View{
	ID: id, Name: link.Play, Title: "Play",
	Lead: "Be the algorithm: as time runs, save now and then, and give up one of your <var>k</var> " +
		"checkpoints for it. <span>Your score is your worst discrepancy. " +
		"<strong>Reach the finish with every gap short.</strong></span>",
	Figures: []shell.Part{shell.Timeline, shell.History}, Parts: []string{"improve"}, Panel: "moves",
	MostK: link.MaxPlayK, ScheduleAt: bestAt, Compute: compute, IsLight: true, Show: show, New: newModel,
	Markup:     func() any { return link.MaxPlayK },
	Restricted: &shell.Restricted{Compute: computeRestricted, Show: showRestricted},
}

func bestAt(k int) link.Spec { return link.Spec{Alg: link.Best, K: k} }

// compute solves the game's start, and the two schedules that the visitor is measured against.
func compute(j *job.Job) error {
	k := j.Config.K
	return j.Solve(j.Config.Spec, link.Spec{Alg: link.Best, K: k}, link.Spec{Alg: link.Doubling, K: k})
}

// computeRestricted solves the game's start, and Doubling, which plays beside it.
func computeRestricted(j *job.Job) error {
	return j.Solve(j.Config.Spec, link.Spec{Alg: link.Doubling, K: j.Config.K})
}

func showRestricted(src shell.Source) shell.Content {
	b := boardOf(src, src.Result.Runs[1])
	if b.Counts() {
		b.Verdict = "Finished: " + againstDoubling(b.Worst, b.Rival.Worst) + "."
	}
	return shell.Content{
		Label: scoreLabel, Discrepancy: b.Worst, Facts: schedule.FactsOf(src.Result.Run()), Figures: boardFigures(b),
		Meaning: fmt.Sprintf("Right now it is %s, at time %s.",
			format.Brief(b.Current.Discrepancy()), format.Short(b.Current.Now)),
	}
}

const scoreLabel = "Your worst discrepancy"

// boardOf returns the link's game, beside that of Doubling.
func boardOf(src shell.Source, doubling *figure.Run) Board {
	own := game.Replay(src.Result.Run().Schedule, src.Config.Moves, src.Config.Now)
	return Board{Game: own, Rival: game.Following(doubling.Schedule, own.Current.Now)}
}

func boardFigures(b Board) []shell.Figure {
	live := b
	live.Live = true
	summary := fmt.Sprintf("After %d moves, at time %s, the discrepancy is %s and the worst so far %s. "+
		"Doubling’s worst is %s.", len(b.Moves), format.Short(b.Current.Now),
		format.Brief(b.Current.Discrepancy()), format.Exact(b.Worst), format.Brief(b.Rival.Worst))
	return []shell.Figure{
		{Title: "Your checkpoints", Summary: summary, Draw: live.Draw, DrawStatic: b.Draw, Table: b.Table},
		{Title: schedule.HistoryTitle, Summary: summary, Draw: b.DrawHistory, Table: b.HistoryTable},
	}
}

func show(src shell.Source) shell.Content {
	start, best := src.Result.Run(), src.Result.Runs[1].Discrepancy
	b := boardOf(src, src.Result.Runs[2])
	b.Hint, b.BestKnown = shell.StateOf[game.Move](src), best
	score := shell.Stat{Label: "Score", Value: "not yet", Note: fmt.Sprintf("counts from time %d", game.Goal)}
	if b.Counts() {
		score.Value, score.Note = format.Exact(b.Worst), againstBest(b.Worst, best)
		b.Verdict = "Finished: " + againstDoubling(b.Worst, b.Rival.Worst) + ", and " + score.Note + "."
	}
	content := shell.Content{
		Label: scoreLabel, Discrepancy: b.Worst, Facts: schedule.FactsOf(start),
		Meaning: fmt.Sprintf("Reach time %d. Beat Doubling, and try to match the best known %s.",
			game.Goal, format.Brief(best)),
		Stats: []shell.Stat{
			{Label: "Best known", Value: format.Exact(best), Note: "for all time"},
			{Label: "Doubling", Value: format.Exact(b.Rival.Worst), Note: "its worst so far"},
			{
				Label: "Right now",
				Value: format.Brief(b.Current.Discrepancy()),
				Note:  "at time " + format.Short(b.Current.Now),
			},
			score,
		},
		Figures: boardFigures(b),
	}
	content.Facts.BestKnown = best
	if atStart := b.Saves[0].Discrepancy(); atStart > best+schedule.Noticeable {
		const warning = "This start is already at %s, worse than the best known %s."
		content.Meaning, content.Warns = fmt.Sprintf(warning, format.Brief(atStart), format.Brief(best)), true
		content.Improve, content.Facts.Better = "Take a better start", link.Spec{Alg: link.Best, K: start.K}
	}
	if b.Counts() {
		content.Meaning, content.Warns = b.Verdict, false
	}
	return content
}

func againstDoubling(score, doubling float64) string {
	outcome := "you tie with"
	switch {
	case score < doubling-schedule.Noticeable:
		outcome = "you beat"
	case score > doubling+schedule.Noticeable:
		outcome = "you lose to"
	}
	return outcome + " Doubling’s " + format.Brief(doubling)
}

// againstBest allows for a score below the best known, since another start need not last for ever.
func againstBest(score, best float64) string {
	outcome := "match"
	switch {
	case math.Abs(score-best) <= schedule.Noticeable:
	case math.Abs(score-best) < 0.001:
		outcome = "are within 0.001 of"
	case score > best:
		outcome = "are " + format.Percent(score/best-1) + " above"
	default:
		outcome = "are " + format.Percent(1-score/best) + " below"
	}
	return "you " + outcome + " the best known " + format.Brief(best)
}
