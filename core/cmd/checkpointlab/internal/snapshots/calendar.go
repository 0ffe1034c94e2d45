package snapshots

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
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
	c.every, _, _ = when.ReadLength(cmp.Or(text.Every, when.DefaultEvery)) // ParseCalendar has checked it
	c.format, err = naming.NewFormat(text.Format, c.start.Location())
	if err != nil {
		return nil, &core.KeyError{Key: "format", Err: err}
	}
	if strings.Contains(text.Format, "*") {
		c.warnings = append(c.warnings, "format: "+naming.ErrStar.Error())
	}
	return c, nil
}

// isBeforeStart reports whether the time in a name is before that in the name of the link's start.
// The start itself would not do: a name with only a date is read as midnight, even if the plan starts at noon.
func (c *calendar) isBeforeStart(instant time.Time) bool {
	return c.hasStart && instant.Before(c.start) && instant.Before(c.format.Truncate(c.start))
}

func (c *calendar) stepsOf(s *series) ([]float64, error) {
	// The oldest is always kept, so a plan that starts there stays the same from run to run.
	start := c.start
	if oldest := s.saves[0].first().Time(); !c.hasStart || oldest.Before(start) {
		start = oldest.In(start.Location())
	}
	if newest := s.newest().first(); newest.Time().Sub(start) > when.LongestSpan {
		return nil, core.KeyErrorf("start", "%s is more than 250 years after the start; "+
			"mend the start, or leave that name out", guess.Quote(newest.name))
	}
	steps := make([]float64, len(s.saves))
	for i, save := range s.saves {
		steps[i] = c.stepAt(save.first().Time(), start)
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

// setFutureAside takes names from the future out of the plan, where they would count as the newest. If all
// names are from the future, this machine's clock is likely wrong, and their order still holds.
func (t *Thinner) setFutureAside(entries []*entry) {
	limit := t.Now.Add(largestOffset)
	if !slices.ContainsFunc(entries, func(e *entry) bool { return e.unread == nil && !e.Time().After(limit) }) {
		return
	}
	for _, e := range entries {
		if e.unread == nil && e.Time().After(limit) {
			e.unread = errFuture
		}
	}
}

// keepUnsureTimes keeps the saves that may really be the newest or the oldest of their series. That
// is so in the hour that the clocks repeat, and if later names are ahead of this machine's clock.
func (t *Thinner) keepUnsureTimes(v *Verdict) {
	if t.calendar == nil {
		return
	}
	isAhead := func(s *save) bool { return s.first().Time().Sub(t.Now) > clockSkew }
	var ahead, repeated tally
	for _, s := range v.series {
		oldest, newest := s.saves[0].first(), s.newest().first()
		for _, save := range s.saves {
			e := save.first()
			if e.Repeat != 0 && (e.At+e.Repeat.Seconds() >= newest.At || e.At <= oldest.At+oldest.Repeat.Seconds()) {
				save.keep("its hour comes twice")
				repeated.add(e.name)
			}
		}
		firstAhead := slices.IndexFunc(s.saves, isAhead)
		if firstAhead > 0 {
			s.saves[firstAhead-1].keep("the newest that is not ahead of the clock")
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
