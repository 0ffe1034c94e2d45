package lowerbound

import (
	"math"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/figure/figuretest"
)

func TestDoublingsUntouchedGapsUseHalfOfTheirBound(t *testing.T) {
	doubling := NewArgument(figure.NewRun(figuretest.Solved(t, "alg=doubling&k=32")))
	binary := NewArgument(figure.NewRun(figuretest.Solved(t, "alg=binary&k=32")))
	for _, p := range doubling.pieces {
		if share := p.Length() / p.bound; p.kind == untouched && math.Abs(share-0.5) > 0.02 {
			t.Errorf("an untouched gap uses %v of its bound", share)
		}
	}
	if doubling.Cover() < binary.Cover()+0.3 {
		t.Errorf("the bounds add up to %v and %v", doubling.Cover(), binary.Cover())
	}
}

func TestTheProofsBoundsHold(t *testing.T) {
	named := []string{"alg=binary&k=64", "alg=best&k=1000", "k=500", "alg=doubling", "alg=simple&k=300"}
	for _, spec := range append(figuretest.RandomSpecs(150), named...) {
		r := figure.NewRun(figuretest.Solved(t, spec))
		a := NewArgument(r)
		starters := func(step int) (left int) {
			gone := 0
			for _, s := range r.Replay(step/r.N + 1)[1 : step+1] {
				if s.Index <= r.K {
					gone++
				}
			}
			return r.K - gone
		}
		total := 0.0
		for _, piece := range a.pieces {
			total += piece.Length()
			if piece.Length() > piece.bound*(1+1e-9) {
				t.Errorf("%s: %+v is above its bound", spec, piece)
			}
		}
		if math.Abs(total/a.Now-1) > 1e-9 || a.Cover() < 1 || starters(a.Step) != r.K-a.Gone ||
			starters(a.Step-1) != r.K-a.Gone+1 {
			t.Errorf("%s: the pieces cover %v of %v, the bounds %v, at step %d", spec, total, a.Now, a.Cover(), a.Step)
		}
	}
}

func TestTheHalvesMeetAtTheFormula(t *testing.T) {
	for _, k := range []int{2, 3, 5, 33, 100, 1001, core.MaxK} {
		best, err := search.BestKnown(k)
		bound := Halves{K: k}.Bound()
		if err != nil || math.Abs(bound-prove.LowerBound(k)) > 2e-6 || bound > best.Schedule.Discrepancy()+1e-12 {
			t.Errorf("k = %d: they meet at %v, and the proved bound is %v (%v)", k, bound, prove.LowerBound(k), err)
		}
	}
}
