package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A step saves a checkpoint at a time, and removes the one at a position from 1.
type step struct {
	position int
	time     *big.Rat
}

// discrepancy returns the discrepancy of a cyclic schedule. Its period is given as steps "position@time". The period
// begins at time 1, and its last step is at time γ.
//
// The replay starts with every checkpoint at time 0. Once a period ends with what it began with, scaled by γ,
// all later periods are the same. The discrepancy is then k + 1 times that period's largest gap/time.
//
// It is enough to measure just after each save. Between saves only the newest gap's share of the time grows,
// and the next save keeps that gap or merges it into a longer one.
func discrepancy(k int, period []string) (*big.Rat, error) {
	steps, err := readSteps(k, period)
	if err != nil {
		return nil, err
	}
	gamma := steps[len(steps)-1].time
	held := slices.Repeat([]*big.Rat{new(big.Rat)}, k+1) // held[0] is time 0
	scale := big.NewRat(1, 1)
	// A period that removes the oldest checkpoint replaces all k of them within k periods.
	for range k + 1 {
		before := slices.Clone(held)
		largestShare := new(big.Rat)
		for _, s := range steps {
			now := product(s.time, scale)
			held = append(slices.Delete(held, s.position, s.position+1), now)
			for i := 1; i <= k; i++ {
				gap := new(big.Rat).Sub(held[i], held[i-1])
				share := new(big.Rat).Quo(gap, now)
				if isLess(largestShare, share) {
					largestShare = share
				}
			}
		}
		if isScaled(held, before, gamma) {
			return product(largestShare, big.NewRat(int64(k+1), 1)), nil
		}
		scale = product(scale, gamma)
	}
	return nil, errors.New("the held checkpoints never repeat")
}

func readSteps(k int, period []string) ([]step, error) {
	var steps []step
	start := big.NewRat(1, 1)
	latest := start
	for _, text := range period {
		s := step{time: new(big.Rat)}
		_, err := fmt.Sscanf(text, "%d@%v", &s.position, s.time)
		if err != nil || s.position < 1 || s.position > k {
			return nil, fmt.Errorf("cannot read %s", text)
		}
		if isLess(s.time, latest) {
			return nil, fmt.Errorf("time must advance, but goes back at %s", text)
		}
		steps = append(steps, s)
		latest = s.time
	}
	if !isLess(start, latest) {
		return nil, errors.New("time must advance, but the period ends where it began")
	}
	return steps, nil
}

// isScaled reports whether each of after is gamma times its counterpart in before.
func isScaled(after, before []*big.Rat, gamma *big.Rat) bool {
	for i := range after {
		if after[i].Cmp(product(gamma, before[i])) != 0 {
			return false
		}
	}
	return true
}

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
