package job

import (
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/plan"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/message"
)

const (
	planRows     = 10
	costSamples  = 160
	listedEvents = 500
)

func (j *job) plan() error {
	timetable, err := solve.Plan(j.config)
	if err != nil {
		return err
	}
	j.add(timetable.Solution)
	calendar := timetable.Calendar
	out := &j.reply.Plan
	out.Zone = calendar.Time(0).Location().String()
	out.Ticks = calendarTicks(calendar)
	j.reply.Warning = timetable.Clash()
	listEvents(out, timetable)
	if err := sampleRows(out, timetable); err != nil {
		return err
	}
	return sampleCosts(out, timetable)
}

// spread returns up to count different steps, evenly spaced up to last.
func spread(last int64, count int) []int64 {
	steps := make([]int64, count)
	for i := range steps {
		steps[i] = max(last*int64(i+1)/int64(count), 1)
	}
	return slices.Compact(steps)
}

func listEvents(out *message.Plan, t solve.Timetable) {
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

func sampleRows(out *message.Plan, t solve.Timetable) error {
	var shown []int64
	for _, step := range spread(t.Calendar.LastStep(), planRows) {
		held, err := t.Plan.Keep(step)
		if err != nil {
			return err
		}
		row := message.PlanRow{Mark: markOf(t.Calendar, step)}
		for _, snapshot := range held[1:] {
			row.Held = append(row.Held, float64(snapshot))
		}
		out.Rows, shown = append(out.Rows, row), append(shown, held...)
	}
	slices.Sort(shown)
	for _, step := range slices.Compact(shown) {
		out.Snapshots = append(out.Snapshots, message.Mark{Step: float64(step), Text: t.Calendar.Name(step)})
	}
	return nil
}

func sampleCosts(out *message.Plan, t solve.Timetable) error {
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
		// With only the last k, the step before them has to be redone from the start.
		cost := message.Cost{Mark: markOf(t.Calendar, step), LastK: seconds(0, max(step-int64(k), 0))}
		for into, p := range map[*float64]*plan.Plan{&cost.Ours: t.Plan, &cost.Doubling: doubling} {
			from, target, err := p.WorstRewind(step)
			if err != nil {
				return err
			}
			*into = seconds(from, target)
		}
		out.Costs = append(out.Costs, cost)
	}
	return nil
}
