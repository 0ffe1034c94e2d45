package shell

import (
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
)

// Describe names a schedule in a few words.
func Describe(spec link.Spec) string {
	text := spec.Alg.Info().Title
	if spec.Pattern != nil {
		text += " on (" + format.Shorten(spec.Pattern.String(), 24) + ")"
	}
	if spec.Removal != "" {
		text += " on " + formulaInShort(spec.Removal)
	}
	text += ", k = " + strconv.Itoa(spec.K)
	if spec.Alpha != 0 {
		text += ", α = " + format.Number(spec.Alpha, 5)
	}
	if spec.Times != nil {
		spec.Gamma = spec.Times[len(spec.Times)-1]
	}
	if spec.Gamma != 0 {
		text += ", γ = " + format.Gamma(spec.Gamma)
	}
	return text
}

// formulaInShort names a family by the start of its formula for the removals.
func formulaInShort(removal string) string {
	const longest = 28
	if letters := []rune(removal); len(letters) > longest {
		removal = string(letters[:longest]) + "…"
	}
	return "removal " + removal
}
