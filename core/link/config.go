// Package link converts between a configuration and its link, such as
// "v=1&alg=lp&k=5&pattern=3,1&gamma=1.75". It is where input is checked. An
// error is a [core.KeyError], which names the key at fault.
package link

import (
	"cmp"
	"errors"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/core/plan"
	"checkpointlab/core/search"
)

// The limits of a link, beside those of package core.
const (
	MaxLength = 64 << 10
	MaxPlayK  = 32
	MaxMoves  = 500
	MaxZoom   = 12
)

const (
	version  = 1
	defaultK = 8
	maxStep  = 1_000_000
	maxTime  = 1e9
	// maxLesson only bounds the number. The page knows which lessons there are.
	maxLesson = 999
)

// A Move is one save in the play view.
type Move = game.Move

// A Layout is a way of drawing a timeline.
type Layout int

// The layouts. OneRow shows only the present.
const (
	Rows Layout = iota
	Lifelines
	OneRow
)

// String returns the layout's name in a link.
func (l Layout) String() string { return [...]string{"rows", "lifelines", "now"}[l] }

// A Config is everything that a link can say. docs/links.md describes the keys.
// Start from [Default] or [Parse], since the zero value is not valid. A copy shares its
// slices with the original; no function of this package changes them.
type Config struct {
	View View
	Spec

	Step   int
	Phase  float64 // how far time is from Step to the next, in [0, 1)
	Rewind float64 // the picked moment as a share of the time; 0 is none
	Zoom   int     // doublings
	Loop   bool
	Layout Layout
	// Enlarge is the figure that fills the area: its place among the view's, from 1. 0 is none,
	// and so is a place that the view does not have.
	Enlarge int

	Embed bool
	Slide bool // an embed that loads at once, even out of sight
	Hide  []string
	Theme string
	Tour  int // the lesson shown; 0 is none

	Pins [2]Spec // the zero value where nothing is pinned
	// The lines that the compare view leaves out, and the one that it brings out.
	Omit      []string
	Highlight string
	// KMin and KMax are the range of the compare view and of a sweep. 0 is the default.
	KMin, KMax int

	Method      search.Method
	Seed        int
	Length      int
	Evaluations int
	// Prove is method=proof, which searches for a proof that no schedule reaches Bound.
	Prove bool
	Bound float64 // 0 is just below the best known
	// Word is the word of the proof that is on show. One that the proof does not have is no error.
	Word core.Pattern

	Moves []Move
	Now   float64 // 0 is the time of the last move

	// The plan's calendar as typed, for plan.ParseCalendar. Empty is the default.
	Start, Every, Until, Zone, Format string

	// Ask is an exercise's question, as plain text. Goal is the discrepancy to stay below, or 0.
	Ask  string
	Goal float64
	// Free names the settings that the student may change. Nil is the default, which package exercise knows.
	Free []string
	// Given is the exercise's own schedule and game, where the fields above hold a student's work. Otherwise it is nil.
	Given *Work
}

// Default returns the configuration of an empty link.
func Default() Config {
	return Config{View: Explore, Spec: Spec{Alg: Linear, K: defaultK}, Theme: "auto"}
}

// WithoutExercise returns c with its work as a plain link.
func (c Config) WithoutExercise() Config {
	c.Ask, c.Goal, c.Free, c.Given = "", 0, nil, nil
	return c
}

// Calendar returns the calendar that c describes, as it was typed.
func (c Config) Calendar() plan.CalendarText {
	return plan.CalendarText{Start: c.Start, Every: c.Every, Until: c.Until, Zone: c.Zone, Format: c.Format}
}

// SearchOptions returns the search that c describes.
func (c Config) SearchOptions() search.Options {
	return search.Options{
		K: c.K, Method: c.Method, Seed: uint64(c.Seed), Evaluations: c.Evaluations, MaxLength: c.Length,
	}
}

// Check reports whether each key is in range, the keys fit together, and their link is
// within [MaxLength]. If it passes, [Parse] reads what [Config.String] writes.
func (c Config) Check() error {
	if err := c.Spec.Check(); err != nil {
		return err
	}
	for i, pin := range c.Pins {
		if pin.isZero() {
			continue
		}
		if wrong, isWrong := errors.AsType[*core.KeyError](pin.Check()); isWrong {
			return &core.KeyError{Key: pinPrefixes[i] + wrong.Key, Err: wrong.Err}
		}
	}
	if err := c.checkGame(); err != nil {
		return err
	}
	if err := c.checkRange(); err != nil {
		return err
	}
	if err := c.checkExercise(); err != nil {
		return err
	}
	if c.Given != nil {
		return cmp.Or(c.checkValues(), c.Task().Check(), checkLength(len(c.Answer())))
	}
	return c.checkValues()
}

func (c Config) checkValues() error {
	// Reading each value back applies the very checks that a link gets.
	w := borrow(c)
	defer configPool.Put(w)
	length := len("v=1")
	for _, f := range w.fields {
		text := f.write()
		if text == "" {
			continue
		}
		length += len("&=") + len(f.key) + len(text)
		name := unprefixed(f.key)
		if name == "pattern" || name == "times" || name == "moves" {
			continue // they are long, and were checked above
		}
		if err := f.read(unescapeValue(f.key, text)); err != nil {
			return &core.KeyError{Key: f.key, Err: err}
		}
	}
	return checkLength(length)
}

func (c Config) checkGame() error {
	if c.View == Play && c.K > MaxPlayK {
		return core.KeyErrorf("k", "the game takes at most %d checkpoints, not %d", MaxPlayK, c.K)
	}
	if len(c.Moves) > MaxMoves {
		return core.KeyErrorf("moves", "%d are more than the limit of %d", len(c.Moves), MaxMoves)
	}
	last := 1.0
	for i, move := range c.Moves {
		if move.Position < 1 || move.Position > c.K {
			return core.KeyErrorf("moves", "move %d gives up checkpoint %d, but they run from 1 to %d",
				i+1, move.Position, c.K)
		}
		if !(move.Time >= last && move.Time <= maxTime) {
			return core.KeyErrorf("moves", "move %d is at time %v; it must lie from %v to 1e9", i+1, move.Time, last)
		}
		last = move.Time
	}
	if c.Now != 0 && !(c.Now >= last && c.Now <= maxTime) {
		return core.KeyErrorf("now", "%v is out of range; it must lie from %v to 1e9", c.Now, last)
	}
	return nil
}

func checkLength(bytes int) error {
	if bytes > MaxLength {
		return core.KeyErrorf("link", "it is %d bytes long, and the limit is 64 KiB", bytes)
	}
	return nil
}
