package eigen

import (
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/numeric"
)

const (
	// The bound is a multiple of 1/boundScale, and at least boundGap below the best discrepancy.
	// A narrower gap would need more pieces.
	boundScale, boundGap = 1e7, 3e-7
	// A valley counts as better if it gains this much. It is below boundGap, so the pieces cannot creep past one.
	leastGain = 1e-7
	// A piece's end is found to within this share of its length.
	pieceAccuracy = 1.0 / 16
	// No piece is shorter than this in ln γ, as a share of where it starts.
	shortestPiece = 1e-13
	// certifyBudget caps the rows that a certificate visits, and mostSetbacks how often its bound is lowered.
	certifyBudget = 20 * defaultBudget
	mostSetbacks  = 24
)

// A Certificate bounds a pattern's discrepancy from below, over all γ and all times, cyclic or not.
type Certificate struct {
	// Bound is 0 if nothing was proved.
	Bound float64
	// BetterGamma is a γ up to [core.MaxGamma] with a lower discrepancy than the given one, or 0.
	BetterGamma float64
}

// A certifier covers the range of γ with pieces, from left to right.
type certifier struct {
	Certificate
	solver Solver
	piece  piece
	// repeats is how often the caller's pattern repeats the solver's.
	repeats float64
	// best is the least discrepancy known, at any γ.
	best float64
	// No γ up to covered has times within Bound. Lowering Bound keeps that true.
	covered float64
	// stride is the length of the last piece, in ln γ.
	stride float64
	work   int
}

// Certify tries to prove that no times for a pattern are much below a discrepancy that it reaches.
// It covers all times, so a pattern that repeats a shorter one is certified on that.
func Certify(k int, pattern core.Pattern, discrepancy float64) Certificate {
	root, repeats := RootOf(pattern)
	c := certifier{repeats: float64(repeats)}
	c.solver.Load(k, root)
	c.setBest(discrepancy)
	return c.cover()
}

func (c *certifier) setBest(discrepancy float64) {
	c.best = discrepancy
	c.setBound(discrepancy - boundGap)
}

func (c *certifier) setBound(bound float64) {
	rounded := math.Floor(bound*boundScale) / boundScale
	if c.Bound == 0 || rounded < c.Bound {
		c.Bound = rounded
	}
}

// shareOf returns a c just above bound/(k+1), even if the bound was rounded down when it was read from a decimal.
func (c *certifier) shareOf(bound float64) float64 {
	return bound / float64(c.solver.program.k+1) * slackFor(0)
}

func (c *certifier) cover() Certificate {
	c.covered = c.floor()
	c.stride = math.Log(c.covered) / 4
	for setbacks := 0; !c.isCovered(c.Bound); {
		isSpent := c.work+c.piece.work > certifyBudget || setbacks > mostSetbacks
		if isSpent || c.covered >= core.MaxGamma {
			if !c.rulesOutTheRest() {
				c.Bound = 0
			}
			break
		}
		switch here := c.discrepancyAt(math.Log(c.covered)); {
		case here < c.best-leastGain:
			c.descend(here)
		case !c.advance():
			// The solver has not found rows that are sharp enough here. Each setback doubles the gap.
			setbacks++
			c.setBound(max(2*c.Bound-c.best, 1))
		}
	}
	return c.Certificate
}

// floor returns a γ up to which there are no times within the bound. See [Solver.logFloor].
func (c *certifier) floor() float64 {
	periods, share := c.solver.program.oldestPeriods(), c.shareOf(c.Bound)
	gamma := max(numeric.Pow(share, -1/float64(periods))*(1-1e-11), 1)
	if share*powerOf(gamma, periods)*slackFor(periods) >= 1 {
		return 1
	}
	return gamma
}

// isCovered reports whether the pieces have reached ρ^−n, beyond which no γ has times within a bound.
func (c *certifier) isCovered(bound float64) bool {
	// ρ is rounded once, and the power repeats that error n times. Underflow only makes the product smaller.
	n, rest := c.solver.program.n, 1-c.shareOf(bound)
	return math.IsInf(c.covered, 1) || rest > 0 && c.covered*powerOf(rest, n) >= slackFor(2*n)
}

// powerOf multiplies one factor at a time, so that its roundings can be counted.
func powerOf(base float64, exponent int) float64 {
	power := 1.0
	for range exponent {
		power *= base
	}
	return power
}

// rulesOutTheRest looks for one piece that rules out every γ beyond what is covered. It takes the piece from a
// relaxation in which the rows that grow with γ are very loose. At a huge γ they may be chosen even so, and it
// then tries a smaller one.
func (c *certifier) rulesOutTheRest() bool {
	const looseness, mostTries = 1e20, 24
	start := min(c.covered, core.MaxGamma/looseness)
	for range mostTries {
		c.solver.aim(start, start*looseness)
		if c.solver.iterate(Exact, math.Inf(1), c.Bound).Upper < c.Bound {
			return false // a smaller γ would only loosen the relaxation
		}
		c.piece.take(&c.solver)
		if c.piece.isEndless() && c.piece.rulesOut(start, c.shareOf(c.Bound)) {
			return true
		}
		start = math.Sqrt(start)
	}
	return false
}

func (c *certifier) discrepancyAt(logGamma float64) float64 {
	bounds := c.solver.Solve(gammaAt(logGamma), Exact)
	c.work += c.solver.spent
	return bounds.Upper
}

// advance takes the rows that limit the solver's answer at covered, and follows them for as long as they have no
// solution. It reports false if that is no way at all.
func (c *certifier) advance() bool {
	share, start := c.shareOf(c.Bound), c.covered
	c.piece.take(&c.solver)
	if !c.piece.rulesOut(start, share) {
		return false
	}
	// Below UsualGamma the end is mostly near, and the test would cost more than it saves.
	if start > UsualGamma && c.piece.isEndless() {
		c.covered = math.Inf(1)
		return true
	}
	// The piece's length in ln γ is at least low, and below high. Each success moves covered on.
	low, high, length := 0.0, math.Inf(1), c.stride
	for high-low > pieceAccuracy*low && length > shortestPiece*math.Log(start) {
		end := min(start*numeric.Exp(length), core.MaxGamma)
		if c.piece.rulesOut(end, share) {
			low, c.covered = length, end
			if end == core.MaxGamma || c.isCovered(c.Bound) {
				break
			}
		} else {
			high = length
		}
		switch {
		case low == 0:
			length /= 4
		case math.IsInf(high, 1):
			length *= 4
		default:
			length = math.Sqrt(low * high)
		}
	}
	if low > 0 {
		c.stride = low
	}
	return c.covered > start
}

// descend follows the curve from covered down into the valley that has stopped the pieces.
func (c *certifier) descend(here float64) {
	start := numeric.Point{X: math.Log(c.covered), Y: here}
	const firstStep = 1e-7
	// A valley beyond the largest γ lowers the bound, but gives no schedule.
	usable, limit := math.Log(core.MaxGamma)/c.repeats, math.Log(core.MaxGamma)
	if start.X < usable {
		limit = usable
	}
	// The floor of a long pattern's valley can be flat for many powers of ten. A tilt far below
	// leastGain makes the descent end at the near side of it.
	const slope = 2e-11
	tilt := func(x float64) float64 { return slope * max(min(x, usable)*c.repeats-math.Log(UsualGamma), 0) }
	start.Y += tilt(start.X)
	tilted := func(x float64) float64 { return c.discrepancyAt(x) + tilt(x) }
	floor := numeric.Descend(tilted, start, firstStep*start.X, limit, exactWidth)
	c.setBest(floor.Y - tilt(floor.X))
	if start.X < usable {
		c.BetterGamma = gammaAt(floor.X * c.repeats)
	}
}
