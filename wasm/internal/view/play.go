package view

import (
	"fmt"
	"math"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
)

var playView = View{
	Name: link.Play, Title: "Play",
	Lead: "Be the algorithm: as time runs, save now and then, and give up one of your <var>k</var> " +
		"checkpoints for it. <span>Your score is your worst discrepancy. " +
		"<strong>Reach the finish with every gap short.</strong></span>",
	Parts: []string{"improve"}, OwnControls: 4, MostK: link.MaxPlayK, Enter: enterPlay,
	Compute: computePlay, Light: true, Show: playContent,
}

// computePlay solves the game's start, and the two schedules that the visitor is measured against.
func computePlay(j *job.Job) error {
	k := j.Config.K
	return j.Solve(j.Config.Spec, link.Spec{Alg: link.Best, K: k}, link.Spec{Alg: link.Doubling, K: k})
}

// enterPlay starts the smallest game that has a real choice, unless one is under way or
// the visitor has times of their own to start from.
func enterPlay(c link.Config, _ Visitor) link.Config {
	const firstK = 3
	if len(c.Moves) > 0 || c.Times != nil && c.K <= link.MaxPlayK {
		return c
	}
	return edit.WithSpec(c, link.Spec{Alg: link.Best, K: firstK})
}

const scoreLabel = "Your worst discrepancy"

// boardOf returns the link's game, beside that of Doubling.
func boardOf(m Model, doubling *figure.Run) figure.Board {
	own := edit.Game(*m.Config, m.Result.Run().Schedule)
	return figure.Board{Game: own, Rival: game.Following(doubling.Schedule, own.Current.Now)}
}

func boardFigures(b figure.Board) []Figure {
	live := b
	live.Live = true
	summary := fmt.Sprintf("After %d moves, at time %s, the discrepancy is %s and the worst so far %s. "+
		"Doubling’s worst is %s.", len(b.Moves), format.Short(b.Current.Now),
		format.Brief(b.Current.Discrepancy()), format.Exact(b.Worst), format.Brief(b.Rival.Worst))
	return []Figure{
		{Title: "Your checkpoints", Summary: summary, Draw: live.Draw, Still: b.Draw, Table: b.Table},
		{Title: historyTitle, Summary: summary, Draw: b.DrawHistory, Table: b.HistoryTable},
	}
}

func playContent(m Model) Content {
	start, best := m.Result.Run(), m.Result.runs[1].Discrepancy
	b := boardOf(m, m.Result.runs[2])
	b.Hint, b.BestKnown = m.Hint, best
	score := Stat{"Score", "not yet", fmt.Sprintf("counts from time %d", game.Goal)}
	if b.Counts() {
		score.Value, score.Note = format.Exact(b.Worst), againstBest(b.Worst, best)
		b.Verdict = "Finished: " + againstDoubling(b.Worst, b.Rival.Worst) + ", and " + score.Note + "."
	}
	content := Content{
		Label: scoreLabel, Discrepancy: b.Worst, Facts: factsOf(start),
		Meaning: fmt.Sprintf("Reach time %d. Beat Doubling, and try to match the best known %s.",
			game.Goal, format.Brief(best)),
		Stats: []Stat{
			{"Best known", format.Exact(best), "for all time"},
			{"Doubling", format.Exact(b.Rival.Worst), "its worst so far"},
			{"Right now", format.Brief(b.Current.Discrepancy()), "at time " + format.Short(b.Current.Now)},
			score,
		},
		Figures: boardFigures(b),
	}
	content.Facts.BestKnown = best
	if atStart := b.Saves[0].Discrepancy(); atStart > best+noticeable {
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
	case score < doubling-noticeable:
		outcome = "you beat"
	case score > doubling+noticeable:
		outcome = "you lose to"
	}
	return outcome + " Doubling’s " + format.Brief(doubling)
}

// againstBest allows for a score below the best known, since another start need not last for ever.
func againstBest(score, best float64) string {
	outcome := "match"
	switch {
	case math.Abs(score-best) <= noticeable:
	case math.Abs(score-best) < 0.001:
		outcome = "are within 0.001 of"
	case score > best:
		outcome = "are " + format.Percent(score/best-1) + " above"
	default:
		outcome = "are " + format.Percent(1-score/best) + " below"
	}
	return "you " + outcome + " the best known " + format.Brief(best)
}
