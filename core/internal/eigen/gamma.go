package eigen

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
)

// The search for the best γ works in ln γ.
const (
	scanPoints = 32
	// scanTolerance is enough to tell valleys apart.
	scanTolerance = 1e-6
	// maxRescans caps how often the scan adapts its range to what it found.
	maxRescans = 6
	// exactWidth is the final bracket, relative to the range scanned.
	exactWidth = 1e-11

	// Below halves its range down to 2^−pruneDepth, then locates a surviving
	// minimum to roughWidth of the range: enough to rank patterns.
	pruneDepth     = 5
	roughWidth     = 2e-5
	roughTolerance = 1e-6
)

// BestGamma returns the γ with the least discrepancy, as far as a scan can tell:
// the curve is not known to have a single valley, so the deepest few are refined.
func (s *Solver) BestGamma() float64 {
	scan := s.scan[:]
	rough := func(logGamma float64) float64 { return s.Solve(gammaAt(logGamma), scanTolerance).Upper }
	// The paper's limit for the best value seen holds the minimum. A good pattern
	// is below 2; a poor one needs a wider scan, and then perhaps a finer one.
	high := s.logLimit(2)
	for range maxRescans {
		numeric.Scan(rough, high, scan)
		needed := s.logLimit(scan[numeric.Lowest(scan)].Y)
		if needed <= high && needed > high/2 {
			break
		}
		high = needed
	}
	exact := func(logGamma float64) float64 { return s.Solve(gammaAt(logGamma), Exact).Upper }
	return gammaAt(numeric.RefineValleys(exact, scan, exactWidth*scan[len(scan)-1].X).X)
}

// Below returns roughly the best γ and its discrepancy if that is below cutoff.
// Most losers go quickly: a relaxation rules out whole ranges of γ, and each
// solve of it stops as soon as its lower bound reaches the cutoff.
func (s *Solver) Below(cutoff float64) (gamma, discrepancy float64, ok bool) {
	low, high := s.logFloor(cutoff), s.logLimit(cutoff)
	if low >= high {
		return 0, 0, false
	}
	from, found := s.firstSurvivor(low, high, cutoff, pruneDepth)
	if !found {
		return 0, 0, false
	}
	to, found := s.firstSurvivor(high, from, cutoff, pruneDepth)
	if !found {
		return 0, 0, false
	}
	rough := func(logGamma float64) float64 { return s.Solve(gammaAt(logGamma), roughTolerance).Upper }
	middle := (from + to) / 2
	best := numeric.Refine(rough, from, numeric.Point{X: middle, Y: rough(middle)}, to, roughWidth*high)
	return gammaAt(best.X), best.Y, best.Y < cutoff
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
