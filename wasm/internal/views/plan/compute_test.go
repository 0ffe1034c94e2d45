package plan

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/viewtest"
)

func TestCalendarAxes(t *testing.T) {
	for link, want := range map[string]string{
		"every=1s&until=2027-01-01 00:01": "" +
			"00:00:00 00:00:15 00:00:30 00:00:45 00:01:00",
		"start=2027-03-27 17:00&until=2027-03-28 20:00&tz=Europe/Berlin": "" +
			"18:00 21:00 28 Mar 03:00 06:00 09:00 12:00 15:00 18:00",
		"start=2027-02-10&every=1d&until=2027-06-20": "Mar 2027 Apr 2027 May 2027 Jun 2027",
		"every=1 week&until=2061-01-01":              "2030 2035 2040 2045 2050 2055 2060",
	} {
		var got []string
		for _, tick := range viewtest.Final(&View, "view=plan&"+link).Extra.(extra).Ticks {
			got = append(got, tick.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v", link, got)
		}
	}
}

func TestWorstRewindsOfAPlan(t *testing.T) {
	// After 10 hours doubling holds 0, 4, 6, 8 and 10, and the last four are 7 to 10.
	costs := viewtest.Final(&View, "view=plan&alg=doubling&k=4&until=2027-01-01 10:00").Extra.(extra).Costs
	if last := costs[len(costs)-1]; last.Ours != 3*3600 || last.Doubling != 3*3600 || last.LastK != 6*3600 {
		t.Errorf("got %+v", last)
	}
}
