package plan

import (
	"cmp"
	"errors"
	"fmt"
	"sort"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core"
	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
)

// The defaults of a calendar. They are part of link version 1.
const (
	defaultStart  = "2027-01-01"
	defaultZone   = "UTC"
	defaultFormat = "snapshot-%Y%m%d-%H%M%S"
	// By default a calendar ends after defaultSteps, or after defaultSpan if that is sooner.
	defaultSteps = 720
	defaultSpan  = 250 * 365 * when.Day
)

// CalendarText is a calendar as people type it. An empty field takes its default.
type CalendarText struct {
	Start  string // "2027-03-01 09:00" or "1 March 2027", perhaps with an offset
	Every  string // "90s", "15 min", "1 day"
	Until  string // as Start, or "30 days", or "720 steps"
	Zone   string // "Europe/Berlin"
	Format string // strftime
}

// A Calendar gives steps their times and snapshots their names. A step of whole
// days or weeks keeps its time of day when the clocks change; any other has a
// fixed length. Make one with [ParseCalendar]: the zero value has only step 0, and no names.
type Calendar struct {
	start  time.Time
	every  when.Length
	last   int64
	format string
	// zoneWarning says what a zone's name means, if that may surprise.
	zoneWarning string
}

// ParseCalendar checks the fields; an error is a [core.KeyError] with the link's key.
func ParseCalendar(text CalendarText) (Calendar, error) {
	c := Calendar{format: cmp.Or(text.Format, defaultFormat)}
	zone, warning, err := when.Zone(cmp.Or(text.Zone, defaultZone))
	if err != nil {
		return Calendar{}, &core.KeyError{Key: "tz", Err: err}
	}
	c.zoneWarning = warning
	if c.start, err = when.Instant(cmp.Or(text.Start, defaultStart), zone); err != nil {
		return Calendar{}, &core.KeyError{Key: "start", Err: err}
	}
	if err := c.readEvery(cmp.Or(text.Every, when.DefaultEvery)); err != nil {
		return Calendar{}, &core.KeyError{Key: "every", Err: err}
	}
	if err := c.readUntil(text.Until); err != nil {
		return Calendar{}, &core.KeyError{Key: "until", Err: err}
	}
	if err := when.CheckFormat(c.format); err != nil {
		return Calendar{}, &core.KeyError{Key: "format", Err: err}
	}
	return c, nil
}

// Warnings returns remarks on the fields, each a sentence that starts with a key, in a new slice.
func (c Calendar) Warnings() []string {
	if c.zoneWarning == "" {
		return nil
	}
	return []string{"tz: " + c.zoneWarning}
}

func (c *Calendar) readEvery(text string) (err error) {
	const longest = 3650 * when.Day
	c.every, err = when.ReadLength(text)
	switch {
	case err != nil:
	case c.every.Months > 0:
		err = fmt.Errorf("%s has no fixed length, since months and years differ; "+
			"use days or weeks, as in 30 days or 1 week", typed.Quote(text))
	case c.every.Steps > 0:
		err = fmt.Errorf("%s counts steps, but this is how long one step takes; write a time, as in 15 min",
			typed.Quote(text))
	case c.every.Nominal < time.Millisecond || c.every.Nominal > longest:
		err = fmt.Errorf("%s is out of range; use 1 ms to 3650 days", typed.Quote(text))
	}
	return err
}

var errTooLong = errors.New("it is more than 250 years after the start, which is the limit")

// readUntil takes an instant, or a length of time or a number of steps after the start.
func (c *Calendar) readUntil(text string) error {
	if text == "" {
		c.last = min(defaultSteps, int64(defaultSpan/c.every.Nominal))
		return nil
	}
	mostSteps := int64(when.LongestSpan / c.every.Nominal)
	until, err := when.Instant(text, c.start.Location())
	if errors.Is(err, when.ErrNoDate) {
		var length when.Length
		length, err = when.ReadSpan(text)
		switch {
		case errors.Is(err, when.ErrNoLength):
			return fmt.Errorf("%s is neither a date nor a length; "+
				"write year-month-day, as in 2027-03-04, or 30 days, or 720 steps", typed.Quote(text))
		case err != nil:
			return err
		case length.Steps > 0 && length.Months+int64(length.Nominal) > 0:
			return fmt.Errorf("%s mixes steps with a length of time; use one or the other", typed.Quote(text))
		case length.Steps > mostSteps || length.Nominal > when.LongestSpan:
			return errTooLong
		case length.Steps > 0:
			c.last = length.Steps
			return nil
		}
		until = length.Times(1, monthsAfter(c.start, int(length.Months)))
	}
	if err == nil {
		c.last, err = c.lastStepBy(until)
	}
	return err
}

// monthsAfter keeps the time of day, and ends a month that is too short on its last day.
func monthsAfter(start time.Time, months int) time.Time {
	if months == 0 {
		return start
	}
	reading := when.Reading(start).AddDate(0, months, 0)
	if reading.Day() != start.Day() {
		reading = reading.AddDate(0, 0, -reading.Day())
	}
	instant, _, _ := when.OnClock(reading, start.Location())
	return instant
}

func (c Calendar) lastStepBy(until time.Time) (int64, error) {
	span := until.Sub(c.start)
	switch {
	case span > when.LongestSpan:
		return 0, errTooLong
	case span <= 0:
		return 0, fmt.Errorf("it is not after the start, %s; give a later end or an earlier start",
			c.start.Format(time.DateTime))
	case c.Time(1).After(until):
		return 0, fmt.Errorf("the first step only ends at %s; give a later end or a shorter step",
			c.Time(1).Format(time.DateTime))
	}
	// Clock changes move a step by a day at most.
	const slack = 2
	first := max(int64(span/c.every.Nominal)-slack, 0)
	further := sort.Search(2*slack, func(i int) bool { return c.Time(first + int64(i) + 1).After(until) })
	return first + int64(further), nil
}

// LastStep returns the last step that is done by the calendar's end.
func (c Calendar) LastStep() int64 { return c.last }

// Time returns when a step from 0 to LastStep is done, in the calendar's zone.
func (c Calendar) Time(step int64) time.Time { return c.every.Times(step, c.start) }

// Format returns the strftime format of the names.
func (c Calendar) Format() string { return c.format }

// Name returns the name of a step's snapshot. It never has a control character.
func (c Calendar) Name(step int64) string {
	return typed.WithoutControls(strftime.Format(c.format, c.Time(step)))
}

// Clash finds the first two snapshots that would be held at once under one name.
func (c Calendar) Clash(events []Event) (older, newer int64, found bool) {
	held := map[string]int64{}
	for _, event := range events {
		name := c.Name(event.Snapshot)
		if !event.IsSave() {
			delete(held, name)
			continue
		}
		if other, taken := held[name]; taken {
			return other, event.Snapshot, true
		}
		held[name] = event.Snapshot
	}
	return 0, 0, false
}

// CheckNames returns an error unless the thin command can read the time from the name of each
// snapshot that the events save, and gets them in their order. The error names the cause.
func (c Calendar) CheckNames(events []Event) error {
	format, err := naming.NewFormat(c.format, c.start.Location())
	if err != nil {
		return err
	}
	if strings.Contains(c.format, "*") {
		return naming.ErrStar
	}
	return format.CheckNames(func(yield func(string, time.Time) bool) {
		for _, event := range events {
			if event.IsSave() && !yield(c.Name(event.Snapshot), c.Time(event.Snapshot)) {
				return
			}
		}
	})
}
