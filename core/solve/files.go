package solve

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
	"checkpointlab/core/prove"
)

// A Format is a kind of file, named by its content and its extension.
type Format string

// The formats.
const (
	ScheduleJSON Format = "schedule.json"
	ScheduleCSV  Format = "schedule.csv"
	CurveJSON    Format = "curve.json"
	CurveCSV     Format = "curve.csv"
	PlanJSON     Format = "plan.json"
	PlanCSV      Format = "plan.csv"
	ProgramLP    Format = "program.lp"
)

const curvePoints = 200

// File returns a link's answer in a format, and a warning if there is cause. If
// page is not empty, it is the address of the site, and the file carries the
// whole link; JSON always carries at least the part after "#".
func File(format Format, config link.Config, page string) (content []byte, warning string, err error) {
	var out bytes.Buffer
	warning, err = Write(&out, format, config, page)
	if err != nil {
		return nil, "", err
	}
	return out.Bytes(), warning, nil
}

// Write is [File] for a writer, and does not hold a long plan in memory. On bad input it writes nothing.
func Write(w io.Writer, format Format, config link.Config, page string) (warning string, err error) {
	address := ""
	if page != "" {
		address = page + "#" + config.String()
	}
	var t table
	switch format {
	case ScheduleJSON, ProgramLP:
		content, err := scheduleFile(format, config, address)
		if err == nil {
			_, err = w.Write(content)
		}
		return "", err
	case ScheduleCSV:
		t, err = scheduleTable(config.Spec)
	case CurveJSON, CurveCSV:
		t, err = curveTable(config.Spec)
	case PlanJSON, PlanCSV:
		t, err = planTable(config)
	default:
		err = core.KeyErrorf("format", "%q is unknown", format)
	}
	switch {
	case err != nil:
		return "", err
	case format == CurveJSON || format == PlanJSON:
		return t.warning, t.writeJSON(w, linkMembers(config, address))
	}
	return t.warning, t.writeCSV(w, address)
}

func linkMembers(config link.Config, address string) object {
	members := object{{"link", config.String()}}
	if address != "" {
		members = append(members, member{"url", address})
	}
	return members
}

func scheduleFile(format Format, config link.Config, address string) ([]byte, error) {
	solution, err := Spec(config.Spec)
	if err != nil {
		return nil, err
	}
	s := solution.Schedule
	if format == ProgramLP {
		optimum, err := lp.Solve(s.K, s.Pattern, s.Gamma)
		if err != nil {
			return nil, err
		}
		var out bytes.Buffer
		// The format allows 560 characters a line, and CBC aborts on a much longer one.
		const commentWidth = 250
		for piece := range slices.Chunk([]byte(address), commentWidth) {
			fmt.Fprintf(&out, "\\ %s\n", piece)
		}
		err = lp.WriteProgram(&out, s.K, s.Pattern, s.Gamma, optimum.Upper)
		return out.Bytes(), err
	}
	members := object{
		{"k", s.K},
		{"alg", string(config.Alg)},
		{"pattern", []int(s.Pattern)},
		{"gamma", s.Gamma},
		{"times", s.Times},
		{"discrepancy", solution.Discrepancy},
	}
	if solution.Lower > 0 {
		members = append(members, member{"lowerBound", solution.Lower}, member{"converged", true})
	}
	if solution.PatternBound > 0 {
		members = append(members, member{"patternBound", solution.PatternBound})
	}
	members = append(members, member{"provedBound", prove.LowerBound(s.K)})
	if len(config.Moves) > 0 {
		score, _ := Score(s, config)
		members = append(members, member{"score", score})
	}
	members = append(members, linkMembers(config, address)...)
	content, err := appendJSON(nil, members)
	return append(content, '\n'), err
}

// scheduleTable has a row for each of t_1..t_{k+n}.
func scheduleTable(spec link.Spec) (table, error) {
	solution, err := Spec(spec)
	if err != nil {
		return table{}, err
	}
	s := solution.Schedule
	t := table{columns: []string{"index", "time", "step", "removed_position", "removed_index", "discrepancy"}}
	var rows [][]any
	for i, time := range s.Times[:s.K-1] {
		rows = append(rows, []any{i + 1, time, nil, nil, nil, nil})
	}
	for j, step := range s.Replay(1) {
		if j == 0 {
			rows = append(rows, []any{s.K, step.Time, j, nil, nil, step.Discrepancy})
		} else {
			rows = append(rows, []any{s.K + j, step.Time, j, step.Position, step.Index, step.Discrepancy})
		}
	}
	t.rows = slices.Values(rows)
	return t, nil
}

func curveTable(spec link.Spec) (table, error) {
	solution, err := Spec(spec)
	if err != nil {
		return table{}, err
	}
	best, err := lp.Best(spec.K, solution.Schedule.Pattern)
	if err != nil {
		return table{}, err
	}
	points, err := lp.Curve(spec.K, best.Schedule.Pattern, CurveGammas(best, curvePoints))
	if err != nil {
		return table{}, err
	}
	t := table{name: "points", columns: []string{"gamma", "discrepancy"}}
	var rows [][]any
	for point := range points {
		if !point.Converged {
			return table{}, core.KeyErrorf("pattern", "its best times at γ = %v take too much work to find; "+
				"use a shorter pattern", point.Gamma)
		}
		rows = append(rows, []any{point.Gamma, point.Upper})
	}
	t.rows = slices.Values(rows)
	return t, nil
}

func planTable(config link.Config) (table, error) {
	timetable, err := Plan(config)
	if err != nil {
		return table{}, err
	}
	t := table{name: "events", columns: []string{"step", "time", "action", "snapshot", "name"}}
	t.warning = timetable.Warning()
	t.rows = func(yield func([]any) bool) {
		for _, event := range timetable.Events {
			action := "drop"
			if event.IsSave() {
				action = "save"
			}
			moment := timetable.Calendar.Time(event.Step).Format(time.RFC3339Nano)
			if !yield([]any{event.Step, moment, action, event.Snapshot, timetable.Calendar.Name(event.Snapshot)}) {
				return
			}
		}
	}
	return t, nil
}

// Clash returns a warning if two snapshots would be held at once under one name.
func (t Timetable) Clash() string {
	older, newer, found := t.Calendar.Clash(t.Events)
	if !found {
		return ""
	}
	const layout = "2006-01-02 15:04:05.999 MST"
	return fmt.Sprintf("the snapshots of %s and %s are held together, and both would be named %q; "+
		"make a step longer, or add a finer field to the format, or %%z for a repeated hour",
		t.Calendar.Time(older).Format(layout), t.Calendar.Time(newer).Format(layout), t.Calendar.Name(older))
}
