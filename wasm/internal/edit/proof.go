package edit

import (
	"checkpointlab/core"
	"checkpointlab/core/link"
)

// Word chooses a word of the proof on show.
func Word(removals core.Pattern) Edit { return Plain(func(c *link.Config) { c.Word = removals }) }

// Bound sets the bound to prove. A chosen word belongs to the proof of the old one.
func Bound(text string) Edit {
	return func(c link.Config, _ Context) (link.Config, error) {
		changed, err := c.With("bound", text)
		if changed.Bound != c.Bound {
			changed.Word = nil
		}
		return changed, err
	}
}

// Proof goes to the proof that a link describes. The schedule stays if it has the same k.
func Proof(proof link.Config) Edit {
	return Plain(func(c *link.Config) {
		if c.K != proof.K {
			*c = WithSpec(*c, proof.Spec)
		}
		if c.View != link.Search {
			c.View, c.Enlarge = link.Search, 0
		}
		c.Tour, c.Prove, c.Bound, c.Word = 0, true, proof.Bound, proof.Word
	})
}
