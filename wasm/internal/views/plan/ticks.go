package plan

import (
	"sort"
	"time"

	"checkpointlab/core/plan"
)

const (
	day      = 24 * time.Hour
	month    = 31 * day
	year     = 12 * month
	maxTicks = 9
)

// tickSpacings are the round distances on a calendar axis, each with its label.
var tickSpacings = []struct {
	unit   time.Duration
	counts []int
	layout string
}{
	{time.Millisecond, []int{1, 5, 20, 100, 500}, "05.000s"},
	{time.Second, []int{1, 5, 15, 30}, "15:04:05"},
	{time.Minute, []int{1, 5, 15, 30}, "15:04"},
	{time.Hour, []int{1, 3, 6, 12}, "15:04"},
	{day, []int{1, 2, 7, 14}, "2 Jan"},
	{month, []int{1, 2, 3, 6}, "Jan 2006"},
	{year, []int{1, 2, 5, 10, 50}, "2006"},
}

func span(c plan.Calendar) time.Duration { return c.Time(c.LastStep()).Sub(c.Time(0)) }

// markOf labels a step as finely as the length of the plan calls for.
func markOf(c plan.Calendar, step int64) Mark {
	layout := "2 Jan 2006"
	switch length := span(c); {
	case length < time.Minute:
		layout = "15:04:05.000"
	case length < day:
		layout = "15:04:05"
	case length < 2*month:
		layout = "2 Jan 15:04"
	}
	return Mark{Step: float64(step), Text: c.Time(step).Format(layout)}
}

// calendarTicks puts ticks on round readings of the zone's clock.
func calendarTicks(c plan.Calendar) []Mark {
	for _, spacing := range tickSpacings {
		for _, count := range spacing.counts {
			if span(c)/spacing.unit < time.Duration(maxTicks*count) {
				return ticksEvery(c, spacing.unit, count, spacing.layout)
			}
		}
	}
	return nil
}

func ticksEvery(c plan.Calendar, unit time.Duration, count int, layout string) []Mark {
	start, end := c.Time(0), c.Time(c.LastStep())
	y, m, d := start.Date()
	zone := start.Location()
	nth := func(i int) time.Time {
		switch unit {
		case year:
			return time.Date(y-y%count+i*count, 1, 1, 0, 0, 0, 0, zone)
		case month:
			return time.Date(y, m-(m-1)%time.Month(count)+time.Month(i*count), 1, 0, 0, 0, 0, zone)
		case day:
			return time.Date(y, m, d+i*count, 0, 0, 0, 0, zone)
		case time.Hour:
			return time.Date(y, m, d, start.Hour()-start.Hour()%count+i*count, 0, 0, 0, zone)
		}
		spacing := unit * time.Duration(count)
		return start.Truncate(spacing).Add(time.Duration(i) * spacing)
	}
	var ticks []Mark
	for i := 0; i <= 2*maxTicks && !nth(i).After(end); i++ {
		at := nth(i)
		if at.Before(start) {
			continue
		}
		text := at.Format(layout)
		if text == "00:00" {
			text = at.Format("2 Jan")
		}
		ticks = append(ticks, Mark{Step: stepAt(c, at), Text: text})
	}
	return ticks
}

// stepAt places an instant within the plan between its two steps.
func stepAt(c plan.Calendar, at time.Time) float64 {
	step := int64(sort.Search(int(c.LastStep()-1), func(i int) bool { return c.Time(int64(i + 1)).After(at) }))
	before := c.Time(step)
	return float64(step) + float64(at.Sub(before))/float64(max(c.Time(step+1).Sub(before), 1))
}
