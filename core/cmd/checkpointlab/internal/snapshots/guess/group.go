package guess

import (
	"cmp"
	"slices"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A group is the shapes that differ only in their endings, and so are thinned together.
type group struct {
	shapes []*shape
	// steps are those of its names, in order and without repeats.
	steps []uint64
	// saves is how many saves the names could be, if any number that could be the step tells two apart.
	saves      int
	likelihood likelihood
}

// A likelihood says how much a group's names look like those of snapshots.
type likelihood int

const (
	unlikely likelihood = iota // logs, pictures, and what is unfinished or set aside
	possible
	likely // a word such as "step" stands before the number, or the number stands alone
)

// groupsOf groups the shapes that have a step.
func groupsOf(shapes []*shape) []*group {
	var groups []*group
	byStem := map[string]*group{}
	for _, s := range shapes {
		if s.step < 0 {
			continue
		}
		stem := s.stem()
		g := byStem[stem]
		if g == nil {
			g = new(group)
			byStem[stem] = g
			groups = append(groups, g)
		}
		g.shapes = append(g.shapes, s)
	}
	for _, g := range groups {
		g.measure()
	}
	return groups
}

// first returns the shape with the most names, which stands for the group.
func (g *group) first() *shape { return g.shapes[0] }

func (g *group) measure() {
	slices.SortStableFunc(g.shapes, func(a, b *shape) int { return cmp.Compare(len(b.indices), len(a.indices)) })
	g.steps = nil
	for _, s := range g.shapes {
		g.steps = append(g.steps, s.distinct(s.step)...)
		g.saves = max(g.saves, s.countSaves())
		g.likelihood = max(g.likelihood, s.likelihood())
	}
	slices.Sort(g.steps)
	g.steps = slices.Compact(g.steps)
	g.saves = max(g.saves, len(g.steps))
}

func (s *shape) likelihood() likelihood {
	switch {
	case isMarked(s.text) || isSideFile(s.text):
		return unlikely
	case s.isLabelled() || strings.Trim(s.text, "."+match.Blank) == "":
		return likely
	}
	return possible
}

// isLabelled reports whether the word before the step suggests that it is one.
func (s *shape) isLabelled() bool {
	return namesStep(s.beforeStep()) || meaningAtEnd(s.beforeStep()) == contentWord
}

// rivalColumns returns the columns before the step whose numbers could also be the step.
func (s *shape) rivalColumns() []int {
	var columns []int
	for column, r := range s.roles[:s.step] {
		if r == s.roles[s.step] {
			columns = append(columns, column)
		}
	}
	return columns
}

func compareColumns(a, b []uint64, columns []int) int {
	for _, column := range columns {
		if a[column] != b[column] {
			return cmp.Compare(a[column], b[column])
		}
	}
	return 0
}

// sortedRows returns the names' numbers, sorted by some columns and without repeats in those.
func (s *shape) sortedRows(columns []int) [][]uint64 {
	rows := make([][]uint64, len(s.indices))
	for i := range rows {
		rows[i] = s.row(i)
	}
	slices.SortFunc(rows, func(a, b []uint64) int { return compareColumns(a, b, columns) })
	return slices.CompactFunc(rows, func(a, b []uint64) bool { return compareColumns(a, b, columns) == 0 })
}

// countSaves counts the names that differ in the step or in a rival of it. Without a rival it returns 0
// and spares the sorting, since the number of steps is then the count.
func (s *shape) countSaves() int {
	if len(s.indices) == 1 || len(s.rivalColumns()) == 0 {
		return 0
	}
	return len(s.sortedRows(append(s.rivalColumns(), s.step)))
}

// isCount reports whether the steps start near 0 and leave few out, as the numbers of copies and of pieces do.
func (g *group) isCount() bool { return g.steps[0] <= 2 && isDense(g.steps) }

func (g *group) hasStep(step uint64) bool {
	_, found := slices.BinarySearch(g.steps, step)
	return found
}

func (g *group) sharedSteps(other *group) int {
	count := 0
	for _, step := range other.steps {
		if g.hasStep(step) {
			count++
		}
	}
	return count
}

// isEndingOf reports whether the group's names are further files of main's saves, as ckpt-500-optim is beside
// ckpt-500-model. Such names are the same up to the step, and are there for most of main's steps.
func (g *group) isEndingOf(main *group) bool {
	a, b := g.first(), main.first()
	return 2*main.sharedSteps(g) > len(main.steps) && a.prefix() == b.prefix() &&
		a.roles[a.step] == mayBeStep && !isMarked(a.text) && !isMarked(b.text)
}

// accompanies reports whether the group's names seem to be written along with the latest saves of main.
func (g *group) accompanies(main *group) bool {
	latest := main.steps[max(len(main.steps)-2, 0):]
	return g.likelihood > unlikely && slices.ContainsFunc(latest, g.hasStep) && main.sharedSteps(g) >= len(g.steps)-1
}
