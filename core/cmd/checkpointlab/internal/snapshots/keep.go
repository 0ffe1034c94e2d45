package snapshots

import (
	"iter"
	"slices"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/plan"
)

// keepPlanned keeps what the plan and -last ask for in each series.
func (t *Thinner) keepPlanned(v *Verdict) error {
	var early tally
	for _, s := range v.series {
		steps, err := t.stepsOf(s)
		if err != nil {
			return err
		}
		kept, err := plan.Thin(t.plan, steps)
		if err != nil {
			return err
		}
		s.newest().keep("the newest")
		s.saves[0].keep("the oldest")
		for i, save := range s.saves {
			_, isPlanned := slices.BinarySearch(kept, steps[i])
			switch {
			case len(steps) <= t.room():
				save.keep("there is room")
			case isPlanned:
				save.keep("the plan keeps it")
			case i >= len(steps)-t.Last:
				save.keep("one of the newest, by -last")
			}
		}
		if oldest := s.saves[0].first(); t.calendar != nil && t.calendar.isBeforeStart(oldest.Time()) {
			early.add(oldest.name)
		}
	}
	if early.count > 0 {
		v.warn("%s is older than the link's start, so the plan starts there; "+
			"if that is as you want it, take start out of the link", &early)
	}
	return nil
}

func (t *Thinner) stepsOf(s *series) ([]float64, error) {
	if t.calendar != nil {
		return t.calendar.stepsOf(s)
	}
	steps := make([]float64, len(s.saves))
	for i, save := range s.saves {
		steps[i] = save.first().At
	}
	return steps, nil
}

// A kind is the names of a series that have one ending.
type kind struct {
	series *series
	ending match.Ending
}

func (e *entry) kind() kind { return kind{e.save.series, e.Ending} }

// keepLastComplete keeps each step unless a newer one has all its kinds of files. So the last complete
// save stays beside one that still lacks a file, and so does the newest of each ending.
func (t *Thinner) keepLastComplete(v *Verdict) {
	// If nothing is dropped, each of a million names may be a series, and counting their kinds would be slow.
	if !v.dropsAny() {
		return
	}
	keep := func(sets iter.Seq[[]*entry]) {
		for _, set := range unsurpassed(sets) {
			keepAll(set, "no newer save has all of its files")
		}
	}
	if !t.Apart {
		keep(moments(v.read))
		return
	}
	for _, s := range v.series {
		keep(s.newestFirst())
	}
}

func keepAll(entries []*entry, reason string) {
	for _, e := range entries {
		e.save.keep(reason)
	}
}

// unsurpassed returns each set of names unless a set before it has as many names of every kind.
func unsurpassed(sets iter.Seq[[]*entry]) [][]*entry {
	var found [][]*entry
	// holders gives, for each kind, the counts of those sets in found that have it.
	holders := map[kind][]map[kind]int{}
	for set := range sets {
		if len(set) == 1 && len(holders[set[0].kind()]) > 0 {
			continue // the usual case, which needs no counting
		}
		counts := map[kind]int{}
		// A set that surpasses this one has all its kinds, so the holders of the rarest kind are enough to try.
		rivals := holders[set[0].kind()]
		for _, e := range set {
			counts[e.kind()]++
			if others := holders[e.kind()]; len(others) < len(rivals) {
				rivals = others
			}
		}
		if slices.ContainsFunc(rivals, func(rival map[kind]int) bool { return covers(rival, counts) }) {
			continue
		}
		found = append(found, set)
		for k := range counts {
			holders[k] = append(holders[k], counts)
		}
	}
	return found
}

func covers(larger, smaller map[kind]int) bool {
	for k, count := range smaller {
		if larger[k] < count {
			return false
		}
	}
	return true
}

const keptForAnotherSeries = "another series keeps this step"

// keepAcrossSeries keeps a step everywhere if one series keeps it, since two series may be two ranks of one job.
func (v *Verdict) keepAcrossSeries() {
	for moment := range moments(v.read) {
		if slices.ContainsFunc(moment, (*entry).isKept) {
			keepAll(moment, keptForAnotherSeries)
		}
	}
}
