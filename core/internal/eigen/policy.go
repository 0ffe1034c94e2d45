package eigen

import "checkpointlab/core/internal/cycle"

const (
	// A row replaces a variable's chosen row only if it lowers the variable to less
	// than mustGain times its value. That stops tied rows from replacing each other
	// for ever, and costs at most (k+1)·4e-15 in λ.
	mustGain = 1 - 4e-15
	// ordering is the choice of the row x[v] ≤ x[v+1], which has no index in
	// program.rows.
	ordering = -1
)

// An equation is a chosen row with = in place of ≤: x[right] = shrink·x[left] +
// stretch·y[step].
type equation struct {
	right, left, step int32
	shrink, stretch   float64
}

// A policy chooses, for each variable, one row that holds with equality and so gives
// the variable its value. Going from a variable to its row's left end, again and
// again, leads either to time 0 or into a loop. Each trip round a loop goes further
// back in time, so the loop's values are sums of geometric series.
type policy struct {
	choice    []int32    // by variable: an index into program.rows, or ordering
	equations []equation // in the order in which they are solved; see sort
	loops     []span     // the ranges of equations that form loops
	sorted    bool

	seen, path []int32
}

type span struct{ from, to int32 }

// reset chooses for each checkpoint the row that ties it to the checkpoint before it
// when it is set. That policy can be solved at every γ.
func (c *policy) reset(p *program) {
	c.choice = cycle.Resize(c.choice, p.n)
	copy(c.choice, p.first)
	c.equations = cycle.Resize(c.equations, p.n)
	c.loops = cycle.Resize(c.loops, p.n)
	c.seen, c.path = cycle.Resize(c.seen, p.n+1), cycle.Resize(c.path, p.n)
	c.sorted = false
}

func (c *policy) equation(p *program, v int32) equation {
	if i := c.choice[v]; i != ordering {
		r := &p.rows[i]
		return equation{v, r.left, r.step, r.shrink, r.stretch}
	}
	if int(v) == p.n-1 {
		return equation{v, 0, v, p.wrap, 0}
	}
	return equation{v, v + 1, v, 1, 0}
}

// rescale brings the equations up to date with the program's coefficients.
func (c *policy) rescale(p *program) {
	if !c.sorted {
		return
	}
	for i := range c.equations {
		c.equations[i] = c.equation(p, c.equations[i].right)
	}
}

// sort orders the equations so that each comes after the one that gives its left end a
// value. The exception is the first of each loop, whose left end evaluate works out
// beforehand.
func (c *policy) sort(p *program) {
	const placed = -1
	n := int32(p.n)
	seen, path, equations, choice, rows := c.seen, c.path, c.equations, c.choice, p.rows
	clear(seen) // 0 is new; otherwise the depth on the current path, or placed
	seen[n] = placed
	c.loops = c.loops[:0]
	count := int32(0)
	for start := range n {
		depth, v := int32(0), start
		for seen[v] == 0 {
			path[depth] = v
			depth++
			seen[v] = depth
			switch i := choice[v]; {
			case i != ordering:
				v = rows[i].left
			case v == n-1:
				v = 0
			default:
				v++
			}
		}
		if seen[v] != placed {
			c.loops = append(c.loops, span{count, count + depth - seen[v] + 1})
		}
		for depth > 0 {
			depth--
			v = path[depth]
			seen[v] = placed
			equations[count] = c.equation(p, v)
			count++
		}
	}
	c.sorted = true
}

// evaluate solves the chosen rows for x. It reports false if the factors round a loop
// multiply to 1 or more, so that its series diverges. A policy kept from another γ can
// cause that.
func (c *policy) evaluate(p *program, x, y []float64) bool {
	if !c.sorted {
		c.sort(p)
	}
	equations := c.equations
	for _, loop := range c.loops {
		sum, gain := 0.0, 1.0
		for i := loop.from; i < loop.to; i++ {
			eq := &equations[i]
			sum = eq.shrink*sum + eq.stretch*y[eq.step]
			gain *= eq.shrink
		}
		if gain >= 1 {
			return false
		}
		x[equations[loop.from].left] = sum / (1 - gain)
	}
	for i := range equations {
		eq := &equations[i]
		x[eq.right] = eq.shrink*x[eq.left] + eq.stretch*y[eq.step]
	}
	return true
}

// improve looks for rows that x violates. It makes each the choice for its variable,
// and lowers that variable to fit. It reports whether the policy changed; if not, x is
// G(y).
func (c *policy) improve(p *program, x, y []float64) bool {
	changed := false
	rows, choice := p.rows, c.choice
	for i := range rows {
		r := &rows[i]
		if bound := r.shrink*x[r.left] + r.stretch*y[r.step]; bound < mustGain*x[r.right] {
			x[r.right] = bound
			if choice[r.right] != int32(i) {
				choice[r.right], changed = int32(i), true
			}
		}
	}
	bound := p.wrap * x[0]
	for v := p.n - 1; v >= 0; v-- {
		if bound < mustGain*x[v] {
			x[v] = bound
			if choice[v] != ordering {
				choice[v], changed = ordering, true
			}
		}
		bound = x[v]
	}
	if changed {
		c.sorted = false
	}
	return changed
}

// largestRatioBehind returns the largest x/y among start and the variables that it
// depends on through the chosen rows. Those rows form a smaller program of their own,
// so this ratio also gives a lower bound on the discrepancy. That bound can converge
// sooner, because it leaves out variables that do not affect the optimum.
func (c *policy) largestRatioBehind(p *program, start int32, x, y []float64) float64 {
	clear(c.seen)
	c.seen[p.n], c.seen[start] = 1, 1
	stack := c.path[:1]
	stack[0] = start
	largest := 0.0
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		largest = max(largest, x[v]/y[v])
		eq := c.equation(p, v)
		for _, needed := range [2]int32{eq.left, eq.step} {
			if c.seen[needed] == 0 {
				c.seen[needed] = 1
				stack = append(stack, needed)
			}
		}
	}
	return largest
}
