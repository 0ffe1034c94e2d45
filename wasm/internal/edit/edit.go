// Package edit says what each control does to a configuration. Its results are
// unchecked: link.Config.Check has the last word.
package edit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// Round returns x to some significant digits, so that a drag gives a short link.
func Round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it has just been written
	return rounded
}

// RoundAboveOne rounds a number so that its distance from 1 keeps four digits.
func RoundAboveOne(x float64) float64 {
	if x <= 1 {
		return 1
	}
	return Round(x, 4+int(math.Floor(math.Log10(x))-math.Floor(math.Log10(x-1))))
}

// Spec replaces the schedule, and forgets what only made sense for the old one.
func Spec(c link.Config, spec link.Spec) link.Config {
	if spec.K != c.K || spec.Alg != c.Alg && spec.Alg != link.LP {
		c.Step, c.Phase, c.Zoom = 0, 0, 0
	}
	c.Spec, c.Moves, c.Now = spec, nil, 0
	return c
}

// Algorithm picks an algorithm. The LP starts from the pattern on show.
func Algorithm(c link.Config, alg link.Algorithm, shown core.Pattern) link.Config {
	spec := link.Spec{Alg: alg, K: c.K}
	if alg.Info().TakesPattern {
		spec.Pattern = shown
	}
	return Spec(c, spec)
}

// K changes the number of checkpoints. origin is the schedule before the slider
// first moved. Stretching its pattern, not the last one, lets a slide there and back lose nothing.
func K(c link.Config, k int, origin link.Spec) link.Config {
	if c.View == link.Play {
		return Spec(c, link.Spec{Alg: link.Best, K: k})
	}
	if c.Evaluations == UsualEvaluations(c.K) {
		c.Evaluations = 0
	}
	if k != c.K {
		c.Bound = 0 // it was chosen for the old k
	}
	spec := c.Spec
	spec.K = k
	// Search has no menu of algorithms, so one that does not take this k gives way.
	if c.View == link.Search && spec.Pattern == nil && spec.Check() != nil {
		spec = link.Spec{Alg: link.Recursive, K: k}
	}
	// A pattern that does not fit the old k may be waiting for the new one.
	if c.Pattern != nil && c.Pattern.Check(c.K) == nil && origin.Pattern != nil {
		spec.Pattern = stretch(origin.Pattern, origin.K, k)
	}
	return Spec(c, spec)
}

// UsualEvaluations returns an effort that a search in the page spends in seconds.
func UsualEvaluations(k int) int {
	const smallK = 12 // up to which most evaluations are cheap prefixes
	if k <= smallK {
		return 3_000_000
	}
	return int(Round(4e6/float64(k), 1))
}

// stretch keeps each removal at the same share of the way from oldest to newest.
func stretch(pattern core.Pattern, from, to int) core.Pattern {
	stretched := make(core.Pattern, len(pattern))
	for i, position := range pattern {
		stretched[i] = min(1+((position-1)*(to-1)+(from-1)/2)/(from-1), to)
	}
	return stretched
}

// Pattern sets the pattern, which only the LP can follow.
func Pattern(c link.Config, pattern core.Pattern) link.Config {
	spec := link.Spec{Alg: link.LP, K: c.K, Pattern: pattern}
	if c.Alg == link.LP {
		spec.Gamma = c.Gamma
	}
	return Spec(c, spec)
}

// Removal changes what one step of a pattern, counted from 1, removes.
func Removal(c link.Config, pattern core.Pattern, step, position int) link.Config {
	pattern = slices.Clone(pattern)
	pattern[step-1] = position
	return Pattern(c, pattern)
}

// Length cuts a pattern short or repeats it, and sees that it keeps a 1.
func Length(c link.Config, origin core.Pattern, n int) link.Config {
	pattern := slices.Repeat(origin, 1+n/len(origin))[:n]
	if !slices.Contains(pattern, 1) {
		pattern[n-1] = 1
	}
	return Pattern(c, pattern)
}

// Alpha sets α. An algorithm whose α is fixed becomes the one where it is free.
func Alpha(c link.Config, alpha float64) link.Config {
	c.Alg, c.Alpha = cmp.Or(c.Alg.Info().Alpha.Of, c.Alg), alpha
	return Spec(c, c.Spec)
}

// HasAlpha reports whether an algorithm's γ is set through α.
func HasAlpha(alg link.Algorithm) bool { return alg.Info().Alpha.Of != "" }

// Gamma sets γ: through α where there is one, and by handing the pattern on show
// to the LP where γ is fixed. With round, the link gets no more digits than a drag has.
func Gamma(c link.Config, gamma float64, shown core.Pattern, round bool) link.Config {
	info := c.Alg.Info()
	if info.Alpha.ForGamma != nil {
		alpha := info.Alpha.ForGamma(gamma)
		switch {
		case round && alpha == gamma:
			alpha = RoundAboveOne(alpha)
		case round:
			alpha = Round(alpha, 4)
		}
		return Alpha(c, alpha)
	}
	if !info.TakesGamma {
		c = Pattern(c, shown)
	}
	if c.Gamma = gamma; round {
		c.Gamma = RoundAboveOne(gamma)
	}
	return Spec(c, c.Spec)
}

// Key returns the edit that sets a key to a value that is known to be readable.
func Key(key, text string) func(link.Config) link.Config {
	return func(c link.Config) link.Config {
		c, _ = c.With(key, text)
		return c
	}
}

// Moment moves to a position counted in steps.
func Moment(c link.Config, position float64) link.Config {
	const phases = 1000
	ticks := int(math.Round(max(position, 0) * phases))
	c.Step, c.Phase = ticks/phases, float64(ticks%phases)/phases
	return c
}

// Rewind picks the moment at a share of the time so far.
func Rewind(c link.Config, share float64) link.Config {
	c.Rewind = min(Round(max(share, 0), 4+c.Zoom/3), 0.9999)
	return c
}

// Open shows a schedule in Explore, outside the tour.
func Open(c link.Config, spec link.Spec) link.Config {
	c = Spec(c, spec)
	c.View, c.Tour = link.Explore, 0
	return c
}

// Within returns next with the embedding, the hidden parts and the theme of c,
// unless it has its own. Following a link then does not break out of an embed.
func Within(c, next link.Config) link.Config {
	if !next.Embed {
		next.Embed, next.Slide = c.Embed, c.Slide
		if next.Hide == nil {
			next.Hide = c.Hide
		}
	}
	if next.Theme == link.Default().Theme {
		next.Theme = c.Theme
	}
	return next
}

// Frozen writes out the best known schedule, which a later release may improve.
func Frozen(spec link.Spec, solved core.Schedule) link.Spec {
	if spec.Alg != link.Best || solved.K != spec.K {
		return spec
	}
	return link.Spec{Alg: link.LP, K: solved.K, Pattern: solved.Pattern, Gamma: solved.Gamma}
}
