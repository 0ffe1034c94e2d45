package edit

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
)

// Pin keeps the present schedule in one of Compare's places.
func Pin(place int) Edit { return Plain(func(c *link.Config) { c.Pins[place] = c.Spec }) }

// Unpin empties a place.
func Unpin(place int) Edit { return Plain(func(c *link.Config) { c.Pins[place] = link.Spec{} }) }

// OpenPin opens the schedule that is pinned in a place, if there is one.
func OpenPin(place int) Edit {
	return func(c link.Config, known Context) (link.Config, error) {
		if c.Pins[place].K == 0 {
			return c, nil
		}
		return Open(c.Pins[place])(c, known)
	}
}

// ShowLine shows one of Compare's lines, or leaves it out.
func ShowLine(line string, shown bool) Edit {
	return func(c link.Config, _ Context) (link.Config, error) {
		omit := slices.DeleteFunc(slices.Clone(c.Omit), func(name string) bool { return name == line })
		if !shown {
			omit = append(omit, line)
		}
		return c.With("omit", strings.Join(omit, ","))
	}
}

// Highlight brings a line out, or stops doing so.
func Highlight(line string) Edit {
	return Plain(func(c *link.Config) {
		if c.Highlight == line {
			c.Highlight = ""
		} else {
			c.Highlight = line
		}
	})
}

// RangeEnd sets kmin or kmax. An empty text stands for the default.
func RangeEnd(key, text string) Edit {
	if strings.TrimSpace(text) != "" {
		return Key(key, text)
	}
	return Plain(func(c *link.Config) {
		if key == "kmin" {
			c.KMin = 0
		} else {
			c.KMax = 0
		}
	})
}
