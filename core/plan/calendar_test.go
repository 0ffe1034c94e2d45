package plan_test

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/plan"
)

type text = plan.CalendarText

func TestTimesOfSteps(t *testing.T) {
	const berlin = "Europe/Berlin" // forward on 2027-03-28 at 02:00, back on 2027-10-31 at 03:00
	for _, c := range []struct {
		text text
		step int64
		want string
	}{
		{text{}, 1, "2027-01-01T01:00:00Z"},
		{text{Every: "90s"}, 2, "2027-01-01T00:03:00Z"},
		{text{Every: "15 min"}, 1, "2027-01-01T00:15:00Z"},
		{text{Every: "15+Mins"}, 1, "2027-01-01T00:15:00Z"},
		{text{Every: "1,5 hours"}, 1, "2027-01-01T01:30:00Z"},
		{text{Every: "1h30m"}, 1, "2027-01-01T01:30:00Z"},
		{text{Every: "weekly"}, 1, "2027-01-08T00:00:00Z"},
		{text{Every: "250 ms"}, 1, "2027-01-01T00:00:00.25Z"},
		{text{Start: "2027/3/4 9:30 pm", Zone: "america/new york"}, 0, "2027-03-04T21:30:00-05:00"},
		{text{Start: "2027-03-04+09:30", Zone: "utc"}, 0, "2027-03-04T09:30:00Z"},
		{text{Start: "2027-03-04T09:30:00.5Z", Zone: "asia/kathmandu"}, 0, "2027-03-04T15:15:00.5+05:45"},
		{text{Start: "2027-03-27 09:00", Every: "1 day", Zone: berlin}, 1, "2027-03-28T09:00:00+02:00"},
		{text{Start: "2027-03-27 09:00", Every: "24 h", Zone: berlin}, 1, "2027-03-28T10:00:00+02:00"},
		{text{Start: "2027-03-27 02:30", Every: "1 day", Zone: berlin}, 1, "2027-03-28T03:30:00+02:00"},
		{text{Start: "2027-03-27 02:30", Every: "1 day", Zone: berlin}, 2, "2027-03-29T02:30:00+02:00"},
		{text{Start: "2027-10-30 02:30", Every: "1 day", Zone: berlin}, 1, "2027-10-31T02:30:00+02:00"},
		{text{Start: "2027-10-31 01:30", Zone: berlin}, 2, "2027-10-31T02:30:00+01:00"},
		{text{Start: "2027-10-31 02:30+01:00", Every: "1 day", Zone: berlin}, 0, "2027-10-31T02:30:00+01:00"},
		{text{Start: "2027-03-13 02:30", Every: "1 day", Zone: "America/New_York"}, 1, "2027-03-14T03:30:00-04:00"},
	} {
		calendar, err := plan.ParseCalendar(c.text)
		if err != nil {
			t.Errorf("%+v: %v", c.text, err)
		} else if got := calendar.Time(c.step).Format(time.RFC3339Nano); got != c.want {
			t.Errorf("%+v: step %d is at %s, want %s", c.text, c.step, got, c.want)
		}
	}
	for want, days := range map[int64][2]string{23: {"2027-03-28", "2027-03-29"}, 25: {"2027-10-31", "2027-11-01"}} {
		if got := sample.Must(plan.ParseCalendar(text{Start: days[0], Until: days[1], Zone: berlin})).LastStep(); got != want {
			t.Errorf("%s has %d hours, want %d", days[0], got, want)
		}
	}
}

func TestBadCalendarsNameTheKeyAndTheWayOut(t *testing.T) {
	for bad, want := range map[text][2]string{
		{Start: "03/04/2027"}:                              {"start", "year-month-day"},
		{Start: "2027-02-30"}:                              {"start", "year-month-day"},
		{Until: "4.3.2027"}:                                {"until", "year-month-day"},
		{Until: "2026-01-01"}:                              {"until", "later end"},
		{Until: "2400-01-01"}:                              {"until", "250 years"},
		{Start: "2027-03-28 02:30", Zone: "Europe/Berlin"}: {"start", "does not exist"},
		{Start: "2027-10-31 02:30", Zone: "Europe/Berlin"}: {"start", "02:30+02:00"},
		{Every: "90"}:                                      {"every", "90s"},
		{Every: "1 month"}:                                 {"every", "1 week"},
		{Every: "1M"}:                                      {"every", "minutes or months"},
		{Every: "0s"}:                                      {"every", "1 ms"},
		{Every: "-5 min"}:                                  {"every", "90s"},
		{Zone: "Mars/Olympus"}:                             {"tz", "IANA"},
		{Zone: "Local"}:                                    {"tz", "IANA"},
	} {
		_, err := plan.ParseCalendar(bad)
		if err == nil || !strings.HasPrefix(err.Error(), want[0]+": ") || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%+v: got %v, want %q", bad, err, want)
		}
	}
}

func TestNamesClashOnlyWhileBothAreHeld(t *testing.T) {
	p := sample.Must(plan.New(sample.Must(core.Doubling(4))))
	for format, want := range map[string]bool{"%F": true, "%F %R": true, "%F %R%z": false} {
		c := sample.Must(plan.ParseCalendar(text{Start: "2027-10-31", Zone: "Europe/Berlin", Format: format}))
		if _, _, got := c.Clash(sample.Must(p.Events(c.LastStep()))); got != want {
			t.Errorf("%s: clash = %v", format, got)
		}
	}
	daily := sample.Must(plan.ParseCalendar(text{Every: "1 day", Format: "%a"}))
	if _, _, clash := daily.Clash([]plan.Event{{1, 1}, {8, 1}, {8, 8}}); clash {
		t.Error("a name could not be used again after its drop")
	}
}

func FuzzParseCalendar(f *testing.F) {
	f.Add("2027-03-28T01:00+01:00", "1 day", "2030/1/1 3pm", "europe/berlin", "%F %:z")
	f.Add("2011-12-28", "1d", "2011-12-31", "Pacific/Apia", "%")
	f.Add("9999-12-31", "3650 days", "", "", "")
	f.Fuzz(func(t *testing.T, start, every, until, zone, format string) {
		c, err := plan.ParseCalendar(text{start, every, until, zone, format})
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("the message is not one line: %q", err)
			}
			return
		}
		if last := c.LastStep(); last < 1 || last > plan.MaxStep || c.Time(last).Before(c.Time(last-1)) || c.Time(1).Before(c.Time(0)) {
			t.Fatalf("step %d is at %v, and the start at %v", last, c.Time(last), c.Time(0))
		}
		c.Name(c.LastStep())
	})
}
