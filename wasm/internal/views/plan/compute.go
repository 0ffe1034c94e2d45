package plan

import (
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
)

const (
	planRows     = 10
	costSamples  = 160
	listedEvents = 500
)

// A extra holds its dates as text, since only the worker has the time zones.
type extra struct {
	Calendar
	Thinning Thinning
	Saves    int
	Events   int
	Listed   [][]string // the first events: time, action, name, step
}

func compute(j *job.Job) error {
	timetable, err := solve.Plan(j.Config)
	if err != nil {
		return err
	}
	j.Reply.Solved = []solve.Solution{timetable.Solution}
	calendar := timetable.Calendar
	out := &extra{}
	out.K = timetable.Schedule.K
	out.Zone = calendar.Time(0).Location().String()
	out.Thinning = thinningFor(j.Config, timetable)
	out.Ticks = calendarTicks(calendar)
	j.Reply.Warning = timetable.Warning()
	listEvents(out, timetable)
	if err := sampleRows(out, timetable); err != nil {
		return err
	}
	err = sampleCosts(out, timetable)
	j.Reply.Extra = *out
	return err
}

// spread returns up to count different steps, evenly spaced up to last.
func spread(last int64, count int) []int64 {
	steps := make([]int64, count)
	for i := range steps {
		steps[i] = max(last*int64(i+1)/int64(count), 1)
	}
	return slices.Compact(steps)
}

func listEvents(out *extra, t solve.Timetable) {
	out.Events = len(t.Events)
	for _, event := range t.Events {
		action := "drop"
		if event.IsSave() {
			action = "save"
			out.Saves++
		}
		if len(out.Listed) < listedEvents {
			out.Listed = append(out.Listed, []string{
				t.Calendar.Time(event.Step).Format("2006-01-02 15:04:05.999 MST"),
				action, t.Calendar.Name(event.Snapshot), strconv.FormatInt(event.Step, 10),
			})
		}
	}
}

func sampleRows(out *extra, t solve.Timetable) error {
	var shown []int64
	for _, step := range spread(t.Calendar.LastStep(), planRows) {
		held, err := t.Plan.Keep(step)
		if err != nil {
			return err
		}
		row := Holding{At: markOf(t.Calendar, step)}
		for _, snapshot := range held[1:] {
			row.Held = append(row.Held, float64(snapshot))
		}
		shown = append(shown, held...)
		out.Holdings = append(out.Holdings, row)
	}
	slices.Sort(shown)
	for _, step := range slices.Compact(shown) {
		name := t.Calendar.Name(step)
		out.Snapshots = append(out.Snapshots, Mark{Step: float64(step), Text: name})
	}
	return nil
}

func sampleCosts(out *extra, t solve.Timetable) error {
	k := t.Schedule.K
	schedule, err := core.Doubling(k)
	if err != nil {
		return err
	}
	doubling, err := plan.New(schedule)
	if err != nil {
		return err
	}
	seconds := func(from, to int64) float64 { return t.Calendar.Time(to).Sub(t.Calendar.Time(from)).Seconds() }
	for _, step := range spread(t.Calendar.LastStep(), costSamples) {
		ourStart, ourTarget, err := t.Plan.WorstRewind(step)
		if err != nil {
			return err
		}
		doublingStart, doublingTarget, err := doubling.WorstRewind(step)
		if err != nil {
			return err
		}
		out.Costs = append(out.Costs, Cost{
			At:       markOf(t.Calendar, step),
			Ours:     seconds(ourStart, ourTarget),
			Doubling: seconds(doublingStart, doublingTarget),
			// With only the last k, the step before them has to be redone from the start.
			LastK: seconds(0, max(step-int64(k), 0)),
		})
	}
	return nil
}
