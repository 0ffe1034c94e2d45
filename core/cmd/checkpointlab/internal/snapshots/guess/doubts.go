package guess

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// doubtAmong returns a reason to doubt that main is the group to thin, or "".
func (l listing) doubtAmong(main *group, others []*group) string {
	if !l.isTooMany(main) {
		return ""
	}
	// Random tags give each name a shape of its own, but a few share one by chance.
	if len(others) > max(l.room, main.saves) && !main.first().isLabelled() {
		return fmt.Sprintf("the names have %d different shapes", len(others)+1)
	}
	for _, g := range others {
		isLikelier := g.likelihood > main.likelihood && (g.saves > 1 || main.likelihood == unlikely)
		isRival := l.isTooMany(g) && (g.likelihood >= main.likelihood || l.doubtWithin(g) == "")
		if isLikelier || isRival {
			return fmt.Sprintf("%s and %s have different shapes, and either could be the snapshots",
				Quote(l.example(main)), Quote(l.example(g)))
		}
	}
	return ""
}

// doubtWithin returns a reason to doubt that the number taken for a group's step is one, or "".
func (l listing) doubtWithin(g *group) string {
	s := g.first()
	var doubt string
	switch {
	case l.isDated(g):
		doubt = "is part of a date"
	case s.roles[s.step] == inDecimal:
		doubt = "has a point in it, and may be a decimal"
	case !l.isTooMany(g):
		return ""
	case g.isDaysOfYear():
		doubt = "may be a day and a month"
	case l.isRotated(g):
		doubt = "may count rotated copies, so that a higher one is older"
	case slices.ContainsFunc(g.shapes, (*shape).isContradicted):
		doubt = "disagrees with another about the order"
	case len(g.steps) <= l.room:
		doubt = "changes less than another"
	case l.countsPieces(g):
		doubt = "may count the pieces of one save"
	default:
		return ""
	}
	return fmt.Sprintf("the last number of names like %s %s", Quote(l.example(g)), doubt)
}

func (l listing) example(g *group) string { return l.paths[g.first().indices[0]] }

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
		start, _ := s.stepSpan(path)
		return IsInDate(path, start)
	}
	// Looking for dates is slow, so names that are spread over the list stand for all.
	samples := min(len(s.indices), 400)
	dated := 0
	for i := range samples {
		if inDate(i * (len(s.indices) - 1) / max(samples-1, 1)) {
			dated++
		}
	}
	largest := s.newestRow()
	return 2*dated > samples || inDate(largest) && s.row(largest)[s.step]/100 > g.steps[len(g.steps)/2]
}

// isDaysOfYear reports whether the steps could be days of several months, as in db-1231 beside db-0101.
// Within one month, such numbers are in the right order.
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
	return !namesStep(g.first().beforeStep()) && (fits(100, 1) || fits(1, 100))
}

// isRotated reports whether the names are like those of logrotate and rsnapshot, such as app.log.1 and daily.0.
func (l listing) isRotated(g *group) bool {
	before := g.first().beforeStep()
	if !strings.HasSuffix(before, ".") || !g.isCount() {
		return false
	}
	word, _ := labelOf(before)
	start, _ := g.first().stepSpan(l.example(g))
	unnumbered := baseOf(l.example(g)[:start-1])
	hasUnnumbered := slices.ContainsFunc(l.paths, func(path string) bool { return baseOf(path) == unnumbered })
	return meanings[word] == rotationWord || word == "log" || hasUnnumbered
}

// countsPieces reports whether the last number may count the pieces of one save, and not the saves. Pieces are
// counted from 0 or 1, in an extension or after whatever names the save: its time, or its own step.
func (l listing) countsPieces(g *group) bool {
	s := g.first()
	if !g.isCount() || namesStep(s.beforeStep()) {
		return false
	}
	path := l.example(g)
	start, end := s.stepSpan(path)
	if s.isVolume(path[start:end], path[end:]) {
		return true
	}
	// If another number rises while the last one goes on counting, as an epoch does, the last one is the step.
	if g.saves == len(g.steps) && slices.ContainsFunc(s.rivalColumns(), s.varies) {
		return false
	}
	return g.steps[0] <= 1 && endsInTime(path[:start]) || countsUp(g.steps) && hasStep(path[:start], g.steps[0] == 0)
}

// isVolume reports whether the first name's step stands where an archive numbers its volumes: in the last
// extension, as in db.r01, db.001 and db.tar-1, or as an extension before the archive's own, as in db.1.dar.
// A count from 00 at the end of the name is a volume's too, since split writes those.
func (s *shape) isVolume(number, after string) bool {
	// Volumes are few, so a number with room for more than this many digits counts something else.
	const mostDigits = 4
	if len(number) > mostDigits {
		return false
	}
	stem, followsDot := strings.CutSuffix(s.beforeStep(), ".")
	if after != "" {
		return followsDot && meanings[strings.ToLower(strings.TrimPrefix(after, "."))] == archiveWord
	}
	if s.step == 0 {
		stem = strings.TrimPrefix(stem, ".") // the dot of a hidden file starts no extension
	}
	hasLeadingZero := len(number) > 1 && number[0] == '0'
	return strings.Contains(stem, ".") || followsDot && hasLeadingZero || number == "00"
}

// endsInTime reports whether a text ends in a date or a time, but for some marks after it.
func endsInTime(text string) bool {
	text = strings.TrimRight(text, "-_./ #(Z")
	for _, end := range dates(text) {
		if end == len(text) {
			return true
		}
	}
	seconds, _ := strconv.ParseUint(text[len(strings.TrimRight(text, "0123456789")):], 10, 64) // 0 is no time
	return isUnixTime(seconds)
}

// hasStep reports whether the text before a count has a number that could be the real step. Such a number follows
// a word like "checkpoint". Ranks count from 0, so before such a count any number of the name itself will do,
// unless it is part of a word like resnet50.
func hasStep(text string, countsFromZero bool) bool {
	for start, end := range match.Numbers(text) {
		_, glued := labelOf(text[:start])
		standsFree := !glued && !match.IsLetter(text[end]) && start >= match.PartStart(text, len(text))
		if namesStep(text[:start]) || standsFree && countsFromZero {
			return true
		}
	}
	return false
}
