// Package guess finds the steps in snapshots' names when nobody has said where they are.
//
// A name's shape is its text with the numbers blanked. One shape is read, with its endings,
// and its step is the last number that is not plainly something else. If the list leaves room
// for doubt, no name is read. The package never proposes a pattern: a pattern that is made from
// the names is only another guess, but its user would trust it.
package guess

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
	"checkpointlab/core/plan"
)

// Advice is all that thin advises about names that it cannot thin by itself.
const Advice = "the pieces of one save and rotated copies must not be thinned; if these are saves that follow each " +
	"other, describe them with -match 'TEXT{step}TEXT', or with {time} and a format in the link, " +
	"write {series} for the text that tells separate jobs apart, and look at -list before you delete"

// The reasons why a name is not read.
var (
	// ErrDoubt is explained by a warning of its own.
	ErrDoubt      = errors.New("the names are in doubt; see the warning")
	errNoNumber   = errors.New("it has no whole number")
	errNoStep     = errors.New("it has only numbers such as a rank, a volume, a version or a score, and no step")
	errOtherShape = errors.New("its shape is not that of the snapshots")
	errSideFile   = errors.New("its step has only side files, such as logs")
	errCompanion  = errors.New("a name of another shape has the same step, and may belong with it")
)

// mostShapes bounds the time and the memory that names with random tags take.
const mostShapes = 10_000

// A Result is what [Steps] has to say about a list as a whole.
type Result struct {
	Warnings []string
	// Taken says which number was taken for the step. It is "" if no name was read.
	Taken string
}

// A listing is the names, sorted into shapes.
type listing struct {
	paths []string
	// shapes leaves out the names that have no number.
	shapes []*shape
	// room is how many steps are kept in any case.
	room int
	set  func(index int, reading match.Reading, err error)
}

// Steps reads a list of names, of which up to room steps are kept in any case. It calls set at least once
// for each name, with a reading or an error, and the last call counts.
func Steps(names []string, room int, set func(index int, reading match.Reading, err error)) Result {
	l := listing{paths: make([]string, len(names)), room: room, set: set}
	for i, name := range names {
		l.paths[i] = naming.Path(name)
		set(i, match.Reading{}, errNoNumber)
	}
	l.shapes = shapesOf(l.paths)
	if len(l.shapes) > mostShapes {
		for i := range names {
			set(i, match.Reading{}, ErrDoubt)
		}
		return inDoubt(fmt.Sprintf("the names have more than %d different shapes", mostShapes))
	}
	for _, s := range l.shapes {
		if s.step < 0 {
			l.refuse(s, errNoStep)
		} else {
			l.refuse(s, errOtherShape)
		}
	}
	groups := groupsOf(l.shapes)
	if len(groups) == 0 {
		return l.withTooFewRead(0)
	}
	main, others := l.choose(groups)
	if doubt := cmp.Or(l.doubtAmong(main, others), l.doubtWithin(main)); doubt != "" {
		for _, s := range l.shapes {
			if s.step >= 0 {
				l.refuse(s, ErrDoubt)
			}
		}
		return inDoubt(doubt)
	}
	read := l.read(main, others)
	if !l.isTooMany(main) {
		return l.withTooFewRead(read)
	}
	return l.describe(main)
}

func inDoubt(cause string) Result {
	return Result{Warnings: []string{"nothing is dropped, since " + cause + "; " + Advice}}
}

// withTooFewRead is the result if there is room for all that was read. It warns if many names were not read.
func (l listing) withTooFewRead(read int) Result {
	if len(l.paths)-read > l.room {
		return inDoubt("too few names have a plain step")
	}
	return Result{}
}

// describe shows the step in the newest name of the group that was read.
func (l listing) describe(g *group) Result {
	s := g.first()
	path := l.paths[s.indices[s.newestRow()]]
	start, end := s.stepSpan(path)
	place := "at the start of"
	if before := path[match.PartStart(path, start):start]; before != "" {
		place = "after " + Quote(before) + " in"
	}
	result := Result{Taken: fmt.Sprintf("the %s %s %s", path[start:end], place, Quote(path))}
	if isUnixTime(g.steps[0]) && isUnixTime(g.steps[len(g.steps)-1]) {
		result.Warnings = []string{"the steps look like seconds since 1970, so the plan starts then and spreads " +
			"them badly; if they are, read them as {time} in -match, with format=%s in the link"}
	}
	return result
}

// Quote quotes a name for a message. Of a very long name it gives only the end.
func Quote(name string) string {
	const longest = 120
	if len(name) > longest {
		name = "…" + strings.ToValidUTF8(name[len(name)-longest:], "")
	}
	return strconv.Quote(name)
}

func (l listing) refuse(s *shape, err error) {
	for _, index := range s.indices {
		l.set(index, match.Reading{}, err)
	}
}

// isTooMany reports whether a group has more saves than are kept in any case.
func (l listing) isTooMany(g *group) bool { return g.saves > l.room }

// choose returns the group to thin, and the others. Groups that are only endings of the first are merged into it.
func (l listing) choose(groups []*group) (main *group, others []*group) {
	main = slices.MaxFunc(groups, func(a, b *group) int {
		if l.isTooMany(a) && l.isTooMany(b) || a.saves == b.saves {
			return cmp.Or(cmp.Compare(a.likelihood, b.likelihood), cmp.Compare(a.saves, b.saves))
		}
		return cmp.Compare(a.saves, b.saves)
	})
	var endings []*shape
	for _, g := range groups {
		switch {
		case g == main:
		case g.isEndingOf(main):
			endings = append(endings, g.shapes...)
		default:
			others = append(others, g)
		}
	}
	if len(endings) > 0 {
		main.shapes = append(main.shapes, endings...)
		main.measure()
	}
	return main, others
}

// read sets the readings of the main group's names, and returns how many names it has.
func (l listing) read(main *group, others []*group) (count int) {
	setAside := sideFileSteps(main)
	for _, g := range others {
		if len(g.steps) > 1 && l.isTooMany(main) && g.accompanies(main) {
			for _, step := range g.steps {
				setAside[step] = errCompanion
			}
		}
	}
	for _, s := range main.shapes {
		count += len(s.indices)
		for i, index := range s.indices {
			step := s.row(i)[s.step]
			err := setAside[step]
			if step > plan.MaxStep {
				err = match.ErrTooLarge
			}
			l.set(index, s.reading(i, l.paths[index]), err)
		}
	}
	return count
}

// sideFileSteps finds the steps that have, say, a log but no snapshot. They must not take a snapshot's place.
func sideFileSteps(g *group) map[uint64]error {
	steps := map[uint64]error{}
	snapshots := slices.DeleteFunc(slices.Clone(g.shapes), func(s *shape) bool { return isSideFile(s.text) })
	if len(snapshots) == 0 || len(snapshots) == len(g.shapes) {
		return steps
	}
	for _, step := range g.steps {
		steps[step] = errSideFile
	}
	for _, s := range snapshots {
		for _, step := range s.distinct(s.step) {
			delete(steps, step)
		}
	}
	return steps
}
