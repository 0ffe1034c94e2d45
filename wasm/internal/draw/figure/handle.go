package figure

import (
	"cmp"
	"math"

	"checkpointlab/wasm/internal/draw/scene"
)

const (
	// handleRadius is that of the outline around a ring that can be dragged.
	handleRadius = 9
	// edgeMargin is how near to the picture's edge a ring can be dragged.
	edgeMargin = 8
)

// Picked returns the step, from 1, whose ring the keyboard moves: the last one taken, or the one under way.
func (m Moment) Picked() int {
	if m.Phase > 0 {
		return m.Step + 1
	}
	return max(m.Step, 1)
}

// axesRun returns the run that the picture is laid out for.
func (t Timeline) axesRun() *Run { return cmp.Or(t.Axes, t.Run) }

// drawArrows marks the ring of a step's new checkpoint as one that can be dragged.
// The direction must have length 1.
func drawArrows(p *scene.Picture, at scene.Point, radius float64, direction scene.Point) {
	const size = 3
	offset := func(along, across float64) scene.Point {
		return scene.Point{
			X: at.X + along*direction.X + across*direction.Y,
			Y: at.Y + along*direction.Y + across*direction.X,
		}
	}
	for _, side := range [2]float64{-1, 1} {
		base, tip := side*(radius+2), side*(radius+2+size)
		p.Line(scene.Pen{Ink: scene.Accent, Width: 1.4}, offset(base, -size), offset(tip, 0), offset(base, size))
	}
}

// distanceWithin returns how far apart two points are, or infinity if either
// coordinate differs by more than reach. A target is thus a square.
func distanceWithin(a, b scene.Point, reach float64) float64 {
	if max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) > reach {
		return math.Inf(1)
	}
	return math.Hypot(a.X-b.X, a.Y-b.Y)
}

// A rail is the line along which a ring is dragged.
type rail struct {
	// time says where on the line a time lies.
	time scene.Scale
	// end is as far as a ring can go. That may be past the end of the axis, so that the last ring can move on.
	end float64
}

// ringTarget returns the target of the ring of one of the run's steps. The run may hold several
// of the schedule's periods, each of some steps.
func (r *Run) ringTarget(step, period int, along rail, at scene.Point) Target {
	// A fine move is at least this much slower than the pointer. Among thousands of steps it is
	// slower still, so that the pointer has this much room between a ring's two neighbours.
	const leastSlowing, leastRoom = 5, 120
	from := along.time.At(r.Time(step))
	room := along.time.At(r.Time(step+1)) - along.time.At(r.Time(step-1))
	periods, own := (step-1)/period, (step-1)%period+1
	return Target{
		Tip: "Drag to save earlier or later",
		Box: scene.Around(at, handleRadius),
		Ring: &Ring{
			FineGain: min(1.0/leastSlowing, max(room, 0.01)/leastRoom),
			Follow: func(moved float64) Intent {
				// A ring stops at the picture's edge, so that the save never goes where it cannot be seen.
				position := max(min(from, along.time.From), min(from+moved, max(from, along.end)))
				time := max(along.time.Beyond(position), 1)
				// A later period's times are the first one's times a power of γ, which is the last of them.
				if own == period {
					return SetTime{own, math.Pow(time, 1/float64(periods+1))}
				}
				return SetTime{own, time / math.Pow(r.Time(period), float64(periods))}
			},
		},
	}
}
