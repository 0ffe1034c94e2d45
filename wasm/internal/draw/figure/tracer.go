package figure

import (
	"math"
	"sort"

	"checkpointlab/wasm/internal/draw/scene"
)

// A tracer turns the curves of [lifelines] into straight pieces. All curves bend at
// the same few heights, and a time between two of those is put where the straight pieces
// have it. So neighbouring gaps share their edges, and no point needs a logarithm.
type tracer struct {
	left, width float64
	bends       []level // from the top of the picture to its bottom
	points      []scene.Point
}

// A level is a time with its height in the picture.
type level struct{ time, y float64 }

// onGrid moves a height down to a quarter of a pixel. WebGL rounds corners to a grid
// of its own, and on such flat edges that would open cracks between the gaps.
func onGrid(y float64) float64 { return math.Ceil(4*y-1e-6) / 4 }

// newTracer takes the scales of the share of the present, and of the logarithm of time.
func newTracer(x, y scene.Scale) *tracer {
	// With this many pieces, no time is more than a pixel from its true height.
	pieces := math.Ceil(math.Sqrt(max((y.Max-y.Min)*(y.To-y.From)/4, 1)))
	t := &tracer{left: x.From, width: x.To - x.From, bends: make([]level, int(pieces)+1)}
	for i := range t.bends {
		height := onGrid(y.From + (y.To-y.From)*float64(i)/pieces)
		t.bends[i] = level{math.Exp(y.Value(height)), height}
	}
	return t
}

// first and last return the times at the picture's upper and lower edge.
func (t *tracer) first() float64 { return t.bends[0].time }

func (t *tracer) last() float64 { return t.bends[len(t.bends)-1].time }

// levelOf returns the first level on the grid at or below a time, which must lie within the picture.
// It also returns the index of the next bend.
func (t *tracer) levelOf(time float64) (at level, next int) {
	next = 1 + sort.Search(len(t.bends)-2, func(i int) bool { return t.bends[i+1].time > time })
	a, b := t.bends[next-1], t.bends[next]
	// A checkpoint's share of the present goes with 1/time, so the height has to as well.
	fall := 1/a.time - 1/b.time
	if fall == 0 || a.y == b.y {
		return a, next
	}
	y := onGrid(a.y + (b.y-a.y)*(1/a.time-1/time)/fall)
	return level{1 / (1/a.time - fall*(y-a.y)/(b.y-a.y)), y}, next
}

// point returns where a checkpoint stands. One that is still to come stands at the present.
func (t *tracer) point(checkpoint float64, at level) scene.Point {
	if checkpoint > at.time {
		checkpoint = at.time
	}
	return scene.Point{X: t.left + t.width*checkpoint/at.time, Y: at.y}
}

// trace follows some checkpoints between two times within the picture. It returns a point for
// each of them at each height, which stay valid until the next call.
func (t *tracer) trace(from, to float64, checkpoints ...float64) []scene.Point {
	t.points = t.points[:0]
	add := func(at level) {
		for _, checkpoint := range checkpoints {
			t.points = append(t.points, t.point(checkpoint, at))
		}
	}
	top, next := t.levelOf(from)
	bottom, _ := t.levelOf(to)
	if top.y >= bottom.y {
		return nil
	}
	add(top)
	for ; next < len(t.bends) && t.bends[next].y < bottom.y; next++ {
		add(t.bends[next])
	}
	add(bottom)
	return t.points
}
