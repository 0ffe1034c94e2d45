package explore

import (
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/schedule"
)

const (
	coarsePoints = 40
	finePoints   = 200
	// ownPoints is fewer, since each is a whole replay and these curves are smooth.
	ownPoints = 72
	// slowSize is the k+n from which the best γ takes longer than a frame.
	slowSize = 500
)

// An Extra is what Explore computes besides the schedule.
type Extra struct {
	Curves    Curves
	GapRatio  float64
	Optimum   float64 // of the LP for this pattern and γ
	BestKnown float64 // for this k; 0 while it is not known
}

// A curveCache is the curves of the last pattern, as far as they got. Dragging γ
// or α asks for the same ones again.
type curveCache struct {
	Curves
	alg link.Algorithm
	// best is the LP's result at the best γ, and bestSpec asks for it.
	best     lp.Result
	bestSpec link.Spec
	// stages counts those of computeExplore that are finished.
	stages int
}

func (c *curveCache) suits(alg link.Algorithm, s core.Schedule) bool {
	return c.alg == alg && c.best.Schedule.K == s.K && slices.Equal(c.best.Schedule.Pattern, s.Pattern)
}

// ownTimes returns an algorithm's own schedule for a γ.
type ownTimes func(gamma float64) (core.Schedule, error)

type exploreMemory struct {
	curves    *curveCache
	bestKnown [core.MaxK + 1]float64
}

// compute sends the schedule, then a coarse curve, then the certificate of its minimum, then a fine curve.
func compute(j *job.Job) error {
	if err := j.Solve(j.Config.Spec); err != nil {
		return err
	}
	extra := measure(j.Reply.Solved[0])
	memory := job.Memory[exploreMemory](j)
	k := j.Config.K
	// A large k's best known schedule has to be built, so it waits until the slider rests.
	if k <= schedule.QuickBestK || j.Config.Alg == link.Best {
		if err := memory.findBestKnown(j); err != nil {
			return err
		}
	}
	extra.BestKnown = memory.bestKnown[k]
	j.Reply.Extra = extra
	cache, err := memory.curvesFor(j, j.Reply.Solved[0])
	if err != nil {
		return err
	}
	var own ownTimes
	// The visitor's own times get no curve, which would change at each move of a drag.
	if info := j.Config.Alg.Info(); info.WithGamma != nil && !info.TakesTimes {
		own = func(gamma float64) (core.Schedule, error) { return info.WithGamma(cache.best.Schedule, gamma) }
	}
	stages := []func() error{
		func() error { return lpCurve(j, cache, coarsePoints, 0.1, 0.2) },
		func() error { return ownCurve(j, cache, own, coarsePoints/2, 0.2, 0.3) },
		func() error { return j.Report(0.3, job.DragPause) },
		func() error {
			cache.takeBest(j.Certified(cache.bestSpec))
			return nil
		},
		func() error { return memory.findBestKnown(j) },
		func() error { return lpCurve(j, cache, finePoints, 0.3, 0.7) },
		func() error { return ownCurve(j, cache, own, ownPoints, 0.7, 0.9) },
		func() error { return ownMinimum(j, cache, own) },
	}
	for ; ; cache.stages++ {
		if cache.Refusal != "" {
			// The link's own schedule stands, but its pattern has no curve.
			cache.stages = len(stages)
			if err := memory.findBestKnown(j); err != nil {
				return err
			}
		}
		extra.Curves, extra.BestKnown = cache.Curves, memory.bestKnown[k]
		j.Reply.Extra = extra
		if cache.stages == len(stages) {
			return nil
		}
		if err := stages[cache.stages](); err != nil {
			return err
		}
	}
}

func measure(solved solve.Solution) Extra {
	s := solved.Schedule
	extra := Extra{GapRatio: s.GapRatio(), Optimum: solved.Discrepancy}
	if solved.Lower != 0 {
		return extra
	}
	// Where the LP is too much work, nothing is said about how far the schedule is above it.
	if optimum, err := lp.Solve(s.K, s.Pattern, s.Gamma); err == nil {
		extra.Optimum = optimum.Schedule.Discrepancy()
	}
	return extra
}

func (m *exploreMemory) findBestKnown(j *job.Job) (err error) {
	k := j.Config.K
	switch {
	case m.bestKnown[k] != 0:
	case j.Config.Alg == link.Best:
		m.bestKnown[k] = j.Reply.Solved[0].Discrepancy
	default:
		var best solve.Solution
		// A test certifies the atlas, and a schedule that is built for a larger k comes certified.
		best, _, err = solve.Draft(link.Spec{Alg: link.Best, K: k})
		m.bestKnown[k] = best.Discrepancy
	}
	return err
}

func (m *exploreMemory) curvesFor(j *job.Job, solved solve.Solution) (*curveCache, error) {
	alg, s := j.Config.Alg, solved.Schedule
	if m.curves != nil && m.curves.suits(alg, s) {
		return m.curves, nil
	}
	cache := &curveCache{alg: alg, best: lp.Result{Schedule: s}, bestSpec: j.Config.Spec}
	if solved.Lower == 0 || j.Config.Gamma != 0 {
		cache.bestSpec = link.Spec{Alg: link.LP, K: s.K, Pattern: s.Pattern}
		if len(s.Times) > slowSize {
			if err := j.Report(0, 0); err != nil {
				return nil, err
			}
		}
	}
	cache.takeBest(j.Draft(cache.bestSpec))
	m.curves = cache
	return cache, nil
}

func (c *curveCache) takeBest(best solve.Solution, err error) {
	if err != nil {
		s := c.best.Schedule
		end := min(core.GammaLimit(s.K, len(s.Pattern), 2), core.MaxGamma)
		c.Curves = Curves{Refusal: err.Error(), End: end}
		return
	}
	c.best = lp.Result{Schedule: best.Schedule, Upper: best.Discrepancy}
	c.Best = scene.Point{X: best.Schedule.Gamma, Y: best.Discrepancy}
	c.Bound, c.End = best.PatternBound, solve.CurveEnd(c.best)
	c.Limit.Y, c.Limit.X = solve.CurveLimit(c.best)
}

func lpCurve(j *job.Job, cache *curveCache, count int, from, to float64) error {
	s := cache.best.Schedule
	points, err := lp.Curve(s.K, s.Pattern, solve.CurveGammas(cache.best, count))
	if err != nil {
		return err
	}
	curve := make([]scene.Point, 0, count)
	for point := range points {
		if point.Converged {
			curve = append(curve, scene.Point{X: point.Gamma, Y: point.Upper})
		}
		if err := j.Progress(from + (to-from)*float64(len(curve))/float64(count)); err != nil {
			return err
		}
	}
	if len(curve) > 0 {
		cache.LP = curve
	}
	return nil
}

func ownCurve(j *job.Job, cache *curveCache, own ownTimes, count int, from, to float64) error {
	if own == nil {
		return nil
	}
	var curve []scene.Point
	for i, gamma := range solve.CurveGammas(cache.best, count) {
		s, err := own(gamma)
		if err == nil {
			err = j.Progress(from + (to-from)*float64(i)/float64(count))
		}
		if err != nil {
			return err
		}
		curve = append(curve, scene.Point{X: gamma, Y: s.Discrepancy()})
	}
	cache.Own = curve
	return nil
}

// ownMinimum finds the best γ for the algorithm's own times. From the curve's lowest
// point it tries a step to either side, and halves the step each time.
func ownMinimum(j *job.Job, cache *curveCache, own ownTimes) error {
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
					best = scene.Point{X: gamma, Y: q}
				}
			}
		}
		reach /= 2
		if err := j.Progress(0.95); err != nil {
			return err
		}
	}
	cache.OwnBest = best
	return nil
}
