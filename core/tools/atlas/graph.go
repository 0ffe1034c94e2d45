package main

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/internal/eigen"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/internal/words"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
)

const (
	// Up to wholeGraphUpTo the graph keeps every word, and up to graphUpTo the promising.
	wholeGraphUpTo = 13
	graphUpTo      = 48
	maxWords       = 8000
	// A pattern must beat the held one by lead, which is above the error of a rough solve.
	lead = 2e-6
)

// improveByGraph returns the held schedule, or a better one from the prover's graph.
func improveByGraph(held core.Schedule, seed uint64) core.Schedule {
	switch {
	case held.K <= wholeGraphUpTo:
		return improveByProof(held)
	case held.K > graphUpTo:
		return held
	}
	pool := pool{k: held.K}
	pool.gather(held.Pattern, seed)
	held = better(held, pool.members[0].pattern)
	// A few parents can mix freely, and many only in long stretches.
	for _, count := range []int{6, 16, 48} {
		limit := held.Discrepancy() - lead
		child, found := words.Recombine(context.Background(), held.K, pool.best(count), limit, maxWords)
		if found {
			pool.climb(child.Pattern)
			held = better(better(held, child.Pattern), pool.members[0].pattern)
		}
	}
	return held
}

// improveByProof takes the prover's counterexamples until there is none.
func improveByProof(held core.Schedule) core.Schedule {
	const margin = 1e-5
	for {
		options := prove.Options{K: held.K, Bound: held.Discrepancy() - margin}
		status := sample.Must(prove.Run(context.Background(), options, nil))
		if status.Counterexample == nil {
			return held
		}
		held = better(held, status.Counterexample.Pattern)
	}
}

type member struct {
	pattern     core.Pattern
	discrepancy float64
}

// A pool holds good patterns for one k, the best first. Their words are the promising ones.
type pool struct {
	k       int
	members []member
	solver  eigen.Solver
}

// gather starts from the held pattern, the entries for nearby k, and short annealing
// runs with several limits on the period.
func (p *pool) gather(held core.Pattern, seed uint64) {
	const evaluations = 15_000
	p.climb(held)
	for _, difference := range []int{-2, -1, 1, 2} {
		neighbour := sample.Must(search.BestKnown(p.k - difference)).Schedule.Pattern
		fitted := pool{k: p.k}
		for cut := 1; cut < p.k; cut++ {
			fitted.add(patterns.Shifted(p.k, neighbour, cut, difference), math.Inf(1))
		}
		for _, pattern := range fitted.best(2) {
			p.climb(pattern)
		}
	}
	for i, length := range []int{p.k / 2, 2 * p.k / 3, p.k, 2 * p.k} {
		s := sample.Must(search.New(search.Options{
			K: p.k, Method: search.Local, Seed: seed<<8 + uint64(i), Evaluations: evaluations, MaxLength: length,
		}))
		s.Run(context.Background(), runtime.GOMAXPROCS(0), nil)
		for _, leader := range s.Leaders() {
			p.add(leader.Pattern, math.Inf(1))
		}
		p.climb(s.Leaders()[0].Pattern)
	}
}

// climb adds a pattern, and then its best edit for as long as that is better.
func (p *pool) climb(pattern core.Pattern) {
	for at, improved := p.add(pattern, math.Inf(1)); improved; {
		best := at
		for edit := range patterns.Edits(p.k, at.pattern) {
			if m, ok := p.rate(edit, best.discrepancy-lead); ok {
				best = m
			}
		}
		at, improved = p.add(best.pattern, at.discrepancy-lead)
	}
}

// rate solves a pattern, polished, if its discrepancy is below cutoff.
func (p *pool) rate(pattern core.Pattern, cutoff float64) (member, bool) {
	const poor = 2
	if !slices.Contains(pattern, 1) {
		return member{}, false
	}
	p.solver.Load(p.k, pattern)
	gamma, discrepancy, below := p.solver.Below(min(cutoff, poor))
	if !below {
		return member{}, false
	}
	polished := patterns.Polish(p.k, pattern, gamma)
	p.solver.Load(p.k, polished)
	if _, q, gained := p.solver.Below(discrepancy - lead); gained {
		pattern, discrepancy = polished, q
	}
	return member{patterns.Canonical(pattern), discrepancy}, true
}

func (p *pool) add(pattern core.Pattern, cutoff float64) (member, bool) {
	m, ok := p.rate(pattern, cutoff)
	same := func(other member) bool { return slices.Equal(other.pattern, m.pattern) }
	if ok && !slices.ContainsFunc(p.members, same) {
		p.members = append(p.members, m)
		slices.SortStableFunc(p.members, func(a, b member) int { return cmp.Compare(a.discrepancy, b.discrepancy) })
	}
	return m, ok
}

func (p *pool) best(count int) []core.Pattern {
	var best []core.Pattern
	for _, m := range p.members[:min(count, len(p.members))] {
		best = append(best, m.pattern)
	}
	return best
}
