package solve

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/game"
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
	from := source{Link: config.String()}
	if page != "" {
		from.URL = page + "#" + from.Link
	}
	switch format {
	case ScheduleJSON:
		return "", writeScheduleJSON(w, config, from)
	case ScheduleCSV:
		return "", writeScheduleCSV(w, config.Spec, from)
	case ProgramLP:
		return "", writeProgram(w, config.Spec, from)
	case CurveJSON, CurveCSV:
		return "", writeCurve(w, format, config.Spec, from)
	case PlanJSON, PlanCSV:
		return writePlan(w, format, config, from)
	}
	return "", core.KeyErrorf("format", "%q is unknown", format)
}

// A source is the link that a file was made from. URL is the whole address, if that is known.
type source struct {
	Link string `json:"link"`
	URL  string `json:"url,omitempty"`
}

type scheduleJSON struct {
	K            int            `json:"k"`
	Alg          link.Algorithm `json:"alg"`
	Pattern      core.Pattern   `json:"pattern"`
	Gamma        float64        `json:"gamma"`
	Times        []float64      `json:"times"`
	Discrepancy  float64        `json:"discrepancy"`
	LowerBound   float64        `json:"lowerBound,omitempty"`
	Converged    bool           `json:"converged,omitempty"`
	PatternBound float64        `json:"patternBound,omitempty"`
	ProvedBound  float64        `json:"provedBound"`
	Score        float64        `json:"score,omitempty"`
	source
}

func writeScheduleJSON(w io.Writer, config link.Config, from source) error {
	solution, err := Spec(config.Spec)
	if err != nil {
		return err
	}
	s := solution.Schedule
	file := scheduleJSON{
		K: s.K, Alg: config.Alg, Pattern: s.Pattern, Gamma: s.Gamma, Times: s.Times,
		Discrepancy: solution.Discrepancy, LowerBound: max(solution.Lower, 0), Converged: solution.Lower > 0,
		PatternBound: solution.PatternBound, ProvedBound: prove.LowerBound(s.K), source: from,
	}
	if len(config.Moves) > 0 {
		file.Score = game.Replay(s, config.Moves, config.Now).Worst
	}
	return newEncoder(w).Encode(file)
}

// writeScheduleCSV writes a row for each of t_1..t_{k+n}.
func writeScheduleCSV(w io.Writer, spec link.Spec, from source) error {
	solution, err := Spec(spec)
	if err != nil {
		return err
	}
	s := solution.Schedule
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
	columns := []string{"index", "time", "step", "removed_position", "removed_index", "discrepancy"}
	return writeCSV(w, from.URL, columns, slices.Values(rows))
}

func writeProgram(w io.Writer, spec link.Spec, from source) error {
	solution, err := Spec(spec)
	if err != nil {
		return err
	}
	s := solution.Schedule
	optimum, err := lp.Solve(s.K, s.Pattern, s.Gamma)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	// The format allows 560 characters a line, and CBC aborts on a much longer one.
	const commentWidth = 250
	for piece := range slices.Chunk([]byte(from.URL), commentWidth) {
		fmt.Fprintf(&out, "\\ %s\n", piece)
	}
	if err := lp.WriteProgram(&out, s.K, s.Pattern, s.Gamma, optimum.Upper); err != nil {
		return err
	}
	_, err = out.WriteTo(w)
	return err
}

type curvePoint struct {
	Gamma       float64 `json:"gamma"`
	Discrepancy float64 `json:"discrepancy"`
}

func writeCurve(w io.Writer, format Format, spec link.Spec, from source) error {
	points, err := curveOf(spec)
	if err != nil {
		return err
	}
	if format == CurveJSON {
		return newEncoder(w).Encode(struct {
			source
			Points []curvePoint `json:"points"`
		}{from, points})
	}
	heads, rows := []string{"gamma", "discrepancy"}, make([][]any, len(points))
	for i, point := range points {
		rows[i] = []any{point.Gamma, point.Discrepancy}
	}
	// The page also draws the curve of the algorithm's own times, so its file names both.
	if info := spec.Alg.Info(); from.URL != "" && info.WithGamma != nil && !info.TakesTimes {
		solution, err := Spec(spec)
		if err != nil {
			return err
		}
		heads = append(heads, "with_lp_times", "with_"+string(cmp.Or(info.Alpha.Of, spec.Alg))+"_times")
		for i, point := range points {
			own, err := info.WithGamma(solution.Schedule, point.Gamma)
			if err != nil {
				return err
			}
			rows[i] = append(rows[i], point.Discrepancy, own.Discrepancy())
		}
	}
	return writeCSV(w, from.URL, heads, slices.Values(rows))
}

func curveOf(spec link.Spec) ([]curvePoint, error) {
	solution, err := Spec(spec)
	if err != nil {
		return nil, err
	}
	best, err := lp.Best(spec.K, solution.Schedule.Pattern)
	if err != nil {
		return nil, err
	}
	results, err := lp.Curve(spec.K, best.Schedule.Pattern, CurveGammas(best, curvePoints))
	if err != nil {
		return nil, err
	}
	var points []curvePoint
	for result := range results {
		if !result.Converged {
			return nil, core.KeyErrorf("pattern", "its best times at γ = %v take too much work to find; "+
				"use a shorter pattern", result.Gamma)
		}
		points = append(points, curvePoint{result.Gamma, result.Upper})
	}
	return points, nil
}

// An event is a save or a drop, as a plan's file shows it.
type event struct {
	Step     int64  `json:"step"`
	Time     string `json:"time"`
	Action   string `json:"action"`
	Snapshot int64  `json:"snapshot"`
	Name     string `json:"name"`
}

func writePlan(w io.Writer, format Format, config link.Config, from source) (warning string, err error) {
	t, err := Plan(config)
	if err != nil {
		return "", err
	}
	if format == PlanJSON {
		return t.Warning(), writeEventsJSON(w, from, t.events)
	}
	rows := func(yield func([]any) bool) {
		t.events(func(e event) bool { return yield([]any{e.Step, e.Time, e.Action, e.Snapshot, e.Name}) })
	}
	return t.Warning(), writeCSV(w, from.URL, []string{"step", "time", "action", "snapshot", "name"}, rows)
}

func (t Timetable) events(yield func(event) bool) {
	for _, e := range t.Events {
		action := "drop"
		if e.IsSave() {
			action = "save"
		}
		moment := t.Calendar.Time(e.Step).Format(time.RFC3339Nano)
		if !yield(event{e.Step, moment, action, e.Snapshot, t.Calendar.Name(e.Snapshot)}) {
			return
		}
	}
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
