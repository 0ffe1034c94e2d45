package guess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// noAdvice is for names that no pattern was found for.
const noAdvice = "say with -match where the step is"

// give words the advice to use one of some patterns.
func give(patterns ...string) string {
	var flags []string
	for _, pattern := range patterns {
		if pattern != "" && !slices.Contains(flags, match.Flag(pattern)) {
			flags = append(flags, match.Flag(pattern))
		}
	}
	if len(flags) == 0 {
		return noAdvice
	}
	return "give " + strings.Join(flags, " or ")
}

// Quote quotes a name for a message, and cuts a very long one short.
func Quote(name string) string {
	const longest = 120
	if len(name) > longest {
		name = "…" + strings.ToValidUTF8(name[len(name)-longest:], "")
	}
	return strconv.Quote(name)
}

func (l listing) example(g *group) string { return Quote(l.paths[g.first().indices[0]]) }

// spread picks indices below count, enough to judge by and few enough to be quick.
func spread(count int) []int {
	const most = 400
	picked := make([]int, min(count, most))
	for i := range picked {
		picked[i] = i * (count - 1) / max(len(picked)-1, 1)
	}
	return picked
}

// sample returns some paths of some shapes.
func (l listing) sample(shapes ...*shape) []string {
	var paths []string
	for _, s := range shapes {
		for _, index := range s.indices {
			paths = append(paths, l.paths[index])
		}
	}
	return sampleOf(paths)
}

// sampleOf leaves out the marked paths, unless all are.
func sampleOf(all []string) []string {
	var paths []string
	for _, i := range spread(len(all)) {
		paths = append(paths, all[i])
	}
	unmarked := slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return isMarked(match.Shape(baseOf(p))) })
	if len(unmarked) == 0 {
		return paths
	}
	return unmarked
}

// cuts cuts some names of a shape at one of its numbers.
func (l listing) cuts(s *shape, column int) []cut {
	var cuts []cut
	for _, path := range l.sample(s) {
		start, end := s.span(path, column)
		cuts = append(cuts, cut{path, start, end})
	}
	return cuts
}

// pattern returns the pattern that reads groups as they are guessed.
func (l listing) pattern(groups ...*group) string {
	const enough = 20
	var cuts []cut
	for _, g := range groups {
		for _, s := range g.shapes[:min(len(g.shapes), enough)] {
			cuts = append(cuts, l.cuts(s, s.step)...)
		}
	}
	return patternFor(cuts, "{step}", nil)
}

func (l listing) adviseOnBoth(a, b *group) string {
	if b.likelihood > a.likelihood {
		a, b = b, a
	}
	decimal := b
	if s := a.first(); s.roles[s.step] == inDecimal {
		decimal = a
	}
	switch s := decimal.first(); {
	case l.isDated(a):
		return cmp.Or(adviseOnDates(l.sample(a.shapes...)), noAdvice)
	case s.roles[s.step] == inDecimal && !l.isTwoNumbers(s):
		return l.adviseOnPoint(decimal)
	case b.accompanies(a) && l.pattern(a, b) != "":
		return "to thin them together, " + give(l.pattern(a, b))
	case b.likelihood < a.likelihood || l.doubtWithin(b) != "":
		return "to thin the likelier, " + give(l.pattern(a))
	}
	return "to thin one of them, " + give(l.pattern(a), l.pattern(b))
}

// adviseOnRivals picks the step among several numbers that could be it.
func (l listing) adviseOnRivals(g *group) string {
	s := g.first()
	if dates := adviseOnDates(l.sample(s)); dates != "" && meaningAtEnd(s.between[s.step]) != counterWord {
		return dates
	}
	rivals := s.rivalColumns()
	at := slices.IndexFunc(rivals, s.varies)
	if at < 0 {
		return noAdvice
	}
	values := s.distinct(rivals[at])
	first, last := patternFor(l.cuts(s, rivals[at]), "{step}", nil), l.pattern(g)
	// If the first is a series, each of its values keeps its own newest. That is wrong only for a rank at the end.
	isSeries := strings.Contains(last, "{series}") && len(g.steps) > l.room
	const check = "if {step} stands where the step is, "
	switch {
	case meaningAtEnd(s.between[s.step]) == counterWord && len(g.steps) > l.room, isSeries && !countsUp(g.steps):
		return check + give(last)
	case isSeries && countsUp(values):
		return check + give(last, first)
	}
	return check + give(first)
}

func (l listing) adviseOnPieces(g *group) string {
	var cuts []cut
	for _, path := range l.sample(g.first()) {
		if start, end, found := earlierStep(path, g); found {
			cuts = append(cuts, cut{path, start, end})
		}
	}
	return fmt.Sprintf("if it does, %s; if it is the step, %s",
		give(patternFor(cuts, "{step}", nil)), give(l.pattern(g)))
}

// isTwoNumbers tells run2.1000 and restart.0.1000 from t0.25.
func (l listing) isTwoNumbers(s *shape) bool {
	before := s.between[s.step-1]
	_, glued := labelOf(before)
	whole := s.distinct(s.step - 1)
	hasLeadingZero := slices.ContainsFunc(l.cuts(s, s.step), func(c cut) bool {
		return c.path[c.start] == '0' && c.end-c.start > 1
	})
	return s.between[s.step] == "." && !hasLeadingZero && slices.Max(s.distinct(s.step)) >= 10 &&
		(len(before) > 1 && strings.HasSuffix(before, ".") || glued && whole[0] > 0 && len(whole) < len(s.indices)/2+2)
}

// adviseOnPoint reads a decimal, and the whole numbers that stand in its place in other names.
func (l listing) adviseOnPoint(g *group) string {
	s := g.first()
	if l.isTwoNumbers(s) {
		return "if the step follows the point, " + give(l.pattern(g))
	}
	column := s.step
	for column > 0 && isPoint(s.between[column]) {
		column--
	}
	lead := match.Shape(l.cuts(s, column)[0].before())
	var cuts []cut
	size := 1.0
	for _, path := range sampleOf(l.paths) {
		start, _ := s.span(path, column)
		c := cut{path, start, start + match.DecimalLength(path[start:])}
		value, err := strconv.ParseFloat(path[c.start:c.end], 64)
		if err != nil || match.Shape(c.before()) != lead || !strings.HasSuffix(s.text, match.Shape(c.after())) {
			continue
		}
		cuts = append(cuts, c)
		if value > 0 {
			size = min(size, math.Pow10(int(math.Floor(math.Log10(value)+1e-9))))
		}
	}
	return "if it is the time, " + give(patternFor(cuts, fmt.Sprintf("{step:%v}", size), nil))
}

// adviseOnAll looks for a date, or else for the first number that changes among the names that start alike.
// It returns "" if it finds neither.
func (l listing) adviseOnAll() string {
	paths := sampleOf(l.paths)
	if advice := adviseOnDates(paths); advice != "" {
		return advice
	}
	mayLabelStep := []meaning{unknownWord, counterWord, saveWord, contentWord, versionWord}
	var cuts []cut
	for _, path := range paths {
		for start, end := range match.Numbers(path) {
			standsFree := end == len(path) || !match.IsLetter(path[end]) && !strings.HasPrefix(path[end+1:], "of")
			if standsFree && slices.Contains(mayLabelStep, meaningAtEnd(path[:start])) {
				cuts = append(cuts, cut{path, start, end})
			}
		}
	}
	cuts = commonest(cuts, func(c cut) string { return c.path[:c.start] })
	steps := map[string]bool{}
	for _, c := range cuts {
		steps[c.path[c.start:c.end]] = true
	}
	pattern := patternFor(cuts, "{step}", nil)
	if pattern == "" || len(steps) <= l.room || 2*len(cuts) < len(paths) {
		return ""
	}
	return "if {step} stands where the step is, " + give(pattern)
}

// commonest returns the largest share of the cuts that have one key.
func commonest(cuts []cut, key func(cut) string) []cut {
	byKey := map[string][]cut{}
	var most []cut
	for _, c := range cuts {
		k := key(c)
		byKey[k] = append(byKey[k], c)
		if len(byKey[k]) > len(most) {
			most = byKey[k]
		}
	}
	return most
}
