// Package when reads dates, lengths of time and time zones as people type them. It
// reads what has one meaning, and names both readings of what has two.
package when

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/zones"
)

// Day is the usual length of a day. One on which the clocks change has another.
const Day = 24 * time.Hour

// Zone reads an IANA name in any letter case, or a fixed offset such as UTC+2. An IANA name has its
// standard meaning, and the warning says what that is where it may surprise.
func Zone(text string) (zone *time.Location, warning string, err error) {
	name := strings.ReplaceAll(typed.Plain(text), " ", "_")
	upper := strings.ToUpper(name)
	zone = zones.Load(name)
	if zone == nil {
		offset, isOffset, err := readOffset(strings.ToUpper(typed.Plain(text)))
		if !isOffset {
			err = fmt.Errorf("%s is not an IANA time zone; %s", typed.Quote(text), suggestZone(name))
		}
		return time.FixedZone("UTC"+offsetText(offset), offset), "", err
	}
	_, offset := time.Date(2027, 1, 1, 0, 0, 0, 0, zone).Zone()
	switch {
	case strings.HasPrefix(upper, "ETC/GMT") && offset != 0:
		warning = fmt.Sprintf("%s is %s from UTC, since these names have their sign reversed; for %s write UTC%[3]s",
			zone, offsetText(offset), offsetText(-offset))
	case upper == "EST" || upper == "MST":
		warning = fmt.Sprintf("%s has no summer time; for a clock that changes, use %s", zone, abbreviations[upper])
	}
	return zone, warning, nil
}

// abbreviations are not zones: each names one season, and some are used in several places.
var abbreviations = map[string]string{
	"PST": "America/Los_Angeles", "PDT": "America/Los_Angeles", "PT": "America/Los_Angeles",
	"MST": "America/Denver", "MDT": "America/Denver", "CST": "America/Chicago or Asia/Shanghai",
	"CDT": "America/Chicago",
	"EST": "America/New_York", "EDT": "America/New_York", "ET": "America/New_York",
	"BST": "Europe/London", "CEST": "Europe/Berlin", "MEZ": "Europe/Berlin", "MESZ": "Europe/Berlin",
	"EEST": "Europe/Athens", "MSK": "Europe/Moscow",
	"IST": "Asia/Kolkata, Asia/Jerusalem or Europe/Dublin", "JST": "Asia/Tokyo", "KST": "Asia/Seoul",
	"SGT": "Asia/Singapore", "HKT": "Asia/Hong_Kong",
	"AEST": "Australia/Sydney", "AEDT": "Australia/Sydney", "NZST": "Pacific/Auckland", "NZDT": "Pacific/Auckland",
}

func suggestZone(name string) string {
	if zone, known := abbreviations[strings.ToUpper(name)]; known {
		return "did you mean " + zone + "?"
	}
	city := name[strings.LastIndexByte(name, '/')+1:]
	const regions = "Europe America Asia Australia Africa Pacific Atlantic Indian America/Argentina US"
	for _, region := range strings.Fields(regions) {
		if zone := zones.Load(region + "/" + city); zone != nil {
			return "did you mean " + zone.String() + "?"
		}
	}
	return "use one like Europe/Berlin, America/New_York, UTC or UTC+2"
}

func offsetText(seconds int) string {
	return time.Time{}.In(time.FixedZone("", seconds)).Format("-07:00")
}

// readOffset reads Z, UTC, +01:00, -0530, GMT+2 and the like, in upper case. It gives
// an error for an offset that no place has.
func readOffset(text string) (seconds int, isOffset bool, err error) {
	if text == "Z" || text == "UTC" || text == "GMT" {
		return 0, true, nil
	}
	signed := text
	if strings.HasPrefix(text, "UTC") || strings.HasPrefix(text, "GMT") {
		signed = strings.TrimPrefix(text[len("UTC"):], " ")
	}
	if signed == "" || signed[0] != '+' && signed[0] != '-' {
		return 0, false, nil
	}
	hours, minutes, parted := strings.Cut(strings.TrimPrefix(signed[1:], " "), ":")
	if !parted && len(hours) > 2 {
		hours, minutes = hours[:len(hours)-2], hours[len(hours)-2:]
	} else if !parted {
		minutes = "00"
	}
	if !typed.IsDigits(hours+minutes) || len(hours) < 1 || len(hours) > 2 || len(minutes) != 2 {
		return 0, false, nil
	}
	seconds = 3600*number(hours) + 60*number(minutes)
	if signed[0] == '-' {
		seconds = -seconds
	}
	if m := number(minutes); seconds < -12*3600 || seconds > 14*3600 || m != 0 && m != 30 && m != 45 {
		err = fmt.Errorf("no time zone has the offset %s; they run from -12:00 to +14:00, with minutes of 00, 30 or 45",
			signed)
	}
	return seconds, true, err
}

// number reads digits that have been checked.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// OnClock returns the first and the last instant at which a zone's clocks show a reading,
// which is given in UTC. They differ in the hour that repeats when the clocks go back. For
// a reading that the clocks skip, both are the instant as far beyond the change.
// time.Date leaves these cases unspecified.
func OnClock(reading time.Time, zone *time.Location) (first, last time.Time, exists bool) {
	with := func(probe time.Duration) (time.Time, bool) {
		_, offset := reading.Add(probe).In(zone).Zone()
		candidate := reading.Add(-time.Duration(offset) * time.Second).In(zone)
		_, actual := candidate.Zone()
		return candidate, actual == offset
	}
	before, beforeFits := with(-Day)
	after, afterFits := with(Day)
	switch {
	case beforeFits && afterFits:
		return before, after, true
	case afterFits:
		return after, after, true
	}
	return before, before, beforeFits
}

// Reading returns what the clocks of an instant's zone show, as a time in UTC.
func Reading(instant time.Time) time.Time {
	_, offset := instant.Zone()
	return instant.UTC().Add(time.Duration(offset) * time.Second)
}
