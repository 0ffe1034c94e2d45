package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

const (
	narrow      = 480
	leastPitch  = 11.5
	densePitch  = 18
	mostPitch   = 96
	valueMargin = 46
	leastTrack  = 20 // in a very narrow plot, the labels give way to this
)

// A timeline draws a run as a row for each step, or as [lifelines].
type timeline struct {
	*run
	config link.Config
	at     cursor
	// live adds the strip of the present moment, and lets clicks edit.
	live bool
	// pattern is the schedule's own, since the run may have several periods as one.
	pattern core.Pattern
}

func timelineFigure(r *run, c link.Config, live bool) Figure {
	t := timeline{r, c, r.cursor(c), live, r.Pattern}
	worst := r.steps[r.worst]
	figure := Figure{
		Layouts: true, Title: "Where checkpoints stand", Subject: c.Spec,
		Summary: fmt.Sprintf("%d checkpoints move in a period of %d steps, over which time grows by %s. The worst step is %d, with a gap from %s to %s at time %s: a discrepancy of %s.",
			r.K, r.n, gammaText(r.Gamma), r.worst, number(worst.Longest.From), number(worst.Longest.To), number(worst.Time), exact(r.Discrepancy)),
		Draw: t.draw, Table: t.table,
		Files: []solve.Format{solve.ScheduleCSV, solve.ScheduleJSON, solve.ProgramLP},
	}
	if c.Lifelines {
		figure.Summary, figure.Draw = lifelinesSummary(r), t.drawLifelines
	} else if r.Lower > 0 {
		figure.Term = Term{"binds", "term-binds"}
	}
	return figure
}

// layoutButtons are a pair in the head of each figure that may be a timeline.
func layoutButtons() map[string]Edit {
	buttons := map[string]Edit{}
	for figure := range 3 {
		for _, layout := range []string{"rows", "lifelines"} {
			buttons[layout+"-"+strconv.Itoa(figure+1)] = edit.Key("layout", layout)
		}
	}
	return buttons
}

// periodsThatFit lets a short pattern show several periods. It goes by the γ that a good
// schedule would have, so that rows do not come and go while γ is dragged.
func (t timeline) periodsThatFit(height float64) int {
	const roomyPitch, margins, mostGrowth, extremeGrowth = 16, 105, 7, 100
	usual := core.GammaLimit(t.K, t.n, 1.5)
	for periods := float64(Periods); periods > 1; periods-- {
		if (periods*float64(t.n)+1)*roomyPitch <= height-margins && math.Pow(usual, periods) <= mostGrowth && math.Pow(t.Gamma, periods) <= extremeGrowth {
			return int(periods)
		}
	}
	return 1
}

func (t timeline) table() Table {
	table := Table{
		Caption: "The steps of the first period",
		Head:    []string{"Step", "Time", "Removes position", "Set at", "Longest gap", "q", "Gaps that bind the LP"},
	}
	if t.Lower == 0 {
		table.Head = table.Head[:len(table.Head)-1]
	}
	for j, s := range t.steps {
		cells := []string{strconv.Itoa(j), exact(s.Time), strconv.Itoa(s.Position), exact(s.Removed), intervalText(s.Longest, 1), exact(s.Discrepancy), ""}
		if j == 0 {
			cells[2], cells[3] = missing, missing
		}
		for i, interval := range t.binding(j) {
			cells[6] += strings.Repeat(" and ", i) + intervalText(interval, 1)
		}
		if !table.add(cells[:len(table.Head)]...) {
			break
		}
	}
	return table
}

func intervalText(interval core.Interval, unit float64) string {
	return scene.Number(interval.From*unit, 5) + " to " + scene.Number(interval.To*unit, 5)
}

func (t timeline) draw(width, height float64) Drawing {
	t.run = t.unrolled(t.periodsThatFit(height))
	t.at = t.cursor(t.config)
	p := scene.New(width, height)
	word := "step "
	if width < narrow {
		word = ""
	}
	first := t.at.period * t.n
	left := max(scene.TextWidth(word+strconv.Itoa(first+t.n), scene.Style{Bold: true}), 24) + 12
	x := t.window(min(left, width-valueMargin-leastTrack), width-valueMargin)
	track := newTrack(p, x, t.K, t.Gamma)

	top := 14.0
	var now strip
	if t.live {
		now = t.strip(p, x.From, x.To)
		top = now.bottom + 12
	}
	bottom := height - scene.AxisHeight - legend(p, track.dense, true, t.Lower > 0)
	least := float64(leastPitch)
	if track.dense || t.n > 24 {
		least = densePitch
	}
	steps := t.sample(max(int((bottom-top)/least), 3))
	pitch := min((bottom-top-2)/float64(len(steps)), mostPitch)
	top += (bottom - top - 2 - pitch*float64(len(steps))) / 2
	rows := make([]row, len(steps))
	// Dots are alike, except in the early rows of a period that grows a lot.
	usual := max(1, t.Gamma/2.5)
	track = track.sized(pitch, usual)
	for i, step := range steps {
		s := t.steps[step]
		rows[i] = row{
			Position: game.Position{Held: t.Held(step), Now: s.Time}, y: top + (float64(i)+0.5)*pitch,
			label: word + strconv.Itoa(first+step), value: t.inColumn(brief(s.Discrepancy)),
			removed: s.Removed, crossed: step > 0, fresh: step > 0, binding: t.binding(step),
			worst: step > 0 && s.Discrepancy >= t.Discrepancy-bindingSlack, selected: t.live && step == t.at.step,
		}
		track.sized(pitch, min(s.Time, usual)).draw(rows[i])
	}
	if heading := t.inColumn("q"); heading != "" {
		p.Text(scene.Point{X: width - 3, Y: top - 7}, heading, scene.Style{Ink: scene.Muted, Anchor: scene.End})
	}
	p.XAxis(x, bottom, scaledTicks(x, t.at.unit), t.axisTitle(len(steps), x.To-x.From))

	return Drawing{p, func(at scene.Point) Target {
		if t.live && at.Y <= now.bottom {
			return t.probeStrip(now, at.X)
		}
		if i := track.nearestRow(rows, at.Y); i >= 0 {
			return t.probeRow(track, rows[i], steps[i], at.X)
		}
		return Target{}
	}}
}

// inColumn returns a text of the column of q, or none in a lesson that has not introduced the discrepancy.
func (t timeline) inColumn(text string) string {
	if tour := t.config.Tour; tour > 0 && !slices.Contains(Lessons[tour-1].Shows, "result") {
		return ""
	}
	return text
}

func (t timeline) axisTitle(rows int, width float64) string {
	periods := t.n / len(t.pattern)
	title, first := "time", t.at.period*periods+1
	switch {
	case first > 1 && t.at.unit == 1:
		title = fmt.Sprintf("time, as a multiple of the start of period %d", first)
	case periods > 1:
		title = fmt.Sprintf("time, in periods %d to %d", first, first+periods-1)
	case first > 1:
		title = fmt.Sprintf("time in period %d: the same picture, γ times larger", first)
	}
	shown := ""
	if rows <= t.n {
		shown = fmt.Sprintf(" (%d of %d rows)", rows, t.n+1)
	}
	return scene.Fitting(width, scene.Style{}, title+shown, "time"+shown)
}

// window zooms in on the picked moment, or else on the selected step's removal.
func (t timeline) window(from, to float64) scene.Scale {
	width := t.Gamma / float64(int(1)<<t.config.Zoom)
	centre := t.steps[max(t.at.step, 1)].Removed
	if t.config.Rewind > 0 {
		centre = t.config.Rewind * t.at.now
	}
	start := max(0, min(centre-width/2, t.Gamma-width))
	return scene.Scale{Min: start, Max: start + width, From: from, To: to}
}

// sample picks at most room steps: all if they fit, and otherwise evenly spaced
// ones, closer together with each zoom, always with the selected and the worst.
func (t timeline) sample(room int) []int {
	room = min(room, t.n+1)
	reach := max(t.n>>t.config.Zoom, room-1)
	start := max(0, min(t.at.step-reach/2, t.n-reach))
	steps := make([]int, room)
	for i := range steps {
		steps[i] = start + (i*reach+(room-1)/2)/(room-1)
	}
	for _, wanted := range [2]int{t.worst, t.at.step} {
		i, found := slices.BinarySearch(steps, wanted)
		if found || i == 0 || i == room {
			continue
		}
		// The first and the last row stay, since they show the self-similarity.
		if i == room-1 || i > 1 && wanted-steps[i-1] < steps[i]-wanted {
			i--
		}
		steps[i] = wanted
	}
	return steps
}

func (t timeline) probeRow(track track, r row, step int, x float64) Target {
	found := track.find(r, x, track.reach())
	target := Target{Box: found.box, Tip: t.describe(r, found)}
	if !t.live {
		return target
	}
	absolute := t.at.period*t.n + step
	target.Edit = func(c link.Config) link.Config {
		c = edit.Moment(c, float64(absolute))
		if x < track.x.From || x > track.x.At(r.Now) {
			return c
		}
		return edit.Rewind(c, found.time/r.Now)
	}
	switch {
	case x < track.x.From || x > track.x.At(r.Now)+track.reach():
		target.Tip = fmt.Sprintf("Step %d at time %s: q = %s", absolute, number(r.Now*t.at.unit), exact(t.steps[step].Discrepancy))
		target.Box = scene.Box{Y: r.y - track.pitch/2, W: track.Width, H: track.pitch}
	case r.crossed && math.Abs(track.x.At(r.removed)-x) <= track.reach() && found.checkpoint == 0:
		target.Tip = fmt.Sprintf("Step %d removes checkpoint %d, set at %s", absolute, t.steps[step].Position, number(r.removed*t.at.unit))
		target.Box = scene.Around(track.at(r.removed, r.y), track.radius+4)
	case step > 0 && found.checkpoint > 0 && found.checkpoint < t.K:
		// The row is drawn after the removal, which shifts the later positions down.
		position := found.checkpoint
		if position >= t.steps[step].Position {
			position++
		}
		target.Tip += "\nClick to remove this one at this step instead"
		target.Edit = func(c link.Config) link.Config {
			return edit.Removal(c, t.pattern, (step-1)%len(t.pattern)+1, position)
		}
	}
	return target
}

func (t timeline) describe(r row, found spot) string {
	if found.checkpoint > 0 {
		return fmt.Sprintf("Checkpoint %d, set at %s", found.checkpoint, scene.Number(r.Held[found.checkpoint-1]*t.at.unit, 6))
	}
	return fmt.Sprintf("Gap from %s\nlength %s, %s times an even one", intervalText(found.interval, t.at.unit),
		number(found.interval.Length()*t.at.unit), brief(t.share(found.interval, r.Now)))
}
