package job

import (
	"math"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/message"
)

const (
	coarsePoints = 40
	finePoints   = 200
	// ownPoints is fewer, since each is a whole replay and these curves are smooth.
	ownPoints = 72
	// slowSize is the k+n from which the best γ takes longer than a frame.
	slowSize = 500
	// dragPause is the quiet before the fine curve, so that a drag pays for coarse ones only.
	dragPause = 60 * time.Millisecond
)

// A curveCache is the curves of the last pattern, as far as they got. Dragging γ
// or α asks for the same ones again.
type curveCache struct {
	message.Curves
	alg  link.Algorithm
	best lp.Result
	// stages counts those of explore that are finished.
	stages int
}

// ownTimes returns how a named algorithm's schedule depends on γ, or nil.
func ownTimes(alg link.Algorithm, s core.Schedule) func(gamma float64) (core.Schedule, error) {
	switch alg {
	case link.Linear, link.Doubling:
		return func(gamma float64) (core.Schedule, error) {
			return core.Linear(s.K, math.Log2(min(gamma, 0.99*core.MaxGamma)))
		}
	case link.Binary, link.Recursive:
		return func(gamma float64) (core.Schedule, error) { return core.Geometric(s.K, s.Pattern, gamma) }
	}
	return nil
}

// explore sends the schedule, then a coarse curve, then a fine one.
func (j *job) explore() error {
	if err := j.solve(j.config.Spec); err != nil {
		return err
	}
	if err := measure(&j.reply.Solved[0]); err != nil {
		return err
	}
	cache, err := j.cacheFor(j.reply.Solved[0])
	if err != nil {
		return err
	}
	own := ownTimes(j.config.Alg, cache.best.Schedule)
	stages := []func() error{
		func() error { return j.lpCurve(cache, coarsePoints, 0.1, 0.2) },
		func() error { return j.ownCurve(cache, own, coarsePoints/2, 0.2, 0.3) },
		func() error { return j.report(0.3, dragPause) },
		func() error { return j.lpCurve(cache, finePoints, 0.3, 0.7) },
		func() error { return j.ownCurve(cache, own, ownPoints, 0.7, 0.9) },
		func() error { return j.ownMinimum(cache, own) },
	}
	for j.reply.Curves = cache.Curves; cache.stages < len(stages); j.reply.Curves = cache.Curves {
		if err := stages[cache.stages](); err != nil {
			return err
		}
		cache.stages++
	}
	return nil
}

// measure adds the figures that only Explore shows.
func measure(s *message.Solved) error {
	s.GapRatio, s.Optimum = s.Schedule.GapRatio(), s.Discrepancy
	if s.Lower != 0 {
		return nil
	}
	optimum, err := lp.Solve(s.K, s.Pattern, s.Gamma)
	if err == nil {
		s.Optimum = optimum.Schedule.Discrepancy()
	}
	return err
}

func (j *job) cacheFor(solved message.Solved) (*curveCache, error) {
	alg := j.config.Alg
	if c := j.curves; c != nil && c.alg == alg && c.best.Schedule.K == solved.K && slices.Equal(c.best.Schedule.Pattern, solved.Pattern) {
		return c, nil
	}
	best := lp.Result{Schedule: solved.Schedule, Upper: solved.Discrepancy}
	if solved.Lower == 0 || j.config.Gamma != 0 {
		var err error
		if len(solved.Times) > slowSize {
			err = j.report(0, 0)
		}
		if err == nil {
			best, err = lp.Best(solved.K, solved.Pattern)
		}
		if err != nil {
			return nil, err
		}
	}
	j.curves = &curveCache{alg: alg, best: best}
	j.curves.Best = message.Point{X: best.Schedule.Gamma, Y: best.Schedule.Discrepancy()}
	j.curves.Limit.Y, j.curves.Limit.X = solve.CurveLimit(best)
	return j.curves, nil
}

func (j *job) lpCurve(cache *curveCache, count int, from, to float64) error {
	s := cache.best.Schedule
	points, err := lp.Curve(s.K, s.Pattern, solve.CurveGammas(cache.best, count))
	if err != nil {
		return err
	}
	curve, capped := make([]message.Point, 0, count), false
	for point := range points {
		curve = append(curve, message.Point{X: point.Gamma, Y: point.Upper})
		capped = capped || !point.Converged
		if err := j.progress(from + (to-from)*float64(len(curve))/float64(count)); err != nil {
			return err
		}
	}
	cache.LP, cache.Capped = curve, capped
	return nil
}

func (j *job) ownCurve(cache *curveCache, own func(float64) (core.Schedule, error), count int, from, to float64) error {
	if own == nil {
		return nil
	}
	var curve []message.Point
	for i, gamma := range solve.CurveGammas(cache.best, count) {
		s, err := own(gamma)
		if err == nil {
			err = j.progress(from + (to-from)*float64(i)/float64(count))
		}
		if err != nil {
			return err
		}
		curve = append(curve, message.Point{X: gamma, Y: s.Discrepancy()})
	}
	cache.Own = curve
	return nil
}

// ownMinimum closes in on the lowest point of the own curve, halving its reach.
func (j *job) ownMinimum(cache *curveCache, own func(float64) (core.Schedule, error)) error {
	const halvings = 20
	if own == nil {
		return nil
	}
	best := cache.Own[0]
	for _, point := range cache.Own {
		if point.Y < best.Y {
			best = point
		}
	}
	reach := math.Log(cache.Own[len(cache.Own)-1].X) / ownPoints
	for range halvings {
		for _, gamma := range [2]float64{best.X * math.Exp(-reach), best.X * math.Exp(reach)} {
			// A γ out of range is simply no improvement.
			if s, err := own(gamma); err == nil {
				if q := s.Discrepancy(); q < best.Y {
					best = message.Point{X: gamma, Y: q}
				}
			}
		}
		reach /= 2
		if err := j.progress(0.95); err != nil {
			return err
		}
	}
	cache.OwnBest = best
	return nil
}
