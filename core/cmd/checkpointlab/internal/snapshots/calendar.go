package snapshots

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/when"
	"checkpointlab/core/plan"
)

// A calendar turns the times in names into steps of the plan.
type calendar struct {
	format   *naming.Format
	every    when.Length
	start    time.Time
	hasStart bool
	warnings []string
}

func newCalendar(text plan.CalendarText) (*calendar, error) {
	text.Until = "" // real snapshots may outlast the plan's list
	parsed, err := plan.ParseCalendar(text)
	if err != nil {
		return nil, err
	}
	c := &calendar{start: parsed.Time(0), hasStart: text.Start != "", warnings: parsed.Warnings()}
	c.every, _ = when.ReadLength(cmp.Or(text.Every, when.DefaultEvery)) // ParseCalendar has checked it
	c.format, err = naming.NewFormat(text.Format, c.start.Location())
	if err != nil {
		return nil, &core.KeyError{Key: "format", Err: err}
	}
	return c, nil
}

// isBeforeStart reports whether the time in a name is before that in the name of the link's start.
// The start itself would not do: a name with only a date is read as midnight, even if the plan starts at noon.
func (c *calendar) isBeforeStart(instant time.Time) bool {
	return c.hasStart && instant.Before(c.start) && instant.Before(c.format.Truncate(c.start))
}

func (c *calendar) stepsOf(saves []*save) ([]float64, error) {
	// The oldest is always kept, so a plan that starts there stays the same from run to run.
	start := c.start
	if oldest := saves[0].time(); !c.hasStart || oldest.Before(start) {
		start = oldest.In(start.Location())
	}
	if newest := saves[len(saves)-1]; newest.time().Sub(start) > when.LongestSpan {
		return nil, core.KeyErrorf("start", "%s is more than 250 years after the start; "+
			"fix the start, or leave that name out", quote(newest.name))
	}
	steps := make([]float64, len(saves))
	for i, s := range saves {
		steps[i] = c.stepAt(s.time(), start)
	}
	return steps, nil
}

// stepAt returns the steps, with a fraction, from start to an instant that is not before it.
func (c *calendar) stepAt(instant, start time.Time) float64 {
	step := int64(instant.Sub(start)/c.every.Nominal) + 1
	for step > 0 && c.every.Times(step, start).After(instant) {
		step--
	}
	from, to := c.every.Times(step, start), c.every.Times(step+1, start)
	return float64(step) + float64(instant.Sub(from))/float64(max(to.Sub(from), 1))
}

const (
	// clockSkew is how far two machines' clocks may differ without a word about it.
	clockSkew = time.Minute
	// largestOffset is how far ahead a name can be that has local time where the link says UTC.
	largestOffset = 14 * time.Hour
)

var errFuture = errors.New("its time is in the future, so it is no part of the plan")

// setFutureAside takes names from the future out of the plan, where they would count as the newest. If all
// names are from the future, this machine's clock is likely wrong, and their order still holds.
func (v *Verdict) setFutureAside() {
	if v.calendar == nil {
		return
	}
	limit := v.Now.Add(largestOffset)
	if first := slices.IndexFunc(v.saves, func(s *save) bool { return s.time().After(limit) }); first > 0 {
		for _, s := range v.saves[first:] {
			s.setAside = errFuture
		}
	}
}

// keepUnsureTimes keeps the saves that may really be the newest or the oldest of their series. That
// is so in the hour that the clocks repeat, and if later names are ahead of this machine's clock.
func (v *Verdict) keepUnsureTimes() {
	if v.calendar == nil {
		return
	}
	isAhead := func(s *save) bool { return s.time().Sub(v.Now) > clockSkew }
	var ahead, repeated tally
	for _, series := range v.series {
		oldest, newest := series.saves[0], series.newest()
		for _, s := range series.saves {
			if s.repeat != 0 && (s.at+s.repeat.Seconds() >= newest.at || s.at <= oldest.at+oldest.repeat.Seconds()) {
				s.keep("its hour comes twice")
				repeated.add(s.name)
			}
		}
		firstAhead := slices.IndexFunc(series.saves, isAhead)
		if firstAhead > 0 {
			series.saves[firstAhead-1].keep("the newest that is not ahead of the clock")
			ahead.add(newest.name)
		}
	}
	if repeated.count > 0 {
		v.warn("the names from the hour that the clocks repeat are kept for now, since any could be the newest " +
			"or the oldest; %%z in the format would tell them apart")
	}
	if ahead.count > 0 {
		v.warn("%s is hours in the future at most, so the newest name from the past stays too; "+
			"if the names have local time, give the link its tz", &ahead)
	}
}
