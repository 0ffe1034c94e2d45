package eigen

import "checkpointlab/core/internal/cycle"

const (
	// mustGain is the factor by which a row has to lower a variable to be swapped
	// in. It stops ties from flapping, and costs at most (k+1)·4e-15 in λ.
	mustGain = 1 - 4e-15
	// ordering stands in a policy for the row x[v] ≤ x[v+1].
	ordering = -1
)

// A link is a chosen row, laid out for evaluation.
type link struct {
	right, left, step int32
	shrink, stretch   float64
}

// A policy chooses one tight row for each variable. Following the rows' left
// ends leads to time 0, or into a loop that goes back in time for ever and so
// sums to a geometric series.
type policy struct {
	choice []int32
	links  []link // each after the one for its left end, but for the first of a loop
	loops  []span // stretches of links
	sorted bool

	seen, path []int32
}

type span struct{ from, to int32 }

// reset chains each checkpoint to the one set before it, which is always valid.
func (c *policy) reset(p *program) {
	c.choice = cycle.Resize(c.choice, p.n)
	copy(c.choice, p.first)
	c.links = cycle.Resize(c.links, p.n)
	c.loops = cycle.Resize(c.loops, p.n)
	c.seen, c.path = cycle.Resize(c.seen, p.n+1), cycle.Resize(c.path, p.n)
	c.sorted = false
}

func (c *policy) link(p *program, v int32) link {
	if i := c.choice[v]; i != ordering {
		r := &p.rows[i]
		return link{v, r.left, r.step, r.shrink, r.stretch}
	}
	if int(v) == p.n-1 {
		return link{v, 0, v, p.wrap, 0}
	}
	return link{v, v + 1, v, 1, 0}
}

// rescale brings the links up to date with the program's coefficients.
func (c *policy) rescale(p *program) {
	if !c.sorted {
		return
	}
	for i := range c.links {
		c.links[i] = c.link(p, c.links[i].right)
	}
}

// sort lays the chosen rows out in the order in which they can be solved.
func (c *policy) sort(p *program) {
	const placed = -1
	n := int32(p.n)
	seen, path, links, choice, rows := c.seen, c.path, c.links, c.choice, p.rows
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
			if i := choice[v]; i != ordering {
				v = rows[i].left
			} else if v++; v == n {
				v = 0
			}
		}
		if seen[v] != placed {
			c.loops = append(c.loops, span{count, count + depth - seen[v] + 1})
		}
		for depth > 0 {
			depth--
			v = path[depth]
			seen[v] = placed
			links[count] = c.link(p, v)
			count++
		}
	}
	c.sorted = true
}

// evaluate solves the chosen rows for x. It reports false if a loop does not
// shrink, which a choice inherited from another γ can cause.
func (c *policy) evaluate(p *program, x, y []float64) bool {
	if !c.sorted {
		c.sort(p)
	}
	links := c.links
	for _, loop := range c.loops {
		sum, gain := 0.0, 1.0
		for i := loop.from; i < loop.to; i++ {
			l := &links[i]
			sum = l.shrink*sum + l.stretch*y[l.step]
			gain *= l.shrink
		}
		if gain >= 1 {
			return false
		}
		x[links[loop.from].left] = sum / (1 - gain)
	}
	for i := range links {
		l := &links[i]
		x[l.right] = l.shrink*x[l.left] + l.stretch*y[l.step]
	}
	return true
}

// improve swaps in every row that x violates, lowering x as it goes, and
// reports whether there was one. If not, x is G(y).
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

// largestRatioBehind returns the largest x/y among the variables that start
// depends on. Their rows alone form a smaller program, so the ratio gives a
// lower bound, and one that does not wait for slack variables to settle.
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
		l := c.link(p, v)
		for _, needed := range [2]int32{l.left, l.step} {
			if c.seen[needed] == 0 {
				c.seen[needed] = 1
				stack = append(stack, needed)
			}
		}
	}
	return largest
}
