package explore

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/figure/figuretest"
	"checkpointlab/wasm/internal/draw/scene"
)

func TestTheCurveSaysHowFarTheRunIsAboveTheLP(t *testing.T) {
	curves := Curves{LP: []scene.Point{{X: 1.1, Y: 2}, {X: 3, Y: 1.6}}, Limit: scene.Point{X: 3, Y: 2}}
	curves.Best = curves.LP[1]
	for optimum, want := range map[float64]string{1.6: "25% above the LP", 2: ""} {
		doubling := figure.NewRun(figuretest.Solved(t, "alg=doubling&k=4"))
		chart := GammaChart{Run: doubling, Curves: curves, Optimum: optimum}
		got := ""
		for _, shape := range chart.Draw(600, 300).Shapes {
			if strings.Contains(shape.Text, "above") {
				got = shape.Text
			}
		}
		if got != want {
			t.Errorf("with the LP at %v: got %q", optimum, got)
		}
	}
}
