//go:build js

package main

import (
	"cmp"
	"math"
	"strconv"
	"syscall/js"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

var algorithmNotes = map[link.Algorithm]string{
	link.Linear:    "Drops every other checkpoint, with times (i/k)^α, so γ = 2^α.",
	link.Simple:    "Always drops the oldest checkpoint.",
	link.Doubling:  "Starts evenly, then drops every other checkpoint.",
	link.Binary:    "Thins recent checkpoints fastest. k is a power of two, and γ = α.",
	link.Recursive: "Binary’s idea, for any k.",
	link.LP:        "The best possible times for the pattern below.",
	link.Best:      "The best schedule that we know for this k.",
}

// bindSchedule connects the algorithm, k, α and γ.
func bindSchedule(a *app) {
	a.bindSelect("alg", func() string { return string(a.draft.Alg) }, func(value string) view.Edit {
		pattern := a.pattern()
		return func(c link.Config) link.Config { return edit.Algorithm(c, link.Algorithm(value), pattern) }
	})
	a.onRender(func() { dom.ByID("alg-note").Text(algorithmNotes[a.draft.Alg]) })
	bindK(a)
	bindAlpha(a)
	bindGamma(a)
}

func bindK(a *app) {
	stops := func() edit.Stops {
		switch {
		case a.draft.View == link.Play:
			return edit.Counts(core.MinK, link.MaxPlayK)
		case a.draft.Alg == link.Binary && a.draft.View != link.Search:
			return edit.PowersOfTwo(8, core.MaxK)
		}
		return edit.Counts(core.MinK, core.MaxK)
	}
	set := func(k int) {
		origin := a.origin
		a.apply(func(c link.Config) link.Config { return edit.K(c, k, origin) }, ongoing)
		a.origin = origin // only other edits start anew
	}
	slider := dom.ByID("k-slider")
	a.bindSlider(slider, func(index float64) { set(stops().At(int(index))) })
	a.fields.bind("k", func() string { return strconv.Itoa(a.draft.K) }, func(typed link.Config) { set(typed.K) })
	a.onRender(func() {
		setSlider(slider, 0, float64(len(stops())-1), float64(stops().Index(a.draft.K)), strconv.Itoa(a.draft.K))
	})
}

// alpha returns the draft's α, or 0 where there is none.
func (a *app) alpha() float64 {
	switch {
	case a.draft.Alg == link.Doubling:
		return 1
	case a.draft.Alg == link.Linear, a.draft.Alg == link.Binary && a.draft.K >= 8:
		return a.draft.EffectiveAlpha()
	}
	return 0
}

// shownNumber writes a value that the link has in full, and a derived one in short.
func shownNumber(given, derived float64) string {
	switch {
	case given != 0:
		return digits(given)
	case derived == 0:
		return ""
	}
	return scene.Number(derived, 7)
}

func bindAlpha(a *app) {
	set := func(alpha float64) { a.apply(func(c link.Config) link.Config { return edit.Alpha(c, alpha) }, ongoing) }
	slider := dom.ByID("alpha-slider")
	a.bindSlider(slider, set)
	a.fields.bind("alpha", func() string { return shownNumber(a.draft.Alpha, a.alpha()) }, func(typed link.Config) { set(typed.Alpha) })
	a.onRender(func() {
		least, most, note := 0.5, 2.5, "exponent"
		switch {
		case a.draft.Alg == link.Binary:
			least, most, note = 1.2, 3, "scale"
		case !edit.HasAlpha(a.draft.Alg):
			note = "Linear, Binary only"
		}
		slider.Prop("disabled", !edit.HasAlpha(a.draft.Alg))
		dom.ByID("alpha").Prop("disabled", !edit.HasAlpha(a.draft.Alg))
		dom.ByID("alpha-note").Text(note)
		setSlider(slider, least, most, a.alpha(), scene.Number(a.alpha(), 4))
	})
}

func bindGamma(a *app) {
	const stops = 500
	set := func(gamma float64, round bool, g gesture) {
		pattern := a.pattern()
		a.apply(func(c link.Config) link.Config { return edit.Gamma(c, gamma, pattern, round) }, g)
	}
	setBest := func(g gesture) {
		switch own := a.curves().OwnBest.X; {
		case !edit.HasAlpha(a.draft.Alg):
			a.apply(setKey("gamma", "best"), g)
		case own != 0:
			set(own, false, g)
		}
	}
	// The slider is even in ln γ, and ends where the curve does.
	logLimit := func() float64 {
		limit := cmp.Or(a.curves().Limit.X, core.GammaLimit(a.draft.K, len(a.pattern()), 2))
		return math.Log(min(limit, core.MaxGamma))
	}
	slider, best := dom.ByID("gamma-slider"), dom.ByID("gamma-best")
	a.bindSlider(slider, func(stop float64) { set(min(math.Exp(logLimit()*stop/stops), core.MaxGamma), true, ongoing) })
	a.fields.bind("gamma", func() string { return shownNumber(a.draft.Gamma, a.solved().Gamma) }, func(typed link.Config) {
		if typed.Gamma == 0 {
			setBest(ongoing)
		} else {
			set(typed.Gamma, false, ongoing)
		}
	})
	best.On("change", func(js.Value) {
		switch {
		case best.Get("checked").Bool():
			setBest(finished)
		case edit.HasAlpha(a.draft.Alg):
			a.apply(setKey("alpha", "default"), finished)
		default:
			set(a.solved().Gamma, true, finished)
		}
	})
	a.onRender(func() {
		gamma, own := cmp.Or(a.draft.Gamma, a.solved().Gamma, 1), a.curves().OwnBest.X
		if a.isCurrent() {
			setSlider(slider, 1, stops, math.Round(stops*math.Log(gamma)/logLimit()), scene.Number(gamma, 6))
		}
		viaAlpha := edit.HasAlpha(a.draft.Alg)
		if a.isCurrent() || !viaAlpha {
			best.Set("checked", !viaAlpha && a.draft.Gamma == 0 || math.Abs(gamma-own) < 1e-12*gamma && viaAlpha)
		}
		// Only Explore computes a named algorithm's own curve.
		dom.ByID("gamma-best-label").Show(!viaAlpha || a.draft.View == link.Explore)
	})
}
