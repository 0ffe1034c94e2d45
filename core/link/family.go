package link

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// This file has families: patterns that two formulas give for each k.

// formula reads a formula in some variables. It writes it tidied, so that equal formulas are written alike.
func formula(key string, value *string, variables string) field {
	return field{key, func(text string) error {
		f, err := typed.ReadFormula(text, variables)
		if err == nil {
			*value = f.String()
		}
		return err
	}, func() string { return escape(*value) }}
}

// EffectivePattern returns the pattern that a spec writes out, or that its formulas give at its k, or else Linear's.
// It fails if k is out of range, or if the formulas give no pattern there.
func (s Spec) EffectivePattern() (core.Pattern, error) {
	if err := core.CheckK(s.K); err != nil {
		return nil, err
	}
	switch {
	case s.Pattern != nil:
		return s.Pattern, nil
	case s.Removal != "":
		return s.familyPattern()
	}
	pattern := make(core.Pattern, s.K)
	for i := range pattern {
		pattern[i] = i + 1
	}
	return pattern, nil
}

func (s Spec) familyPattern() (core.Pattern, error) {
	removal, err := typed.ReadFormula(s.Removal, "ki")
	if err != nil {
		return nil, &core.KeyError{Key: "removal", Err: err}
	}
	period, err := typed.ReadFormula(cmp.Or(s.Period, "k"), "k")
	if err != nil {
		return nil, &core.KeyError{Key: "period", Err: err}
	}
	steps, err := wholeValue(period, "a period", core.MaxPeriod, float64(s.K))
	if err != nil {
		return nil, core.KeyErrorf("period", "at k = %d %w", s.K, err)
	}
	pattern, values := make(core.Pattern, steps), []float64{float64(s.K), 0}
	for i := range pattern {
		values[1] = float64(i + 1)
		pattern[i], err = wholeValue(removal, "a position", s.K, values...)
		if err != nil {
			return nil, core.KeyErrorf("removal", "at k = %d and i = %d %w", s.K, i+1, err)
		}
	}
	if !slices.Contains(pattern, 1) {
		return nil, core.KeyErrorf("removal", "at k = %d it is 1 for no i from 1 to %d, "+
			"so the oldest checkpoint never moves and the schedule cannot repeat", s.K, steps)
	}
	return pattern, nil
}

// wholeValue evaluates a formula whose value has to be a whole number from 1 to most.
func wholeValue(f *typed.Formula, what string, most int, variables ...float64) (int, error) {
	value, err := f.At(variables...)
	if err != nil {
		return 0, err
	}
	if value != math.Floor(value) || value < 1 || value > float64(most) {
		shown := fmt.Sprintf("%.10g", value+0)
		if value != math.Floor(value) && !strings.ContainsAny(shown, ".e") {
			shown = "just off " + shown
		}
		return 0, fmt.Errorf("it is %s, but %s is a whole number from 1 to %d", shown, what, most)
	}
	return int(value), nil
}

// withDefinedK returns a spec at its own k if it is defined there, or else at the nearest k that is, if there is one.
// Beyond small k it tries only the powers of two.
func (s Spec) withDefinedK(others ...int) Spec {
	const small = 128
	ks := []int{s.K}
	for distance := 1; distance <= small; distance++ {
		ks = append(ks, defaultK+distance, defaultK-distance)
	}
	for k := 2 * small; k <= core.MaxK; k *= 2 {
		others = append(others, k)
	}
	for _, k := range slices.Concat(ks, others) {
		moved := s
		moved.K = k
		if moved.Check() == nil {
			return moved
		}
	}
	return s
}

// ParseRange is [Parse] for a link that stands for a range of k. If its schedule
// is not defined at its own k, that is no error, and k moves to where it is.
func ParseRange(text string) (Config, error) {
	c, err := parseUnchecked(text)
	if err != nil {
		return Config{}, err
	}
	c.Spec = c.withDefinedK(c.KMin, c.KMax)
	if err := c.Check(); err != nil {
		return Config{}, err
	}
	return c, nil
}

func (c Config) checkRange() error {
	if c.KMax != 0 && c.KMin > c.KMax {
		return &core.KeyError{Key: "kmin", Err: errors.New("it is above kmax; give the smaller k first")}
	}
	return nil
}
