package snapshots

import (
	"cmp"
	"math"
	"slices"
)

// keepLastWritten keeps what would stay for being the newest if the files were in the order of writing. That
// differs from the order of names if a job has started again from an earlier step, or if the names mislead.
func (t *Thinner) keepLastWritten(v *Verdict) {
	var late, backwards tally
	seriesOnDisk := 0
	for _, s := range v.series {
		if !s.isOnDisk {
			continue
		}
		seriesOnDisk++
		sets := slices.Collect(s.newestFirst())
		if t.pattern == nil && runsBackwards(sets) {
			for _, save := range s.saves {
				save.keep("the numbers run against the order of writing")
			}
			backwards.add(s.saves[0].first().name)
			continue
		}
		keepLatest(sets, t.Last)
		if last := slices.MinFunc(sets, byEnd)[0]; last.save != s.newest() {
			late.add(last.name)
		}
	}
	// The series may be the ranks of one job, whose save is complete only with all of them.
	if seriesOnDisk > 1 && !t.Apart {
		keepLatest(slices.Collect(moments(v.read)), 0)
	}
	if late.count > 0 {
		v.warn("%s was written after the newest by name, so it stays too; if a job has started again "+
			"from an earlier step, move the later saves of the old run away", &late)
	}
	if backwards.count > 0 {
		v.warn("nothing is dropped beside %s, since a higher number was written earlier there, as with "+
			"rotated logs; if it is newer all the same, say with -match where the step is", &backwards)
	}
}

// writing returns when the first and the last file of a set were written.
func writing(set []*entry) (start, end int64) {
	start = math.MaxInt64
	for _, e := range set {
		start = min(start, e.written)
		end = max(end, e.written)
	}
	return start, end
}

// byStart orders sets by when their writing started, the latest first.
func byStart(a, b []*entry) int {
	startOfA, _ := writing(a)
	startOfB, _ := writing(b)
	return cmp.Compare(startOfB, startOfA)
}

// byEnd orders sets by when their writing ended, the latest first.
func byEnd(a, b []*entry) int {
	_, endOfA := writing(a)
	_, endOfB := writing(b)
	return cmp.Compare(endOfB, endOfA)
}

// runsBackwards reports whether each set was written after the one before it.
// The sets come with the highest step first, so their steps then fall as time passes.
func runsBackwards(sets [][]*entry) bool {
	for i := 1; i < len(sets); i++ {
		if byEnd(sets[i], sets[i-1]) >= 0 {
			return false
		}
	}
	return len(sets) > 2
}

// keepLatest keeps the last written of some sets, and the last complete one. It tries both the start and the
// end of writing, since an old save may get a score added, and a new one may overwrite only some files.
func keepLatest(sets [][]*entry, last int) {
	for _, order := range []func(a, b []*entry) int{byStart, byEnd} {
		sorted := slices.Clone(sets)
		slices.SortStableFunc(sorted, order)
		for _, set := range unsurpassed(slices.Values(sorted)) {
			keepAll(set, "nothing written later has all of its files")
		}
		for _, set := range sorted[:min(last, len(sorted))] {
			keepAll(set, "one of the last written, by -last")
		}
	}
}
