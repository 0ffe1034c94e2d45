package proof

import (
	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// chooseWord chooses a word of the proof on show.
func chooseWord(removals core.Pattern) edit.Edit {
	return edit.Plain(func(c *link.Config) { c.Word = removals })
}

// setBound sets the bound to prove. A chosen word belongs to the proof of the old one.
func setBound(text string) edit.Edit {
	return func(c link.Config, _ edit.Context) (link.Config, error) {
		changed, err := c.With("bound", text)
		if changed.Bound != c.Bound {
			changed.Word = nil
		}
		return changed, err
	}
}

// openProof takes the proof that a link describes. The schedule stays if it has the same k.
func openProof(proof link.Config) edit.Edit {
	return edit.Plain(func(c *link.Config) {
		if c.K != proof.K {
			*c = edit.WithSpec(*c, proof.Spec)
		}
		c.Prove, c.Bound, c.Word = true, proof.Bound, proof.Word
	})
}
