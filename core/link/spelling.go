package link

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// otherNames are what people call a key when they guess. They are only ever suggested.
var otherNames = map[string]string{
	"timezone": "tz", "time_zone": "tz", "zone": "tz", "algorithm": "alg", "algo": "alg", "checkpoints": "k",
	"removals": "pattern", "end": "until", "stop": "until", "begin": "start", "interval": "every",
	"evals": "evaluations", "lesson": "tour", "fmt": "format", "question": "ask",
	"formula": "removal", "mink": "kmin", "maxk": "kmax",
	"p": "pattern", "pat": "pattern", "order": "pattern", "g": "gamma", "n": "k", "date": "start",
	"freq": "every", "frequency": "every",
}

// otherSitesKeys are one slip away from a key, but are far more likely to be meant as they are.
var otherSitesKeys = []string{"feed", "room", "task", "fork"}

func hasKey(values map[string][]string) bool {
	return slices.ContainsFunc(keyNames, func(key string) bool { return key != "v" && values[key] != nil })
}

// checkSpelling refuses an unknown key that was probably meant as a part of the link.
// A query is a server's own unless it has a key of a link and the fragment has none.
func checkSpelling(query, fragment map[string][]string) error {
	isQueryOurs := hasKey(query) && !hasKey(fragment)
	values := maps.Clone(fragment)
	if !hasKey(fragment) {
		maps.Copy(values, query)
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if isKey(key) {
			continue
		}
		isInLink := fragment[key] != nil
		// No other site has a key that is one slip away from a word as long as "pattern".
		if meant := keyMeant(key); meant != "" &&
			(isInLink || isQueryOurs || len(meant) >= longKey && isWithin(key, meant, 1)) {
			return core.KeyErrorf("link", "%s is no key; write %s in its place, or drop it", typed.Quote(key), meant)
		}
		// Such a piece was cut off a value by its &, or is a key with a word before it or with no = after it.
		isNoName := strings.ContainsFunc(key, func(r rune) bool { return !unicode.IsLetter(r) && r != '_' && r != '-' })
		if isInLink && (strings.Contains(key, " ") || isNoName && values[key][0] == "") {
			return core.KeyErrorf("link", "%s is no key; write key=value, and an & within a value as %%26",
				typed.Quote(key))
		}
	}
	return nil
}

// longKey is the length from which a key is still recognized after two slips.
const longKey = 7

// keyMeant returns the key that an unknown one is a misspelling of, or "".
func keyMeant(key string) string {
	if meant, known := otherNames[key]; known || slices.Contains(otherSitesKeys, key) || key[0] == '_' {
		return meant
	}
	letters := func(text string) []rune {
		return slices.DeleteFunc([]rune(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	sorted := func(text string) string {
		return strings.Join(slices.Compact(slices.Sorted(strings.SplitSeq(string(letters(text)), ""))), "")
	}
	// Short keys are mostly other sites' own, such as id, si and ref. One counts only if it has a key's very letters.
	const shortest = 4
	for slips := range 3 {
		for _, known := range keyNames {
			if slips == 0 && string(letters(key)) == string(letters(known)) ||
				slips == 1 && isWithin(key, known, 1) && (len(key) >= shortest || sorted(key) == sorted(known)) ||
				slips == 2 && len(known) >= longKey && isWithin(key, known, 2) {
				return known
			}
		}
	}
	return ""
}

// isWithin reports whether some slips turn a into b: a letter added, left out, changed, or swapped with the next.
func isWithin(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || slips == 0 {
		return max(len(a), len(b)) <= slips
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return isWithin(a[1:], b, slips-1) || isWithin(a, b[1:], slips-1) || isWithin(a[1:], b[1:], slips-1) ||
		swapped && isWithin(a[2:], b[2:], slips-1)
}
