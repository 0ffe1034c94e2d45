package learn

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// This file has the longer tests of whether a lesson's task is done.

func rewindsToTheCostliestMoment(src shell.Source) bool {
	present := schedule.LiveTimeline(src).Present()
	redone, _ := figure.Redone(present, src.Config.Rewind)
	return redone.Length() > 0.85*present.Longest().Length()
}

// standsOnAPeak reports whether the present is at the worst save, or so soon after it that q has hardly fallen.
func standsOnAPeak(src shell.Source) bool {
	const hardly = 0.015
	t := schedule.LiveTimeline(src)
	isAfterWorst := t.Step > 0 && t.Step%t.N == t.WorstStep%t.N
	return isAfterWorst && t.Present().Discrepancy() > t.Discrepancy-hardly
}

// isNear reports whether the discrepancy is as close to a minimum as a drag can be expected to come.
func isNear(src shell.Source, minimum float64) bool {
	return src.Result.Run().Discrepancy < minimum+0.015
}

// aboveBinary returns how much larger the discrepancy is than Binary's, or NaN for a k that Binary does not take.
func aboveBinary(src shell.Source) float64 {
	binary, err := core.Binary(src.Config.K, core.BinaryAlpha(src.Config.K))
	if err != nil {
		return math.NaN()
	}
	return src.Result.Run().Discrepancy - binary.Discrepancy()
}

func isWellTuned(src shell.Source) bool { return src.Result.Run().Discrepancy < 1.5 }

// beatsThePaper reports whether a search has passed the paper's table, with a longer period than the paper tried.
func beatsThePaper(src shell.Source) bool {
	const papersPeriod, rounding = 7, 0.001
	found := src.Content()
	best := found.Facts.Better
	return len(best.Pattern) > papersPeriod && found.Discrepancy < schedule.PublishedAt(best.K).Discrepancy-rounding
}
