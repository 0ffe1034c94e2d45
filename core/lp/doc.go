// Package lp finds the best times for a pattern: the optimum of the paper's
// linear program, in time about linear in k+n and with a certificate.
//
// In a cyclic schedule every checkpoint is one of the period's n step times
// x[0..n−1] divided by a power of γ. An interval matters only at the step that
// creates it, so with c = λ/(k+1) the program is at most 2n rows
//
//	x[right] ≤ γ^−a·x[left] + c·γ^b·x[step]
//
// where left and right are the interval's ends, step is the step that creates it,
// and the whole numbers a and b follow from the periods in which the ends were
// set. There are also n rows x[i] ≤ x[i+1], the last of which wraps round
// with a factor γ.
//
// Freeze the x[step] terms at a vector y and set c = 1. Each row then bounds one
// variable from above, and the largest solution G(y) is a shortest-path
// distance from time 0. G is monotone and homogeneous, and the least feasible c
// is the reciprocal of its eigenvalue, so for any positive y (Collatz–Wielandt)
//
//	(k+1)/max(G(y)/y) ≤ λ* ≤ (k+1)/min(G(y)/y),
//
// with G(y) itself a schedule that attains the upper bound. The solver iterates
// y ← G(y) until the bounds meet. It finds G by policy iteration: it chooses for
// each variable one row to hold with equality (the policy), solves those rows
// exactly, and swaps in any row that is violated. The policy carries over between
// rounds and neighbouring γ. Where y converges slowly, as for a period much
// longer than k, steps of inverse iteration on the chosen rows finish the job.
package lp
