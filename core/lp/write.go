package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"checkpointlab/core"
	"checkpointlab/core/internal/cycle"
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
	line("Minimize\n discrepancy: q\nSubject To")
	line(" objective: q - surplus = %v", lambda)
	line(" unit: t%d = 1", k)
	total := k + len(pattern)
	for i := 1; i < total; i++ {
		line(" order%d: t%d - t%d <= 0", i, i, i+1)
	}

	var walk cycle.Walk
	walk.Run(k, pattern)
	held := make([]int32, k+1)
	for position, index := range walk.Held() {
		held[position] = index
	}
	for position := 1; position <= k; position++ {
		line(" scale%d: t%d - %v t%d = 0", position, held[position], gamma, position)
	}

	intervals := float64(k + 1)
	interval := func(name string, number, left, right, now int) {
		terms := fmt.Sprintf("%v t%d - %v t%d", intervals, right, lambda, now)
		if right == now { // a variable may appear only once in a row
			terms = fmt.Sprintf("%v t%d", intervals-lambda, now)
		}
		if left > 0 {
			terms += fmt.Sprintf(" - %v t%d", intervals, left)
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
