package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
	"checkpointlab/core/internal/eigen"
)

// WriteProgram writes the paper's linear program for a pattern, γ and a
// discrepancy lambda in CPLEX LP format.
//
// The paper multiplies λ by a time, so λ cannot be a variable, and the program
// only asks whether a given λ is feasible. To give a solver something to report,
// the file lets every interval exceed its limit by surplus/(k+1) and minimises
// q = lambda + surplus. The minimum is at most lambda exactly when the paper's
// program is feasible, and equals lambda when that is the optimum. An interval
// appears once, at the first step that holds it, which implies its later rows.
// No name starts with e, which a reader of the format may take for an exponent.
//
// No solver copes with times that differ by many powers of ten. So for γ above 1e6 each
// time has a unit of its own, which the file states, and each row is divided by a unit.
func WriteProgram(w io.Writer, k int, pattern core.Pattern, gamma, lambda float64) error {
	if err := pattern.Check(k); err != nil {
		return err
	}
	if err := core.CheckGamma(gamma); err != nil {
		return err
	}
	if math.IsNaN(lambda) || math.IsInf(lambda, 0) {
		return core.KeyErrorf("lambda", "%v is no discrepancy; give a finite number, such as a result's Upper", lambda)
	}
	out := bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format+"\n", args...) }
	line(`\ Online checkpointing: k = %d, period %d, gamma = %v, lambda = %v`, k, len(pattern), gamma, lambda)
	line(`\ A schedule with discrepancy lambda exists if and only if the least q is at most lambda.`)
	var walk cycle.Walk
	walk.Run(k, pattern)
	units := unitsOf(&walk, pattern, gamma)
	for i, unit := range units {
		if unit != 0 {
			line(`\ t%d is in units of 1e%d`, i, unit)
		}
	}
	// in returns what the time with one index is multiplied by, in a row that has the unit of another.
	in := func(index, other int) float64 { return math.Pow10(units[index] - units[other]) }
	line("Minimize\n discrepancy: q\nSubject To")
	line(" objective: q - surplus = %v", lambda)
	line(" unit: t%d = 1", k)
	total := k + len(pattern)
	for i := 1; i < total; i++ {
		factor := ""
		if units[i] != units[i+1] {
			factor = fmt.Sprint(in(i, i+1), " ")
		}
		line(" order%d: %st%d - t%d <= 0", i, factor, i, i+1)
	}

	held := make([]int32, k+1)
	for position, index := range walk.Held() {
		held[position] = index
	}
	for position := 1; position <= k; position++ {
		line(" scale%d: t%d - %v t%d = 0", position, held[position],
			gamma*in(position, int(held[position])), position)
	}

	intervals := float64(k + 1)
	interval := func(name string, number, left, right, now int) {
		terms := fmt.Sprintf("%v t%d - %v t%d", intervals*in(right, now), right, lambda, now)
		if right == now { // a variable may appear only once in a row
			terms = fmt.Sprintf("%v t%d", intervals-lambda, now)
		}
		if left > 0 {
			terms += fmt.Sprintf(" - %v t%d", intervals*in(left, now), left)
		}
		line(" %s%d: %s - surplus <= 0", name, number, terms)
	}
	for i := 1; i <= k; i++ {
		interval("start", i, i-1, i, k)
	}
	for j, removal := range walk.Removals {
		now := k + j + 1
		interval("merge", j+1, int(removal.Left), int(removal.Right), now)
		if pattern[j] != k {
			interval("insert", j+1, now-1, now, now)
		}
	}
	line("Bounds\n q free\n surplus free\nEnd")
	return out.Flush()
}

// unitsOf returns, by global index, the exponent of a power of ten near each of the best times.
// For a usual γ they are all 0.
func unitsOf(walk *cycle.Walk, pattern core.Pattern, gamma float64) []int {
	k := walk.K
	units := make([]int, 1+k+len(pattern))
	if gamma <= eigen.UsualGamma {
		return units
	}
	best, _ := eigen.ScheduleAt(k, pattern, gamma)
	// A starting time may have underflowed to 0, so its logarithm comes from its origin.
	for i, origin := range walk.Origins()[1:] {
		exponent := math.Log10(best.Times[k+int(origin.Step)]) - float64(origin.Periods)*math.Log10(gamma)
		units[1+i] = int(math.Round(exponent))
	}
	return units
}
