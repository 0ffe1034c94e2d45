package guess

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// Each function here returns a cause and its remedy, or "" if it finds no doubt.

// doubtAmong asks whether the main group is really the one to thin.
func (l listing) doubtAmong(main *group, others []*group) string {
	if !l.isTooMany(main) {
		return ""
	}
	// Random tags give each name a shape of its own, but a few share one by chance.
	if len(others) > max(l.room, main.saves) && !main.first().isLabelled(main.first().step) {
		return fmt.Sprintf("the names have %d different shapes; %s", len(others)+1, cmp.Or(l.adviseOnAll(), noAdvice))
	}
	for _, g := range others {
		isLikelier := g.likelihood > main.likelihood && (g.saves > 1 || main.likelihood == unlikely)
		isRival := l.isTooMany(g) && (g.likelihood >= main.likelihood || l.doubtWithin(g) == "")
		if isLikelier || isRival {
			return fmt.Sprintf("%s and %s have different shapes, and either could be the snapshots; %s",
				l.example(main), l.example(g), l.adviseOnBoth(main, g))
		}
	}
	return ""
}

// doubtWithin asks whether the number that is taken for a group's step really is one.
func (l listing) doubtWithin(g *group) string {
	s := g.first()
	example := l.example(g)
	switch {
	case l.isDated(g):
		return fmt.Sprintf("the last number of %s is part of a date; %s", example,
			cmp.Or(adviseOnDates(sampleOf(l.paths)), "put the year in the names, and give the link a format"))
	case s.roles[s.step] == inDecimal:
		return fmt.Sprintf("the last number of %s has a point in it, and may be a decimal; %s",
			example, l.adviseOnPoint(g))
	case !l.isTooMany(g):
		return ""
	case g.isDaysOfYear():
		return fmt.Sprintf("the last number of %s may be a day and a month; put the year in the names, "+
			"or if it is a step, %s", example, give(l.pattern(g)))
	case l.isRotated(g):
		return fmt.Sprintf("%s looks like a rotated copy, whose number grows with its age; name the copies by date, "+
			"or if a higher number is newer, %s", example, give(l.pattern(g)))
	case slices.ContainsFunc(g.shapes, (*shape).isContradicted):
		return fmt.Sprintf("the numbers in names like %s disagree about their order; %s", example, l.adviseOnRivals(g))
	case len(g.steps) <= l.room:
		return fmt.Sprintf("the last number in names like %s changes less than another; %s",
			example, l.adviseOnRivals(g))
	case l.countsPieces(g):
		return fmt.Sprintf("the last number of %s may count the pieces of one save; %s", example, l.adviseOnPieces(g))
	}
	return ""
}

// isContradicted reports whether the numbers before the step, read from the left, ever fall while the step rises.
func (s *shape) isContradicted() bool {
	rivals := s.rivalColumns()
	if len(rivals) == 0 {
		return false
	}
	rows := s.sortedRows(append([]int{s.step}, rivals...))
	return !slices.IsSortedFunc(rows, func(a, b []uint64) int { return compareColumns(a, b, rivals) })
}

// isDated reports whether the step is part of a date in most names. One date among small
// numbers counts too, since it would always be the newest.
func (l listing) isDated(g *group) bool {
	s := g.first()
	inDate := func(i int) bool {
		path := l.paths[s.indices[i]]
		start, _ := s.span(path, s.step)
		return slices.ContainsFunc(datesIn(path), func(d date) bool {
			return d.format != unixFormat && d.start <= start && start < d.end
		})
	}
	dated := 0
	picked := spread(len(s.indices))
	for _, i := range picked {
		if inDate(i) {
			dated++
		}
	}
	largest := 0
	for i := range s.indices {
		if s.row(i)[s.step] > s.row(largest)[s.step] {
			largest = i
		}
	}
	return 2*dated > len(picked) || inDate(largest) && s.row(largest)[s.step]/100 > g.steps[len(g.steps)/2]
}

// isDaysOfYear finds db-1231 beside db-0101, and db-3112 beside db-0101. Within one month the order is right.
func (g *group) isDaysOfYear() bool {
	fits := func(monthUnit, dayUnit uint64) bool {
		months := map[uint64]bool{}
		for _, step := range g.steps {
			month, day := step/monthUnit%100, step/dayUnit%100
			if step > 9999 || month < 1 || month > 12 || day < 1 || day > 31 {
				return false
			}
			months[month] = true
		}
		return len(months) > 1 && len(months) < len(g.steps)
	}
	return !namesStep(g.first().between[g.first().step]) && (fits(100, 1) || fits(1, 100))
}

// isRotated finds the names of logrotate and rsnapshot, such as app.log.1 and daily.0.
func (l listing) isRotated(g *group) bool {
	s := g.first()
	before := s.between[s.step]
	if !strings.HasSuffix(before, ".") || g.steps[0] > 2 || !isDense(g.steps) {
		return false
	}
	word, _ := labelOf(before)
	example := l.paths[s.indices[0]]
	start, _ := s.span(example, s.step)
	unnumbered := baseOf(example[:start-1])
	hasUnnumbered := slices.ContainsFunc(l.paths, func(path string) bool { return baseOf(path) == unnumbered })
	return meanings[word] == rotationWord || word == "log" || hasUnnumbered
}

// countsPieces finds checkpoint-500-1 to checkpoint-500-8, checkpoint-500/w0 to w7, and out_500_0 to out_500_7.
func (l listing) countsPieces(g *group) bool {
	s := g.first()
	_, _, found := earlierStep(l.paths[s.indices[0]], g)
	// An epoch that rises while the last number goes on counting shows that the last is the step.
	goesOn := g.saves == len(g.steps) && slices.ContainsFunc(s.rivalColumns(), s.varies)
	return found && countsUp(g.steps) && !goesOn && !namesStep(s.between[s.step])
}

// earlierStep returns the last number before a group's step that could be the real one. It follows a word such as
// "checkpoint" or, if the group counts from 0 as ranks do, it is no part of a word such as resnet50.
func earlierStep(path string, g *group) (from, to int, found bool) {
	limit, _ := g.first().span(path, g.first().step)
	for start, end := range match.Numbers(path[:limit]) {
		_, glued := labelOf(path[:start])
		standsFree := !glued && !match.IsLetter(path[end]) && start >= match.PartStart(path, limit)
		if namesStep(path[:start]) || standsFree && g.steps[0] == 0 {
			from, to, found = start, end, true
		}
	}
	return from, to, found
}

// span returns where one of the shape's numbers stands in a path.
func (s *shape) span(path string, column int) (from, to int) {
	offset := match.PartStart(path, len(path))
	for start, end := range match.Numbers(path[offset:]) {
		if column == 0 {
			return offset + start, offset + end
		}
		column--
	}
	return 0, 0
}
