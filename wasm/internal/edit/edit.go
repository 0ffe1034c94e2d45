// Package edit says what each control does to a configuration. Its results are
// unchecked: link.Config.Check has the last word.
package edit

import (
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
	if alg == link.LP {
		spec.Pattern = shown
	}
	return Spec(c, spec)
}

// K changes the number of checkpoints. A pattern is stretched from origin, its
// state before any change of k, so that sliding there and back loses nothing.
func K(c link.Config, k int, origin link.Spec) link.Config {
	if c.View == link.Play {
		return Spec(c, link.Spec{Alg: link.Best, K: k})
	}
	if c.Evaluations == UsualEvaluations(c.K) {
		c.Evaluations = 0
	}
	spec := c.Spec
	spec.K = k
	// The search view has no picker with which to leave Binary.
	if c.View == link.Search && spec.Alg == link.Binary && spec.Check() != nil {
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

// Alpha sets α. Doubling is Linear with α = 1, so it becomes Linear.
func Alpha(c link.Config, alpha float64) link.Config {
	if c.Alg == link.Doubling {
		c.Alg = link.Linear
	}
	c.Alpha = alpha
	return Spec(c, c.Spec)
}

// HasAlpha reports whether an algorithm's γ is set through α.
func HasAlpha(alg link.Algorithm) bool {
	return alg == link.Linear || alg == link.Doubling || alg == link.Binary
}

// Gamma sets γ: through α where there is one, and by handing the pattern on show
// to the LP where γ is fixed. With round, α gets no more digits than a drag has.
func Gamma(c link.Config, gamma float64, shown core.Pattern, round bool) link.Config {
	switch c.Alg {
	case link.Linear, link.Doubling:
		if round {
			return Alpha(c, Round(math.Log2(gamma), 4))
		}
		return Alpha(c, math.Log2(gamma))
	case link.Recursive, link.Best:
		c = Pattern(c, shown)
	}
	if round {
		gamma = RoundAboveOne(gamma)
	}
	if c.Alg == link.Binary {
		return Alpha(c, gamma)
	}
	c.Gamma = gamma
	return Spec(c, c.Spec)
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

// View goes to another view, and out of the tour.
func View(c link.Config, view link.View) link.Config {
	if view == link.Play && c.View != link.Play && len(c.Moves) == 0 {
		const comfortableK = 5
		k := c.K
		if k > link.MaxPlayK {
			k = comfortableK
		}
		c = Spec(c, link.Spec{Alg: link.Best, K: k})
	}
	c.View, c.Tour = view, 0
	return c
}

// Open shows a schedule in Explore.
func Open(c link.Config, spec link.Spec) link.Config { return View(Spec(c, spec), link.Explore) }

// Within returns next as seen from inside c's frame: a link that a page follows
// does not undo the embedding or the theme unless it has its own.
func Within(c, next link.Config) link.Config {
	if !next.Embed {
		next.Embed = c.Embed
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
