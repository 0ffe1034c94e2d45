package link

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// Parse reads a whole URL, or just the part after "#". It forgives what mail,
// chat and editors do to links, and ignores unknown keys unless they look like misspelt ones.
// For an answer to an exercise, the schedule and the game are the student's; see [Config.Task].
func Parse(text string) (Config, error) {
	c, err := parseUnchecked(text)
	if err != nil {
		return Config{}, err
	}
	if err := c.Check(); err != nil {
		return Config{}, err
	}
	return c, nil
}

func parseUnchecked(text string) (Config, error) {
	if err := checkLength(len(text)); err != nil {
		return Config{}, err
	}
	values, err := split(text)
	// A newer version may have keys that look misspelt.
	for _, value := range values["v"] {
		err = cmp.Or(checkVersion(value), err)
	}
	if err != nil {
		return Config{}, err
	}
	c, _, err := readValues(values)
	switch seals := slices.Compact(values[workKey]); {
	case err != nil || seals == nil:
		return c, err
	case len(seals) > 1:
		return Config{}, core.KeyErrorf(workKey, "it is given twice; keep one")
	default:
		return c.Unseal(seals[0])
	}
}

// readValues returns the configuration, not yet checked as a whole, and the warnings of its fields.
func readValues(values map[string][]string) (Config, []string, error) {
	if err := checkUses(values); err != nil {
		return Config{}, nil, err
	}
	var warnings []string
	w := borrow(Default())
	defer configPool.Put(w)
	w.Spec = Spec{} // its defaults depend on what is given
	for _, f := range w.fields {
		first := ""
		for i, value := range values[f.key] {
			more, err := f.set(value)
			if err != nil {
				return Config{}, nil, err
			}
			if i == 0 {
				first = f.write()
				warnings = append(warnings, more...)
			} else if f.write() != first {
				return Config{}, nil, core.KeyErrorf(f.key, "it is given twice, as %s and %s; keep one",
					typed.Quote(values[f.key][0]), typed.Quote(value))
			}
		}
	}
	c := w.Config
	c.fillDefaults()
	for i := range c.Pins {
		if !c.Pins[i].isZero() {
			c.Pins[i].fillDefaults()
		}
		// A pinned family is a line, which need not pass through the default k.
		if c.Pins[i].Removal != "" && len(values[pinPrefixes[i]+"k"]) == 0 {
			c.Pins[i] = c.Pins[i].withDefinedK(c.KMin, c.KMax)
		}
	}
	warnings = append(warnings, c.settleExercise()...)
	return c, warnings, nil
}

// checkUses refuses times and formulas that have no use before they are read, since their own faults matter less.
func checkUses(values map[string][]string) error {
	for _, prefix := range []string{"", pinPrefixes[0], pinPrefixes[1]} {
		var given Spec
		if algs := values[prefix+"alg"]; algs != nil {
			given.Alg = Algorithm(word(algs[0]))
		}
		if values[prefix+"times"] != nil {
			given.Times = []float64{}
		}
		if values[prefix+"pattern"] != nil {
			given.Pattern = core.Pattern{}
		}
		if values[prefix+"removal"] != nil {
			given.Removal = "i"
		}
		if values[prefix+"period"] != nil {
			given.Period = "k"
		}
		if wrong, isWrong := errors.AsType[*core.KeyError](given.checkUse()); isWrong {
			return &core.KeyError{Key: prefix + wrong.Key, Err: wrong.Err}
		}
	}
	return nil
}

// Keys returns the keys of a configuration that a text gives, in the order of the canonical link.
// A key that has its default value counts too, which [Parse] cannot tell.
func Keys(text string) []string {
	values, _ := split(text) // the keys beside a misspelt one still count
	var keys []string
	for _, key := range keyNames {
		if key != "v" && len(values[key]) > 0 {
			keys = append(keys, key)
		}
	}
	return keys
}

// UnknownKeys returns, sorted, the keys in a text that are no key of a link.
func UnknownKeys(text string) []string {
	values, _ := split(text) // the keys beside a misspelt one still count
	return slices.DeleteFunc(slices.Sorted(maps.Keys(values)), isKey)
}

// keyNames are all the keys of a link.
var keyNames = func() []string {
	names := []string{"v"}
	for _, f := range new(Config).fields() {
		names = append(names, f.key)
	}
	return append(names, workKey)
}()

func isKey(name string) bool { return slices.Contains(keyNames, name) }

func checkVersion(text string) error {
	v, err := strconv.ParseFloat(word(text), 64)
	switch {
	case err == nil && v == version:
		return nil
	case err == nil && v > version:
		return core.KeyErrorf("v", "this link is of version %v, which is newer than version %d "+
			"that this release reads; open it in a newer release", v, version)
	}
	return core.KeyErrorf("v", "%s is not a version; use v=%d", typed.Quote(text), version)
}

func (s *Spec) fillDefaults() {
	if s.Times != nil {
		s.Alg = cmp.Or(s.Alg, Custom)
		// Someone who copies a whole schedule gives γ twice. Check refuses it only if they differ.
		const fourDigits = 5.000001e-4 // half a unit in the fourth digit, and room for float64's rounding
		if last := s.Times[len(s.Times)-1]; math.Abs(s.Gamma-last) <= fourDigits*magnitude(last) {
			s.Gamma = 0
		}
	}
	if s.Alg == "" && (s.Pattern != nil || s.Removal != "") {
		s.Alg = LP
	}
	s.Alg, s.K = cmp.Or(s.Alg, Linear), cmp.Or(s.K, defaultK)
}

// Warnings returns what [Parse] leaves out of a text, since it has no effect on the result. Each is a sentence
// that starts with a key. Tracking parameters get none. It returns nil if there are none.
func Warnings(text string) []string {
	values, err := split(text)
	if len(text) > MaxLength || err != nil {
		return nil
	}
	_, warnings, _ := readValues(values) // Parse reports the error
	return warnings
}

// With returns c with one key read from text, as typed into a field. It checks
// that value alone; [Config.Check] says whether it suits the others. Times are
// read for the k and the pattern that c has.
func (c Config) With(key, text string) (Config, error) {
	for _, f := range c.fields() {
		if f.key != key {
			continue
		}
		if _, err := f.set(text); err != nil {
			return Config{}, err
		}
		return c, nil
	}
	return Config{}, core.KeyErrorf(key, "there is no such key")
}

// String returns the canonical link, without "#". It ends in a letter or a digit,
// and [Parse] reads it back to the last digit.
func (c Config) String() string {
	if c.changes() != "" {
		return c.Answer()
	}
	w := borrow(c)
	defer configPool.Put(w)
	return "v=" + strconv.Itoa(version) + "&" + join(w.fields)
}

// String returns the keys of a link that determine the schedule.
func (s Spec) String() string { return join(s.fields("")) }

func join(fields []field) string {
	var pairs []string
	for _, f := range fields {
		if value := f.write(); value != "" {
			pairs = append(pairs, f.key+"="+value)
		}
	}
	return strings.Join(pairs, "&")
}
