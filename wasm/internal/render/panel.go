package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// This file writes the controls of the schedule and of its playback.

var (
	stepRows   = form.Numbered("step-row-", view.StepSliders)
	stepValues = form.Numbered("step-value-", view.StepSliders)
	lines      = link.Lines()

	algorithms       = link.Algorithms()
	algorithmOptions = form.Numbered("alg-option-", len(algorithms))
)

func writeFields(f *form.Form, s *state.State, keys ...string) {
	for _, key := range keys {
		text, isTyped := s.Typed[key]
		if !isTyped {
			text = s.FieldText(key)
		}
		f.At(key).Set(form.Value, text).Flag("aria-invalid", s.Problem.Key == key)
	}
}

func writeK(f *form.Form, s *state.State) {
	stops, k := state.KStops(s.Draft, s.Exercise), s.Draft.K
	f.At("k-slider").Slider(0, float64(len(stops)-1), float64(stops.Index(k)), strconv.Itoa(k))
}

func writeAlgorithm(f *form.Form, s *state.State) {
	note := s.Draft.Alg.Info().Description
	if s.Draft.Pattern != nil && !s.View().Has("pattern") && s.Exercise == nil {
		pattern := format.Shorten(s.Draft.Pattern.String(), 16)
		note = "With the pattern (" + pattern + "), which you can change in Explore."
	}
	f.At("alg-note").Text(note)
	lesson, _ := view.LessonOf(s.Config)
	for i, alg := range algorithms {
		isOffered := lesson.Algorithms == nil || alg == s.Draft.Alg || slices.Contains(lesson.Algorithms, alg)
		if s.Exercise != nil {
			isOffered = alg == s.Draft.Alg || s.Exercise.Offers(alg)
		}
		// Safari shows a hidden option, unless it is disabled too.
		f.At(algorithmOptions[i]).Show(isOffered).Flag("disabled", !isOffered)
	}
}

func writeAlpha(f *form.Form, s *state.State) {
	info := s.Draft.Alg.Info()
	alpha, hasAlpha := info.Alpha, info.Alpha.Of != ""
	// Editing the pattern or its formula may change the algorithm. If α then went, they would jump from under the hand.
	hasPattern := s.View().Has("pattern") || s.Config.View == link.Compare
	keepsRoom := hasPattern && !slices.Contains(s.Hidden(), "pattern")
	f.At("alpha-control").Show(hasAlpha || keepsRoom)
	f.At("alpha").Flag("disabled", !hasAlpha)
	f.At("alpha-slider").Flag("disabled", !hasAlpha)
	if !hasAlpha {
		f.At("alpha-note").Text("not used here")
		f.At("term-alpha").Text("α (alpha) tunes Linear, Binary and Greedy. This algorithm has none.")
		return
	}
	f.At("alpha-note").Text(alpha.Role)
	f.At("term-alpha").Text("α (alpha) " + alpha.Meaning)
	f.At("alpha-slider").Slider(alpha.Least, alpha.Most, s.Alpha(), format.Number(s.Alpha(), 4))
}

func writeGamma(f *form.Form, s *state.State) {
	draft, known := s.Draft, s.Facts()
	gamma, viaAlpha := cmp.Or(draft.Gamma, known.Gamma), edit.GammaFollowsAlpha(draft.Alg)
	// While the result is on its way, the slider stays where the visitor has put it.
	if known.GammaLimit != 0 {
		stop := math.Round(state.GammaStops * math.Log(gamma) / math.Log(known.GammaLimit))
		f.At("gamma-slider").Slider(1, state.GammaStops, stop, format.Number(gamma, 6))
	}
	switch {
	case !viaAlpha:
		isBest := draft.Alg == link.Best || draft.Alg.Info().TakesGamma && draft.Gamma == 0
		f.At("gamma-best").Switch(form.Checked, isBest)
	case s.IsCurrent:
		f.At("gamma-best").Switch(form.Checked, math.Abs(gamma-known.OwnBestGamma) < 1e-12*gamma)
	}
	f.At("gamma-best-label").Show(draft.Alg != link.Custom)
}

func writePattern(f *form.Form, s *state.State) {
	draft, origin := s.Draft, s.StretchedFrom
	note := "Which each step removes; 1 is the oldest."
	if draft.Removal != "" {
		note = fmt.Sprintf("What the formula gives at k = %d.", s.Config.K)
	}
	stretched := origin.K != 0
	if stretched {
		note = fmt.Sprintf("Stretched from (%s) at k = %d.", format.Shorten(origin.Pattern.String(), 7), origin.K)
	}
	f.At("pattern-note").Text(note).Flag("data-changed", stretched)

	pattern := s.Pattern()
	n := len(pattern)
	if n == 0 {
		return
	}
	stops := state.PeriodStops
	f.At("period-slider").Slider(0, float64(len(stops)-1), float64(stops.Index(n)), strconv.Itoa(n))
	f.At("period-value").Text(strconv.Itoa(n))
	removal := func(slider, value string, step int) {
		f.At(slider).Slider(1, float64(draft.K), float64(pattern[step-1]), "")
		f.At(value).Text(strconv.Itoa(pattern[step-1]))
	}
	f.At("steps").Show(n <= view.StepSliders)
	f.At("picker").Show(n > view.StepSliders)
	if n > view.StepSliders {
		picked := (max(draft.Step, 1)-1)%n + 1
		f.At("picker-slider").Slider(1, float64(n), float64(picked), "")
		f.At("picker-value").Text(strconv.Itoa(picked))
		removal("removal-slider", "removal-value", picked)
		return
	}
	for i, row := range stepRows {
		f.At(row).Show(i < n)
		if i < n {
			removal(ids.StepSliders[i], stepValues[i], i+1)
			// Elsewhere a pattern may lack its 1 until another edit mends it. In a lesson that would be a dead end.
			f.At(ids.StepSliders[i]).Flag("disabled", s.Config.Tour > 0 && figure.HasOnlyOne(pattern, i+1))
		}
	}
}

func writePlayback(f *form.Form, s *state.State) {
	c, words := s.Pictured, s.Content.Moment
	spoken := "step " + strconv.Itoa(c.Step) + ". " + words
	f.At("step-slider").Slider(0, state.LastStep(c, s.Pattern()), float64(c.Step), spoken)
	f.At("rewind-slider").Slider(0, 100, 100*c.Rewind, words)
	if schedule := s.Facts().Schedule; schedule.K != 0 {
		step := (view.MomentOf(c).Picked()-1)%len(schedule.Pattern) + 1
		notches := edit.NotchesOf(schedule, step)
		spoken := "step " + strconv.Itoa(step) + " saves at time " + format.Number(schedule.Time(step), 7)
		f.At("time-slider").Slider(0, notches.Last, notches.At, spoken)
	}
	label := "Play"
	if s.Playing {
		label = "Pause"
	}
	f.At("play").Attr("aria-label", label).Flag("data-playing", s.Playing)
	f.At("zoom-out").Flag("aria-disabled", c.Zoom == 0)
	f.At("zoom-in").Flag("aria-disabled", c.Zoom == link.MaxZoom)
}
