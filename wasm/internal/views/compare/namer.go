package compare

import (
	"math"

	"checkpointlab/wasm/internal/draw/scene"
)

// A namer writes each line's name beside the line, at the place where it hides least. No name is ever left out.
type namer struct {
	chart scene.Chart
	lines []lineName
	// taken has the names that are written, and the marks.
	taken []scene.Box
}

// A lineName is the name of a line or of a single point.
type lineName struct {
	text   string
	font   scene.Font
	marker scene.Marker
	key    string // by which a click highlights the line, or ""
	// along has positions on the line, a few pixels apart.
	along      []scene.Point
	staysBelow bool
	// box is where the name has been written.
	box scene.Box
}

// trace returns positions along a curve, close enough together that no name fits between two of them.
func trace(chart scene.Chart, values []scene.Point) []scene.Point {
	const spacing = 6
	positions := []scene.Point{chart.At(values[0])}
	for _, value := range values[1:] {
		from, to := positions[len(positions)-1], chart.At(value)
		pieces := math.Floor(math.Hypot(to.X-from.X, to.Y-from.Y) / spacing)
		for i := 1.0; i <= pieces; i++ {
			positions = append(
				positions,
				scene.Point{X: from.X + (to.X-from.X)*i/pieces, Y: from.Y + (to.Y-from.Y)*i/pieces},
			)
		}
	}
	return positions
}

func (n *namer) add(name lineName) { n.lines = append(n.lines, name) }

func (n *namer) avoid(box scene.Box) { n.taken = append(n.taken, box) }

// writeAll gives the line that was added last the first choice, and returns the names with their boxes.
func (n *namer) writeAll() []lineName {
	for i := len(n.lines) - 1; i >= 0; i-- {
		n.lines[i].box = n.write(n.lines[i])
	}
	return n.lines
}

func (n *namer) write(name lineName) scene.Box {
	const height, gap, markerRoom, mostPlaces = 12, 5, 11, 24
	width, indent := scene.TextWidth(name.text, name.font), 0.0
	if name.marker != 0 {
		indent = markerRoom
	}
	width += indent
	var best scene.Box
	var anchor scene.Point
	least := math.Inf(1)
	// Lines have parted most at their right ends, so the search starts there.
	for i := len(name.along) - 1; i >= 0; i -= 1 + len(name.along)/mostPlaces {
		at := name.along[i]
		for _, y := range [...]float64{at.Y - gap - height, at.Y + gap, at.Y - gap - 2*height, at.Y + gap + height} {
			if name.staysBelow && y < at.Y {
				continue
			}
			for _, x := range [...]float64{at.X - width, at.X} {
				box := n.within(scene.Box{X: x, Y: y, W: width, H: height})
				fromEnd := 1 - float64(i+1)/float64(len(name.along))
				away := math.Abs(box.Y+height/2-at.Y) + math.Abs(box.Y-y)
				if cost := n.cost(box, name) + away/2 + fromEnd; cost < least {
					best, anchor, least = box, at, cost
				}
			}
		}
	}
	n.avoid(best)
	// A short stroke ties the name to its own line, since another may run just as near.
	end := scene.Point{
		X: max(best.X+indent, min(anchor.X, best.X+best.W-3)),
		Y: max(best.Y, min(anchor.Y, best.Y+best.H)),
	}
	n.chart.Line(scene.Pen{Ink: name.font.Ink, Width: 0.7, Transparency: name.font.Transparency}, anchor, end)
	n.chart.Rect(
		scene.Box{X: best.X - 1, Y: best.Y, W: best.W + 1, H: best.H},
		scene.Paint{Ink: scene.Paper, Transparency: 0.25},
	)
	middle := best.Y + height/2
	n.chart.Mark(
		scene.Point{X: best.X + 4, Y: middle},
		name.marker,
		scene.Paint{Ink: name.font.Ink, Transparency: name.font.Transparency},
	)
	n.chart.Text(scene.Point{X: best.X + indent, Y: middle}, name.text, name.font)
	return best
}

// within shifts a box to lie between the axes.
func (n *namer) within(box scene.Box) scene.Box {
	x, y := n.chart.X, n.chart.Y
	box.X = max(min(box.X, n.chart.Width-box.W), min(x.From+2, n.chart.Width-box.W), 0)
	box.Y = max(min(box.Y, y.From-box.H), y.To-4)
	return box
}

// cost is highest for a name on another name, then for one on a line, and then for one that is near another line.
func (n *namer) cost(box scene.Box, name lineName) (cost float64) {
	const onName, onLine, nearLine, nearness = 1000, 4, 0.5, 7
	for _, other := range n.taken {
		if box.X < other.X+other.W+4 && other.X < box.X+box.W+4 && box.Y < other.Y+other.H && other.Y < box.Y+box.H {
			cost += onName
		}
	}
	near := scene.Box{X: box.X - 2, Y: box.Y - nearness, W: box.W + 4, H: box.H + 2*nearness}
	for _, line := range n.lines {
		for _, at := range line.along {
			switch {
			case !near.Contains(at):
			case at.Y > box.Y-2 && at.Y < box.Y+box.H+2:
				cost += onLine
			case line.text != name.text:
				cost += nearLine
			}
		}
	}
	return cost
}
