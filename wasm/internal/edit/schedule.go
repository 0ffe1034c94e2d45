package edit

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// WithSpec replaces the schedule, and forgets what only made sense for the old one.
func WithSpec(c link.Config, spec link.Spec) link.Config {
	if spec.K != c.K || spec.Alg != c.Alg && !spec.Alg.Info().TakesPattern {
		c.Step, c.Phase, c.Zoom = 0, 0, 0
	}
	c.Spec, c.Moves, c.Now = spec, nil, 0
	return c
}

// IsUntouched reports whether a schedule is the one that the page starts with, apart from its k.
// Any other is the visitor's choice, which the menu leaves alone.
func IsUntouched(spec link.Spec) bool {
	return SameSpec(spec, link.Spec{Alg: link.Default().Alg, K: spec.K})
}

// Improve takes the better schedule that is on offer.
func Improve(c link.Config, known Context) (link.Config, error) {
	if known.Better.K == 0 {
		return c, ErrNeedsResult
	}
	better := known.Better
	if c.Removal != "" && better.Alg == link.LP {
		better = FamilyOf(c.Spec)
		better.K = c.K
	}
	return WithSpec(c, better), nil
}

// Frozen writes out the best known schedule, which a later release may improve.
func Frozen(spec link.Spec, solved core.Schedule) link.Spec {
	if spec.Alg != link.Best {
		return spec
	}
	return link.Spec{Alg: link.LP, K: solved.K, Pattern: solved.Pattern, Gamma: solved.Gamma}
}

// PatternOf returns the pattern that a spec gives, or else the one that was computed for it.
func PatternOf(spec link.Spec, facts Facts) (core.Pattern, error) {
	switch {
	case spec.Pattern != nil:
		return spec.Pattern, nil
	case facts.Pattern != nil:
		return facts.Pattern, nil
	}
	return nil, ErrNeedsResult
}

// Algorithm picks an algorithm. One that takes a pattern or times starts from the present ones.
func Algorithm(alg link.Algorithm) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		switch info := alg.Info(); {
		case info.TakesTimes && c.Times != nil:
			return c, nil
		case info.TakesTimes && known.K == 0:
			return c, ErrNeedsResult
		case info.TakesTimes:
			return WithSpec(c, customOf(known.Schedule)), nil
		case info.TakesPattern:
			pattern, err := PatternOf(c.Spec, known.Facts)
			return WithSpec(c, link.Spec{Alg: alg, K: c.K, Pattern: pattern}), err
		}
		return WithSpec(c, link.Spec{Alg: alg, K: nearestK(link.Spec{Alg: alg, K: c.K})}), nil
	}
}

// nearestK returns a spec's k if it is defined there, and otherwise the nearest stop of its slider.
func nearestK(spec link.Spec) int {
	k := spec.K
	if spec.Check() == nil {
		return k
	}
	stops := Ks(spec)
	below, above := stops.At(stops.Index(k)), stops.At(stops.Index(k)+1)
	if above-k < k-below {
		return above
	}
	return below
}

// K changes the number of checkpoints, and stretches the pattern to suit.
func K(k int) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		if k != c.K {
			c.Bound, c.Word = 0, nil // they were chosen for the old k
		}
		spec, origin := c.Spec, known.Origin.Spec
		spec.K = k
		if origin.Times != nil && origin.Pattern == nil {
			// The pattern that is implied would change its length with k, and no longer suit the times.
			s, err := scheduleOf(origin, Facts{})
			spec.Pattern, spec.Removal, spec.Period = stretch(s.Pattern, origin.K, k), "", ""
			return WithSpec(c, spec), err
		}
		// A pattern that does not fit the old k may be waiting for the new one.
		if c.Pattern != nil && c.Pattern.Check(c.K) == nil && origin.Pattern != nil {
			spec.Pattern = stretch(origin.Pattern, origin.K, k)
		}
		return WithSpec(c, spec), nil
	}
}

// stretch keeps each removal at the same share of the way from oldest to newest.
func stretch(pattern core.Pattern, from, to int) core.Pattern {
	stretched := make(core.Pattern, len(pattern))
	for i, position := range pattern {
		stretched[i] = min(1+((position-1)*(to-1)+(from-1)/2)/(from-1), to)
	}
	return stretched
}

// withPattern sets the pattern. It keeps the visitor's own times, and leaves any others to the LP.
func withPattern(c link.Config, pattern core.Pattern) link.Config {
	spec := link.Spec{Alg: link.LP, K: c.K, Pattern: pattern}
	if c.Alg == link.LP {
		spec.Gamma = c.Gamma
	}
	if c.Times != nil {
		spec.Alg, spec.Times = link.Custom, resized(c.Times, len(pattern))
	}
	return WithSpec(c, spec)
}

// Pattern sets the pattern.
func Pattern(pattern core.Pattern) Edit {
	return Plain(func(c *link.Config) { *c = withPattern(*c, pattern) })
}

// Removal changes what one step, counted from 1, removes. A later period's step stands for that of the first.
func Removal(step, position int) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		pattern, err := PatternOf(c.Spec, known.Facts)
		if err != nil {
			return c, err
		}
		pattern = slices.Clone(pattern)
		pattern[(step-1)%len(pattern)] = position
		return withPattern(c, pattern), nil
	}
}

// Period gives the pattern n steps, by cutting it short or repeating it. If no 1 is left, the last step gets one.
func Period(n int) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		origin, err := PatternOf(known.Origin.Spec, known.Origin.Facts)
		if err != nil {
			return c, err
		}
		pattern := slices.Repeat(origin, 1+n/len(origin))[:n]
		if !slices.Contains(pattern, 1) {
			pattern[n-1] = 1
		}
		c.Times = known.Origin.Spec.Times
		return withPattern(c, pattern), nil
	}
}

// SameSpec reports whether two specs are written alike.
func SameSpec(a, b link.Spec) bool {
	return a.Alg == b.Alg && a.K == b.K && a.Alpha == b.Alpha && a.Gamma == b.Gamma &&
		a.Removal == b.Removal && a.Period == b.Period &&
		slices.Equal(a.Pattern, b.Pattern) && slices.Equal(a.Times, b.Times)
}
