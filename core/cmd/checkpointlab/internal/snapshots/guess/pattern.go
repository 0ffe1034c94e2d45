package guess

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A cut is a name with its step or its time at path[start:end].
type cut struct {
	path       string
	start, end int
}

func (c cut) before() string { return c.path[match.PartStart(c.path, c.start):c.start] }

func (c cut) after() string { return c.path[c.end:] }

// patternFor returns a pattern that has been tried on the names and reads nearly all of them, or "".
func patternFor(cuts []cut, placeholder string, format *match.Format) string {
	if len(cuts) == 0 {
		return ""
	}
	var befores, afters []string
	for _, c := range cuts {
		befores = append(befores, c.before())
		afters = append(afters, c.after())
	}
	pattern := generalise(befores) + placeholder + generalise(afters)
	if !isNearlyAll(len(readAll(pattern, format, cuts)), len(cuts)) {
		return ""
	}
	return pattern
}

func isNearlyAll(count, total int) bool { return 5*count >= 4*total }

// readAll returns the readings of the names that a pattern reads.
func readAll(pattern string, format *match.Format, cuts []cut) []match.Reading {
	compiled, err := match.Compile(pattern, format)
	if err != nil {
		return nil
	}
	var readings []match.Reading
	for _, c := range cuts {
		if reading, err := compiled.Read(c.path); err == nil {
			readings = append(readings, reading)
		}
	}
	return readings
}

// generalise returns what texts have in common at both ends, with a wildcard for the rest.
func generalise(texts []string) string {
	prefix, suffix := texts[0], texts[0]
	distinct := map[string]bool{}
	for _, text := range texts {
		distinct[text] = true
		for !strings.HasPrefix(text, prefix) || cutsWord(text, len(prefix)) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	if len(distinct) == 1 {
		return literal(texts[0])
	}
	for _, text := range texts {
		for !strings.HasSuffix(text[len(prefix):], suffix) || suffix != "" && cutsWord(text, len(text)-len(suffix)) {
			suffix = suffix[1:]
		}
	}
	// What comes again and again may be a host or a run, and as a series it keeps its own newest.
	wildcard := "*"
	if 2*len(distinct) <= len(texts) && !strings.HasSuffix(prefix, ".") && prefix+suffix != "" {
		wildcard = "{series}"
	}
	return literal(prefix) + wildcard + literal(suffix)
}

// cutsWord reports whether an index lies within a word, a number or a character.
func cutsWord(text string, at int) bool {
	if at == 0 || at >= len(text) {
		return false
	}
	inDecimal := at > 1 && text[at-1] == '.' && match.IsDigit(text[at-2]) && match.IsDigit(text[at]) ||
		at+1 < len(text) && text[at] == '.' && match.IsDigit(text[at-1]) && match.IsDigit(text[at+1])
	return sameClass(text[at-1], text[at]) || inDecimal || !utf8.RuneStart(text[at])
}

// literal writes * for what a pattern cannot hold, or a terminal cannot show.
func literal(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '{' || r == '}' || r == utf8.RuneError || unicode.IsControl(r) {
			return '*'
		}
		return r
	}, text)
}
