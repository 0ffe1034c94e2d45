package snapshots

import (
	"errors"
	"slices"
)

// The reasons why a save counts as failed.
var (
	errEmpty = errors.New("its save is empty, so it counts as failed, and takes no place in the plan")
	errSmall = errors.New("its save is under a tenth of the size of the good one before it, " +
		"so it counts as failed; if it is good, move that larger one away")
)

func (s *save) hasFailed() bool {
	return errors.Is(s.setAside, errEmpty) || errors.Is(s.setAside, errSmall)
}

// isTooSmall reports whether a save counts as failed after a good one, which may be nil.
func (s *save) isTooSmall(good *save) bool { return good != nil && 10*s.usage.size < good.usage.size }

// setFailedAside takes failed saves out of the plan, where they would push good ones out.
func (v *Verdict) setFailedAside() {
	if v.NamesOnly {
		return
	}
	measured := slices.DeleteFunc(slices.Clone(v.saves), func(s *save) bool { return s.usage == nil || !s.isPlanned() })
	hasContent := map[*series]bool{}
	for _, s := range measured {
		if s.usage.size > 0 {
			hasContent[s.series], s.series.job.hasContent = true, true
		}
	}
	lastGood := map[*series]*save{}
	for _, s := range measured {
		// Files that are always empty are markers, if they stand beside real ones or if there is nothing else.
		isMarker := !hasContent[s.series] && (s.series.job.hasContent || len(hasContent) == 0)
		switch {
		case s.usage.size == 0 && !isMarker:
			s.setAside = errEmpty
		case s.isTooSmall(lastGood[s.series]):
			s.setAside = errSmall
		default:
			lastGood[s.series] = s
		}
	}
}

// keepSizeReferences makes the next run judge the sizes as this one did. Where sizes drift, dropping the
// save before another could make a failed one look good, or a good one look failed. It reports whether it kept any.
func (v *Verdict) keepSizeReferences() (keptAny bool) {
	if v.NamesOnly {
		return false
	}
	lastGood, lastKept := map[*series]*save{}, map[*series]*save{}
	for _, s := range v.saves {
		isSmall := errors.Is(s.setAside, errSmall)
		if s.usage == nil || !s.isPlanned() && !isSmall {
			continue
		}
		if (isSmall || s.isKept()) && s.isTooSmall(lastKept[s.series]) != isSmall {
			reference := lastGood[s.series]
			reference.keep("the size of the next save is judged by it")
			lastKept[s.series], keptAny = reference, true
		}
		if s.isPlanned() {
			lastGood[s.series] = s
			if s.isKept() {
				lastKept[s.series] = s
			}
		}
	}
	return keptAny
}

// keepSetAside keeps what takes no part in the plan, for a person to look at. The exception is a small file
// among the others of a save, such as a short log. That goes with its save, if its series has a newer good one.
func (v *Verdict) keepSetAside() {
	for moment := range moments(v.saves) {
		if !slices.ContainsFunc(moment, func(s *save) bool { return !s.isPlanned() }) {
			continue
		}
		isDropped := map[*job]bool{}
		for _, s := range moment {
			if s.isPlanned() {
				isDropped[s.series.job] = !s.isKept()
			}
		}
		for _, s := range moment {
			isSuperseded := len(s.series.saves) > 0 && s.at < s.series.newest().at
			goesWithItsSave := s.hasFailed() && isSuperseded && isDropped[s.series.job]
			if !s.isPlanned() && !goesWithItsSave {
				s.keep(s.setAside.Error())
			}
		}
	}
}
