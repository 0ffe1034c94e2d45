package plan

import (
	"fmt"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
)

func parseZone(text string) (*time.Location, error) {
	name := strings.ReplaceAll(typed.Plain(text), " ", "_")
	// "Local" would make one link mean different instants in different places.
	if !strings.EqualFold(name, "local") && !strings.EqualFold(name, "localtime") {
		for _, spelling := range zoneSpellings(name) {
			if zone, err := time.LoadLocation(spelling); err == nil && spelling != "" {
				return zone, nil
			}
		}
	}
	return nil, fmt.Errorf("%s is not an IANA time zone; use one like Europe/Berlin, America/New_York or UTC", typed.Quote(text))
}

// zoneIrregulars corrects the zone names that do not simply capitalise each word.
var zoneIrregulars = strings.NewReplacer(
	"Us/", "US/", "/Gmt", "/GMT", "/Utc", "/UTC", "_Of_", "_of_", "_Es_", "_es_", "-Au-", "-au-",
	"Mcm", "McM", "Dumontdurville", "DumontDUrville",
)

// zoneSpellings returns the spellings of a name to try, since a look-up has to match
// the letter case of the time zone database.
func zoneSpellings(name string) []string {
	title := []byte(strings.ToLower(name))
	for i, b := range title {
		if b >= 'a' && b <= 'z' && (i == 0 || strings.IndexByte("/_-", title[i-1]) >= 0) {
			title[i] -= 'a' - 'A'
		}
	}
	return []string{name, zoneIrregulars.Replace(string(title)), strings.ToUpper(name)}
}

var (
	clockLayouts  = []string{"", " 15:04", " 15:04:05", " 3:04PM", " 3:04:05PM", " 3PM"}
	offsetLayouts = []string{"", "Z07:00", "Z0700", "Z07"}
)

// parseInstant reads a date, year first, and perhaps a time and an offset.
func parseInstant(text string, zone *time.Location) (time.Time, error) {
	plain := strings.ToUpper(typed.Plain(text))
	if typed.Digits(plain) != 4 {
		return time.Time{}, fmt.Errorf("%s does not start with the year; write year-month-day, as in 2027-03-04 09:30", typed.Quote(text))
	}
	clock := strings.TrimLeft(plain, "0123456789-/.")
	date := strings.NewReplacer("/", "-", ".", "-").Replace(plain[:len(plain)-len(clock)])
	// URL form encoding turns the space after the date into +.
	clock = strings.NewReplacer(" ", "", "UTC", "Z").Replace(strings.TrimLeft(clock, "T+, "))
	plain = strings.TrimSpace(date + " " + clock)

	for _, clockLayout := range clockLayouts {
		for _, offsetLayout := range offsetLayouts {
			parsed, err := time.ParseInLocation("2006-1-2"+clockLayout+offsetLayout, plain, time.UTC)
			if err != nil {
				continue
			}
			if offsetLayout != "" {
				return parsed.In(zone), nil
			}
			return uniqueInstant(parsed, zone, clockLayout != "")
		}
	}
	return time.Time{}, fmt.Errorf("%s is not a date and time; write year-month-day, as in 2027-03-04 09:30", typed.Quote(text))
}

// uniqueInstant refuses a typed time of day that the clocks skip or repeat.
func uniqueInstant(reading time.Time, zone *time.Location, hasClock bool) (time.Time, error) {
	instant, count := onClock(reading, zone)
	shown := reading.Format("2006-01-02 15:04")
	switch {
	case hasClock && count == 0:
		return instant, fmt.Errorf("%s does not exist in %s, where the clocks go forward; use %s", shown, zone, instant.Format("15:04"))
	case hasClock && count > 1:
		return instant, fmt.Errorf("%s happens twice in %s, where the clocks go back; add the offset, as in %s", shown, zone, instant.Format("2006-01-02 15:04-07:00"))
	}
	return instant, nil
}

// onClock returns the first instant at which a zone's clocks show a reading, and how
// many such instants there are. The reading is passed as a time in UTC. If the clocks
// skip it, the result uses the offset from before the change: 02:30 becomes 03:30 when
// they jump from 02:00 to 03:00. time.Date leaves both skipped and repeated readings
// unspecified.
func onClock(reading time.Time, zone *time.Location) (instant time.Time, count int) {
	with := func(probe time.Duration) (time.Time, bool) {
		_, offset := reading.Add(probe).In(zone).Zone()
		candidate := reading.Add(-time.Duration(offset) * time.Second).In(zone)
		_, actual := candidate.Zone()
		return candidate, actual == offset
	}
	before, beforeFits := with(-day)
	after, afterFits := with(day)
	switch {
	case beforeFits && afterFits && !before.Equal(after):
		return before, 2
	case beforeFits:
		return before, 1
	case afterFits:
		return after, 1
	}
	return before, 0
}
