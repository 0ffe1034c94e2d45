package state

import (
	"cmp"
	"math"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

// gammaStops is the number of stops of the γ slider, which are even in ln γ.
const gammaStops = 500

// The controls for the algorithm, k, α and γ.
func init() {
	fields["alg"] = field{
		value: func(m *Machine) string { return string(m.draft.Alg) },
		use: func(m *Machine, typed link.Config) {
			m.adjust(func(c link.Config) link.Config { return edit.Algorithm(c, typed.Alg, m.pattern()) })
		},
	}
	fields["k"] = field{
		value: func(m *Machine) string { return strconv.Itoa(m.draft.K) },
		use:   func(m *Machine, typed link.Config) { m.setK(typed.K) },
	}
	fields["alpha"] = field{
		empty: "default",
		value: func(m *Machine) string { return givenOrDerived(m.draft.Alpha, m.alpha()) },
		use:   func(m *Machine, typed link.Config) { m.setAlpha(typed.Alpha) },
	}
	fields["gamma"] = field{
		empty: "best",
		value: func(m *Machine) string { return givenOrDerived(m.draft.Gamma, m.solved().Gamma) },
		use: func(m *Machine, typed link.Config) {
			if typed.Gamma == 0 {
				m.setBestGamma()
			} else {
				m.setGamma(typed.Gamma, false)
			}
		},
	}
	sliders["k-slider"] = func(m *Machine, index float64) { m.setK(m.stopsOfK().At(int(index))) }
	sliders["alpha-slider"] = (*Machine).setAlpha
	sliders["gamma-slider"] = func(m *Machine, stop float64) {
		m.setGamma(min(math.Exp(m.logGammaLimit()*stop/gammaStops), core.MaxGamma), true)
	}
	boxes["gamma-best"] = (*Machine).tickBestGamma
}

func (m *Machine) stopsOfK() edit.Stops {
	if v := view.Of(m.draft.View); !v.Has("alg") {
		return edit.Counts(core.MinK, cmp.Or(v.MostK, core.MaxK))
	}
	return edit.Ks(m.draft.Alg)
}

func (m *Machine) setK(k int) {
	before := m.beforeK
	m.adjust(func(c link.Config) link.Config { return edit.K(c, k, before) })
	m.beforeK = before // only other edits make a new starting point
}

// alpha returns the draft's α, or 0 where there is none.
func (m *Machine) alpha() float64 {
	usual := m.draft.Alg.Info().Alpha.Usual
	if m.draft.Alpha != 0 || usual == nil || !sameSpec(m.draft.Spec, m.config.Spec) {
		return m.draft.Alpha // for a refused k there may be no usual value
	}
	return usual(m.draft.K)
}

func (m *Machine) setAlpha(alpha float64) {
	m.adjust(func(c link.Config) link.Config { return edit.Alpha(c, alpha) })
}

// givenOrDerived writes a value that the link has in full, and a derived one in short.
func givenOrDerived(given, derived float64) string {
	switch {
	case given != 0:
		return form.Digits(given)
	case derived == 0:
		return ""
	}
	return scene.Number(derived, 7)
}

// logGammaLimit is where the γ slider ends: at the end of the curve, once that is known.
func (m *Machine) logGammaLimit() float64 {
	limit := cmp.Or(m.content.GammaLimit, core.GammaLimit(m.draft.K, max(len(m.pattern()), 1), 2))
	return math.Log(min(limit, core.MaxGamma))
}

func (m *Machine) setGamma(gamma float64, round bool) {
	m.adjust(func(c link.Config) link.Config { return edit.Gamma(c, gamma, m.pattern(), round) })
}

func (m *Machine) setBestGamma() {
	switch {
	case !edit.HasAlpha(m.draft.Alg):
		m.adjust(edit.Key("gamma", "best"))
	case m.content.OwnBestGamma != 0:
		m.setGamma(m.content.OwnBestGamma, false)
	}
}

func (m *Machine) tickBestGamma(ticked bool) {
	switch {
	case ticked:
		m.setBestGamma()
	case edit.HasAlpha(m.draft.Alg):
		m.adjust(edit.Key("alpha", "default"))
	case m.solved().Gamma != 0:
		m.setGamma(m.solved().Gamma, true)
	}
	m.endGesture()
}

func (m *Machine) writeK(f *form.Form) {
	stops := m.stopsOfK()
	f.At("k-slider").Slider(0, float64(len(stops)-1), float64(stops.Index(m.draft.K)), strconv.Itoa(m.draft.K))
}

func (m *Machine) writeAlgorithm(f *form.Form) {
	f.At("alg-note").Text(m.draft.Alg.Info().Description)
}

func (m *Machine) writeAlpha(f *form.Form) {
	alpha, has := m.draft.Alg.Info().Alpha, edit.HasAlpha(m.draft.Alg)
	f.At("alpha-control").Show(has)
	if has {
		f.At("alpha-note").Text(alpha.Role)
		f.At("alpha-slider").Slider(alpha.Least, alpha.Most, m.alpha(), scene.Number(m.alpha(), 4))
	}
}

func (m *Machine) writeGamma(f *form.Form) {
	gamma, viaAlpha := cmp.Or(m.draft.Gamma, m.solved().Gamma, 1), edit.HasAlpha(m.draft.Alg)
	// While the answer is on its way, the slider stays where the visitor has put it.
	if m.isCurrent() {
		f.At("gamma-slider").Slider(1, gammaStops, math.Round(gammaStops*math.Log(gamma)/m.logGammaLimit()), scene.Number(gamma, 6))
	}
	switch {
	case !viaAlpha:
		f.At("gamma-best").Switch(form.Checked, m.draft.Gamma == 0)
	case m.isCurrent():
		f.At("gamma-best").Switch(form.Checked, math.Abs(gamma-m.content.OwnBestGamma) < 1e-12*gamma)
	}
	// The best α comes with the curve against γ, which only Explore computes.
	f.At("gamma-best-label").Show(!viaAlpha || m.draft.View == link.Explore)
}
