// Package snapshots thins a list of snapshots' names: it reads each name's place in time,
// and asks a plan which to keep. What it cannot read, or has a doubt about, it keeps.
package snapshots

import (
	"fmt"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/plan"
)

// Options say how names are read, and what stays besides that which the plan keeps.
type Options struct {
	Schedule core.Schedule
	// With no format in Calendar and no Match, the steps are guessed.
	Calendar plan.CalendarText
	Match    string
	Last     int
	Protect  []string
	// Now shows which times are in the future.
	Now time.Time
	// Written says when a name was last written, if it is a file on this machine.
	Written func(name string) (at time.Time, exists bool)
}

// A Thinner holds options that have been checked. Make one with [New].
type Thinner struct {
	Options
	plan     *plan.Plan
	pattern  *match.Pattern // nil if the steps are guessed
	calendar *calendar      // nil unless names have times
	protect  []glob
	warnings []string
}

// New checks the options; an error about them is a [core.KeyError].
func New(options Options) (*Thinner, error) {
	p, err := plan.New(options.Schedule)
	if err != nil {
		return nil, err
	}
	t := &Thinner{Options: options, plan: p}
	for _, text := range options.Protect {
		g, err := newGlob(text)
		if err != nil {
			return nil, &core.KeyError{Key: "protect", Err: err}
		}
		t.protect = append(t.protect, g)
	}
	return t, t.chooseReading()
}

// room is how many steps of a series the plan keeps: the oldest, the newest and k more.
func (t *Thinner) room() int { return t.Schedule.K + 2 }

// An entry is one name, and what becomes of it.
type entry struct {
	name string
	match.Reading
	// save is nil if the name takes no part in the plan, and then unread says why.
	save   *save
	unread error
	// written is in nanoseconds since 1970, and 0 unless the name is a file on this machine.
	written int64
}

func (e *entry) isKept() bool { return e.save == nil || e.save.reason != "" }

// A Verdict says what becomes of each name.
type Verdict struct {
	Warnings []string
	// read has the oldest first, and unread is in the order of the names.
	read, unread []*entry
	series       []*series
	calendar     *calendar
}

// Keep returns the names to keep, oldest first, and then those that take no part in the plan.
func (v *Verdict) Keep() []string { return v.names(true) }

// Drop returns the names to drop, oldest first.
func (v *Verdict) Drop() []string { return v.names(false) }

func (v *Verdict) names(kept bool) []string {
	var names []string
	for _, e := range slices.Concat(v.read, v.unread) {
		if e.isKept() == kept {
			names = append(names, e.name)
		}
	}
	return names
}

func (v *Verdict) warn(format string, args ...any) {
	v.Warnings = append(v.Warnings, fmt.Sprintf(format, args...))
}

// Thin gives its verdict on a list of names, which may be in any order and have repeats.
func (t *Thinner) Thin(names []string) (*Verdict, error) {
	v := &Verdict{Warnings: slices.Clone(t.warnings), calendar: t.calendar}
	names = slices.Clone(names)
	slices.Sort(names)
	t.read(v, slices.Compact(names))
	v.series = seriesOf(v.read, t.calendar != nil)
	t.warnOfLoneSaves(v)
	if err := t.keepPlanned(v); err != nil {
		return nil, err
	}
	t.keepUnsureTimes(v)
	keepLastComplete(v.read)
	t.keepLastWritten(v)
	keepAcrossSeries(v.read)
	t.keepProtected(v)
	return v, nil
}
