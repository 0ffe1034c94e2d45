// Package edit says what each control does to a configuration. Its results are
// unchecked: link.Config.Check has the last word.
package edit

import (
	"errors"
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/format"
)

// An Edit returns a changed copy of a configuration.
type Edit = func(link.Config, Context) (link.Config, error)

// ErrNeedsResult asks for the edit to be tried again when more of the result is known.
var ErrNeedsResult = errors.New("edit: the result is not known yet")

// Facts are what has been computed for a configuration. What is not known yet is zero.
type Facts struct {
	core.Schedule
	GammaLimit   float64   // the end of the γ slider
	BestGamma    float64   // for the LP's times
	OwnBestGamma float64   // for the algorithm's own times
	BestKnown    float64   // the discrepancy that a game tries to keep
	Better       link.Spec // a schedule to offer in place of this one
	// These are the discrepancies at BestGamma and at OwnBestGamma.
	LeastWithPattern, LeastWithOwnTimes float64
}

// A Context is what an edit knows besides the configuration. Its facts are those of the present
// configuration or zero, and never those of an earlier one.
type Context struct {
	Facts
	// Origin is how things stood before the control was first used. Starting from there
	// at each move lets a slide there and back lose nothing.
	Origin Origin
}

// An Origin is a schedule and what was known about it.
type Origin struct {
	Spec  link.Spec
	Facts Facts
}

// Plain makes an edit of a change that needs no context.
func Plain(change func(c *link.Config)) Edit {
	return func(c link.Config, _ Context) (link.Config, error) {
		change(&c)
		return c, nil
	}
}

// Key sets a key of the link.
func Key(key, text string) Edit {
	return func(c link.Config, _ Context) (link.Config, error) { return c.With(key, text) }
}

// WithMoment moves to a position counted in steps.
func WithMoment(c link.Config, position float64) link.Config {
	const phases = 1000
	ticks := int(math.Round(max(position, 0) * phases))
	c.Step, c.Phase = ticks/phases, float64(ticks%phases)/phases
	return c
}

// Seek is [WithMoment] as an edit.
func Seek(position float64) Edit {
	return Plain(func(c *link.Config) { *c = WithMoment(*c, position) })
}

// WithRewind picks the moment at a share of the time so far.
func WithRewind(c link.Config, share float64) link.Config {
	c.Rewind = min(format.Round(max(share, 0), 4+c.Zoom/3), 0.9999)
	return c
}

// Rewind is [WithRewind] as an edit.
func Rewind(share float64) Edit {
	return Plain(func(c *link.Config) { *c = WithRewind(*c, share) })
}

// Zoom changes the timeline's scale by some doublings.
func Zoom(change int) Edit {
	return Plain(func(c *link.Config) { c.Zoom = max(0, min(c.Zoom+change, link.MaxZoom)) })
}

// Enlarge gives a figure, counted from 1, the whole area, or takes that back.
func Enlarge(figure int) Edit {
	return Plain(func(c *link.Config) {
		if c.Enlarge == figure {
			c.Enlarge = 0
		} else {
			c.Enlarge = figure
		}
	})
}

// Within gives next the embedding, the hidden parts and the theme of c, apart from the keys that next's link gives.
// So following a link does not break out of an embed.
func Within(c, next link.Config, given []string) link.Config {
	if !slices.Contains(given, "embed") {
		next.Embed = c.Embed
	}
	if !slices.Contains(given, "slide") {
		next.Slide = c.Slide
	}
	if !slices.Contains(given, "hide") {
		next.Hide = c.Hide
	}
	if !slices.Contains(given, "theme") {
		next.Theme = c.Theme
	}
	return next
}
