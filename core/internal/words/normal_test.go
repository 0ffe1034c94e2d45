package words

import (
	"math"
	"math/rand/v2"
	"slices"

	"checkpointlab/core"
)

// A save sets the checkpoint id, and removes another. Those of the start remove nothing.
type save struct {
	time        float64
	id, removes int
}

// A run is finite, and its first k saves are the start.
type run struct {
	k     int
	saves []save
}

func startAt(times []float64) run {
	r := run{k: len(times)}
	for i, time := range times {
		r.saves = append(r.saves, save{time, i + 1, 0})
	}
	return r
}

// unrolled repeats a schedule, with each time moved at random by up to jitter of itself.
func unrolled(s core.Schedule, steps int, jitter float64, random *rand.Rand) run {
	r := startAt(s.Times[:s.K])
	for j, step := range s.Replay(steps/len(s.Pattern) + 1)[1 : steps+1] {
		time := max(step.Time*(1+jitter*random.Float64()), r.saves[len(r.saves)-1].time)
		r.saves = append(r.saves, save{time, s.K + j + 1, step.Index})
	}
	return r
}

// wandering saves at random times and removes any checkpoint that it can afford to,
// the newest included. When stuck it takes back some steps. It may end short.
func wandering(k, steps int, bound float64, random *rand.Rand) run {
	c := bound / float64(k+1)
	even := make([]float64, k)
	for i := range even {
		even[i] = float64(i+1) / float64(k)
	}
	r := startAt(even)
	history := [][]save{slices.Concat([]save{{}}, r.saves)}
	for tries := 0; tries < 100*steps && len(history) <= steps; tries++ {
		held := history[len(history)-1]
		now := held[k].time * math.Pow(1-c, math.Pow(random.Float64(), 4)-1)
		held = slices.Concat(held, []save{{time: now, id: len(r.saves) + 1}})
		var affordable []int
		for p := 1; p <= k; p++ {
			if held[p+1].time-held[p-1].time <= c*now {
				affordable = append(affordable, p)
			}
		}
		if len(affordable) == 0 {
			history = history[:max(1, len(history)-1-random.IntN(k))]
			r.saves = r.saves[:k+len(history)-1]
			continue
		}
		p := affordable[random.IntN(len(affordable))]
		r.saves = append(r.saves, save{now, held[k+1].id, held[p].id})
		history = append(history, slices.Delete(held, p, p+1))
	}
	return r
}

// replay returns each step's position, the times held before it, and the discrepancy.
func (r run) replay() (word []byte, before [][]float64, discrepancy float64) {
	held := slices.Clone(r.saves[:r.k])
	for _, s := range r.saves[r.k:] {
		times := make([]float64, r.k)
		for i, checkpoint := range held {
			times[i] = checkpoint.time
		}
		at := slices.IndexFunc(held, func(checkpoint save) bool { return checkpoint.id == s.removes })
		word, before = append(word, byte(at+1)), append(before, times)
		held = append(slices.Delete(held, at, at+1), s)
		left := 0.0
		for _, checkpoint := range held {
			discrepancy = max(discrepancy, float64(r.k+1)*(checkpoint.time-left)/s.time)
			left = checkpoint.time
		}
	}
	return word, before, discrepancy
}

// normalize applies Skip and Push, as docs/proof.md states them, until neither applies.
func (r *run) normalize(bound float64) (skips, pushes int) {
	rest := 1 - bound/float64(r.k+1)
	for {
		switch {
		case r.skip(rest):
			skips++
		case r.push(rest):
			pushes++
		default:
			return skips, pushes
		}
	}
}

// removal returns the index of the save that removes save i, or one past the last.
func (r run) removal(i int) int {
	at := i + 1
	for at < len(r.saves) && r.saves[at].removes != r.saves[i].id {
		at++
	}
	return at
}

func (r *run) skip(rest float64) bool {
	for b := r.k; b+1 < len(r.saves); b++ {
		a, d := b-1, b+1
		if r.saves[a].time < rest*r.saves[d].time*(1-1e-14) || r.removal(d) < r.removal(b) {
			continue
		}
		postponed, aGoes, bGoes := r.saves[b].removes, r.removal(a), r.removal(b)
		if aGoes < bGoes {
			r.saves[aGoes].removes, postponed = postponed, r.saves[a].id
		}
		if bGoes < len(r.saves) {
			r.saves[bGoes].removes = postponed
		}
		r.saves = slices.Delete(r.saves, b, b+1)
		return true
	}
	return false
}

func (r *run) push(rest float64) bool {
	for d := len(r.saves) - 2; d >= r.k; d-- {
		latest := min(r.saves[d-1].time/rest, r.saves[d+1].time)
		if r.saves[d].time < latest && r.removal(d) < r.removal(d-1) {
			r.saves[d].time = latest
			return true
		}
	}
	return false
}
