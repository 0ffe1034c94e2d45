package eigen

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
)

// The search for the best γ works in ln γ. The curve can have several valleys, so
// it first rules out what it can, then scans the rest and refines the deepest.
const (
	// A first look gives a value to beat; it adapts its range at most maxLooks times.
	lookPoints = 8
	maxLooks   = 8
	// Ruling out halves the range down to 2^−pruneDepth.
	pruneDepth = 5

	// BestGamma scans scanPoints, and ends with a bracket of exactWidth of the range.
	scanPoints = 40
	exactWidth = 1e-11
	// Below only has to rank patterns.
	roughWidth     = 2e-5
	roughTolerance = 1e-6
)

// BestGamma returns the γ with the least discrepancy, as far as a scan can tell.
func (s *Solver) BestGamma() float64 {
	look := s.scan[:lookPoints]
	// The paper's limit for the best value seen holds the minimum. A good pattern
	// is below 2; a poor one needs a wider look, and then perhaps a closer one.
	high, seen := s.logLimit(2), numeric.Point{Y: math.Inf(1)}
	for range maxLooks {
		numeric.Scan(s.curveFrom(0, roughTolerance), high, look)
		if lowest := look[numeric.Lowest(look)]; lowest.Y < seen.Y {
			seen = lowest
		}
		needed := s.logLimit(seen.Y)
		if needed <= high && needed > high/2 {
			break
		}
		high = needed
	}
	from, to, found := s.survivors(seen.Y + roughTolerance)
	if !found {
		return gammaAt(seen.X)
	}
	numeric.Scan(s.curveFrom(from, roughTolerance), to-from, s.scan[:])
	return gammaAt(from + numeric.RefineValleys(s.curveFrom(from, Exact), s.scan[:], exactWidth*to).X)
}

// Below returns roughly the best γ and its discrepancy if that is below cutoff.
// Most losers go quickly, since no range of γ survives.
func (s *Solver) Below(cutoff float64) (gamma, discrepancy float64, ok bool) {
	from, to, found := s.survivors(cutoff)
	if !found {
		return 0, 0, false
	}
	curve := s.curveFrom(from, roughTolerance)
	scan := s.scan[:min(2+int(scanPoints*(to-from)/to), scanPoints)]
	numeric.Scan(curve, to-from, scan)
	best := numeric.RefineValleys(curve, scan, roughWidth*to)
	return gammaAt(from + best.X), best.Y, best.Y < cutoff
}

// curveFrom returns the discrepancy as a function of ln γ − origin.
func (s *Solver) curveFrom(origin, tolerance float64) func(float64) float64 {
	return func(offset float64) float64 { return s.Solve(gammaAt(origin+offset), tolerance).Upper }
}

// survivors returns a range of ln γ outside which the discrepancy is certainly not
// below cutoff. A relaxation bounds a whole range at once, and each solve of it
// stops as soon as its lower bound reaches the cutoff.
func (s *Solver) survivors(cutoff float64) (from, to float64, found bool) {
	low, high := s.logFloor(cutoff), s.logLimit(cutoff)
	if low >= high {
		return 0, 0, false
	}
	if from, found = s.firstSurvivor(low, high, cutoff, pruneDepth); found {
		to, found = s.firstSurvivor(high, from, cutoff, pruneDepth)
	}
	return from, to, found
}

// firstSurvivor walks from near to far, and returns where the first piece of the
// range begins that the relaxation cannot rule out.
func (s *Solver) firstSurvivor(near, far, cutoff float64, depth int) (float64, bool) {
	s.aim(gammaAt(min(near, far)), gammaAt(max(near, far)))
	if s.iterate(roughTolerance, cutoff, cutoff).Lower >= cutoff {
		return 0, false
	}
	if depth == 0 {
		return near, true
	}
	middle := (near + far) / 2
	if at, found := s.firstSurvivor(near, middle, cutoff, depth-1); found {
		return at, true
	}
	return s.firstSurvivor(middle, far, cutoff, depth-1)
}

// logLimit is the paper's upper limit on ln γ for discrepancy q.
func (s *Solver) logLimit(q float64) float64 {
	return math.Log(min(core.GammaLimit(s.program.k, s.program.n, q), core.MaxGamma))
}

// logFloor is a lower limit on ln γ for discrepancy q: when the oldest checkpoint
// goes, the next must be within a share q/(k+1) of the present from time 0.
func (s *Solver) logFloor(q float64) float64 {
	const nearOne = 1e-9
	p := &s.program
	periods := int32(math.MaxInt32)
	for i := range p.rows {
		if r := &p.rows[i]; int(r.left) == p.n {
			periods = min(periods, r.ahead+1)
		}
	}
	return max(math.Log(float64(p.k+1)/q)/float64(periods), nearOne)
}

func gammaAt(logGamma float64) float64 { return min(numeric.Exp(logGamma), core.MaxGamma) }
