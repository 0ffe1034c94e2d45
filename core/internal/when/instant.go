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
	"15:04", "15:04:05", "3:04PM", "3:04:05PM", "3PM", "3.04PM", "15.04", "15.04.05", "15-04-05", "15H04",
	"1504", "150405",
}

// tidyClock undoes the + that a form writes for a space wherever no offset can start, and spells out other words.
var tidyClock = strings.NewReplacer(
	" AT NOON", " 12:00", "++", " +", "+AT+", " ", " AT ", " ", " A.M.", "AM", " P.M.", "PM",
	" A.M", "AM", " P.M", "PM",
	" AM", "AM", " PM", "PM", "+AM", "AM", "+PM", "PM", "+UTC", " UTC", "+GMT", " GMT", " NOON", " 12:00",
)

// Instant reads a date, and perhaps a time of day and an offset. Without an offset it is on the zone's clock.
func Instant(text string, zone *time.Location) (time.Time, error) {
	plain := strings.Join(strings.Fields(strings.ToUpper(typed.Plain(text))), " ")
	if slices.Contains([]string{"NOW", "TODAY", "TOMORROW", "YESTERDAY"}, plain) {
		return time.Time{}, fmt.Errorf("%s would make the link mean something else each day; "+
			"write the date, as in 2027-03-04", typed.Quote(text))
	}
	instant, rest, err := takeDate(plain)
	if err == nil && isRangeOfHours(rest, text) {
		err = errors.New("the dash could start an offset or the end of a range; " +
			"write one time of day, and any offset as in 09:00-05:00")
	}
	if err == nil {
		instant, err = withClock(instant, tidyClock.Replace(rest), zone)
	}
	if err != nil {
		return time.Time{}, fmt.Errorf("%s: %w", typed.Quote(text), err)
	}
	return instant, nil
}

// isRangeOfHours reports whether what follows a date is like "9:00 - 11:00" or "9am-11".
// The text as it was typed still has its long dashes.
func isRangeOfHours(rest, asTyped string) bool {
	start, end, hasDash := strings.Cut(rest, "-")
	isLong := strings.LastIndexAny(asTyped, "–—") > strings.LastIndexAny(asTyped, "-−")
	return hasDash && strings.ContainsAny(start, "0123456789") &&
		(strings.HasPrefix(end, " ") || strings.HasSuffix(start, "M") || isLong)
}

// withClock reads what follows a date. It tries each way to cut that into a time of day and a zone.
func withClock(date time.Time, text string, zone *time.Location) (time.Time, error) {
	// A form sends a space as +, and a file's name has a dash before the time.
	if _, isOffset, err := readOffset(text); isOffset && err == nil && strings.ContainsAny(text[:1], "+-") {
		day := date.Format(time.DateOnly)
		return date, fmt.Errorf("%[2]s could be a time of day or an offset; write %[1]sT%[3]s or %[1]sT00:00%[2]s",
			day, text, strings.TrimSpace(text[1:]))
	}
	const longest = 48
	var tooFar error
	for cut := min(len(text), longest); cut >= 0; cut-- {
		clock, isClock := readClock(text[:cut])
		name := strings.TrimPrefix(text[cut:], " ")
		offset, isOffset, offsetErr := readOffset(name)
		// After a date alone, "+1" may be a day more, and "- 09:00" a time of day.
		if cut == 0 && strings.IndexAny(name, "+-") == 0 && (len(name) < len("+0100") || name[1] == ' ') {
			break
		}
		reading := date.Add(clock)
		switch {
		case !isClock:
		case name == "":
			return uniqueInstant(reading, zone, cut > 0)
		case isOffset && offsetErr == nil:
			return reading.Add(-time.Duration(offset) * time.Second).In(zone), nil
		case isOffset:
			tooFar = offsetErr
		case strings.TrimLeftFunc(name, isLetter) == "" && len(name) >= 3 && len(name) <= len("ACWST"):
			return byAbbreviation(reading, name, zone)
		}
	}
	return time.Time{}, cmp.Or(tooFar, errors.New("what follows the date is not a time of day; "+
		"write one from 00:00 to 23:59:59, as in 2027-03-04 09:30"))
}

// readClock reads a time of day, with the mark that separates it from the date.
func readClock(text string) (sinceMidnight time.Duration, ok bool) {
	if text == "" {
		return 0, true
	}
	for _, mark := range []string{", ", " ", "T", "_", "+", "-"} {
		if rest, found := strings.CutPrefix(text, mark); found {
			text = rest
			break
		}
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
		"leave that word out and set the time zone, or write an offset such as +01:00", zone, name)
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
