package edit

import (
	"cmp"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
)

// Alpha sets α. An algorithm whose α is fixed gives way to the algorithm in which that α is free.
func Alpha(alpha float64) Edit {
	return Plain(func(c *link.Config) {
		c.Alg, c.Alpha = cmp.Or(c.Alg.Info().Alpha.Of, c.Alg), alpha
		*c = WithSpec(*c, c.Spec)
	})
}

// GammaFollowsAlpha reports whether an algorithm's γ is set through α.
func GammaFollowsAlpha(alg link.Algorithm) bool { return alg.Info().Alpha.ForGamma != nil }

// Gamma sets γ. If the algorithm's γ follows from α, it sets α. If γ is fixed, it hands the pattern to the LP.
func Gamma(gamma float64) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		info := c.Alg.Info()
		if GammaFollowsAlpha(c.Alg) {
			return Alpha(info.Alpha.ForGamma(gamma))(c, known)
		}
		if info.TakesTimes {
			return withStretchedTimes(c, gamma, known.Origin)
		}
		if !info.TakesGamma {
			pattern, err := PatternOf(c.Spec, known.Facts)
			if err != nil {
				return c, err
			}
			c = withPattern(c, pattern)
		}
		c.Gamma = gamma
		return WithSpec(c, c.Spec), nil
	}
}

// RoughGamma is [Gamma] for a drag. It rounds γ to a few digits, which keeps the link short.
func RoughGamma(gamma float64) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		if !GammaFollowsAlpha(c.Alg) || c.Alg.Info().Alpha.ForGamma(gamma) == gamma {
			return Gamma(format.RoundAboveOne(gamma))(c, known)
		}
		return Alpha(format.Round(c.Alg.Info().Alpha.ForGamma(gamma), 4))(c, known)
	}
}

// MarkedGamma sets γ to that of a marked point. At the LP's best point, the LP goes back to choosing γ itself.
func MarkedGamma(gamma float64, isBest bool) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		const digits = 10 // enough for all six decimals of the discrepancy
		if c.Alg == link.Best && isBest {
			return c, nil
		}
		c, err := Gamma(format.Round(gamma, digits))(c, known)
		if c.Alg == link.LP && isBest {
			c.Gamma = 0
		}
		return c, err
	}
}

// GammaAt sets γ a share of the way to its limit, evenly in ln γ. Within reach of the best γ, it snaps to that.
func GammaAt(share, reach float64) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		limit := known.Origin.Facts.GammaLimit
		if limit == 0 {
			return c, ErrNeedsResult
		}
		best := known.Origin.Facts.BestGamma
		if c.Alg.Info().TakesGamma && best > 0 && math.Abs(math.Log(best)/math.Log(limit)-share) <= reach {
			return MarkedGamma(best, true)(c, known)
		}
		return RoughGamma(min(math.Pow(limit, share), core.MaxGamma))(c, known)
	}
}

// BestGamma leaves the choice of γ to the solver. An algorithm with a fixed γ hands its pattern to the LP.
func BestGamma(c link.Config, known Context) (link.Config, error) {
	switch {
	case c.Alg.Info().TakesGamma || c.Alg == link.Best:
		return c.With("gamma", "best")
	case !GammaFollowsAlpha(c.Alg):
		return Algorithm(link.LP)(c, known)
	case c.View != link.Explore:
		return c, core.KeyErrorf("gamma", "only Explore finds the best γ for this algorithm; give a number here")
	case known.OwnBestGamma == 0:
		return c, ErrNeedsResult
	}
	return Gamma(known.OwnBestGamma)(c, known)
}

// OwnGamma writes γ into the link, so that the solver no longer chooses it.
func OwnGamma(c link.Config, known Context) (link.Config, error) {
	switch {
	case GammaFollowsAlpha(c.Alg):
		return c.With("alpha", "default")
	case known.Gamma == 0:
		return c, ErrNeedsResult
	}
	return RoughGamma(known.Gamma)(c, known)
}
