// Package sample gives the tests of several packages their seeded random inputs.
package sample

import (
	"math"
	"math/rand/v2"
	"testing"

	"checkpointlab/core"
)

// A Case is a valid input of the LP.
type Case struct {
	K       int
	Pattern core.Pattern
	Gamma   float64
}

// Cases returns the same cases for a seed, with γ from 1.05 to about 50.
func Cases(seed uint64, count, maxK, maxPeriod int) []Case {
	random := rand.New(rand.NewPCG(seed, 0))
	cases := make([]Case, count)
	for i := range cases {
		k := core.MinK + random.IntN(maxK-1)
		pattern := make(core.Pattern, 1+random.IntN(maxPeriod))
		for j := range pattern {
			pattern[j] = 1 + random.IntN(k)
		}
		pattern[random.IntN(len(pattern))] = 1
		cases[i] = Case{k, pattern, math.Exp(0.05 * math.Pow(80, random.Float64()))}
	}
	return cases
}

// Must returns a value that a test or a development command has no reason to doubt.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Size returns how many cases a test tries, or how far it goes: full, or short under go test -short.
func Size[T any](full, short T) T {
	if testing.Short() {
		return short
	}
	return full
}

// SkipIfShort leaves a slow test out of go test -short.
func SkipIfShort(t *testing.T, reason string) {
	t.Helper()
	if testing.Short() {
		t.Skip("-short leaves this out, since " + reason)
	}
}
