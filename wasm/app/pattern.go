//go:build js

package main

import (
	"fmt"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// shortPattern is the longest that gets a slider for each step.
const shortPattern = 12

// bindPattern connects the pattern's field and sliders.
func bindPattern(a *app) {
	a.fields.bind("pattern", func() string { return patternText(a.pattern()) }, func(typed link.Config) {
		a.apply(func(c link.Config) link.Config { return edit.Pattern(c, typed.Pattern) }, ongoing)
	})
	a.onRender(func() {
		note := "Which to remove; 1 is the oldest."
		stretched := a.draft.Pattern != nil && a.origin.Pattern != nil && a.origin.K != a.draft.K
		if stretched {
			note = fmt.Sprintf("Stretched from (%s) at k = %d.", view.Shorten(a.origin.Pattern.String(), 7), a.origin.K)
		}
		dom.ByID("pattern-note").Text(note)
		dom.ByID("pattern-note").Flag("data-changed", stretched)
	})
	bindLength(a)
	bindSteps(a)
}

// patternText lets a long pattern wrap between its numbers.
func patternText(pattern core.Pattern) string {
	if text := pattern.String(); len(pattern) > shortPattern {
		return strings.ReplaceAll(text, ",", ", ")
	}
	return pattern.String()
}

func bindLength(a *app) {
	stops := edit.Counts(1, core.MaxPeriod)
	// The pattern before the drag, so that shortening and lengthening loses nothing.
	var before, made core.Pattern
	slider := dom.ByID("period-slider")
	a.bindSlider(slider, func(index float64) {
		if a.pattern().String() != made.String() {
			before = a.pattern()
		}
		a.apply(func(c link.Config) link.Config { return edit.Length(c, before, stops.At(int(index))) }, ongoing)
		made = a.pattern()
	})
	a.onRender(func() {
		n := len(a.pattern())
		setSlider(slider, 0, float64(len(stops)-1), float64(stops.Index(n)), strconv.Itoa(n))
		dom.ByID("period-value").Text(strconv.Itoa(n))
	})
}

// bindRemoval ties a slider to the removal of whichever step is given, from 1, and
// returns the function that brings it up to date.
func bindRemoval(a *app, slider, value *dom.Element, step func() int) (sync func()) {
	a.bindSlider(slider, func(position float64) {
		if pattern := a.pattern(); step() <= len(pattern) {
			a.apply(func(c link.Config) link.Config { return edit.Removal(c, pattern, step(), int(position)) }, ongoing)
		}
	})
	return func() {
		position := a.pattern()[step()-1]
		setSlider(slider, 1, float64(a.draft.K), float64(position), "")
		value.Text(strconv.Itoa(position))
	}
}

func bindSteps(a *app) {
	rows := dom.ByID("steps").Clones("step-template", shortPattern)
	syncRows := make([]func(), len(rows))
	for i, row := range rows {
		row.Find(".name").Text(strconv.Itoa(i + 1))
		row.Find("input").Attr("aria-label", fmt.Sprintf("Step %d removes checkpoint", i+1))
		syncRows[i] = bindRemoval(a, row.Find("input"), row.Find(".value"), func() int { return i + 1 })
	}

	picked := func() int { return (max(a.draft.Step, 1)-1)%len(a.pattern()) + 1 }
	picker := dom.ByID("picker-slider")
	a.bindSlider(picker, a.player.seek)
	syncPicked := bindRemoval(a, dom.ByID("removal-slider"), dom.ByID("removal-value"), picked)

	// Only the sliders on show are kept up to date, since each costs calls into the browser.
	a.onRender(func() {
		n := len(a.pattern())
		dom.ByID("steps").Show(n <= shortPattern)
		dom.ByID("picker").Show(n > shortPattern)
		if n > shortPattern {
			setSlider(picker, 1, float64(n), float64(picked()), "")
			dom.ByID("picker-value").Text(strconv.Itoa(picked()))
			syncPicked()
			return
		}
		for i, row := range rows {
			row.Show(i < n)
			if i < n {
				syncRows[i]()
			}
		}
	})
}
