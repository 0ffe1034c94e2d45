package eigen

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
)

// The search for the best γ works in ln γ. The discrepancy can have several local
// minima (valleys), so the search first rules out ranges of γ with a lower bound, then
// samples the rest at even steps and refines the deepest valleys.
const (
	// UsualGamma ends the scan. A good pattern of a usual length cannot have its best γ beyond it, and for
	// the others [Certify] finds that. Links of version 1 rely on the digits that this range gives.
	UsualGamma = 1e6

	// A coarse scan of lookPoints gives a discrepancy to beat. It is run at most
	// maxLooks times, each over a range that suits the best value so far.
	lookPoints = 8
	maxLooks   = 8
	// Ranges are ruled out in pieces as small as 2^−pruneDepth of the whole.
	pruneDepth = 5

	// BestGamma samples scanPoints values, and then narrows ln γ down to exactWidth
	// times the upper end of its range.
	scanPoints = 40
	exactWidth = 1e-11
	// Below only has to rank patterns, so it needs less accuracy in ln γ (roughWidth)
	// and in the discrepancy (roughTolerance).
	roughWidth     = 2e-5
	roughTolerance = 1e-6
)

// BestGamma returns the γ up to [UsualGamma] with the least discrepancy, as far as a scan can tell.
func (s *Solver) BestGamma() float64 {
	look := s.scan[:lookPoints]
	// The best γ is at most the paper's limit for any discrepancy already seen. Start
	// with the limit for 2, which a good pattern beats. For a poor pattern the range
	// has to widen, and it may narrow again once a lower value turns up.
	high, seen := s.logLimit(2, UsualGamma), numeric.Point{Y: math.Inf(1)}
	for range maxLooks {
		numeric.Scan(s.curveFrom(0, roughTolerance), high, look)
		if lowest := look[numeric.Lowest(look)]; lowest.Y < seen.Y {
			seen = lowest
		}
		needed := s.logLimit(seen.Y, UsualGamma)
		if needed <= high && needed > high/2 {
			break
		}
		high = needed
	}
	from, to, found := s.survivors(seen.Y+roughTolerance, UsualGamma)
	if !found {
		return min(gammaAt(seen.X), UsualGamma)
	}
	numeric.Scan(s.curveFrom(from, roughTolerance), to-from, s.scan[:])
	best := numeric.RefineValleys(s.curveFrom(from, Exact), s.scan[:], exactWidth*to)
	return min(gammaAt(from+best.X), UsualGamma)
}

// Below reports whether the pattern has a discrepancy below cutoff at some γ, and if
// so returns rough values of the best γ and its discrepancy. Most patterns that fail
// do so quickly, because the lower bounds rule out every γ without a scan.
func (s *Solver) Below(cutoff float64) (gamma, discrepancy float64, ok bool) {
	from, to, found := s.survivors(cutoff, core.MaxGamma)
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

// survivors returns a range of ln γ outside which no γ up to largest has a discrepancy
// below cutoff; found is false if that leaves nothing. One solve of a relaxation (see
// program.scale) gives a lower bound for a whole range of γ, and can stop as soon as
// that bound reaches the cutoff.
func (s *Solver) survivors(cutoff, largest float64) (from, to float64, found bool) {
	low, high := s.logFloor(cutoff), s.logLimit(cutoff, largest)
	if low >= high {
		return 0, 0, false
	}
	from, found = s.firstSurvivor(low, high, cutoff, pruneDepth)
	if found {
		to, found = s.firstSurvivor(high, from, cutoff, pruneDepth)
	}
	return from, to, found
}

// firstSurvivor halves the range from near to far up to depth times. Of the pieces
// that the relaxation cannot rule out, it finds the one closest to near, and returns
// its end on that side.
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

// logLimit is the paper's upper limit on ln γ for discrepancy q, or that of the largest γ.
func (s *Solver) logLimit(q, largest float64) float64 {
	return math.Log(min(core.GammaLimit(s.program.k, s.program.n, q), largest))
}

// logFloor is a lower limit on ln γ for discrepancy q. When the oldest checkpoint is
// removed, the interval from time 0 to the next one may be at most q/(k+1) of the
// present time. That checkpoint is at most m periods old, so γ^m ≥ (k+1)/q.
func (s *Solver) logFloor(q float64) float64 {
	const nearOne = 1e-9
	p := &s.program
	return max(math.Log(float64(p.k+1)/q)/float64(p.oldestPeriods()), nearOne)
}

// oldestPeriods returns an m for which some interval from time 0 ends at most m periods before it is created.
func (p *program) oldestPeriods() int {
	periods := int32(math.MaxInt32)
	for i := range p.rows {
		if r := &p.rows[i]; int(r.left) == p.n {
			periods = min(periods, r.ahead+1)
		}
	}
	return int(periods)
}

func gammaAt(logGamma float64) float64 { return min(numeric.Exp(logGamma), core.MaxGamma) }
