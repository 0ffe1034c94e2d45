// Package snapshots thins a list of snapshots' names: it reads each name's place in time,
// and asks a plan which to keep. It keeps what it cannot read, and what it can read in two ways.
// If the names are files on this machine it also looks at them, but it never changes one.
package snapshots

import (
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
	// Apart says that the series are independent jobs. Otherwise they may be the ranks of one job.
	Apart bool
	// Now shows which times are in the future.
	Now time.Time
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
	// These are zero unless the name is a file on this machine. written is in nanoseconds since 1970.
	written         int64
	isEmpty, isLink bool
}

func (e *entry) isKept() bool { return e.save == nil || e.save.reason != "" }

// A Verdict says what becomes of each name.
type Verdict struct {
	Warnings []string
	// read has the oldest first, and unread is in the order of the names.
	read, unread []*entry
	series       []*series
	pattern      *match.Pattern
	calendar     *calendar
}

// Keep returns the names to keep, oldest first, and then those that take no part in the plan.
func (v *Verdict) Keep() []string { return v.names(true) }

// Drop returns the names to drop, oldest first.
func (v *Verdict) Drop() []string { return v.names(false) }

func (v *Verdict) names(kept bool) []string {
	names := make([]string, 0, len(v.read)+len(v.unread))
	for _, e := range slices.Concat(v.read, v.unread) {
		if e.isKept() == kept {
			names = append(names, e.name)
		}
	}
	return names
}

func (v *Verdict) dropsAny() bool {
	return slices.ContainsFunc(v.read, func(e *entry) bool { return !e.isKept() })
}

// Thin gives its verdict on a list of names, which may be in any order and have repeats. It overwrites the list.
func (t *Thinner) Thin(names []string) (*Verdict, error) {
	v := &Verdict{Warnings: slices.Clone(t.warnings), pattern: t.pattern, calendar: t.calendar}
	slices.Sort(names)
	entries := entriesOf(slices.Compact(names))
	guessed := t.read(v, entries)
	v.series = seriesOf(v.read, t.calendar != nil)
	for _, s := range v.series {
		s.lookAtFiles()
	}
	v.setEmptySavesAside()
	v.unread = slices.DeleteFunc(entries, func(e *entry) bool { return e.unread == nil })
	t.warnOfUnread(v)
	t.warnOfLoneSaves(v)
	t.warnOfOneSeries(v)
	t.warnOfJoinedFolders(v)

	if err := t.keepPlanned(v); err != nil {
		return nil, err
	}
	t.keepUnsureTimes(v)
	t.keepLastComplete(v)
	t.keepLastWritten(v)
	v.keepLinked()
	if !t.Apart {
		v.keepAcrossSeries()
	}
	t.keepProtected(v)

	if guessed != "" && v.dropsAny() {
		v.warn("names are dropped by a guess: the step was taken to be %s; -match says it for certain", guessed)
	}
	return v, nil
}
