package figure

import (
	"fmt"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/format"
)

// hopStart is the phase of a step at which the checkpoint that it removes sets off for the present.
const hopStart = 0.6

// nowRow is a timeline drawn as one large row, the present. What moves is above the row, and what is measured below.
type nowRow struct {
	Timeline
	track Track
	at    cursor
	state game.State
	// y is the row's height, and rise how far above it there is room.
	y, rise  float64
	fontSize float32
}

// DrawNow draws only the present, with the last checkpoint's hop or with the cost of a rewind.
func (t Timeline) DrawNow(width, height float64) Drawing {
	const margin, mostRise, roomForRuler = 14, 120, 135
	p := scene.New(width, height)
	n := nowRow{Timeline: t, at: t.cursor(t.Moment), state: t.Present()}
	n.fontSize = float32(math.Floor(max(11, min(height/12.5, width/32, 18))))
	line := float64(n.fontSize) + 5

	top, below := n.drawCaption(p), 2*line
	hasRuler := !t.HideQ && height >= roomForRuler
	if hasRuler {
		below += 1.7 * line
	}
	n.rise = max(min(height-top-below-4, mostRise), 8)
	n.y = top + n.rise + max(height-top-below-n.rise, 0)/2

	x := n.scale(margin, width-margin)
	n.track = NewTrack(p, x, t.K, n.state.Now).Sized(6*float64(n.fontSize), x.Max/2)
	n.track.hidesLongest = t.HideQ
	r := TrackRow{State: n.state, Y: n.y}
	n.track.Draw(r)
	n.drawEnds()
	if t.Rewind == 0 || t.Phase > 0 {
		n.drawHop()
	}
	if t.Rewind > 0 {
		n.drawRewind()
	} else {
		n.nameLongestGap()
	}
	if hasRuler {
		n.drawEvenGaps(n.y + 2.3*line)
	}
	return Drawing{Picture: p, Probe: func(at scene.Point) Target {
		if !t.Live {
			return Target{}
		}
		found := n.track.Find(r, at.X, n.track.Radius)
		tip := "Drag to go back to this moment"
		if !t.HideQ {
			tip = t.describe(r, found, n.at.unit) + "\n" + tip
		}
		return Target{Tip: tip, Box: found.Box, Drag: true, Intent: Rewind{found.time / r.Now}}
	}}
}

// scale lets the row grow until it fills the picture. From then on the axis grows with time, so it never jumps.
func (n nowRow) scale(from, to float64) scene.Scale {
	const fullAt = 1.55
	end := max(n.state.Now, fullAt/n.at.unit)
	shown := end / float64(int(1)<<n.Zoom)
	centre := n.state.Now
	if n.Rewind > 0 {
		centre *= n.Rewind
	}
	start := max(0, min(centre-shown/2, end-shown))
	return scene.Scale{Min: start, Max: start + shown, From: from, To: to}
}

// drawCaption says what happens, and returns the height that it takes.
func (n nowRow) drawCaption(p *scene.Picture) float64 {
	const roomForBoth = 150
	what := "As the computation runs on, an old checkpoint moves to the present."
	why := fmt.Sprintf("There is room for only %d.", n.K)
	if n.Rewind > 0 {
		what = "To go back, load the checkpoint before that moment and redo the rest."
		why = "The longer a gap, the more there is to redo."
	}
	top := Paragraph(p, 0, what, scene.Font{Size: n.fontSize + 1, Bold: true})
	if p.Height >= roomForBoth && !n.HideQ {
		top = Paragraph(p, top, why, n.font(scene.Muted))
	}
	return top
}

func (n nowRow) font(ink scene.Ink) scene.Font { return scene.Font{Ink: ink, Size: n.fontSize} }

func (n nowRow) halfHeight() float64 {
	if n.track.dense {
		return n.track.profileHeight() / 2
	}
	return n.track.Radius
}

// label writes below the row, in the middle of a stretch of time.
func (n nowRow) label(under core.Interval, text string, font scene.Font) {
	x := n.track.x
	middle := (x.At(x.Clamp(under.From)) + x.At(x.Clamp(under.To))) / 2
	at := scene.Point{X: middle, Y: n.y + n.halfHeight()}
	n.track.Label(at, text, font, scene.Below, scene.BelowLeft, scene.BelowRight)
}

// drawEnds names the two ends of the row, above it.
func (n nowRow) drawEnds() {
	reach := n.halfHeight() + 5
	font := n.font(scene.Muted)
	font.Anchor = scene.Middle
	mark := func(time float64, name string) {
		if n.track.Shows(time) {
			x := n.track.x.At(time)
			n.track.Vertical(scene.Pen{Ink: scene.Muted, Width: 1.5}, x, n.y-reach, n.y-n.halfHeight()-1)
			n.track.Text(scene.Point{X: x, Y: n.y - reach - float64(n.fontSize)/2 - 1}, name, font)
		}
	}
	mark(0, "start")
	mark(n.state.Now, "now")
}

func (n nowRow) nameLongestGap() {
	if n.HideQ {
		return
	}
	font, gaps := n.font(scene.Accent), n.state.LongestGaps()
	font.Bold = true
	text := "longest gap: " + format.Fixed(n.state.Discrepancy(), 2) + " × even"
	if len(gaps) > 1 {
		text = fmt.Sprintf("%d longest gaps: %s × even", len(gaps), format.Fixed(n.state.Discrepancy(), 2))
	}
	n.label(gaps[len(gaps)-1], text, font)
}

// drawEvenGaps draws the same time in k+1 equal parts, for comparison.
func (n nowRow) drawEvenGaps(y float64) {
	if n.track.dense {
		return
	}
	n.track.fill(n.track.span(core.Interval{To: n.state.Now}, y, 1, 0), scene.Rule)
	for i := range n.K + 2 {
		if time := n.state.Now * float64(i) / float64(n.K+1); n.track.Shows(time) {
			n.track.Rect(scene.Box{X: n.track.x.At(time) - 0.5, Y: y - 4, W: 1, H: 8}, scene.Rule)
		}
	}
	at := scene.Point{X: n.track.x.From, Y: y + 6 + float64(n.fontSize)/2}
	n.track.Text(at, fmt.Sprintf("%d even gaps, for comparison", n.K+1), n.font(scene.Muted))
}

func (n nowRow) drawRewind() {
	redone, _ := Redone(n.state, n.Rewind)
	t, font := n.track, n.font(scene.Warn)
	font.Bold = true
	t.fill(t.span(redone, n.y, max(t.Radius, 5), 2), scene.Paint{Ink: scene.Warn})
	if redone.From > 0 && t.Shows(redone.From) {
		t.Ring(t.At(redone.From, n.y), max(t.Radius+1, 3.5), scene.Warn)
	}
	pin := t.At(t.x.Clamp(redone.To), n.y-max(0.7*n.rise, min(n.rise-4, 30)))
	t.Vertical(scene.Pen{Ink: scene.Warn, Width: 2}, pin.X, pin.Y, n.y+t.Radius)
	t.Dot(pin, 5, scene.Warn)
	const name, pinRoom = "go back to here", 4
	if !t.Label(scene.Point{X: pin.X - pinRoom, Y: pin.Y}, name, font, scene.Left) {
		t.Label(scene.Point{X: pin.X + pinRoom, Y: pin.Y}, name, font, scene.Right)
	}
	n.label(redone, "redo "+format.Percent(redone.Length()/n.state.Now)+" of the run", font)
}

// drawHop draws the checkpoint that is on its way to the present, or else the way that the last one took.
func (n nowRow) drawHop() {
	t := n.track
	size := max(t.Radius, 3)
	if n.Phase > hopStart {
		from := n.Steps[n.at.step+1].Removed
		if t.Shows(from) && t.Shows(n.state.Now) {
			share := (n.Phase - hopStart) / (1 - hopStart)
			t.Ring(n.drawArc(from, n.state.Now, Eased(share)), size+1, scene.Accent)
		}
		return
	}
	if n.Step == 0 {
		return
	}
	from, to := n.Steps[n.at.step].Removed, n.Steps[n.at.step].Time
	if n.at.step == 0 {
		from = n.Steps[n.N].Removed / n.Gamma // the last hop belongs to the period before
	}
	if t.Shows(from) && t.Shows(to) {
		t.Ring(n.drawArc(from, to, 1), size+1, scene.Accent)
	}
}

// drawArc draws a share of a hop from one time to another, and returns the point where that ends.
func (n nowRow) drawArc(from, to, share float64) scene.Point {
	const pieces = 32
	t := n.track
	start, end := t.x.At(from), t.x.At(to)
	height := min(n.rise-t.Radius-2, (end-start)/2+t.Radius)
	points := make([]scene.Point, pieces+1)
	for i := range points {
		way := share * float64(i) / pieces
		points[i] = scene.Point{X: start + way*(end-start), Y: n.y - 4*height*way*(1-way)}
	}
	t.Dot(points[0], t.Radius+1, scene.Paper)
	t.Line(scene.Pen{Ink: scene.Accent, Width: 1.5, Dash: 4}, points...)
	t.Cross(points[0], max(0.7*t.Radius, 3), scene.Warn)
	return points[pieces]
}
