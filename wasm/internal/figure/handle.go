package figure

import (
	"math"

	"checkpointlab/wasm/internal/scene"
)

// handleRadius is that of the outline around a handle.
const handleRadius = 9

// Picked returns the step, from 1, whose handle the keyboard moves: the last one taken, or the one under way.
func (m Moment) Picked() int {
	if m.Phase > 0 {
		return m.Step + 1
	}
	return max(m.Step, 1)
}

// scaleRun returns the run that the axes are made for.
func (t Timeline) scaleRun() *Run {
	// Time that grows beyond the old axis takes it along.
	if t.Grabbed != nil && t.Grabbed.Gamma > t.Gamma {
		return t.Grabbed
	}
	return t.Run
}

// drawArrows marks the ring of a step's new checkpoint as a handle, which can be dragged.
// Pass a direction of length 1.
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

// handleTarget returns the target of a step's handle. The run has periods of some steps each,
// and position says where a time lies along the direction of the drag.
func (r *Run) handleTarget(step, period int, position scene.Scale, at scene.Point) Target {
	// Where the neighbours leave less room than this, the pointer moves further than the dot does.
	const leastRoom, slowRoom = 12, 120
	from := position.At(r.Time(step))
	gain := 1.0
	if room := position.At(r.Time(step+1)) - position.At(r.Time(step-1)); room < leastRoom {
		gain = max(room, 0.01) / slowRoom
	}
	periods, own := (step-1)/period, (step-1)%period+1
	return Target{
		Tip: "Drag to save earlier or later",
		Box: scene.Around(at, handleRadius),
		Follow: func(moved float64) Intent {
			time := max(position.Beyond(from+gain*moved), 1)
			// A later period's times are the first one's times a power of γ, which is the last of them.
			if own == period {
				return SetTime{own, math.Pow(time, 1/float64(periods+1))}
			}
			return SetTime{own, time / math.Pow(r.Time(period), float64(periods))}
		},
	}
}
