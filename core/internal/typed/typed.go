// Package typed tidies text as people type and paste it.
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
	count := 0
	for at := range text {
		if count++; count > longest {
			return strconv.Quote(text[:at] + "…")
		}
	}
	return strconv.Quote(text)
}

// Digits returns the length of the run of ASCII digits that text starts with.
func Digits(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }

// Decimal reads a number with a decimal point or comma. It refuses a comma that
// is as likely to mark thousands, as in "2,500", and says why.
func Decimal(text string) (value float64, problem string) {
	whole, fraction, comma := strings.Cut(text, ",")
	if comma && whole != "0" && len(fraction) == 3 && strings.HasSuffix(fraction, "00") {
		return 0, Quote(text) + " is ambiguous; write " + whole + "." + fraction + " or " + whole + fraction
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || strings.Trim(text, "0123456789.,eE+-") != "" || strings.ContainsAny(text, "_xX") {
		return 0, Quote(text) + " is not a finite number; write one like 1.75"
	}
	return value, ""
}
