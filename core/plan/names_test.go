package plan

import (
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

// saves returns events that save each step of a calendar.
func saves(c Calendar) []Event {
	var events []Event
	for step := range c.LastStep() + 1 {
		events = append(events, Event{step, step})
	}
	return events
}

func TestCheckNamesGivesTheRealCause(t *testing.T) {
	for _, c := range []struct {
		text CalendarText
		want string
	}{
		{CalendarText{Format: "ckpt-%m%d-%H%M"}, "needs at least %Y and %m"},
		{CalendarText{Format: "backup-%G-W%V"}, "%G, which belongs to a date by weeks"},
		{CalendarText{Format: "%F_pg16_%H%M"}, `"_pg16_" between two codes`},
		{CalendarText{Format: "%F_Monitor_%H"}, `"_Monitor_" between two codes`},
		{CalendarText{Format: "%Q"}, "milliseconds since 1970"},
		{CalendarText{Format: "%F_%f"}, "%f only after a point"},
		{CalendarText{Format: "%F_%s"}, "%s only as the one code"},
		{CalendarText{Format: "%Y_%m_%-d"}, "%-d straight after _"},
		{CalendarText{Format: "%F-%k"}, `the code "%k"`},
		{CalendarText{Format: "%F_%Z", Zone: "UTC+2"}, "%Z needs a zone with a name in letters"},
		{CalendarText{Format: "%F_%Z", Zone: "Europe/Berlin", Start: "2027-03-20"}, `"2027-03-28_CEST": %Z needs`},
		{CalendarText{Format: "%F_%I%M"}, "morning from afternoon"},
		{CalendarText{Format: "%Y%-m%-d"}, `"2027111" can mean two times`},
		{CalendarText{Format: "%F_%-H%M"}, "without leading zeros"},
		{CalendarText{Format: "%Y-%m_%H"}, "out of order"},
		{CalendarText{Format: "%y%m%d", Start: "2068-12-20"}, `take "690101" for 1969-01-01`},
		{CalendarText{Format: "%F\t%H"}, "plain text"},
		{CalendarText{Format: "*-%F"}, "no wildcard"},
	} {
		calendar := sample.Must(ParseCalendar(c.text))
		if err := calendar.CheckNames(saves(calendar)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c.text, err)
		}
	}
}

func TestCheckNamesTakesTheHourThatRepeats(t *testing.T) {
	for _, format := range []string{"%F_%H%M", "%F_%R_%Z", "%FT%T%:z", "%F", "%Y-%m", "%s"} {
		text := CalendarText{Format: format, Zone: "Europe/Berlin", Start: "2027-10-30", Every: "20 min"}
		calendar := sample.Must(ParseCalendar(text))
		if err := calendar.CheckNames(saves(calendar)); err != nil {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func TestACalendarMayLastExactly250Years(t *testing.T) {
	for _, start := range []string{"2027-01-01", "1996-02-01", "2096-02-29"} {
		for _, until := range []string{"250 years", "3000 months"} {
			c, err := ParseCalendar(CalendarText{Start: start, Until: until, Every: "1 day", Zone: "Europe/Berlin"})
			if err != nil || c.Time(c.LastStep()).Year() != c.Time(0).Year()+250 {
				t.Errorf("%s from %s: %v", until, start, err)
			}
		}
	}
	if _, err := ParseCalendar(CalendarText{Until: "250 years 1 week"}); err == nil {
		t.Error("a week more is accepted")
	}
	// Released links rely on the default end.
	if last := sample.Must(ParseCalendar(CalendarText{Every: "130 days"})).LastStep(); last != 701 {
		t.Errorf("by default it has %d steps", last)
	}
}

// FuzzCheckNames checks that any format is accepted, or refused in one line.
func FuzzCheckNames(f *testing.F) {
	for _, format := range []string{"db-%F.sql", "%e-%b-%Y", "%s", "./", "%", `a\%Y/%m/`, "%F_%-H%Z"} {
		f.Add(format)
	}
	f.Fuzz(func(t *testing.T, format string) {
		c := sample.Must(ParseCalendar(CalendarText{Format: format, Until: "3 steps"}))
		if err := c.CheckNames(saves(c)); err != nil && strings.ContainsAny(err.Error(), "\r\n") {
			t.Fatalf("%q has several lines", err)
		}
	})
}
