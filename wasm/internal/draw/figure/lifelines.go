package figure

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

const (
	// The picture covers a few periods, and more if time would otherwise grow by less than this.
	leastGrowth = 4
	// mostLifelineSteps bounds the work where γ is so close to 1 that this takes very many.
	mostLifelineSteps = 20_000
)

// lifelines draws a whole run. Across is a checkpoint's time as a share of the
// present, and down is the logarithm of time. A checkpoint is born at the right edge,
// drifts left, and ends in a dot. Each gap is shaded by its length.
type lifelines struct {
	Timeline
	// steps is the replay up to the picture's lower edge.
	steps []core.Step
	// x is the share of the present, and y the logarithm of time.
	x, y   scene.Scale
	tracer *tracer
}

// DrawLifelines draws the whole run, with a line for each checkpoint.
func (t Timeline) DrawLifelines(width, height float64) Drawing {
	axes, at, logGamma := t.axesRun(), t.cursor(t.Moment), math.Log(t.Gamma)
	periods := min(t.periodsShown(), axes.periodsShown())
	span := max(float64(periods)*math.Log(axes.Gamma), math.Log(leastGrowth))
	span = min(span, logGamma*max(mostLifelineSteps/float64(t.N), Periods))
	// As in the chart over time, the picture moves on when the playback leaves its periods.
	first := at.period / periods * periods
	logNow := func(r *Run) float64 {
		return float64(at.period-first)*math.Log(r.Gamma) + math.Log(r.cursor(t.Moment).now)
	}
	unit, now := t.unit(first), logNow(t.Run)
	shown := span / float64(int(1)<<t.Zoom)
	top := max(0, min(logNow(axes)-shown/2, span-shown))

	p := scene.New(width, height)
	l := lifelines{Timeline: t, steps: t.Replay(int((top+shown)/logGamma) + 1)}
	l.y = scene.Scale{Min: top, Max: top + shown, From: 18}
	l.x = scene.Scale{Max: 1, From: 34, To: width - 6}
	if t.Handles {
		l.x.To = width - 2*edgeMargin // a finger needs room on both sides of the ring
	}
	l.y.To = height - scene.AxisHeight - shadeKey(p)
	l.drawAxes(p, axes.unit(first), axes.timeName(first))
	l.tracer = newTracer(l.x, l.y)
	l.drawGaps(p)
	l.drawLines(p)
	l.drawRemovals(p)
	l.markWorst(p)
	if t.Live {
		l.markMoment(p, now, unit)
	}
	drawing := Drawing{Picture: p, Probe: func(at scene.Point) Target { return l.probe(at, first, unit) }}
	if t.Handles {
		ring, target := l.drawRing(p, t.Picked()-first*t.N)
		drawing.Handle = target.Box
		drawing.NearestRing = func(at scene.Point, reach float64) Target {
			if distanceWithin(at, ring, reach) == math.Inf(1) {
				return Target{}
			}
			return target
		}
	}
	return drawing
}

// drawRing draws a ring where a step's checkpoint is saved. It returns that place, and the target that drags it.
func (l lifelines) drawRing(p *scene.Picture, step int) (scene.Point, Target) {
	const radius = 4.5
	along := rail{l.y, p.Height - edgeMargin}
	along.time.Min, along.time.Max, along.time.Log = math.Exp(l.y.Min), math.Exp(l.y.Max), true
	at := scene.Point{X: l.x.To, Y: max(l.y.From, min(along.time.At(l.Time(step)), along.end))}
	p.Ring(at, radius, scene.Accent)
	drawArrows(p, at, radius, scene.Point{Y: 1})
	if l.Axes == nil {
		p.Label(scene.Point{X: at.X - radius, Y: at.Y}, "drag", scene.Font{Ink: scene.Accent}, scene.Left)
	}
	target := l.ringTarget(step, l.N, along, at)
	target.Ring.Downwards = true
	return at, target
}

// at returns where a checkpoint stands when the logarithm of time is y.
func (l lifelines) at(checkpoint, y float64) scene.Point {
	return scene.Point{X: l.x.At(min(checkpoint*math.Exp(-y), 1)), Y: l.y.At(y)}
}

// stepAt returns the last step that is taken by a time.
func (l lifelines) stepAt(time float64) int {
	return sort.Search(len(l.steps)-2, func(j int) bool { return l.steps[j+1].Time > time })
}

func (l *lifelines) drawAxes(p *scene.Picture, unit float64, name string) {
	time := l.y
	time.Min, time.Max, time.Log = unit*math.Exp(l.y.Min), unit*math.Exp(l.y.Max), true
	ticks := time.Ticks(26)
	for _, tick := range ticks {
		l.x.From = max(l.x.From, scene.TextWidth(tick.Text, MutedRightFont)+8)
	}
	for _, tick := range ticks {
		y := time.At(tick.Value)
		p.Rect(scene.Box{X: l.x.From - 4, Y: y - 0.5, W: 4, H: 1}, scene.Rule)
		p.Text(scene.Point{X: l.x.From - 6, Y: y}, tick.Text, MutedRightFont)
	}
	p.Text(scene.Point{Y: 6}, name+" ↓, log scale", MutedFont)
	var shares []scene.Tick
	for i, text := range []string{"start", "25%", "50%", "75%", "now"} {
		shares = append(shares, scene.Tick{Value: float64(i) / 4, Text: text})
	}
	const title = "share of the time so far"
	p.XAxis(l.x, l.y.To, shares, scene.Fitting(l.x.To-l.x.From, MutedFont, "a checkpoint’s time, as a "+title, title))
}

// drawLines draws each checkpoint's life. Where they would merge into grey, it draws only some.
func (l lifelines) drawLines(p *scene.Picture) {
	const leastApart, fewApart = 2.2, 7 // pixels between neighbouring lines, at the present
	// Lines are born one step apart, and run at a slant.
	pixelsPerLog := (l.y.To - l.y.From) / (l.y.Max - l.y.Min)
	slant := math.Hypot(1, pixelsPerLog/(l.x.To-l.x.From))
	apart := pixelsPerLog * math.Log(l.Gamma) / float64(l.N) / slant
	every := 1
	if apart < leastApart {
		// Most patterns drop every second checkpoint, so an even number would show only those, or none of them.
		every = int(min(math.Ceil(2*leastApart/apart), float64(len(l.steps)))) | 1
		p.Label(scene.Point{X: l.x.To + 7, Y: 6}, "1 line in "+strconv.Itoa(every), MutedFont, scene.Left)
	}
	pen := scene.Pen{Transparency: float32(0.7 - 0.6*min(apart*float64(every)/(2*fewApart), 1))}

	// ends has, by a checkpoint's index, the time of its removal.
	ends := slices.Repeat([]float64{math.Inf(1)}, l.K+len(l.steps))
	for j := 1; j < len(l.steps); j++ {
		ends[l.steps[j].Index] = l.steps[j].Time
	}
	for index := 1; index < len(ends); index += every {
		time := l.Times[min(index, l.K)-1]
		if index > l.K {
			time = l.steps[index-l.K].Time
		}
		if from, to := max(time, l.tracer.first()), min(ends[index], l.tracer.last()); from < to {
			p.Line(pen, l.tracer.trace(from, to, time)...)
		}
	}
}

// drawRemovals ends each life with a dot, unless another lies in nearly the same place.
func (l lifelines) drawRemovals(p *scene.Picture) {
	const cellSide, rounding = 2.5, 1e-12
	radius := max(1.3, min(0.22*(l.x.To-l.x.From)/float64(l.K), 3.2))
	dotted := make(map[uint32]bool, min(len(l.steps), 512))
	for j := 1; j < len(l.steps); j++ {
		step := &l.steps[j]
		if step.Time < l.tracer.first() || step.Time > l.tracer.last()*(1+rounding) {
			continue
		}
		end, _ := l.tracer.levelOf(min(step.Time, l.tracer.last()))
		at := l.tracer.point(step.Removed, end)
		if cell := uint32(at.X/cellSide)<<16 | uint32(at.Y/cellSide); !dotted[cell] {
			dotted[cell] = true
			p.Dot(at, radius, scene.Warn)
		}
	}
}

// markWorst brackets the worst gap, in the second period if that is on show, where it has room.
func (l lifelines) markWorst(p *scene.Picture) {
	for _, period := range [...]int{1, 0, 2} {
		j := period*l.N + l.WorstStep
		if j >= len(l.steps) {
			continue
		}
		step := l.steps[j]
		y := math.Log(step.Time)
		if y < l.y.Min || y > l.y.Max {
			continue
		}
		left, right := l.at(step.Longest.From, y), l.at(step.Longest.To, y)
		middle, half := (left.X+right.X)/2, max((right.X-left.X)/2, 3)
		p.Rect(scene.Box{X: middle - half - 1, Y: left.Y - 3, W: 2*half + 2, H: 6}, scene.Paint{Ink: scene.Paper})
		p.Rect(scene.Box{X: middle - half, Y: left.Y - 2, W: 2 * half, H: 4}, scene.Paint{})
		p.Label(scene.Point{X: middle, Y: left.Y}, "worst gap "+format.Brief(l.Discrepancy), BoldFont,
			scene.Below, scene.Above, scene.Right, scene.Left)
		return
	}
}

func (l lifelines) markMoment(p *scene.Picture, now, unit float64) {
	y := l.y.At(l.y.Clamp(now))
	p.Line(scene.Pen{Ink: scene.Warn, Width: 1.5}, scene.Point{X: l.x.From, Y: y}, scene.Point{X: l.x.To, Y: y})
	words := "T = " + format.Short(unit*math.Exp(now))
	at := scene.Point{X: l.x.To, Y: y}
	if l.Rewind > 0 {
		state := l.Present()
		redone, _ := Redone(state, l.Rewind)
		at.X, words = l.x.At(l.Rewind), l.Words()
		from := l.x.At(redone.From / state.Now)
		p.Rect(scene.Box{X: from, Y: y - 2.5, W: max(at.X-from, 1), H: 5}, scene.Paint{Ink: scene.Warn})
		p.Ring(at, 4.5, scene.Warn)
	}
	p.Label(at, words, WarnFont,
		scene.BelowLeft, scene.BelowRight, scene.AboveLeft, scene.AboveRight, scene.Below, scene.Above)
}

func (l lifelines) probe(at scene.Point, firstPeriod int, unit float64) Target {
	if at.Y < l.y.From || at.Y > l.y.To {
		return Target{}
	}
	y, share := l.y.Value(at.Y), l.x.Value(at.X)
	now := math.Exp(y)
	step := l.stepAt(now)
	gap := gapAround(game.State{Held: l.Held(step), Now: now}, share*now)
	left, right := l.at(gap.From, y), l.at(gap.To, y)
	target := Target{
		Box: scene.Box{X: left.X - 2, Y: left.Y - 4, W: right.X - left.X + 4, H: 8},
		Tip: fmt.Sprintf("T = %s, after step %d\nGap from %s\n%s times an even one",
			format.Short(now*unit), firstPeriod*l.N+step, IntervalText(gap, unit), format.Brief(l.share(gap, now))),
	}
	if l.Live {
		target.Drag = true
		target.Intent = SeekAndRewind{float64(firstPeriod*l.N) + l.stepsAt(step, now), share}
	}
	return target
}
