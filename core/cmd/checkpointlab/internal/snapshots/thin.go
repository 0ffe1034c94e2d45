// Package snapshots thins a list of snapshots' names: it reads each name's place in time by a template,
// and asks a plan which to keep. It keeps what it cannot read, and what it can read in two ways.
// It looks at the files, but it never changes one.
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
	// Names are read by Match, by the format in Calendar, or by both.
	Calendar plan.CalendarText
	Match    string
	Last     int
	Protect  []string
	// Apart says that the series are independent jobs. Otherwise they may be the ranks of one job.
	Apart bool
	// NamesOnly says that the names are not on this disk, that every save is good, and that steps only rise.
	NamesOnly bool
	// AllowMissing takes a name that is not on the disk for a good save, where otherwise it is refused.
	AllowMissing bool
	// Now shows which times are in the future.
	Now time.Time
}

// A Thinner holds options that have been checked. Make one with [New].
type Thinner struct {
	Options
	plan     *plan.Plan
	pattern  *match.Pattern
	calendar *calendar // nil unless names have times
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

// room is how many saves of a series the plan keeps: the oldest, the newest and k more.
func (t *Thinner) room() int { return t.Schedule.K + 2 }

// A Verdict says what becomes of each name.
type Verdict struct {
	*Thinner
	Warnings []string
	// entries and saves have the oldest first, and strangers are in the order of their names.
	entries   []entry
	saves     []*save
	strangers []stranger
	series    []*series
	// files has what the disk says about each of the entries. It is nil with NamesOnly.
	files   []file
	missing tally
}

// Thin gives its verdict on a list of names, which may be in any order and have repeats.
func (t *Thinner) Thin(names []string) (*Verdict, error) {
	v := &Verdict{Thinner: t, Warnings: slices.Clone(t.warnings)}
	v.read(names)
	if err := v.lookAtFiles(); err != nil {
		return nil, err
	}
	v.setFutureAside()
	v.setFailedAside()
	v.fillSeries()

	// Each rule only ever keeps more. A save that several rules keep shows the reason of the first.
	if err := v.keepPlanned(); err != nil {
		return nil, err
	}
	v.keepUnsureTimes()
	v.keepLastComplete()
	for _, rule := range []func() error{v.keepLastWritten, v.keepLinked, v.keepProtected} {
		if err := rule(); err != nil {
			return nil, err
		}
	}
	v.keepAcrossSeries()
	for v.keepSizeReferences() {
		v.keepAcrossSeries()
	}
	v.keepSetAside()

	v.warnOfUnplanned()
	v.warnOfLoneSaves()
	v.warnOfOneSeries()
	return v, nil
}

// Keep returns the names to keep, oldest first, and then those that could not be read.
func (v *Verdict) Keep() []string {
	names := v.names(true)
	for _, s := range v.strangers {
		names = append(names, s.name)
	}
	return names
}

// Drop returns the names to drop, oldest first.
func (v *Verdict) Drop() []string { return v.names(false) }

func (v *Verdict) names(kept bool) []string {
	names := make([]string, 0, len(v.entries))
	for _, e := range v.entries {
		if e.save.isKept() == kept {
			names = append(names, e.name)
		}
	}
	return names
}

// dropsAny reports whether some save of the plan is not kept so far.
func (v *Verdict) dropsAny() bool {
	return slices.ContainsFunc(v.saves, func(s *save) bool { return s.isPlanned() && !s.isKept() })
}
