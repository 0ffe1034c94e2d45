package names

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/when"
	"checkpointlab/core/plan"
)

// A Verdict parts the names. Both lists have the oldest first, and names that could not be read are kept, last.
type Verdict struct {
	Keep, Drop, Warnings []string
}

// A snapshot is a name at its place in the plan.
type snapshot struct {
	name string
	step float64
	// inDoubt keeps it whatever the plan says.
	inDoubt bool
}

// Thin reads the names' times by the calendar's format or, if it has none, takes their last whole numbers as steps.
func Thin(p *plan.Plan, calendar plan.CalendarText, names []string) (v Verdict, err error) {
	var snapshots []snapshot
	if calendar.Format == "" {
		snapshots = v.bySteps(names)
	} else if snapshots, err = v.byTimes(calendar, names); err != nil {
		return Verdict{}, err
	}
	unread := slices.Compact(slices.Sorted(slices.Values(v.Keep)))
	slices.SortFunc(snapshots, func(a, b snapshot) int {
		if a.step != b.step {
			return cmp.Compare(a.step, b.step)
		}
		return strings.Compare(a.name, b.name)
	})
	snapshots = slices.Compact(snapshots)
	steps := make([]float64, len(snapshots))
	for i, s := range snapshots {
		steps[i] = s.step
	}
	kept, err := plan.Thin(p, steps)
	if err != nil {
		return Verdict{}, err
	}
	// Names with one step, such as a model and its settings, stay or go together.
	v.Keep = nil
	for _, s := range snapshots {
		if _, keep := slices.BinarySearch(kept, s.step); keep || s.inDoubt {
			v.Keep = append(v.Keep, s.name)
		} else {
			v.Drop = append(v.Drop, s.name)
		}
	}
	v.Keep = append(v.Keep, unread...)
	return v, nil
}

func (v *Verdict) warn(format string, args ...any) {
	v.Warnings = append(v.Warnings, fmt.Sprintf(format, args...))
}

// readable keeps a name that has an error, and warns of it.
func (v *Verdict) readable(name string, err error) bool {
	if err == nil && strings.ContainsAny(name, "\r\n") {
		err = errLineBreak
	}
	if err != nil {
		v.Keep = append(v.Keep, name)
		v.warn("%q is kept, since %v", name, err)
	}
	return err == nil
}

var errLineBreak = errors.New("it has a line break, and would be printed as two names")

func (v *Verdict) bySteps(names []string) []snapshot {
	snapshots := make([]snapshot, 0, len(names))
	var firstKind, other string
	for _, name := range names {
		step, before, err := stepOf(name)
		if !v.readable(name, err) {
			continue
		}
		// Other numbers, such as an epoch, may differ within one series.
		switch kind := strings.Map(dropDigits, before); {
		case len(snapshots) == 0:
			firstKind = kind
		case kind != firstKind && other == "":
			other = name
		}
		snapshots = append(snapshots, snapshot{name: name, step: float64(step)})
	}
	if other != "" {
		v.warn("%q and %q look like different series, but are thinned as one; list each series on its own", snapshots[0].name, other)
	}
	return snapshots
}

func dropDigits(r rune) rune {
	if r >= '0' && r <= '9' {
		return -1
	}
	return r
}

func (v *Verdict) byTimes(text plan.CalendarText, names []string) ([]snapshot, error) {
	text.Until = "" // real snapshots may outlast the plan's list
	calendar, err := plan.ParseCalendar(text)
	if err != nil {
		return nil, err
	}
	v.Warnings = calendar.Warnings()
	start := calendar.Time(0)
	format, err := newTimeFormat(text.Format, start.Location())
	if err != nil {
		return nil, &core.KeyError{Key: "format", Err: err}
	}
	type dated struct {
		name        string
		first, last time.Time
	}
	all := make([]dated, 0, len(names))
	for _, name := range names {
		if first, last, err := format.read(name); v.readable(name, err) {
			all = append(all, dated{name, first, last})
		}
	}
	if len(all) == 0 {
		return nil, nil
	}
	byFirst := func(a, b dated) int { return a.first.Compare(b.first) }
	oldest, newest := slices.MinFunc(all, byFirst), slices.MaxFunc(all, byFirst)
	// The oldest is always kept, so a plan that starts there stays the same from run to run.
	if text.Start == "" || oldest.first.Before(start) {
		if start = oldest.first.In(start.Location()); text.Start != "" {
			v.warn("%q is older than the link's start, so the plan starts there", oldest.name)
		}
	}
	if newest.first.Sub(start) > when.LongestSpan {
		return nil, core.KeyErrorf("start", "%q is more than 250 years after the start; mend the start, or leave that name out", newest.name)
	}
	every, _, _ := when.ReadLength(cmp.Or(text.Every, when.DefaultEvery)) // the calendar has read it already
	snapshots, doubted := make([]snapshot, len(all)), false
	for i, d := range all {
		// In the hour that the clocks repeat, the order of names is in doubt. That matters
		// only while one of them could be the newest or the oldest.
		inDoubt := !d.first.Equal(d.last) && (!d.last.Before(newest.first) || !d.first.After(oldest.last))
		snapshots[i], doubted = snapshot{d.name, stepAt(d.first, start, every), inDoubt}, doubted || inDoubt
	}
	if doubted {
		v.warn("the names from the hour that the clocks repeat are kept for now, since any could be the newest or the oldest; %%z in the format would tell them apart")
	}
	return snapshots, nil
}

// stepAt returns the steps, with a fraction, from start to an instant that is not before it.
func stepAt(instant, start time.Time, every when.Length) float64 {
	step := int64(instant.Sub(start)/every.Nominal) + 1
	for step > 0 && every.Times(step, start).After(instant) {
		step--
	}
	from := every.Times(step, start)
	return float64(step) + float64(instant.Sub(from))/float64(max(every.Times(step+1, start).Sub(from), 1))
}
