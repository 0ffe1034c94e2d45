package learn

import (
	"fmt"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/explore"
)

// This file says what is missing after a wrong try at each lesson.

func costlierMoment(src shell.Source) string {
	present := schedule.LiveTimeline(src).Present()
	if redone, _ := figure.Redone(present, src.Config.Rewind); redone.From == present.Longest().From {
		return "That is the right gap, but a later moment in it costs more."
	}
	return "Another moment costs more. Look for the longest gap."
}

func higherPeak(src shell.Source) string {
	t := schedule.LiveTimeline(src)
	return fmt.Sprintf("Here q is %s, and it gets as high as %s. Put the blue line on the peak marked “worst”.",
		format.Brief(t.Present().Discrepancy()), format.Brief(t.Discrepancy))
}

func betterGamma(src shell.Source) string {
	if src.Result.Run().Gamma < shell.ExtraOf[explore.Extra](src).Curves.Best.X {
		return "The first gap is still the longest, so γ is too small."
	}
	return "The last gap is now too long, so γ is too large."
}

func betterAlpha(src shell.Source) string {
	switch best := shell.ExtraOf[explore.Extra](src).Curves.OwnBest.X; {
	case best == 0:
		return "" // it is still being computed
	case src.Result.Run().Gamma < best:
		return "A larger α does better still."
	}
	return "That is past the lowest point. A smaller α does better."
}

func otherAlgorithm(wanted link.Algorithm) func(shell.Source) string {
	return func(src shell.Source) string {
		if src.Config.Alg == wanted {
			return "The other settings are not this lesson’s. Open it again from the list."
		}
		return "This is " + src.Config.Alg.Info().Title + ". Choose " + wanted.Info().Title + " under Algorithm."
	}
}

func bestOrOtherPattern(src shell.Source) string {
	if src.Config.Gamma != 0 {
		return "γ is still set by hand. Tick “best”."
	}
	return "This is the first pattern, or one just as good. Move an upright slider, to find a worse one."
}

func longerSearch(src shell.Source) string {
	paper := format.Brief(schedule.PublishedAt(src.Config.K).Discrepancy)
	return "The search has yet to pass the paper’s " + paper + ". If it has stopped, press Start again."
}

func betterTimes(src shell.Source) string {
	r := src.Result.Run()
	advice := "Its longest gap is an old one, which counts for less if the save comes later."
	if worst := r.Steps[r.WorstStep]; worst.Longest.To == worst.Time {
		advice = "Its longest gap is the newest, which is shorter if the save comes earlier."
	}
	return fmt.Sprintf("Step %d is still at %s. %s", r.WorstStep, format.Brief(r.Discrepancy), advice)
}
