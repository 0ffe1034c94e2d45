package link

import (
	"cmp"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// Parse reads a whole URL, or just the part after "#". It forgives what mail,
// chat and editors do to links, and ignores unknown keys.
func Parse(text string) (Config, error) {
	if err := checkLength(len(text)); err != nil {
		return Config{}, err
	}
	values, err := split(text)
	if err != nil {
		return Config{}, err
	}
	for _, value := range values["v"] {
		if err := checkVersion(value); err != nil {
			return Config{}, err
		}
	}
	c := Default()
	c.Spec = Spec{} // its defaults depend on what is given
	for _, f := range c.fields() {
		first := ""
		for i, value := range values[f.key] {
			if err := f.read(value); err != nil {
				return Config{}, &core.KeyError{Key: f.key, Err: err}
			}
			if i == 0 {
				first = f.write()
			} else if f.write() != first {
				return Config{}, core.KeyErrorf(f.key, "it is given twice, as %s and %s; keep one", typed.Quote(values[f.key][0]), typed.Quote(value))
			}
		}
	}
	c.fillDefaults()
	for i := range c.Pins {
		if c.Pins[i].String() != "" {
			c.Pins[i].fillDefaults()
		}
	}
	if err := c.Check(); err != nil {
		return Config{}, err
	}
	return c, nil
}

// Keys returns the keys of a configuration that a text gives, in the order of the canonical link.
// A key that has its default value counts too, which [Parse] cannot tell.
func Keys(text string) []string {
	values, _ := split(text) // a text that cannot be split gives none
	var keys []string
	for _, f := range new(Config).fields() {
		if len(values[f.key]) > 0 {
			keys = append(keys, f.key)
		}
	}
	return keys
}

func checkVersion(text string) error {
	v, err := strconv.ParseFloat(word(text), 64)
	switch {
	case err == nil && v == version:
		return nil
	case err == nil && v > version:
		return core.KeyErrorf("v", "this link is of version %v, which is newer than version %d that this release reads; open it in a newer release", v, version)
	}
	return core.KeyErrorf("v", "%s is not a version; use v=%d", typed.Quote(text), version)
}

func (s *Spec) fillDefaults() {
	if s.Alg == "" && s.Pattern != nil {
		s.Alg = LP
	}
	s.Alg, s.K = cmp.Or(s.Alg, Linear), cmp.Or(s.K, defaultK)
}

// With returns c with one key read from text, as typed into a field. It checks
// that value alone; [Config.Check] says whether it suits the others.
func (c Config) With(key, text string) (Config, error) {
	for _, f := range c.fields() {
		if f.key == key {
			if err := f.read(text); err != nil {
				return Config{}, &core.KeyError{Key: key, Err: err}
			}
			return c, nil
		}
	}
	return Config{}, core.KeyErrorf(key, "there is no such key")
}

// String returns the canonical link, without "#". It ends in a letter or a digit,
// and [Parse] reads it back to the last digit.
func (c Config) String() string { return "v=" + strconv.Itoa(version) + "&" + join(c.fields()) }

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
