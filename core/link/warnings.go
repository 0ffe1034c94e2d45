package link

import (
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"

	"checkpointlab/core/internal/typed"
)

// A warning is what reading a field returns if it has accepted a doubtful value.
type warning string

func (w warning) Error() string { return string(w) }

// otherNames are what people call a key when they guess. They are only ever suggested.
var otherNames = map[string]string{
	"timezone": "tz", "time_zone": "tz", "zone": "tz", "algorithm": "alg", "algo": "alg", "checkpoints": "k",
	"removals": "pattern", "end": "until", "stop": "until", "begin": "start", "interval": "every",
	"evals": "evaluations", "lesson": "tour", "fmt": "format", "question": "ask",
	"formula": "removal", "k_min": "kmin", "k_max": "kmax", "mink": "kmin", "maxk": "kmax",
}

// Warnings returns the warnings about a text that [Parse] reads all the same, each a sentence that
// starts with a key. Tracking parameters get none. It returns nil if there are none, or if the text
// cannot be split into keys.
func Warnings(text string) (warnings []string) {
	values, err := split(text)
	if len(text) > MaxLength || err != nil {
		return nil
	}
	keys := []string{"v"}
	for _, f := range new(Config).fields() {
		keys = append(keys, f.key)
	}
	given := slices.Collect(maps.Keys(values))
	sort.SliceStable(given, func(a, b int) bool { return given[a] < given[b] })
	for _, key := range given {
		if meant := keyMeant(key, keys); meant != "" && !slices.Contains(keys, key) {
			warnings = append(warnings,
				fmt.Sprintf("%s: there is no such key, so it is ignored; did you mean %s?", key, meant))
		}
		warnings = append(warnings, commaWarnings(key, values[key][0])...)
	}
	_, ofFields, _ := readValues(values) // Parse reports the error
	warnings = append(warnings, ofFields...)
	text = strings.TrimSpace(text)
	if !strings.Contains(unescape(text), "=") && !isSiteAddress(text) {
		warnings = append(warnings, "link: "+typed.Quote(text)+" has no key=value in it, so the defaults apply; "+
			"a link is text like k=5&pattern=3,1, and not a file")
	}
	return warnings
}

// FieldWarnings returns the warnings about a text that [Config.With] reads for a key.
func (c Config) FieldWarnings(key, text string) []string {
	warnings, _ := c.set(key, text) // With reports the error
	return append(warnings, commaWarnings(key, text)...)
}

// commaWarnings says how a γ such as 1,440 is read.
func commaWarnings(key, text string) []string {
	gamma := word(text)
	whole, fraction, _ := strings.Cut(gamma, ",")
	if unprefixed(key) != "gamma" || !typed.Grouped(gamma, ",") || !typed.IsDigits(fraction) {
		return nil
	}
	return []string{fmt.Sprintf("%s: %s is read as %s, not as %s", key, gamma, whole+"."+fraction, whole+fraction)}
}

// isSiteAddress reports whether a text with no keys is what opens the page's first view.
func isSiteAddress(text string) bool {
	address, fragment, _ := strings.Cut(text, "#")
	return fragment == "" && (address == "" || strings.Contains(address, "://") || strings.Contains(address, ".htm"))
}

func keyMeant(key string, keys []string) string {
	if meant, known := otherNames[key]; known {
		return meant
	}
	// Short keys are mostly other sites' own, such as id, si and ref.
	const shortest, longKey = 4, 7
	if len(key) < shortest || strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' }) {
		return ""
	}
	for allowed := 1; allowed <= 2; allowed++ {
		for _, known := range keys {
			if (allowed == 1 || len(known) >= longKey) && isWithin(key, known, allowed) {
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
