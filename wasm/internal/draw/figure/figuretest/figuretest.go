// Package figuretest has what the tests of figures share.
package figuretest

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
)

// Solved returns the schedule of a link, and whether the LP chose its times, as figure.NewRun takes them.
func Solved(t *testing.T, text string) (s core.Schedule, isOptimised bool) {
	t.Helper()
	c, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	solved, err := solve.Spec(c.Spec)
	if err != nil {
		t.Fatal(err)
	}
	return solved.Schedule, solved.Lower > 0
}

// RandomSpecs returns the same random schedules each time, as links.
func RandomSpecs(count int) (specs []string) {
	random := rand.New(rand.NewPCG(1, 1))
	for range count {
		k := 2 + random.IntN(30)
		pattern := core.Pattern{1}
		for range random.IntN(20) {
			pattern = append(pattern, 1+random.IntN(k))
		}
		specs = append(
			specs,
			fmt.Sprintf("k=%d&pattern=%v&gamma=%s", k, pattern, []string{"best", "1.3", "9"}[random.IntN(3)]),
		)
	}
	return specs
}

// DotsByRow returns the places of the checkpoints in the rows above the axis, from the top down.
func DotsByRow(drawing *scene.Picture) (rows [][]float64) {
	byHeight := map[float64][]float64{}
	for _, shape := range drawing.Shapes {
		if shape.Kind == scene.DotKind && shape.Ink == scene.Strong && shape.Y < drawing.Height-scene.AxisHeight {
			byHeight[shape.Y] = append(byHeight[shape.Y], shape.X)
		}
	}
	for _, y := range slices.Sorted(maps.Keys(byHeight)) {
		rows = append(rows, byHeight[y])
	}
	return rows
}
