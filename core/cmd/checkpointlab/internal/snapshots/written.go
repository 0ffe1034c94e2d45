package snapshots

import (
	"cmp"
	"slices"
)

// keepLastWritten keeps what would stay for being the newest if the files were in the order of writing.
// That differs from the order of names if a job has started again from an earlier step.
func (v *Verdict) keepLastWritten() error {
	if v.NamesOnly || v.missing.count > 0 {
		return nil
	}
	var late tally
	for _, s := range v.series {
		if len(s.saves) == 1 {
			continue
		}
		restarted := s.newest()
		for _, sets := range inOrdersOfWriting(s.saves) {
			keepLatest(sets, v.Last)
			latest := sets[0][0]
			if latest == s.newest() {
				continue
			}
			// The old run's later saves stay evenly spread, and the new run gets a plan of its own.
			restarted = latest
			newRun := s.saves[:slices.Index(s.saves, latest)+1]
			if err := v.applyPlan(newRun, "since the restart, "); err != nil {
				return err
			}
		}
		if restarted != s.newest() {
			late.add(restarted.name)
		}
	}
	// The series may be the ranks of one job, whose save is complete only with all of them.
	if len(v.series) > 1 && v.dropsAny() {
		for _, group := range v.groups() {
			for _, sets := range inOrdersOfWriting(group) {
				keepLatest(sets, 0)
			}
		}
	}
	if late.count > 0 {
		v.warn("%s was written after the newest by name, as if its job had started again from an earlier step, "+
			"so the saves up to it are kept by a plan of their own too; move the old run's later saves away "+
			"once you do not need them", &late)
	}
	return nil
}

// inOrdersOfWriting returns the saves of each step twice: by when their writing started and by when it ended, the
// latest first. Both count, since an old save may get a score added, and a new one may overwrite only some files.
func inOrdersOfWriting(saves []*save) (orders [2][][]*save) {
	total := func(set []*save) usage {
		sum := *set[0].usage
		for _, s := range set[1:] {
			sum.add(*s.usage)
		}
		return sum
	}
	byStart := slices.Collect(moments(saves))
	byEnd := slices.Clone(byStart)
	slices.SortStableFunc(byStart, func(a, b []*save) int { return cmp.Compare(total(b).start, total(a).start) })
	slices.SortStableFunc(byEnd, func(a, b []*save) int { return cmp.Compare(total(b).end, total(a).end) })
	return [2][][]*save{byStart, byEnd}
}

// keepLatest keeps the first few of some sets, and the first complete one.
func keepLatest(sets [][]*save, count int) {
	keepAll(sets[0], "the last written")
	for set := range unsurpassed(slices.Values(sets)) {
		keepAll(set, "nothing written later has all of its files")
	}
	for _, set := range sets[:min(count, len(sets))] {
		keepAll(set, "one of the last written, by -last")
	}
}
