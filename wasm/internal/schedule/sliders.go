package schedule

import (
	"cmp"
	"math"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

const (
	// StepSliders is the length of the longest pattern that gets a slider for each step.
	StepSliders = 12
	// GammaStops is the number of stops of the γ slider.
	GammaStops = 500
)

var periodStops = edit.Counts(1, core.MaxPeriod)

// KStops returns the stops of the k slider.
func KStops(sh *shell.Shell) edit.Stops {
	var stops edit.Stops
	if v := sh.View(); v.Has("alg") {
		stops = edit.Ks(sh.Draft().Spec)
	} else {
		stops = edit.Counts(core.MinK, cmp.Or(v.MostK, core.MaxK))
	}
	if limits := sh.Limits(); limits != nil && limits.MostK != 0 {
		return stops[:stops.Index(limits.MostK)+1]
	}
	return stops
}

// among returns where a slider with some stops stands for a value.
func among(stops edit.Stops, value int) shell.Range {
	return shell.Range{Most: float64(len(stops) - 1), Value: float64(stops.Index(value)), Spoken: strconv.Itoa(value)}
}

func (e *editor) sliders() []*shell.Control {
	sh := e.sh
	all := []*shell.Control{
		sh.Slider("k-slider",
			func() shell.Range { return among(KStops(sh), sh.Draft().K) },
			func(stop float64) edit.Edit { return e.setK(KStops(sh).At(int(stop))) },
		).Beside("k"),
		sh.Slider("alpha-slider", e.alphaRange, edit.Alpha).In("alpha"),
		sh.Slider("gamma-slider", e.gammaRange, e.gammaAt).In("gamma").Changes(shell.Curve.Name),
		sh.Slider(
			"period-slider",
			e.ofPattern(
				1,
				core.MaxPeriod,
				func(pattern core.Pattern) shell.Range { return among(periodStops, len(pattern)) },
			),
			func(stop float64) edit.Edit { return edit.Period(periodStops.At(int(stop))) },
		).In("pattern"),
		// A long pattern has one slider to pick a step, and one for what that step removes.
		sh.Slider("picker-slider", e.ofPattern(StepSliders+1, core.MaxPeriod, func(pattern core.Pattern) shell.Range {
			return shell.Range{Least: 1, Most: float64(len(pattern)), Value: float64(e.picked(pattern))}
		}), edit.Seek).In("pattern"),
		sh.Slider("removal-slider",
			e.ofPattern(StepSliders+1, core.MaxPeriod, func(pattern core.Pattern) shell.Range {
				return e.removalRange(pattern, e.picked(pattern))
			}),
			func(position float64) edit.Edit { return edit.Removal(max(sh.Draft().Step, 1), int(position)) },
		).In("pattern").Replaces("pattern"),
	}
	for i, id := range stepSliders {
		step := i + 1
		all = append(all, sh.Slider(
			id,
			e.ofPattern(
				step,
				StepSliders,
				func(pattern core.Pattern) shell.Range { return e.removalRange(pattern, step) },
			),
			func(position float64) edit.Edit { return edit.Removal(step, int(position)) },
		).In("pattern").Replaces("pattern"))
	}
	return all
}

// ofPattern returns where a slider stands that is on show for patterns of some lengths.
func (e *editor) ofPattern(shortest, longest int, stands func(core.Pattern) shell.Range) func() shell.Range {
	return func() shell.Range {
		if pattern := Pattern(e.sh); len(pattern) >= shortest && len(pattern) <= longest {
			return stands(pattern)
		}
		return shell.Range{}
	}
}

func (e *editor) picked(pattern core.Pattern) int {
	return (max(e.sh.Draft().Step, 1)-1)%len(pattern) + 1
}

func (e *editor) removalRange(pattern core.Pattern, step int) shell.Range {
	return shell.Range{Least: 1, Most: float64(e.sh.Draft().K), Value: float64(pattern[step-1])}
}

func (e *editor) alphaRange() shell.Range {
	info := e.sh.Draft().Alg.Info().Alpha
	if info.Of == "" {
		return shell.Range{}
	}
	alpha := e.alpha()
	return shell.Range{Least: info.Least, Most: info.Most, Value: alpha, Spoken: format.Number(alpha, 4)}
}

// gammaRange leaves the slider where the visitor has put it while the result is on its way.
func (e *editor) gammaRange() shell.Range {
	known := e.sh.Facts()
	if known.GammaLimit == 0 {
		return shell.Range{}
	}
	gamma := cmp.Or(e.sh.Draft().Gamma, known.Gamma)
	stop := math.Round(GammaStops * math.Log(gamma) / math.Log(known.GammaLimit))
	return shell.Range{Least: 1, Most: GammaStops, Value: stop, Spoken: format.Number(gamma, 6)}
}

func (e *editor) gammaAt(stop float64) edit.Edit {
	// A key moves by one stop, and has to be able to leave the best γ again. A pointer skips stops.
	reach := 0.5
	if e.sh.IsHeld("gamma-slider") {
		reach = 8
	}
	return edit.GammaAt(stop/GammaStops, reach/GammaStops)
}

var (
	stepSliders = form.Numbered("step-slider-", StepSliders)
	stepRows    = form.Numbered("step-row-", StepSliders)
	stepValues  = form.Numbered("step-value-", StepSliders)
)

// writeSteps writes the numbers beside the pattern's sliders, and shows those sliders that it needs.
func (e *editor) writeSteps(f *form.Form, pattern core.Pattern) {
	n := len(pattern)
	f.At("period-value").Text(strconv.Itoa(n))
	f.At("steps").Show(n <= StepSliders)
	f.At("picker").Show(n > StepSliders)
	if n > StepSliders {
		f.At("picker-value").Text(strconv.Itoa(e.picked(pattern)))
		f.At("removal-value").Text(strconv.Itoa(pattern[e.picked(pattern)-1]))
		return
	}
	limits := e.sh.Limits()
	for i, row := range stepRows {
		f.At(row).Show(i < n)
		if i < n {
			f.At(stepValues[i]).Text(strconv.Itoa(pattern[i]))
			// Elsewhere a pattern may lack its 1 until another edit fixes it. In a lesson that would be a dead end.
			f.At(stepSliders[i]).Flag("disabled", limits != nil && limits.IsGuided && figure.HasOnlyOne(pattern, i+1))
		}
	}
}
