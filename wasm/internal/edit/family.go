package edit

import (
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// An Example is a family to start from.
type Example struct{ Name, Removal, Period string }

// Examples are those that the page offers.
var Examples = []Example{
	{"Linear’s", "i", ""},
	{"Binary’s", "if(i=k/2,1,1+k/2^(1+ruler(i)))", "k/2"},
	{"A ruler for any k", "1+floor(k/2^(1+ruler(i)))", "2^floor(log2(k))"},
	{"Odd positions", "2i-1", "ceil(k/2)"},
	{"The middle, then the oldest", "if(i=1,ceil(k/2),1)", "2"},
}

// RemovalFormula makes the schedule a family, with the LP's times and the best γ.
// An empty text leaves the family, and keeps the pattern that it gave.
func RemovalFormula(text string) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		switch {
		case strings.TrimSpace(text) != "":
			return WithSpec(c, link.Spec{Alg: link.LP, K: c.K, Period: c.Period}).With("removal", text)
		case c.Removal == "":
			return c, nil
		}
		pattern, err := c.EffectivePattern()
		if err != nil {
			pattern = known.Pattern // the formula was refused, and the last good pattern is on show
		}
		return withPattern(c, pattern), nil
	}
}

// PeriodFormula sets a family's period. An empty text stands for k.
func PeriodFormula(text string) Edit {
	return func(c link.Config, _ Context) (link.Config, error) {
		if c.Removal == "" {
			return c, core.KeyErrorf("period", "give a formula for the removals first")
		}
		c = WithSpec(c, link.Spec{Alg: link.LP, K: c.K, Removal: c.Removal})
		if strings.TrimSpace(text) == "" {
			return c, nil
		}
		return c.With("period", text)
	}
}

// TakeExample goes to an example, at the nearest k that it is defined for.
func TakeExample(example Example) Edit {
	return Plain(func(c *link.Config) {
		spec := link.Spec{Alg: link.LP, K: c.K, Removal: example.Removal, Period: example.Period}
		spec.K = nearestK(spec)
		*c = WithSpec(*c, spec)
	})
}

// FamilyOf returns a spec's family alone, as Compare draws it: with the LP's times and the best γ at each k.
func FamilyOf(spec link.Spec) link.Spec {
	return link.Spec{Alg: link.LP, Removal: spec.Removal, Period: spec.Period}
}
