package view

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/figure"
)

// This file has the longer tests of whether a lesson's task is done.

func rewindsToTheCostliestMoment(m Model) bool {
	present := liveTimeline(m).Present()
	redone, _ := figure.Redone(present, m.Config.Rewind)
	return redone.Length() > 0.85*present.Longest().Length()
}

// standsOnAPeak reports whether the present is at the worst save, or so soon after it that q has hardly fallen.
func standsOnAPeak(m Model) bool {
	const hardly = 0.015
	t := liveTimeline(m)
	isAfterWorst := t.Step > 0 && t.Step%t.N == t.WorstStep%t.N
	return isAfterWorst && t.Present().Discrepancy() > t.Discrepancy-hardly
}

// isNear reports whether the discrepancy is as close to a minimum as a drag can be expected to come.
func isNear(m Model, minimum float64) bool { return m.Result.Run().Discrepancy < minimum+0.015 }

// aboveBinary returns how much larger the discrepancy is than Binary's, or NaN for a k that Binary does not take.
func aboveBinary(m Model) float64 {
	binary, err := core.Binary(m.Config.K, core.BinaryAlpha(m.Config.K))
	if err != nil {
		return math.NaN()
	}
	return m.Result.Run().Discrepancy - binary.Discrepancy()
}

func isWellTuned(m Model) bool { return m.Result.Run().Discrepancy < 1.5 }

// beatsThePaper reports whether a search has passed the paper's table, with a longer period than the paper tried.
func beatsThePaper(m Model) bool {
	const papersPeriod, rounding = 7, 0.001
	if len(m.Search.Leaders) == 0 {
		return false
	}
	best := m.Search.Leaders[0]
	return best.Discrepancy < publishedAt(m.Search.Options.K).Discrepancy-rounding && len(best.Pattern) > papersPeriod
}
