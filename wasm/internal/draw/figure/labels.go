package figure

import (
	"cmp"
	"math"
	"slices"

	"checkpointlab/wasm/internal/draw/scene"
)

// nearest returns the point whose X is closest to x.
func nearest(points []scene.Point, x float64) scene.Point {
	return slices.MinFunc(points, func(a, b scene.Point) int {
		return cmp.Compare(math.Abs(a.X-x), math.Abs(b.X-x))
	})
}

func byX(p scene.Point, x float64) int { return cmp.Compare(p.X, x) }

// valueAt interpolates between points.
func valueAt(points []scene.Point, x float64) float64 {
	i, _ := slices.BinarySearchFunc(points, x, byX)
	if i == 0 || i == len(points) {
		return points[min(i, len(points)-1)].Y
	}
	a, b := points[i-1], points[i]
	return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
}

// labelLine names a line near where it leaves the chart on the right.
func labelLine(chart scene.Chart, points []scene.Point, text string, font scene.Font, side scene.Side) {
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

type endLabel struct {
	at   scene.Point
	text string
	font scene.Font
}

// stackLabels writes the lines' names in the margin, pushed apart where they end together.
// It sorts the labels.
func stackLabels(chart scene.Chart, labels []endLabel) {
	const lineHeight, rounds = 12.5, 60
	slices.SortStableFunc(labels, func(a, b endLabel) int { return cmp.Compare(a.at.Y, b.at.Y) })
	heights := make([]float64, len(labels))
	for i, label := range labels {
		heights[i] = label.at.Y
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
		if label.at.X >= chart.X.To-1 {
			pointer := scene.Pen{Ink: label.font.Ink, Width: 0.7, Transparency: 0.4}
			chart.Line(pointer, label.at, scene.Point{X: at.X - 3, Y: at.Y})
		}
		chart.Text(at, label.text, label.font)
	}
}
