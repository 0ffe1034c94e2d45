package plan_test

import (
	"strings"
	"testing"
	"time"
	"unicode"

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
		{text{Start: "2027-03-04+19:30", Zone: "utc"}, 0, "2027-03-04T19:30:00Z"},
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
		got := sample.Must(plan.ParseCalendar(text{Start: days[0], Until: days[1], Zone: berlin})).LastStep()
		if got != want {
			t.Errorf("%s has %d hours, want %d", days[0], got, want)
		}
	}
}

func TestWhatHasOneMeaningIsRead(t *testing.T) {
	for want, texts := range map[string][]text{
		"2027-03-01T09:00:00Z": {
			{Start: "20270301T090000Z"},
			{Start: "2027-03-01_09:00:00"},
			{Start: "2027-03-01 09:00 GMT"},
			{Start: "20270301-090000"},
			{Start: "202703010900"},
			{Start: "Mon, 01 Mar 2027 09:00:00 GMT"},
			{Start: "March 1st, 2027 at 9 am"},
			{Start: "2027-03-01_09-00-00"},
			{Start: "2027-03-01 11:00 UTC+2"},
			{Start: "2027-03-01T04:00-0500"},
			{Start: "2027-03-01 04:00:00 -05"},
		},
		"2027-03-01T00:00:00Z": {
			{Start: "1 March 2027"},
			{Start: "1-Mar-2027"},
			{Start: "20270301"},
			{Start: "2027-03-01Z"},
		},
		"2027-03-25T00:00:00Z": {{Start: "25.03.2027"}, {Start: "3/25/2027"}, {Start: "25/3/2027"}},
		"2027-02-28T23:00:00Z": {
			{Start: "2027-03-01 +01:00"},
			{Start: "2027-03-01++01:00"},
			{Start: "2027-03-01 UTC+1"},
		},
		"2027-03-01T05:00:00Z":      {{Start: "2027-03-01 -05:00"}},
		"2027-01-01T00:00:00+02:00": {{Zone: "UTC+2"}, {Zone: "+02:00"}, {Zone: "gmt +2"}, {Zone: "+0200"}},
		"2027-01-01T00:00:00+11:00": {{Zone: "australia/nsw"}, {Zone: "AUSTRALIA/ACT"}},
		"2027-10-31T02:30:00+01:00": {{Start: "2027-10-31 02:30:00 CET", Zone: "Europe/Berlin"}},
	} {
		for _, typed := range texts {
			c, err := plan.ParseCalendar(typed)
			if err != nil || c.Time(0).Format(time.RFC3339) != want || len(c.Warnings()) > 0 {
				t.Errorf("%+v: got %v, %v, %v; want %s", typed, c.Time(0), c.Warnings(), err, want)
			}
		}
	}
	for want, lengths := range map[time.Duration][]string{
		15 * time.Minute: {"PT15M", "00:15:00", "every 15 minutes", "0,25 h", "9e2 s"},
		48 * time.Hour:   {"every other day", "two days"},
		time.Millisecond: {"1 ms"},
		61 * time.Minute: {"an hour and a minute"},
		30 * time.Minute: {"half an hour"},
		time.Hour:        {"every hour", "an hour", "@hourly", "once per hour"},
		90 * time.Minute: {"1H30M", "1 hour and 30 minutes", "1 hour, 30 minutes", "PT1H30M", "1:30:00"},
		36 * time.Hour:   {"P1DT12H"},
	} {
		for _, every := range lengths {
			if c, err := plan.ParseCalendar(text{Every: every}); err != nil || c.Time(1).Sub(c.Time(0)) != want {
				t.Errorf("%s: got %v, %v", every, c.Time(1), err)
			}
		}
	}
	for want, ends := range map[int64][]string{
		720: {"30 days", "after 720 steps", "720 steps", "+30d", "P30D", "31 January 2027"}, 744: {"1 month"},
		8760: {"a year"}, 1500: {"1,500 steps"},
	} {
		for _, until := range ends {
			if c, err := plan.ParseCalendar(text{Until: until}); err != nil || c.LastStep() != want {
				t.Errorf("%s: got %d, %v", until, c.LastStep(), err)
			}
		}
	}
	c := sample.Must(plan.ParseCalendar(text{Start: "2027-01-31", Every: "1 day", Until: "1 month"}))
	if c.LastStep() != 28 {
		t.Errorf("a month after 31 January is %v", c.Time(c.LastStep()))
	}
}

func TestAForeignWordOrSignIsRefusedAtAnyPlace(t *testing.T) {
	for _, c := range []struct {
		with  func(string) text
		texts []string
	}{
		{func(s string) text { return text{Start: s} }, []string{
			"2027-03-01", "Mon, 1st of March 2027 at 9:00 am", "2027-03-01T09:00+01:00", "25.03.2027 09:00 UTC",
		}},
		{func(s string) text { return text{Every: s} }, []string{
			"90s", "1 h and 30 min", "PT15M",
			"00:15:00", "daily",
		}},
		{func(s string) text { return text{Until: s} }, []string{"30 days", "after 720 steps", "2027-06-01"}},
		{func(s string) text { return text{Zone: s} }, []string{"Europe/Berlin", "UTC+2", "+05:30"}},
	} {
		for _, valid := range c.texts {
			sample.Must(plan.ParseCalendar(c.with(valid)))
			for at := range valid + " " {
				for _, foreign := range []string{
					"foo", " foo ", " twice ", " not ", " other ", "*", " § ",
					"%", "~", ")",
				} {
					if _, err := plan.ParseCalendar(c.with(valid[:at] + foreign + valid[at:])); err == nil {
						t.Errorf("%q was read", valid[:at]+foreign+valid[at:])
					}
				}
			}
		}
	}
}

func TestASurprisingZoneHasItsStandardMeaningAndARemark(t *testing.T) {
	for typed, want := range map[text][2]string{
		{Zone: "Etc/GMT+2", Format: "%z"}:                {"for +02:00 write UTC+02:00", "-0200"},
		{Zone: "EST", Start: "2027-07-01", Format: "%z"}: {"no summer time", "-0500"},
	} {
		c := sample.Must(plan.ParseCalendar(typed))
		if got := c.Warnings(); len(got) != 1 || !strings.Contains(got[0], want[0]) || c.Name(1) != want[1] {
			t.Errorf("%+v: got %q and %q", typed, got, c.Name(1))
		}
	}
}

func TestBadCalendarsNameTheKeyAndTheWayOut(t *testing.T) {
	for bad, want := range map[text][2]string{
		{Start: "03/04/2027"}:                              {"start", "year-month-day"},
		{Start: "2027-02-30"}:                              {"start", "February 2027, which has 28 days"},
		{Until: "4.3.2027"}:                                {"until", "year-month-day"},
		{Until: "2026-01-01"}:                              {"until", "later end"},
		{Until: "2400-01-01"}:                              {"until", "250 years"},
		{Start: "2027-03-28 02:30", Zone: "Europe/Berlin"}: {"start", "does not exist"},
		{Start: "2027-10-31 02:30", Zone: "Europe/Berlin"}: {"start", "02:30+02:00"},
		{Start: "4/3/2027"}:                                {"start", "4 March or 3 April"},
		{Start: "2027-02-29"}:                              {"start", "28 days"},
		{Start: "2027-13-01"}:                              {"start", "no month 13"},
		{Start: "1.3.27"}:                                  {"start", "four digits"},
		{Start: "2027-03-01 25:00"}:                        {"start", "time of day"},
		{Start: "2027-03-01 09:00+15:00"}:                  {"start", "no time zone has the offset +15:00"},
		{Start: "2027-03-01 +01:10"}:                       {"start", "no time zone has"},
		{Start: "2027-03-01 09:00 PST"}:                    {"start", "do not show PST"},
		{Start: "Friday 1 March 2027"}:                     {"start", "is a Monday"},
		{Start: "today"}:                                   {"start", "each day"},
		{Until: "2026-06-01"}:                              {"until", "not after the start"},
		{Until: "2027-01-01"}:                              {"until", "not after the start"},
		{Start: "2027 Foo 1"}:                              {"start", "not a date"},
		{Until: "soon"}:                                    {"until", "neither a date nor a length"},
		{Until: "720"}:                                     {"until", "no unit"},
		{Until: "1e9 steps"}:                               {"until", "250 years"},
		{Every: "1,440 min"}:                               {"every", "write 1.44 or 1440"},
		{Every: "1 h 30"}:                                  {"every", "no unit after 30"},
		{Every: "00:15"}:                                   {"every", "0 h 15 min or 0 min 15 s"},
		{Every: "P1M"}:                                     {"every", "no fixed length"},
		{Every: "1d 2M"}:                                   {"every", "minutes or months"},
		{Every: "10 steps"}:                                {"every", "counts steps"},
		{Zone: "Berlin"}:                                   {"tz", "Europe/Berlin?"},
		{Zone: "new york"}:                                 {"tz", "America/New_York?"},
		{Zone: "PST"}:                                      {"tz", "America/Los_Angeles?"},
		{Zone: "UTC+25"}:                                   {"tz", "no time zone has"},
		{Every: "90"}:                                      {"every", "90s"},
		{Every: "1 month"}:                                 {"every", "1 week"},
		{Every: "1M"}:                                      {"every", "minutes or months"},
		{Every: "0s"}:                                      {"every", "1 ms"},
		{Every: "-5 min"}:                                  {"every", "90s"},
		{Zone: "Mars/Olympus"}:                             {"tz", "IANA"},
		{Every: "4 per hour"}:                              {"every", "15 min"},
		{Every: "3 per day"}:                               {"every", "a rate"},
		{Every: "twice a day"}:                             {"every", "a rate"},
		{Every: "1 hour a day"}:                            {"every", "a rate"},
		{Every: "every second day"}:                        {"every", "not a length"},
		{Every: "5m7d"}:                                    {"every", "5 min or 5 months"},
		{Every: "1 h 2 h"}:                                 {"every", "each once"},
		{Until: "every 3 days"}:                            {"until", "neither"},
		{Start: "2027-03-01+09:00"}:                        {"start", "T09:00 or 2027-03-01T00:00+09:00"},
		{Start: "2027-03-01-05:00"}:                        {"start", "or an offset"},
		{Start: "2027-03-01 - 09:00"}:                      {"start", "time of day"},
		{Start: "2027-03-01 +1"}:                           {"start", "time of day"},
		{Start: "2027-03-01 1 2:00"}:                       {"start", "time of day"},
		{Start: "2027-03 09"}:                              {"start", "not a date"},
		{Zone: "UTC+1 0"}:                                  {"tz", "IANA"},
		{Format: "%T.%3N"}:                                 {"format", "use %L"},
		{Format: "%^b"}:                                    {"format", "use %b"},
		{Format: "YYYY-MM-DD"}:                             {"format", "%Y-%m-%d"},
		{Format: "%F%t%R"}:                                 {"format", "write a space"},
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
		switch older, newer, clashes := c.Clash(sample.Must(p.Events(c.LastStep()))); {
		case clashes && !want:
			t.Errorf("%s: %q and %q clash, want no clash", format, c.Name(older), c.Name(newer))
		case !clashes && want:
			t.Errorf("%s: no names clash, though two in the repeated hour should", format)
		}
	}
	daily := sample.Must(plan.ParseCalendar(text{Every: "1 day", Format: "%a"}))
	if older, newer, clash := daily.Clash([]plan.Event{{1, 1}, {8, 1}, {8, 8}}); clash {
		t.Errorf("steps %d and %d clash, though the first is dropped before the second is saved", older, newer)
	}
}

func FuzzParseCalendar(f *testing.F) {
	f.Add("2027-03-28T01:00+01:00", "1 day", "2030/1/1 3pm", "europe/berlin", "%F %:z")
	f.Add("2011-12-28", "1d", "2011-12-31", "Pacific/Apia", "%")
	f.Add("Mon, 1st of March 2027 at 9.30 pm UTC-3", "PT1H30M", "after 1e3 steps", "UTC+5:30", "%3N%^b YYYY")
	f.Add("9999-12-31", "3650 days", "", "", "")
	f.Fuzz(func(t *testing.T, start, every, until, zone, format string) {
		c, err := plan.ParseCalendar(text{start, every, until, zone, format})
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("the message is not one line: %q", err)
			}
			return
		}
		last := c.LastStep()
		if last < 1 || last > plan.MaxStep || c.Time(last).Before(c.Time(last-1)) || c.Time(1).Before(c.Time(0)) {
			t.Fatalf("step %d is at %v, and the start at %v", last, c.Time(last), c.Time(0))
		}
		if name := c.Name(c.LastStep()); strings.ContainsFunc(name, unicode.IsControl) {
			t.Fatalf("the name is %q", name)
		}
	})
}

func TestARangeOfHoursIsNoOffset(t *testing.T) {
	for _, start := range []string{"1 March 2027 9:00 - 11:00", "2027-03-01 9:00–11:00", "1 March 2027 9am-11"} {
		c, err := plan.ParseCalendar(plan.CalendarText{Start: start})
		if err == nil || !strings.Contains(err.Error(), "range") {
			t.Errorf("%s: got %v, %v", start, c.Time(0), err)
		}
	}
}
