package compare

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// pin keeps the present schedule in one of Compare's places.
func pin(place int) edit.Edit { return edit.Plain(func(c *link.Config) { c.Pins[place] = c.Spec }) }

// unpin empties a place.
func unpin(place int) edit.Edit {
	return edit.Plain(func(c *link.Config) { c.Pins[place] = link.Spec{} })
}

// showLine shows one of Compare's lines, or leaves it out.
func showLine(line string, shown bool) edit.Edit {
	return func(c link.Config, _ edit.Context) (link.Config, error) {
		omit := slices.DeleteFunc(slices.Clone(c.Omit), func(name string) bool { return name == line })
		if !shown {
			omit = append(omit, line)
		}
		return c.With("omit", strings.Join(omit, ","))
	}
}

// highlight brings a line out, or stops doing so.
func highlight(line string) edit.Edit {
	return edit.Plain(func(c *link.Config) {
		if c.Highlight == line {
			c.Highlight = ""
		} else {
			c.Highlight = line
		}
	})
}

// rangeEnd sets kmin or kmax. An empty text stands for the default.
func rangeEnd(key, text string) edit.Edit {
	if strings.TrimSpace(text) != "" {
		return edit.Key(key, text)
	}
	return edit.Plain(func(c *link.Config) {
		if key == "kmin" {
			c.KMin = 0
		} else {
			c.KMax = 0
		}
	})
}
