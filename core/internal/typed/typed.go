// Package typed reads numbers, lists and formulas as people type and paste them. Every word and sign
// is understood and has one reading, or the text is refused.
//
// A formula goes from tokens (tokens.go) to a tree (formula.go), which evaluate.go works out exactly.
// A list may first have to be found in a table (table.go).
package typed

import (
	"strconv"
	"strings"
	"unicode"
)

// Plain trims text, and replaces the look-alikes that word processors and input
// methods produce by their ASCII originals. Line breaks become spaces.
func Plain(text string) string {
	const fullWidth = '！' - '!'
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '\ufeff' || r == '\u00ad' || r == '\u2060' || r >= '\u200b' && r <= '\u200f':
			return -1
		case unicode.IsSpace(r):
			return ' '
		case r == '−' || r >= '‐' && r <= '—':
			return '-'
		case r >= '！' && r <= '～':
			return r - fullWidth
		}
		return r
	}, text))
}

// Quote quotes text for a one-line message, cut short if it is long.
func Quote(text string) string {
	const longest = 40
	return QuoteUpTo(text, longest)
}

// QuoteUpTo is [Quote] for a text of which more is worth showing.
func QuoteUpTo(text string, longest int) string {
	count := 0
	for at := range text {
		count++
		if count > longest {
			return strconv.Quote(text[:at] + "…")
		}
	}
	return strconv.Quote(text)
}

// WithoutControls replaces tabs, line breaks and other control characters by spaces.
func WithoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// OutOfMath drops the pair of dollar signs that LaTeX has around a formula.
func OutOfMath(text string) string {
	if len(text) > 1 && text[0] == '$' && text[len(text)-1] == '$' {
		return OutOfMath(strings.TrimSpace(text[1 : len(text)-1]))
	}
	return text
}
