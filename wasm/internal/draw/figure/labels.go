package figure

import (
	"cmp"
	"math"
	"slices"

	"checkpointlab/wasm/internal/draw/scene"
)

// Nearest returns the point whose X is closest to x.
func Nearest(points []scene.Point, x float64) scene.Point {
	return slices.MinFunc(points, func(a, b scene.Point) int {
		return cmp.Compare(math.Abs(a.X-x), math.Abs(b.X-x))
	})
}

// ByX compares a point with an X, for a binary search.
func ByX(p scene.Point, x float64) int { return cmp.Compare(p.X, x) }

// LabelLine names a line near where it leaves the chart on the right.
func LabelLine(chart scene.Chart, points []scene.Point, text string, font scene.Font, side scene.Side) {
	ceiling := chart.Y.Value(chart.Y.To + 16)
	for _, point := range slices.Backward(points) {
		at := chart.At(point)
		if point.Y >= ceiling || at.X >= chart.X.To-34 {
			continue
		}
		hadRoom := chart.Label(at, text, font, side)
		if hadRoom {
			return
		}
	}
}

// An EndLabel names a line at its right end.
type EndLabel struct {
	At   scene.Point
	Text string
	Font scene.Font
}

// StackLabels writes the lines' names in the margin, pushed apart where they end together.
// It sorts the labels.
func StackLabels(chart scene.Chart, labels []EndLabel) {
	const lineHeight, rounds = 12.5, 60
	slices.SortStableFunc(labels, func(a, b EndLabel) int { return cmp.Compare(a.At.Y, b.At.Y) })
	heights := make([]float64, len(labels))
	for i, label := range labels {
		heights[i] = label.At.Y
	}
	// They stay above the axis's numbers, unless there are too many for that.
	lowest := min(max(chart.Y.From-2, lineHeight*(float64(len(labels))-0.5)), chart.Height-lineHeight/2)
	for round := 0; round < rounds && len(heights) > 0; round++ {
		heights[0], heights[len(heights)-1] = max(heights[0], lineHeight/2), min(heights[len(heights)-1], lowest)
		for i := 1; i < len(heights); i++ {
			if overlap := heights[i-1] + lineHeight - heights[i]; overlap > 0 {
				heights[i-1], heights[i] = heights[i-1]-overlap/2, heights[i]+overlap/2
			}
		}
	}
	for i, label := range labels {
		at := scene.Point{X: chart.X.To + 14, Y: heights[i]}
		if label.At.X >= chart.X.To-1 {
			pointer := scene.Pen{Ink: label.Font.Ink, Width: 0.7, Transparency: 0.4}
			chart.Line(pointer, label.At, scene.Point{X: at.X - 3, Y: at.Y})
		}
		chart.Text(at, label.Text, label.Font)
	}
}

// ValueAt interpolates between points.
func ValueAt(points []scene.Point, x float64) float64 {
	i, _ := slices.BinarySearchFunc(points, x, ByX)
	if i == 0 || i == len(points) {
		return points[min(i, len(points)-1)].Y
	}
	a, b := points[i-1], points[i]
	return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
}
