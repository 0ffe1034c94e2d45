package snapshots

import (
	"iter"
	"slices"

	"checkpointlab/core/plan"
)

// keepPlanned keeps what the plan and -last ask for in each series.
func (v *Verdict) keepPlanned() error {
	var early tally
	for _, s := range v.series {
		s.newest().keep("the newest")
		s.saves[0].keep("the oldest")
		if err := v.applyPlan(s.saves, ""); err != nil {
			return err
		}
		keepAll(s.saves[max(len(s.saves)-v.Last, 0):], "one of the newest, by -last")
		if oldest := s.saves[0]; v.calendar != nil && v.calendar.isBeforeStart(oldest.time()) {
			early.add(oldest.name)
		}
	}
	if early.count > 0 {
		v.warn("%s is older than the link's start, so the plan starts there; "+
			"if that is as you want it, take start out of the link", &early)
	}
	return nil
}

// applyPlan keeps what the plan asks for of some saves, which come oldest first.
// Each reason starts with the prefix.
func (t *Thinner) applyPlan(saves []*save, prefix string) error {
	if len(saves) == 1 {
		return nil // it is both the oldest and the newest
	}
	steps, err := t.stepsOf(saves)
	if err != nil {
		return err
	}
	if len(saves) <= t.room() {
		keepAll(saves, prefix+"there is room")
		return nil
	}
	kept, err := plan.Thin(t.plan, steps)
	if err != nil {
		return err
	}
	checkpoints, err := t.plan.Keep(int64(steps[len(steps)-1]))
	if err != nil {
		return err
	}
	for _, checkpoint := range checkpoints {
		i, isExact := slices.BinarySearch(steps, float64(checkpoint))
		if isExact {
			saves[i].keep(prefix + "the plan keeps it")
		} else {
			saves[i].keep(prefix + "it is the first after a checkpoint of the plan")
		}
	}
	for i, step := range steps {
		if _, isKept := slices.BinarySearch(kept, step); isKept {
			saves[i].keep(prefix + "it fills a spare place")
		}
	}
	return nil
}

func (t *Thinner) stepsOf(saves []*save) ([]float64, error) {
	if t.calendar != nil {
		return t.calendar.stepsOf(saves)
	}
	steps := make([]float64, len(saves))
	for i, s := range saves {
		steps[i] = s.at
	}
	return steps, nil
}

// keepLastComplete keeps each step unless a newer one has as many files in every series.
// So the last complete save stays beside one that still lacks a file.
func (v *Verdict) keepLastComplete() {
	// If nothing is dropped, each of a million names may be a series, and counting their files would be slow.
	if !v.dropsAny() {
		return
	}
	for _, group := range v.groups() {
		for set := range unsurpassed(moments(group)) {
			keepAll(set, "no newer save has all of its files")
		}
	}
}

// unsurpassed yields each set of saves unless a set before it has as many pieces in every series.
func unsurpassed(sets iter.Seq[[]*save]) iter.Seq[[]*save] {
	return func(yield func([]*save) bool) {
		// holders gives, for each series, the counts of pieces of those yielded sets that have it.
		holders := map[*series][]map[*series]int{}
		for set := range sets {
			// A set that surpasses this one has all its series, so the holders of the rarest are enough to try.
			rivals := holders[set[0].series]
			for _, s := range set[1:] {
				if others := holders[s.series]; len(others) < len(rivals) {
					rivals = others
				}
			}
			if slices.ContainsFunc(rivals, func(counts map[*series]int) bool { return covers(counts, set) }) {
				continue
			}
			counts := make(map[*series]int, len(set))
			for _, s := range set {
				counts[s.series] = max(s.pieces, 1)
				holders[s.series] = append(holders[s.series], counts)
			}
			if !yield(set) {
				return
			}
		}
	}
}

func covers(counts map[*series]int, set []*save) bool {
	return !slices.ContainsFunc(set, func(s *save) bool { return counts[s.series] < max(s.pieces, 1) })
}

const keptForAnotherSeries = "another series keeps this step"

// keepAcrossSeries keeps a step everywhere if one series keeps it, since the series may be the pieces of one save.
func (v *Verdict) keepAcrossSeries() {
	if len(v.series) < 2 || !v.dropsAny() {
		return
	}
	for _, group := range v.groups() {
		for moment := range moments(group) {
			if slices.ContainsFunc(moment, (*save).isKept) {
				keepAll(moment, keptForAnotherSeries)
			}
		}
	}
}
