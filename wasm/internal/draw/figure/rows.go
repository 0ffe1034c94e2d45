package figure

import (
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/game"
	"checkpointlab/wasm/internal/draw/scene"
)

// A TrackRow is the checkpoints at one moment, as the paper's figures draw them.
type TrackRow struct {
	game.State
	Y            float64
	Label, Value string
	Removed      float64
	Crossed      bool
	Fresh        bool // the newest checkpoint has just been set
	binding      []core.Interval
	Worst        bool
	Selected     bool
}

// A Track draws rows on one time scale.
type Track struct {
	*scene.Picture
	x      scene.Scale
	k      int
	Pitch  float64
	Radius float64
	// dense rows have too many checkpoints for dots, and show the intervals' lengths.
	dense bool
	// handles marks each new checkpoint as one that can be dragged.
	handles bool
	// hidesLongest leaves the longest gap for the visitor to find.
	hidesLongest bool
}

// NewTrack returns a track whose longest row spreads k checkpoints up to time end.
func NewTrack(p *scene.Picture, x scene.Scale, k int, end float64) Track {
	const denseBelow = 6 // pixels between checkpoints
	return Track{Picture: p, x: x, k: k, dense: (x.At(end)-x.At(0))/float64(k) < denseBelow}
}

// Sized sets the distance between rows, and a size of dot that suits a row which ends at time end.
func (t Track) Sized(pitch, end float64) Track {
	spacing := (t.x.At(end) - t.x.At(0)) / float64(t.k)
	t.Pitch, t.Radius = pitch, max(1.2, min(0.27*spacing, 0.24*pitch, max(4.5, 0.09*pitch)))
	return t
}

// At returns the position of a time in the row at height y.
func (t Track) At(time, y float64) scene.Point { return scene.Point{X: t.x.At(time), Y: y} }

// Shows reports whether a time lies within the scale.
func (t Track) Shows(time float64) bool { return t.showsPosition(t.x.At(time)) }

func (t Track) showsPosition(x float64) bool { return x >= t.x.From-0.01 && x <= t.x.To+0.01 }

// span returns the visible part of an interval, at least least pixels wide.
func (t Track) span(interval core.Interval, y, height, least float64) scene.Box {
	if interval.To < t.x.Min || interval.From > t.x.Max {
		return scene.Box{}
	}
	from, to := t.x.At(t.x.Clamp(interval.From)), t.x.At(t.x.Clamp(interval.To))
	width := max(to-from, least)
	return scene.Box{X: (from + to - width) / 2, Y: y - height/2, W: width, H: height}
}

func (t Track) fill(box scene.Box, paint scene.Paint) {
	if box.W > 0 {
		t.Rect(box, paint)
	}
}

var (
	longestPaint = scene.Paint{Ink: scene.Accent, Transparency: 0.68}
	profilePaint = scene.Paint{Ink: scene.Muted, Transparency: 0.55}
)

// Draw draws one row.
func (t Track) Draw(r TrackRow) {
	if r.Selected {
		whole := scene.Box{Y: r.Y - t.Pitch/2, W: t.Width, H: t.Pitch}
		t.Rect(whole, scene.Paint{Ink: scene.Faint, Transparency: 0.5})
	}
	text := MutedRightFont
	if r.Selected {
		text.Ink, text.Bold = scene.Strong, true
	}
	if r.Label != "" {
		t.Text(scene.Point{X: t.x.From - 8, Y: r.Y}, r.Label, text)
	}
	if r.Worst {
		text.Ink, text.Bold = scene.Warn, true
	}
	if r.Value != "" {
		t.Text(scene.Point{X: t.Width - 3, Y: r.Y}, r.Value, text)
	}
	if t.dense {
		t.profile(r)
	} else {
		t.dots(r)
	}
	for _, interval := range r.binding {
		t.fill(t.span(interval, r.Y+t.bindingDrop(), 2, 4), scene.Paint{Ink: scene.Warn})
	}
	if r.Crossed && t.Shows(r.Removed) {
		t.Cross(t.At(r.Removed, r.Y), max(t.Radius, 3), scene.Warn)
	}
	if newest := r.Held[len(r.Held)-1]; r.Fresh && t.Shows(newest) {
		t.ring(t.At(newest, r.Y), max(t.Radius+1, 3.5))
	} else if r.Now > newest && t.Shows(r.Now) {
		t.Rect(scene.Box{X: t.x.At(r.Now) - 1, Y: r.Y - 6, W: 2, H: 12}, scene.Paint{Ink: scene.Accent})
	}
}

func (t Track) ring(at scene.Point, radius float64) {
	t.Ring(at, radius, scene.Accent)
	if t.handles {
		drawArrows(t.Picture, at, radius, scene.Point{X: 1})
	}
}

func (t Track) band() float64 { return min(max(2*t.Radius+3, 7), t.Pitch-4) }

func (t Track) bindingDrop() float64 {
	if t.dense {
		return t.profileHeight()/2 + 1.5
	}
	return t.band()/2 + 1
}

func (t Track) dots(r TrackRow) {
	if !t.hidesLongest {
		t.shadeLongest(r)
	}
	t.fill(t.span(core.Interval{To: r.Now}, r.Y, 1, 0), scene.Paint{Ink: scene.Muted, Transparency: 0.45})
	if t.Shows(0) {
		t.Rect(scene.Box{X: t.x.From - 0.75, Y: r.Y - 4, W: 1.5, H: 8}, scene.Paint{})
	}
	drawn := math.Inf(-1)
	for _, time := range r.Held {
		if at := t.At(time, r.Y); at.X-drawn >= 1 && t.showsPosition(at.X) {
			t.Dot(at, t.Radius, scene.Strong)
			drawn = at.X
		}
	}
}

func (t Track) shadeLongest(r TrackRow) {
	gaps := r.LongestGaps()
	for _, gap := range gaps {
		box := t.span(gap, r.Y, t.band(), 3)
		// Equal gaps that touched would look like one longer gap.
		if inset := min(t.Radius+1.5, box.W/4); len(gaps) > 1 {
			box.X, box.W = box.X+inset, box.W-2*inset
		}
		t.fill(box, longestPaint)
	}
}

func (t Track) profileHeight() float64 { return min(t.Pitch-5, 22) }

// profile draws, for every two pixels, a bar as high as the longest interval there.
func (t Track) profile(r TrackRow) {
	const column = 2
	longest, full := r.Longest(), t.profileHeight()
	heights := make([]float64, int((t.x.To-t.x.From)/column)+1)
	// This loop runs for every checkpoint of every row, and so calls nothing.
	columnsPerTime, lastColumn := (t.x.To-t.x.From)/(t.x.Max-t.x.Min)/column, len(heights)-1
	before, from := 0.0, 0
	for i := 0; i <= len(r.Held) && before < t.x.Max; i++ {
		time := r.Now
		if i < len(r.Held) {
			time = r.Held[i]
		}
		if time > t.x.Min {
			to := lastColumn
			if time < t.x.Max {
				to = int((time - t.x.Min) * columnsPerTime)
			}
			for c := from; c <= to; c++ {
				if time-before > heights[c] {
					heights[c] = time - before
				}
			}
			from = to
		}
		before = time
	}
	for c, length := range heights {
		if length > 0 {
			heights[c] = float64(max(int(full*length/longest.Length()+0.5), 1))
		}
	}
	for from, to := range runsOf(heights) {
		if h := heights[from]; h > 0 {
			left, width := t.x.From+float64(from*column), float64((to-from)*column)
			t.Rect(scene.Box{X: left, Y: r.Y + full/2 - h, W: width, H: h}, profilePaint)
		}
	}
	t.fill(t.span(longest, r.Y, full, 3), scene.Paint{Ink: scene.Accent})
}

// Legend explains the marks in the rows, and returns its height.
func (t Track) Legend(moves, binding bool) float64 {
	p, dense := t.Picture, t.dense
	keys := []scene.Key{
		{Draw: func(at scene.Point) { p.Dot(at, 3, scene.Strong) }, Text: "checkpoint"},
		{Draw: Swatch(p, 12, 8, longestPaint), Text: "longest gap"},
	}
	if dense {
		keys[0] = scene.Key{Draw: Swatch(p, 12, 8, profilePaint), Text: "height: gap length"}
		keys[1].Draw = Swatch(p, 3, 10, scene.Paint{Ink: scene.Accent})
	}
	fresh := "new"
	if t.handles {
		fresh = "new: drag it"
	}
	if moves {
		keys = append(keys,
			scene.Key{Draw: func(at scene.Point) { p.Cross(at, 3, scene.Warn) }, Text: "removed"},
			scene.Key{Draw: func(at scene.Point) { p.Ring(at, 4, scene.Accent) }, Text: fresh})
	}
	if binding {
		keys = append(keys, scene.Key{Draw: Swatch(p, 12, 2, scene.Paint{Ink: scene.Warn}), Text: "binds"})
	}
	if (binding || t.handles) && p.Width < Narrow && !dense {
		keys = keys[1:] // a second line would cost a row, and the dots explain themselves
	}
	return p.Legend(keys...)
}

// A Spot is what lies at a position along a row.
type Spot struct {
	time       float64
	Checkpoint int // from 1; 0 if the position is not on one
	Interval   core.Interval
	Box        scene.Box
}

// gapAround returns the gap in which a time lies.
func gapAround(state game.State, time float64) core.Interval {
	gap := core.Interval{To: state.Now}
	next, _ := slices.BinarySearch(state.Held, time)
	if next > 0 {
		gap.From = state.Held[next-1]
	}
	if next < len(state.Held) {
		gap.To = state.Held[next]
	}
	return gap
}

// Find returns the checkpoint within reach of x, or else the interval around it.
func (t Track) Find(r TrackRow, x, reach float64) Spot {
	found := Spot{time: min(t.x.Value(x), r.Now)}
	next, _ := slices.BinarySearch(r.Held, found.time)
	found.Interval = gapAround(r.State, found.time)
	found.Box = t.span(found.Interval, r.Y, t.band()+4, 3)
	if t.dense {
		return found
	}
	for i := max(next-1, 0); i <= min(next, len(r.Held)-1); i++ {
		if distance := math.Abs(t.x.At(r.Held[i]) - x); distance <= reach {
			reach, found.Checkpoint, found.Box = distance, i+1, scene.Around(t.At(r.Held[i], r.Y), t.Radius+4)
		}
	}
	return found
}

// Reach is how far from a dot a pointer still means it.
func (t Track) Reach() float64 { return 2*t.Radius + 2 }

// NearestRow returns the index of the row at height y, or -1.
func (t Track) NearestRow(rows []TrackRow, y float64) int {
	return slices.IndexFunc(rows, func(r TrackRow) bool { return math.Abs(r.Y-y) <= t.Pitch/2 })
}

// scaledTicks labels a scale whose values are shown multiplied by unit.
func scaledTicks(x scene.Scale, unit float64) []scene.Tick {
	x.Min, x.Max = x.Min*unit, x.Max*unit
	ticks := x.Ticks(56)
	for i := range ticks {
		ticks[i].Value /= unit
	}
	return ticks
}
