package link

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/numeric"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/lp"
)

func buildCustom(s Spec) (lp.Result, error) {
	if s.Times == nil {
		best, err := buildLP(s)
		return ownTimes(best.Schedule, err)
	}
	pattern, err := s.EffectivePattern()
	if err != nil {
		return lp.Result{}, err
	}
	return ownTimes(core.Cyclic(s.K, pattern, s.Times))
}

// stretchedTimes keeps each step's share of the period, on a logarithmic scale.
func stretchedTimes(s core.Schedule, gamma float64) (core.Schedule, error) {
	if err := core.CheckGamma(gamma); err != nil {
		return core.Schedule{}, err
	}
	power := math.Log2(gamma) / math.Log2(s.Gamma)
	steps := slices.Clone(s.Times[s.K:])
	before := 1.0
	for j, time := range steps {
		// Rounding must not change the order.
		steps[j] = min(max(numeric.Pow(time, power), before), gamma)
		before = steps[j]
	}
	steps[len(steps)-1] = gamma
	return core.Cyclic(s.K, s.Pattern, steps)
}

func (s Spec) checkTimes() error {
	pattern, err := s.EffectivePattern()
	if err != nil {
		return err
	}
	if n := len(pattern); len(s.Times) != n {
		return core.KeyErrorf("times", "there are %d, but the pattern's period is %d; give one for each step",
			len(s.Times), n)
	}
	if err := checkSteps(s.Times); err != nil {
		return &core.KeyError{Key: "times", Err: err}
	}
	return nil
}

func checkSteps(steps []float64) error {
	if !(steps[0] >= 1) {
		return fmt.Errorf("entry 1 is %v, but the steps come after time 1; "+
			"for another scale, give the k starting times too", steps[0])
	}
	if err := checkOrder(steps); err != nil {
		return err
	}
	if gamma := steps[len(steps)-1]; core.CheckGamma(gamma) != nil {
		return fmt.Errorf("the last entry makes γ = %v, which must lie above 1, up to %s",
			gamma, writeNumber(core.MaxGamma))
	}
	return nil
}

// checkOrder lets two steps fall together, as the LP's may.
func checkOrder(times []float64) error {
	for i := 1; i < len(times); i++ {
		if !(times[i] >= times[i-1]) {
			return fmt.Errorf("entry %d is %v, which is before entry %d, %v; list them from the earliest to the latest",
				i+1, times[i], i, times[i-1])
		}
	}
	return nil
}

func (s *Spec) writeTimes() string {
	items := make([]string, len(s.Times))
	for i, time := range s.Times {
		items[i] = writeNumber(time)
	}
	return strings.Join(items, ",")
}

// readTimes takes the n step times, or all k+n at any scale, for the k and the pattern that s has.
func (s *Spec) readTimes(text string) error {
	k := cmp.Or(s.K, defaultK)
	pattern, err := Spec{K: k, Pattern: s.Pattern, Removal: s.Removal, Period: s.Period}.EffectivePattern()
	if err != nil {
		return errors.Unwrap(err)
	}
	n := len(pattern)
	entries, err := timeEntries(text, k, n)
	if err != nil {
		return err
	}
	times := make([]float64, len(entries))
	for i, entry := range entries {
		times[i] = entry.Value
	}
	if len(times) == n {
		s.Times = times
		return checkSteps(times)
	}
	if err := checkOrder(times); err != nil {
		return err
	}
	if times[0] < 0 || times[k-1] == 0 {
		return fmt.Errorf("entry 1 is %v, but checkpoints come after time 0", times[0])
	}
	s.Times = times[k:]
	for j := range s.Times {
		s.Times[j] /= times[k-1]
	}
	if err := checkSteps(s.Times); err != nil {
		return err
	}
	// A bad pattern is for Spec.Check to report, under its own key.
	if pattern.Check(k) == nil {
		return compareStart(entries, k, pattern)
	}
	return nil
}

// timeNames are what a table or JSON may call the times.
var timeNames = []string{"times", "time", "t", "t_i", "t_{i}"}

// timeEntries returns n or k+n numbers.
func timeEntries(text string, k, n int) ([]typed.Entry, error) {
	const longest = 1 << 20 // of which an export of the longest schedule needs less
	if len(text) > longest {
		return nil, errors.New("it is longer than the limit of 1 MiB")
	}
	entries := typed.List(text, n == 1, timeNames...)
	for i, entry := range entries {
		if entry.Err != nil {
			return nil, fmt.Errorf("entry %d: %w", i+1, entry.Err)
		}
	}
	if n > 0 && (len(entries) == n || len(entries) == k+n) {
		return entries, nil
	}
	found := "it is empty"
	if len(entries) > 0 {
		found = fmt.Sprintf("the list ends at entry %d, %s", len(entries), typed.Quote(entries[len(entries)-1].Text))
	}
	return nil, fmt.Errorf("%s; give one time for each step of the pattern (n = %d), "+
		"or the starting times too (k+n = %d)", found, n, k+n)
}

// compareStart refuses typed starting times that differ from those that the steps imply
// by more than rounding explains.
func compareStart(entries []typed.Entry, k int, pattern core.Pattern) error {
	const mostNamed = 3
	var walk cycle.Walk
	walk.Run(k, pattern)
	slack := roundings(entries)
	relative := func(i int) float64 { return slack[i] / entries[i].Value }
	last := len(entries) - 1
	gamma := entries[last].Value / entries[k-1].Value
	var faults []string
	for i, origin := range walk.Origins()[1:k] {
		step, periods := k+int(origin.Step), float64(origin.Periods)
		given, implied := entries[i].Value, entries[step].Value/numeric.Pow(gamma, periods)
		share := relative(step) + periods*(relative(k-1)+relative(last))
		if step == last {
			share -= 2 * relative(last) // it is in γ too, and cancels once
		}
		allowed := slack[i] + implied*(numeric.Exp(share)-1)
		if math.Abs(given-implied) > allowed {
			faults = append(faults, fmt.Sprintf("entry %d is %.6g, which is %.2g away from %.6g",
				i+1, given, math.Abs(given-implied), implied))
		}
	}
	if len(faults) == 0 {
		return nil
	}
	if len(faults) > mostNamed {
		faults = append(faults[:mostNamed], fmt.Sprintf("and %d more", len(faults)-mostNamed))
	}
	return fmt.Errorf("the starting times are not cyclic: %s; write those that the steps imply, "+
		"or only the last %d times, divided by entry %d", strings.Join(faults, "; "), len(pattern), k)
}

// roundings returns how far each entry may be from its true value. An entry with fewer digits than
// the others has probably lost zeros at its end, so "0.5" beside "0.7549" is taken as 0.5000.
func roundings(entries []typed.Entry) []float64 {
	const (
		exact      = 1e-9  // what arithmetic alone may lose
		fourDigits = 5e-4  // half a unit in the fourth digit
		coarsest   = 0.005 // as a share of the last time; "1, 2, 3" is not meant as rounded
	)
	finest, finestShare := math.Inf(1), math.Inf(1)
	for _, entry := range entries {
		if entry.Rounding > 0 {
			finest = min(finest, entry.Rounding)
			finestShare = min(finestShare, entry.Rounding/magnitude(entry.Value))
		}
	}
	last := entries[len(entries)-1].Value
	slack := make([]float64, len(entries))
	for i, entry := range entries {
		// A table has a fixed number of decimals, or of significant digits.
		usual := max(finest, magnitude(entry.Value)*max(min(finestShare, 1), fourDigits))
		slack[i] = min(entry.Rounding, usual, coarsest*last) + exact*entry.Value
	}
	return slack
}

// magnitude returns the power of ten of a number's first digit.
func magnitude(x float64) float64 {
	const tiny, nudge = 1e-300, 1e-9 // the logarithm of 1000 may fall just short of 3
	return math.Pow10(int(math.Floor(math.Log10(max(x, tiny)) + nudge)))
}
