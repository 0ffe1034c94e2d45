// Package guess finds the steps in snapshots' names when nobody has said where they are.
//
// A name's shape is its text with the numbers blanked. One shape is read, with its endings,
// and its step is the last number that is not plainly something else. Whenever the list leaves
// room for doubt no name is read, and a warning says what to give in place of the guess.
package guess

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/plan"
)

// The reasons why a name is not read.
var (
	// ErrDoubt is explained by a warning of its own.
	ErrDoubt      = errors.New("the names are in doubt; see the warning")
	errNoNumber   = errors.New("it has no whole number")
	errNoStep     = errors.New("it has only numbers such as a rank, a version or a score, and no step")
	errOtherShape = errors.New("its shape is not that of the snapshots")
	errSideFile   = errors.New("its step has only side files, such as logs")
	errCompanion  = errors.New("a name of another shape has the same step, and may belong with it")
)

// mostShapes bounds the time and the memory that names with random tags take.
const mostShapes = 10_000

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
func Steps(names []string, room int, set func(index int, reading match.Reading, err error)) (warnings []string) {
	l := listing{paths: make([]string, len(names)), room: room, set: set}
	for i, name := range names {
		l.paths[i] = match.Path(name)
		set(i, match.Reading{}, errNoNumber)
	}
	l.shapes = shapesOf(l.paths)
	if len(l.shapes) > mostShapes {
		for i := range names {
			set(i, match.Reading{}, ErrDoubt)
		}
		return []string{fmt.Sprintf("nothing is dropped, since the names have more than %d different shapes; %s",
			mostShapes, cmp.Or(l.adviseOnAll(), noAdvice))}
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
		return l.adviseOnUnread(len(names))
	}
	main, others := l.choose(groups)
	if doubt := cmp.Or(l.doubtAmong(main, others), l.doubtWithin(main)); doubt != "" {
		for _, s := range l.shapes {
			if s.step >= 0 {
				l.refuse(s, ErrDoubt)
			}
		}
		return []string{"nothing is dropped, since " + doubt}
	}
	return l.read(main, others)
}

func (l listing) refuse(s *shape, err error) {
	for _, index := range s.indices {
		l.set(index, match.Reading{}, err)
	}
}

func (l listing) isTooMany(g *group) bool { return g.saves > l.room }

// choose returns the group to thin, and the others.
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

// read sets the readings of the main group.
func (l listing) read(main *group, others []*group) (warnings []string) {
	setAside := sideFileSteps(main)
	for _, g := range others {
		if len(g.steps) < 2 || !l.isTooMany(main) || !g.accompanies(main) {
			continue
		}
		if warnings == nil {
			warnings = append(warnings, fmt.Sprintf("%s and %s may belong together; %s",
				l.example(main), l.example(g), l.adviseOnBoth(main, g)))
		}
		for _, step := range g.steps {
			setAside[step] = errCompanion
		}
	}
	unread := len(l.paths)
	for _, s := range main.shapes {
		unread -= len(s.indices)
		for i, index := range s.indices {
			step := s.row(i)[s.step]
			err := setAside[step]
			if step > plan.MaxStep {
				err = match.ErrTooLarge
			}
			l.set(index, s.reading(i, l.paths[index]), err)
		}
	}
	if !l.isTooMany(main) {
		return l.adviseOnUnread(unread)
	}
	if isUnixTime(main.steps[0]) && isUnixTime(main.steps[len(main.steps)-1]) {
		warnings = append(warnings, "the steps look like seconds since 1970, so the plan starts then and spreads "+
			"them badly; if they are, "+cmp.Or(adviseOnDates(l.sample(main.shapes...)), "give the link a format"))
	}
	return warnings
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

// adviseOnUnread speaks up if nothing will be dropped while many names are not read.
func (l listing) adviseOnUnread(unread int) (warnings []string) {
	if unread <= l.room {
		return nil
	}
	if advice := l.adviseOnAll(); advice != "" {
		return []string{"nothing is dropped, since too few names have a plain step; " + advice}
	}
	return nil
}
