package when

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
)

var clockLayouts = []string{
	"15:04", "15:04:05", "3:04PM", "3:04:05PM", "3PM", "3.04PM", "15.04", "15.04.05", "15-04-05", "15H04", "15H",
	"1504", "150405",
}

// Instant reads a date, and perhaps a time of day and an offset. Without an offset it is on the zone's clock.
func Instant(text string, zone *time.Location) (instant time.Time, warning string, err error) {
	plain := strings.ToUpper(typed.Plain(text))
	if slices.Contains([]string{"NOW", "TODAY", "TOMORROW", "YESTERDAY"}, plain) {
		return time.Time{}, "", fmt.Errorf("%s would make the link mean something else each day; "+
			"write the date, as in 2027-03-04", typed.Quote(text))
	}
	date, rest, err := takeDate(plain)
	if err != nil {
		return time.Time{}, "", fmt.Errorf("%s: %w", typed.Quote(text), err)
	}
	// A form sends a space as +, so straight after the date a + is one.
	if clock, found := strings.CutPrefix(rest, "+"); found {
		if _, isOffset, err := readOffset(rest); isOffset && err == nil {
			warning = fmt.Sprintf("%s is read as the time of day %s; "+
				"for midnight at that offset, write 00:00 before the +", typed.Quote(text), clock)
		}
		rest = " " + clock
	}
	rest = strings.NewReplacer("+A", "A", "+P", "P", "+U", "U", "+G", "G", "++", "+", "A.M.", "AM", "P.M.", "PM",
		"A.M", "AM", "P.M", "PM",
		" AT ", "", "NOON", "12:00", "MIDNIGHT", "00:00", " ", "").Replace(rest)
	instant, err = withClock(date, strings.TrimLeft(rest, "T_,."), zone)
	if err != nil {
		err = fmt.Errorf("%s: %w", typed.Quote(text), err)
	}
	return instant, warning, err
}

// withClock tries each way to cut a text into a time of day and a zone, the longest time first.
func withClock(date time.Time, text string, zone *time.Location) (time.Time, error) {
	const longest = 48
	var tooFar error
	for cut := min(len(text), longest); cut >= 0; cut-- {
		clock, isClock := readClock(text[:cut])
		offset, isOffset, offsetErr := readOffset(text[cut:])
		reading := date.Add(clock)
		switch name := text[cut:]; {
		case !isClock:
		case name == "":
			return uniqueInstant(reading, zone, cut > 0)
		case isOffset && offsetErr == nil:
			return reading.Add(-time.Duration(offset) * time.Second).In(zone), nil
		case isOffset:
			tooFar = offsetErr
		case strings.TrimLeftFunc(name, isLetter) == "" && len(name) >= 3:
			return byAbbreviation(reading, name, zone)
		}
	}
	return time.Time{}, cmp.Or(tooFar, errors.New("what follows the date is not a time of day; "+
		"write one from 00:00 to 23:59:59, as in 2027-03-04 09:30"))
}

func readClock(text string) (sinceMidnight time.Duration, ok bool) {
	if text == "" {
		return 0, true
	}
	// A dash may part a date from its time, as in a file's name, but -05:00 and -0500 are offsets.
	if after, found := strings.CutPrefix(text, "-"); found && len(after) >= len("090000") {
		text = after
	}
	for _, layout := range clockLayouts {
		clock, err := time.Parse(layout, text)
		if err == nil && (!typed.IsDigits(layout) || typed.Digits(text) == len(layout)) {
			return clock.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)), true
		}
	}
	return 0, false
}

// byAbbreviation takes a name such as CEST only from the plan's own zone, where it has one meaning.
func byAbbreviation(reading time.Time, name string, zone *time.Location) (time.Time, error) {
	first, last, exists := OnClock(reading, zone)
	for _, instant := range []time.Time{first, last} {
		if used, _ := instant.Zone(); used == name && exists {
			return instant, nil
		}
	}
	return time.Time{}, fmt.Errorf("the clocks of %s do not show %s then; "+
		"set the time zone, or write an offset such as +01:00", zone, name)
}

// uniqueInstant refuses a typed time of day that the clocks skip or repeat.
func uniqueInstant(reading time.Time, zone *time.Location, hasClock bool) (time.Time, error) {
	const withOffset = "2006-01-02 15:04-07:00"
	first, last, exists := OnClock(reading, zone)
	switch {
	case hasClock && !exists:
		return first, fmt.Errorf("that time does not exist in %s, where the clocks go forward; use %s", zone,
			first.Format("15:04"))
	case hasClock && !first.Equal(last):
		return first, fmt.Errorf("that time happens twice in %s, where the clocks go back; write %s or %s", zone,
			first.Format(withOffset), last.Format(withOffset))
	}
	return first, nil
}
