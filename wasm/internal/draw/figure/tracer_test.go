package figure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
)

// Two gaps share an edge only if every part of a lifeline lies on the whole of it.
func TestAPartOfALifelineLiesOnTheWholeAndNearItsCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		x := scene.Scale{Max: 1, From: 34, To: 934}
		y := scene.Scale{Min: random.Float64(), From: 18, To: float64(60 + random.IntN(900))}
		y.Max = y.Min + 0.001*math.Pow(40_000, random.Float64())
		tracer := newTracer(x, y)
		checkpoint, from := tracer.first()*random.Float64(), math.Exp(y.Value(y.From+(y.To-y.From-1)*random.Float64()))

		whole := slices.Clone(tracer.trace(tracer.first(), tracer.last(), checkpoint))
		start := tracer.trace(from, tracer.last(), checkpoint)[0]
		below := max(slices.IndexFunc(whole, func(p scene.Point) bool { return p.Y >= start.Y }), 1)
		a, b := whole[below-1], whole[below]
		if onWhole := a.X + (b.X-a.X)*(start.Y-a.Y)/(b.Y-a.Y); math.Abs(start.X-onWhole) > 1e-6 {
			t.Fatalf("%+v: the part starts at %v, but the whole passes x = %v there", y, start, onWhole)
		}
		if exact := y.At(math.Log(from)); math.Abs(start.Y-exact) > 1 || 4*start.Y != math.Round(4*start.Y) {
			t.Fatalf("%+v: time %v is at height %v, for %v", y, from, start.Y, exact)
		}
	}
}
