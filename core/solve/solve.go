// Package solve answers a link. The command and the page both go through it, so
// they give the same numbers and the same files.
package solve

import (
	"math"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/numeric"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
	"checkpointlab/core/plan"
	"checkpointlab/core/prove"
)

// A Solution is the schedule that a spec describes.
type Solution struct {
	Schedule core.Schedule
	// Discrepancy comes from replaying the schedule.
	Discrepancy float64
	// Lower is the LP's lower bound for this pattern and γ, for lp and best; otherwise 0.
	Lower float64
	// No times for this pattern are below PatternBound, at any γ, cyclic or not. It is set for lp and best with the
	// best γ, and is otherwise 0. See [Solution.IsCertified].
	PatternBound float64
}

// IsCertified reports whether no times for the pattern are better by more than [prove.Tolerance].
func (s Solution) IsCertified() bool { return s.Discrepancy-s.PatternBound <= prove.Tolerance }

// Spec builds and replays the schedule of a spec. A best γ is certified, or else it is an error.
func Spec(spec link.Spec) (Solution, error) {
	solution, needsCertificate, err := Draft(spec)
	if !needsCertificate {
		return solution, err
	}
	return solution.Certify()
}

// Draft is [Spec] without the certificate of the best γ, for a caller that shows an answer before it is certain.
// If needsCertificate, [Solution.Certify] gives what Spec would have given.
func Draft(spec link.Spec) (solution Solution, needsCertificate bool, err error) {
	if err := spec.Check(); err != nil {
		return Solution{}, false, err
	}
	build, hasBestGamma := spec.Alg.Info().Build, spec.Alg == link.Best
	if spec.Alg == link.LP && spec.Gamma == 0 {
		build, hasBestGamma = scan, true
	}
	result, err := build(spec)
	if err != nil {
		return Solution{}, false, err
	}
	return solutionOf(result), hasBestGamma && result.PatternBound == 0, nil
}

func scan(spec link.Spec) (lp.Result, error) {
	pattern, err := spec.EffectivePattern()
	if err != nil {
		return lp.Result{}, err
	}
	return lp.Scan(spec.K, pattern)
}

// Certify returns the solution with its PatternBound, and with a better γ if there is one.
func (s Solution) Certify() (Solution, error) {
	result, err := lp.Certify(lp.Result{Schedule: s.Schedule, Lower: s.Lower, Converged: true})
	if err != nil {
		return Solution{}, err
	}
	return solutionOf(result), nil
}

func solutionOf(result lp.Result) Solution {
	q := result.Schedule.Discrepancy()
	if result.PatternBound > 0 {
		// The bound for all schedules holds too, and for an optimal pattern it may be the better one.
		result.PatternBound = max(result.PatternBound, prove.LowerBound(result.Schedule.K))
	}
	return Solution{
		Schedule: result.Schedule, Discrepancy: q,
		// The replay rounds differently from the solver, so a bound may lie just above it.
		Lower: min(result.Lower, q), PatternBound: min(result.PatternBound, q),
	}
}

// CurveLimit returns the discrepancy q for which a pattern's curve is worth
// showing, and the paper's limit on γ for that q. It is the paper's choice of 2,
// unless the pattern's best is not well below that.
func CurveLimit(best lp.Result) (q, gamma float64) {
	const margin = 1.1
	k := best.Schedule.K
	q = max(2, min(math.Ceil(2*margin*best.Upper)/2, (best.Upper+float64(k+1))/2))
	return q, core.GammaLimit(k, len(best.Schedule.Pattern), q)
}

// CurveEnd returns the γ at which a pattern's curve ends. That is its [CurveLimit], unless this is huge.
func CurveEnd(best lp.Result) float64 {
	_, limit := CurveLimit(best)
	if best.Schedule.Gamma < eigen.UsualGamma {
		return min(limit, eigen.UsualGamma) // a poor pattern's limit would leave few points for its valley
	}
	return min(limit, core.MaxGamma)
}

// CurveGammas returns values of γ for a pattern's curve: evenly spaced in ln γ up
// to its [CurveEnd], with the nearest moved onto the best γ. For fewer than one point it
// returns nil, and it never returns more than 2^24.
func CurveGammas(best lp.Result, points int) []float64 {
	if points < 1 {
		return nil
	}
	points = min(points, 1<<24)
	limit := CurveEnd(best)
	gammas := make([]float64, points)
	for i := range gammas {
		gammas[i] = numeric.Pow(limit, float64(i+1)/float64(points))
	}
	at, _ := slices.BinarySearch(gammas, best.Schedule.Gamma)
	gammas[min(at, points-1)] = best.Schedule.Gamma
	return gammas
}

// A Timetable is a link's plan, listed. Make one with [Plan]; the zero value has no events and no plan.
type Timetable struct {
	Solution
	Plan     *plan.Plan
	Calendar plan.Calendar
	Events   []plan.Event
}

// Warning joins the calendar's warnings and [Timetable.Clash]. It is "" if there are none.
func (t Timetable) Warning() string {
	warnings := t.Calendar.Warnings()
	if clash := t.Clash(); clash != "" {
		warnings = append(warnings, clash)
	}
	return strings.Join(warnings, "; ")
}

// Plan lists the plan of a link.
func Plan(config link.Config) (t Timetable, err error) {
	t.Calendar, err = plan.ParseCalendar(config.Calendar())
	if err != nil {
		return Timetable{}, err
	}
	t.Solution, err = Spec(config.Spec)
	if err != nil {
		return Timetable{}, err
	}
	t.Plan, err = plan.New(t.Schedule)
	if err != nil {
		return Timetable{}, err
	}
	t.Events, err = t.Plan.Events(t.Calendar.LastStep())
	return t, err
}
