package plan

import (
	"cmp"
	"errors"
	"fmt"
	"sort"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core"
)

// The defaults of a calendar. They are part of link version 1.
const (
	defaultStart  = "2027-01-01"
	defaultEvery  = "1 h"
	defaultZone   = "UTC"
	defaultFormat = "snapshot-%Y%m%d-%H%M%S"
	defaultSteps  = 720
)

const (
	day = 24 * time.Hour
	// maxSpan stays within the range of time.Duration.
	maxSpan = 250 * 365 * day
)

// CalendarText is a calendar as people type it. An empty field takes its default.
type CalendarText struct {
	Start  string // "2027-03-01 09:00", year first, perhaps with an offset
	Every  string // "90s", "15 min", "1 day"
	Until  string // as Start
	Zone   string // "Europe/Berlin"
	Format string // strftime
}

// A Calendar gives steps their times and snapshots their names. A step of whole
// days or weeks keeps its time of day when the clocks change; any other has a
// fixed length.
type Calendar struct {
	start  time.Time
	every  stepLength
	last   int64
	format string
}

// ParseCalendar checks the fields; an error is a [core.KeyError] with the link's key.
// Where the system may lack time zones, import time/tzdata.
func ParseCalendar(text CalendarText) (Calendar, error) {
	zone, err := parseZone(cmp.Or(text.Zone, defaultZone))
	if err != nil {
		return Calendar{}, core.KeyErrorf("tz", "%w", err)
	}
	c := Calendar{format: cmp.Or(text.Format, defaultFormat)}
	if c.start, err = parseInstant(cmp.Or(text.Start, defaultStart), zone); err != nil {
		return Calendar{}, core.KeyErrorf("start", "%w", err)
	}
	if c.every, err = parseStepLength(cmp.Or(text.Every, defaultEvery)); err != nil {
		return Calendar{}, core.KeyErrorf("every", "%w", err)
	}
	if text.Until == "" {
		c.last = min(defaultSteps, int64(maxSpan/c.every.nominal))
		return c, nil
	}
	until, err := parseInstant(text.Until, zone)
	if err == nil {
		c.last, err = c.lastStepBy(until)
	}
	if err != nil {
		return Calendar{}, core.KeyErrorf("until", "%w", err)
	}
	return c, nil
}

func (c Calendar) lastStepBy(until time.Time) (int64, error) {
	span := until.Sub(c.start)
	if span > maxSpan {
		return 0, errors.New("it is more than 250 years after the start, which is the limit")
	}
	if c.Time(1).After(until) {
		return 0, fmt.Errorf("the first step only ends at %s; give a later end or a shorter step", c.Time(1).Format(time.DateTime))
	}
	// Clock changes move a step by a day at most.
	const slack = 2
	first := max(int64(span/c.every.nominal)-slack, 0)
	return first + int64(sort.Search(2*slack, func(i int) bool { return c.Time(first + int64(i) + 1).After(until) })), nil
}

// LastStep returns the last step that is done by the calendar's end.
func (c Calendar) LastStep() int64 { return c.last }

// Time returns when a step from 0 to LastStep is done, in the calendar's zone.
func (c Calendar) Time(step int64) time.Time {
	elapsed := time.Duration(step) * c.every.nominal
	if !c.every.wholeDays || step == 0 {
		return c.start.Add(elapsed)
	}
	_, offset := c.start.Zone()
	instant, _ := onClock(c.start.UTC().Add(time.Duration(offset)*time.Second).Add(elapsed), c.start.Location())
	return instant
}

// Name returns the name of a step's snapshot.
func (c Calendar) Name(step int64) string { return strftime.Format(c.format, c.Time(step)) }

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
