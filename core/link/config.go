// Package link converts between a configuration and its link, such as
// "v=1&alg=lp&k=5&pattern=3,1&gamma=1.75". It is where input is checked; an
// error starts with the key at fault.
package link

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/search"
)

// A View is one of the page's views.
type View string

// The views.
const (
	Explore View = "explore"
	Proof   View = "proof"
	Search  View = "search"
	Compare View = "compare"
	Play    View = "play"
	Plan    View = "plan"
)

// An Algorithm names a way to build a schedule.
type Algorithm string

// The algorithms.
const (
	Linear    Algorithm = "linear"
	Simple    Algorithm = "simple"
	Doubling  Algorithm = "doubling"
	Binary    Algorithm = "binary"
	Recursive Algorithm = "recursive"
	LP        Algorithm = "lp"
	Best      Algorithm = "best"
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
	lessons  = 10
)

// A Spec is the part of a configuration that determines a schedule.
type Spec struct {
	Alg     Algorithm
	K       int
	Alpha   float64      // 0 is the paper's value
	Pattern core.Pattern // nil is Linear's
	Gamma   float64      // 0 is the best
}

// A Move is one save in the play view.
type Move struct {
	Time     float64
	Position int
}

// A Config is everything that a link can say. docs/links.md describes the keys.
// Start from [Default] or [Parse], since the zero value is not valid.
type Config struct {
	View View
	Spec

	Step   int
	Phase  float64 // how far time is from Step to the next, in [0, 1)
	Rewind float64 // the picked moment as a share of the time; 0 is none
	Zoom   int     // doublings
	Loop   bool

	Embed bool
	Hide  []string
	Theme string
	Tour  int // the lesson shown; 0 is none

	Pins [2]Spec // K is 0 where nothing is pinned

	Method      search.Method
	Seed        int
	Length      int
	Evaluations int

	Moves []Move
	Now   float64 // 0 is the time of the last move

	// The plan's calendar as typed, for plan.ParseCalendar. Empty is the default.
	Start, Every, Until, Zone, Format string
}

// Default returns the configuration of an empty link.
func Default() Config {
	return Config{View: Explore, Spec: Spec{Alg: Linear, K: defaultK}, Theme: "auto"}
}

// SearchOptions returns the search that c describes.
func (c Config) SearchOptions() search.Options {
	return search.Options{K: c.K, Method: c.Method, Seed: uint64(c.Seed), Evaluations: c.Evaluations, MaxLength: c.Length}
}

// Check reports whether the parameters are in range and suit the algorithm.
func (s Spec) Check() error {
	if !slices.Contains(algorithms, s.Alg) {
		return fmt.Errorf("alg: %w", notOneOf(string(s.Alg), algorithms))
	}
	if err := core.CheckK(s.K); err != nil {
		return err
	}
	switch {
	case s.Alpha != 0 && s.Alg != Linear && s.Alg != Binary:
		return fmt.Errorf("alpha: %s has none; drop it, or use alg=linear or alg=binary", s.Alg)
	case s.Pattern != nil && s.Alg != LP:
		return fmt.Errorf("pattern: %s has its own; drop it, or use alg=lp", s.Alg)
	case s.Gamma != 0 && s.Alg != LP && s.Alg != Simple:
		return fmt.Errorf("gamma: %s sets its own; drop it, or use alg=lp or alg=simple", s.Alg)
	}
	var err error
	switch {
	case s.Alg == Linear:
		_, err = core.Linear(core.MinK, s.EffectiveAlpha())
	case s.Alg == Binary:
		_, err = core.Binary(s.K, s.EffectiveAlpha())
	case s.Pattern != nil:
		err = s.Pattern.Check(s.K)
	}
	if err == nil && s.Gamma != 0 {
		err = core.CheckGamma(s.Gamma)
	}
	return err
}

// EffectiveAlpha returns Alpha, or the paper's value for Linear or Binary.
func (s Spec) EffectiveAlpha() float64 {
	switch {
	case s.Alpha != 0:
		return s.Alpha
	case s.Alg == Binary:
		return core.BinaryAlpha(s.K)
	}
	return core.LinearAlpha
}

// Check reports whether the keys fit together, and their link within [MaxLength].
func (c Config) Check() error {
	if err := c.Spec.Check(); err != nil {
		return err
	}
	for i, pin := range c.Pins {
		if pin.K == 0 {
			continue
		}
		if err := pin.Check(); err != nil {
			return fmt.Errorf("%s%w", pinPrefixes[i], err)
		}
	}
	if err := c.checkGame(); err != nil {
		return err
	}
	return checkLength(c.String())
}

func (c Config) checkGame() error {
	if c.View == Play && c.K > MaxPlayK {
		return fmt.Errorf("k: the game takes at most %d checkpoints, not %d", MaxPlayK, c.K)
	}
	if len(c.Moves) > MaxMoves {
		return fmt.Errorf("moves: %d are more than the limit of %d", len(c.Moves), MaxMoves)
	}
	last := 1.0
	for i, move := range c.Moves {
		if move.Position < 1 || move.Position > c.K {
			return fmt.Errorf("moves: move %d gives up checkpoint %d, but they run from 1 to %d", i+1, move.Position, c.K)
		}
		if !(move.Time >= last && move.Time <= maxTime) {
			return fmt.Errorf("moves: move %d is at time %v; it must lie from %v to 1e9", i+1, move.Time, last)
		}
		last = move.Time
	}
	if c.Now != 0 && !(c.Now >= last && c.Now <= maxTime) {
		return fmt.Errorf("now: %v is out of range; it must lie from %v to 1e9", c.Now, last)
	}
	return nil
}

func checkLength(text string) error {
	if len(text) > MaxLength {
		return fmt.Errorf("link: it is %d bytes long, and the limit is 64 KiB", len(text))
	}
	return nil
}
