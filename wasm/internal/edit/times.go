package edit

import (
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
)

// scheduleOf returns the schedule that a spec writes out, or else the one that was computed for it.
func scheduleOf(spec link.Spec, facts Facts) (core.Schedule, error) {
	switch {
	case spec.Times != nil && spec.Check() == nil:
		built, err := spec.Alg.Info().Build(spec)
		return built.Schedule, err
	case facts.K != 0:
		return facts.Schedule, nil
	}
	return core.Schedule{}, ErrNeedsResult
}

// usualWait returns a step's usual length at a time.
func usualWait(time float64, s core.Schedule) float64 {
	return time * min(math.Expm1(math.Log(s.Gamma)/float64(len(s.Pattern))), 1)
}

// roundTime keeps a link short. It leaves a thousand places or more between one step and the next,
// so that a ring is drawn where the pointer is.
func roundTime(time float64, s core.Schedule) float64 {
	const places = 1000
	digits := math.Floor(math.Log10(time)) - math.Floor(math.Log10(usualWait(time, s)/places)) + 1
	return format.Round(time, int(min(digits, 17)))
}

// Notches says where a step's time stands between those of its neighbours, in the steps of an arrow key.
type Notches struct{ Earliest, Size, At, Last float64 }

// NotchesOf returns the notches of a step, counted from 1.
func NotchesOf(s core.Schedule, step int) Notches {
	const perWait = 40
	earliest, latest := s.Time(step-1), min(s.Time(step+1), core.MaxGamma)
	size := usualWait(earliest, s) / perWait
	return Notches{
		Earliest: earliest, Size: size,
		At: math.Round((s.Time(step) - earliest) / size), Last: math.Ceil((latest - earliest) / size),
	}
}

// customOf returns a schedule as the visitor's own. Its times get the fewest digits
// that leave the discrepancy as the page writes it, or else the most that fit in a link.
func customOf(s core.Schedule) link.Spec {
	const (
		fewestDigits, allDigits = 4, 17
		// unnoticed is far below the last decimal that the page writes.
		unnoticed = 1e-7
		// mostBytes leaves room in a link for a long pattern and the other keys.
		mostBytes = link.MaxLength * 7 / 8
	)
	wanted := s.Discrepancy()
	spec := link.Spec{Alg: link.Custom, K: s.K, Pattern: s.Pattern}
	room := (mostBytes-len(s.Pattern.String()))/len(s.Pattern) - len(".,")
	if s.Gamma >= 1e6 {
		room -= len("e+300")
	}
	for digits := fewestDigits; digits <= max(min(room, allDigits), fewestDigits); digits++ {
		spec.Times = roundedTimes(s, func(time float64) float64 { return format.Round(time, digits) })
		rounded, err := core.Cyclic(s.K, s.Pattern, spec.Times)
		if err != nil {
			continue // with too few digits, γ may be 1
		}
		if q := rounded.Discrepancy(); q <= wanted+unnoticed && format.Exact(q) == format.Exact(wanted) {
			break
		}
	}
	return spec
}

// roundedTimes returns the times of a schedule's steps, rounded but still in order.
func roundedTimes(s core.Schedule, round func(float64) float64) []float64 {
	times := make([]float64, len(s.Pattern))
	before := 1.0
	for i, time := range s.Times[s.K:] {
		times[i] = max(round(time), before)
		before = times[i]
	}
	return times
}

// Time moves the save of one step, counted from 1.
func Time(step int, time float64) Edit {
	return moveSave(step, func(core.Schedule, int) float64 { return time })
}

// TimeAtNotch moves the save of a step to one of its [Notches].
func TimeAtNotch(step int, notch float64) Edit {
	return moveSave(step, func(s core.Schedule, step int) float64 {
		notches := NotchesOf(s, step)
		return notches.Earliest + notch*notches.Size
	})
}

// moveSave moves a save as far towards the chosen time as its neighbours allow, and makes the schedule
// the visitor's own. A step of a later period stands for the same step of the first.
func moveSave(anyStep int, choose func(s core.Schedule, step int) float64) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		s, err := scheduleOf(c.Spec, known.Facts)
		if err != nil {
			return c, err
		}
		step := (anyStep-1)%len(s.Pattern) + 1
		spec := c.Spec
		if len(spec.Times) != len(s.Pattern) {
			spec = customOf(s)
		}
		earliest, latest := 1.0, core.MaxGamma
		if step > 1 {
			earliest = spec.Times[step-2]
		}
		if step < len(spec.Times) {
			latest = spec.Times[step]
		} else {
			// The next period's first save moves with this one, but time has to grow.
			const leastGrowth = 0.001
			earliest = max(earliest, format.RoundAboveOne(1+leastGrowth/float64(s.K)))
		}
		spec.Times = slices.Clone(spec.Times)
		spec.Times[step-1] = max(earliest, min(roundTime(max(choose(s, step), 1), s), latest))
		return WithSpec(c, spec), nil
	}
}

// Times reads typed times for the present pattern. An empty text leaves them to the LP.
func Times(text string) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		pattern, err := PatternOf(c.Spec, known.Facts)
		if err != nil {
			return c, err
		}
		if strings.TrimSpace(text) == "" {
			return WithSpec(c, link.Spec{Alg: link.LP, K: c.K, Pattern: pattern}), nil
		}
		return WithSpec(c, link.Spec{Alg: link.Custom, K: c.K, Pattern: pattern}).With("times", text)
	}
}

// resized returns n times: the first n of a longer list, or a shorter list continued into the next periods.
func resized(times []float64, n int) []float64 {
	if times == nil {
		return nil
	}
	const digits = 9 // enough to keep the order, without the noise of the product
	period, gamma := len(times), times[len(times)-1]
	times = slices.Clone(times)
	for len(times) < n {
		next := format.Round(gamma*times[len(times)-period], digits)
		times = append(times, max(next, times[len(times)-1]))
	}
	return times[:n]
}

// withStretchedTimes gives the visitor's times another γ, and keeps their proportions.
func withStretchedTimes(c link.Config, gamma float64, origin Origin) (link.Config, error) {
	s, err := scheduleOf(origin.Spec, origin.Facts)
	if err != nil {
		return c, err
	}
	s, err = link.Custom.Info().WithGamma(s, gamma)
	if err != nil {
		return c, err
	}
	spec := link.Spec{Alg: link.Custom, K: s.K, Pattern: s.Pattern}
	spec.Times = roundedTimes(s, func(time float64) float64 { return min(roundTime(time, s), gamma) })
	spec.Times[len(spec.Times)-1] = gamma
	return WithSpec(c, spec), nil
}
