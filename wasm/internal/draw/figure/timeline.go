package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// The sizes of a timeline. A pitch is the distance between rows.
const (
	Narrow      = 480
	LeastPitch  = 11.5
	densePitch  = 18
	MostPitch   = 96
	ValueMargin = 46
	LeastTrack  = 20 // in a very narrow plot, the labels give way to this
)

// A Timeline draws a run as a row for each step, or with [Timeline.DrawLifelines] or [Timeline.DrawNow].
type Timeline struct {
	*Run
	Moment
	Zoom int // doublings of the scale
	// Live marks the present moment, and lets a click choose another.
	Live bool
	// EditsPattern lets a click on a checkpoint make the row's step remove that one.
	EditsPattern bool
	// Handles lets the ring of each step's new checkpoint be dragged.
	Handles bool
	// Axes is the run that the picture is laid out for, or nil for its own. It has the same pattern.
	// While a ring is held it is the run at the start of the drag, so that only the dots move.
	Axes *Run
	// Former is the run whose times these have improved on, or nil. It has the same pattern.
	Former *Run
	// OnePeriod keeps the rows of a short pattern from going on into later periods.
	OnePeriod bool
	// HideQ leaves out all that is about the discrepancy.
	HideQ bool
}

// rows is a timeline laid out as rows. Its run may have several periods as one.
type rows struct {
	Timeline
	at     cursor
	period int // the steps in one of the schedule's own periods
}

// periodsThatFit returns how many periods the rows show, which is several for a short pattern. It goes by
// the γ that a good schedule would have, so that rows do not come and go while γ is dragged.
func (t Timeline) periodsThatFit(width, height float64) int {
	const roomyPitch, fingerPitch, margins, mostGrowth, extremeGrowth = 16, 44, 65, 7, 100
	pitch := float64(roomyPitch)
	// A narrow picture is likely on a phone. Fewer periods give each ring a finger's room, and a longer way to go.
	if t.Handles && width < Narrow {
		pitch = fingerPitch
	}
	usual, gamma := core.GammaLimit(t.K, t.N, 1.5), t.axesRun().Gamma
	for periods := float64(Periods); periods > 1 && !t.OnePeriod; periods-- {
		hasRoom := (periods*float64(t.N)+1)*pitch <= height-margins
		if hasRoom && math.Pow(usual, periods) <= mostGrowth && math.Pow(gamma, periods) <= extremeGrowth {
			return int(periods)
		}
	}
	return 1
}

// Table lists the steps.
func (t Timeline) Table() Table {
	table := Table{
		Caption: "The steps of the first period",
		Head:    []string{"Step", "Time", "Removes position", "Set at", "Longest gap", "q"},
	}
	if t.Optimised {
		table.Head = append(table.Head, "Gaps that bind the LP")
	}
	for j, s := range t.Steps {
		var binding []string
		for _, interval := range t.binding(j) {
			binding = append(binding, IntervalText(interval, 1))
		}
		cells := []string{
			strconv.Itoa(j), format.Exact(s.Time), strconv.Itoa(s.Position), format.Exact(s.Removed),
			IntervalText(s.Longest, 1), format.Exact(s.Discrepancy), strings.Join(binding, " and "),
		}
		if j == 0 {
			cells[2], cells[3] = format.Missing, format.Missing
		}
		if !table.Add(cells[:len(table.Head)]...) {
			break
		}
	}
	return table
}

// IntervalText writes the ends of an interval, in some unit of time.
func IntervalText(interval core.Interval, unit float64) string {
	return format.Number(interval.From*unit, 5) + " to " + format.Number(interval.To*unit, 5)
}

// DrawRows draws a row for each step that there is room for.
func (t Timeline) DrawRows(width, height float64) Drawing {
	period, periods := t.N, t.periodsThatFit(width, height)
	t.Run = t.unrolled(periods)
	if t.Axes != nil {
		t.Axes = t.Axes.unrolled(periods)
	}
	if t.Former != nil {
		t.Former = t.Former.unrolled(periods)
	}
	return rows{t, t.cursor(t.Moment), period}.draw(width, height)
}

func (t rows) draw(width, height float64) Drawing {
	p := scene.New(width, height)
	word := "step "
	if width < Narrow {
		word = ""
	}
	first := t.at.period * t.N
	left := max(scene.TextWidth(word+strconv.Itoa(first+t.N), BoldFont), 24) + 12
	axes := t.axesRun()
	x := t.window(min(left, width-ValueMargin-LeastTrack), width-ValueMargin)
	track := NewTrack(p, x, t.K, axes.Gamma)
	track.handles = t.Handles

	top := 14.0
	var present game.State
	if t.Live {
		present = t.Present()
		t.drawCaption(p, present, x.From)
		top += 4
	}
	bottom := height - scene.AxisHeight - track.Legend(true, axes.Optimised)
	least := float64(LeastPitch)
	if track.dense || t.N > 24 {
		least = densePitch
	}
	steps := t.sample(max(int((bottom-top)/least), 3))
	pitch := min((bottom-top-2)/float64(len(steps)), MostPitch)
	top += (bottom - top - 2 - pitch*float64(len(steps))) / 2
	drawn := make([]TrackRow, len(steps))
	// Dots are alike, except in the early rows of a period that grows a lot.
	usual := max(1, axes.Gamma/2.5)
	track = track.Sized(pitch, usual)
	for i, step := range steps {
		s := t.Steps[step]
		drawn[i] = TrackRow{
			State: game.State{Held: t.heldAfter(step), Now: s.Time}, Y: top + (float64(i)+0.5)*pitch,
			Label: word + strconv.Itoa(first+step), Value: t.inColumn(format.Brief(s.Discrepancy)),
			Removed: s.Removed, Crossed: step > 0, Fresh: step > 0, binding: t.binding(step),
			Worst: step > 0 && s.Discrepancy >= t.Discrepancy-Slack, Selected: t.Live && step == t.at.step,
		}
		rowTrack := track.Sized(pitch, min(s.Time, usual))
		// A ring that is dragged past the end of the axis stays in sight, in place of its row's number.
		if ring := x.At(s.Time); t.Handles && ring > x.To+1 && ring <= width-edgeMargin/2 {
			rowTrack.x.Max, rowTrack.x.To = s.Time, ring
			drawn[i].Value = ""
		}
		t.markFormerSave(rowTrack, step, drawn[i].Y)
		rowTrack.Draw(drawn[i])
		if drawn[i].Selected {
			t.markPresent(rowTrack, present, drawn[i].Y)
		}
	}
	if heading := t.inColumn("q"); heading != "" {
		p.Text(scene.Point{X: width - 3, Y: top - 7}, heading, MutedRightFont)
	}
	p.XAxis(x, bottom, scaledTicks(x, axes.unit(t.at.period)), t.axisTitle(len(steps), x.To-x.From))

	drawing := Drawing{Picture: p}
	if t.Handles {
		picked, _ := slices.BinarySearch(steps, t.picked())
		r := drawn[min(picked, len(drawn)-1)]
		at := scene.Point{X: max(x.From, min(x.At(r.Now), width-edgeMargin/2)), Y: r.Y}
		drawing.Handle = scene.Around(at, handleRadius)
		if x.To-at.X > 50 && t.Axes == nil {
			p.Text(scene.Point{X: at.X + track.Radius + 13, Y: at.Y}, "drag", scene.Font{Ink: scene.Accent})
		}
		drawing.NearestRing = func(at scene.Point, reach float64) Target {
			return t.nearestRing(track, drawn, steps, at, reach)
		}
	}
	drawing.Probe = func(at scene.Point) Target {
		if i := track.NearestRow(drawn, at.Y); i >= 0 {
			return t.probeRow(track, drawn[i], steps[i], at.X)
		}
		return Target{}
	}
	return drawing
}

// markFormerSave shows faintly where a step saved before its time was improved.
func (t rows) markFormerSave(track Track, step int, y float64) {
	if t.Former == nil || step == 0 || !track.Shows(t.Former.Time(step)) {
		return
	}
	at, reach := track.At(t.Former.Time(step), y), min(track.Pitch/2-1, track.Radius+9)
	track.Vertical(scene.Pen{Ink: scene.Muted, Transparency: 0.4, Width: 2}, at.X, y-reach, y+reach)
	if step == 1 && track.Pitch > 3*reach {
		track.Label(scene.Point{X: at.X, Y: y - reach + 5}, "before", MutedFont, scene.Above)
	}
}

// nearestRing takes the rows that were drawn, and the step of each.
func (t rows) nearestRing(track Track, drawn []TrackRow, steps []int, at scene.Point, reach float64) Target {
	along := rail{track.x, track.Width - edgeMargin}
	nearest, least := -1, math.Inf(1)
	for i, r := range drawn {
		ring := track.At(r.Now, r.Y)
		isShown := r.Fresh && ring.X >= track.x.From && ring.X <= track.Width-edgeMargin/2
		if distance := distanceWithin(at, ring, reach); isShown && distance < least {
			nearest, least = i, distance
		}
	}
	if nearest < 0 {
		return Target{}
	}
	r, absolute := drawn[nearest], t.at.period*t.N+steps[nearest]
	target := t.ringTarget(steps[nearest], t.period, along, track.At(r.Now, r.Y))
	target.Tip = fmt.Sprintf("Step %d saves at %s\n%s", absolute, format.Number(r.Now*t.at.unit, 6), target.Tip)
	target.Intent = Seek{float64(absolute)}
	return target
}

// picked returns the row of the step whose ring the keyboard moves.
func (t rows) picked() int { return t.Picked() - t.at.period*t.N }

// inColumn returns a text for the column of q, or "" if that column is hidden.
func (t rows) inColumn(text string) string {
	if t.HideQ {
		return ""
	}
	return text
}

func (t rows) axisTitle(drawn int, width float64) string {
	periods := t.N / t.period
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
	if drawn <= t.N {
		shown = fmt.Sprintf(" (%d of %d rows)", drawn, t.N+1)
	}
	return scene.Fitting(width, scene.Font{}, title+shown, "time"+shown)
}

// window returns the scale of time. A zoom is centred on the moment that is rewound to,
// or else on the checkpoint that the selected step removes.
func (t rows) window(from, to float64) scene.Scale {
	still := t.axesRun()
	end := still.Gamma
	if t.Handles {
		// The axis goes on a little past the last ring, which can then be dragged both ways.
		const spareShare = 0.06
		end *= 1 + spareShare
	}
	width := end / float64(int(1)<<t.Zoom)
	centre := still.Steps[max(t.at.step, 1)].Removed
	if t.Rewind > 0 {
		centre = t.Rewind * still.cursor(t.Moment).now
	}
	start := max(0, min(centre-width/2, end-width))
	return scene.Scale{Min: start, Max: start + width, From: from, To: to}
}

// sample picks at most room steps: all if they fit, and otherwise evenly spaced
// ones, closer together with each zoom, always with the selected and the worst.
func (t rows) sample(room int) []int {
	room = min(room, t.N+1)
	reach := max(t.N>>t.Zoom, room-1)
	start := max(0, min(t.at.step-reach/2, t.N-reach))
	steps := make([]int, room)
	for i := range steps {
		steps[i] = start + (i*reach+(room-1)/2)/(room-1)
	}
	wanted := []int{t.axesRun().WorstStep, t.at.step}
	if t.Handles {
		wanted = append(wanted, t.picked())
	}
	for _, step := range wanted {
		include(steps, step, wanted)
	}
	return steps
}

// include puts a step among some sorted ones, in place of the nearest that is not spared.
// The first and the last stay if another can go, since they show the self-similarity.
func include(steps []int, wanted int, spared []int) {
	if slices.Contains(steps, wanted) {
		return
	}
	nearest, least := 0, math.Inf(1)
	for i, step := range steps {
		distance := math.Abs(float64(step - wanted))
		if i == 0 || i == len(steps)-1 {
			distance += core.MaxPeriod * Periods
		}
		if !slices.Contains(spared, step) && distance < least {
			nearest, least = i, distance
		}
	}
	steps[nearest] = wanted
	slices.Sort(steps)
}

func (t rows) probeRow(track Track, r TrackRow, step int, x float64) Target {
	found := track.Find(r, x, track.Reach())
	target := Target{Box: found.Box, Tip: t.describe(r, found, t.at.unit)}
	absolute := t.at.period*t.N + step
	switch {
	case !t.Live:
	case x < track.x.From || x > track.x.At(r.Now):
		target.Intent = Seek{float64(absolute)}
	default:
		target.Intent = SeekAndRewind{float64(absolute), found.time / r.Now}
	}
	position := t.Steps[step].Position
	switch {
	case x < track.x.From || x > track.x.At(r.Now)+track.Reach():
		target.Tip = fmt.Sprintf("Step %d at time %s: q = %s",
			absolute, format.Short(r.Now*t.at.unit), format.Exact(t.Steps[step].Discrepancy))
		target.Box = scene.Box{Y: r.Y - track.Pitch/2, W: track.Width, H: track.Pitch}
	case r.Crossed && math.Abs(track.x.At(r.Removed)-x) <= track.Reach() && found.Checkpoint == 0:
		target.Tip = fmt.Sprintf("Step %d removes checkpoint %d, set at %s",
			absolute, position, format.Short(r.Removed*t.at.unit))
		target.Box = scene.Around(track.At(r.Removed, r.Y), track.Radius+4)
	case !t.EditsPattern || step == 0 || found.Checkpoint == 0 || found.Checkpoint == t.K:
	case HasOnlyOne(t.Pattern[:t.period], (step-1)%t.period+1):
		target.Tip += "\nThis step has to remove the oldest, since no other does"
	default:
		// The row is drawn after the removal, which shifts the later positions down.
		clicked := found.Checkpoint
		if clicked >= position {
			clicked++
		}
		target.Tip += "\nClick to remove this one at this step instead"
		target.Intent = SetRemoval{(step-1)%t.period + 1, clicked}
	}
	return target
}

// HasOnlyOne reports whether a step, counted from 1, is the only one of a pattern that removes the oldest checkpoint.
func HasOnlyOne(pattern core.Pattern, step int) bool {
	return slices.Index(pattern, 1) == step-1 && !slices.Contains(pattern[step:], 1)
}

// describe names a Spot in a row whose times are shown multiplied by unit.
func (t Timeline) describe(r TrackRow, found Spot, unit float64) string {
	if found.Checkpoint > 0 {
		set := r.Held[found.Checkpoint-1] * unit
		return fmt.Sprintf("Checkpoint %d, set at %s", found.Checkpoint, format.Number(set, 6))
	}
	return fmt.Sprintf("Gap from %s\nlength %s, %s times an even one", IntervalText(found.Interval, unit),
		format.Short(found.Interval.Length()*unit), format.Brief(t.share(found.Interval, r.Now)))
}
