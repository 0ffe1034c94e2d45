package snapshots

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A series is the saves of one job, oldest first. The plan is applied to each series alone.
type series struct {
	label string
	saves []*save
	// isOnDisk says that some of its names were found on this machine.
	isOnDisk bool
}

// A save is the names of a series that have one step or time. They stay or go together.
type save struct {
	series  *series
	entries []*entry
	// reason says why the save stays. It is "" for a save to drop.
	reason string
}

func (s *save) first() *entry { return s.entries[0] }

// keep makes the save stay. If there are several reasons, the first is the one shown.
func (s *save) keep(reason string) { s.reason = cmp.Or(s.reason, reason) }

// A source is the names that have one folder and one text for {series}.
type source struct {
	folder, name   string
	oldest, newest float64
	isDated        bool
	series         *series
}

// seriesOf puts entries into saves and series. The entries must be sorted, oldest first.
func seriesOf(entries []*entry, areDated bool) []*series {
	var sources []*source
	byKey := map[[2]string]*source{}
	sourceOf := make([]*source, len(entries))
	for i, e := range entries {
		key := [2]string{e.Folder, e.Series}
		s := byKey[key]
		if s == nil {
			s = &source{folder: e.Folder, name: e.Series, oldest: e.At, isDated: areDated}
			byKey[key] = s
			sources = append(sources, s)
		}
		s.newest = e.At
		sourceOf[i] = s
	}
	var all []*series
	shapeOf := func(s *source) string { return s.name + "\n" + withoutCounters(s.folder) }
	for _, alike := range groupBy(sources, shapeOf) {
		all = append(all, join(alike, 0)...)
	}
	for i, e := range entries {
		s := sourceOf[i].series
		if len(s.saves) == 0 || s.newest().first().At != e.At {
			s.saves = append(s.saves, &save{series: s})
		}
		e.save = s.newest()
		if e.save.entries == nil {
			// Most saves have one name, which then needs no slice of its own.
			e.save.entries = entries[i : i+1 : i+1]
		} else {
			e.save.entries = append(e.save.entries, e)
		}
	}
	return all
}

func (s *series) newest() *save { return s.saves[len(s.saves)-1] }

// withoutCounters blanks each number of a folder that could count time. The number of a machine stays.
func withoutCounters(folder string) string {
	var text strings.Builder
	copied := 0
	for start, end := range match.Numbers(folder) {
		if !guess.NamesMachine(folder[:start]) {
			text.WriteString(folder[copied:start] + match.Blank)
			copied = end
		}
	}
	return text.String() + folder[copied:]
}

// follows reports whether a source takes over from another. Later dates show that by themselves.
// Steps may start anew in each folder, so higher steps show it only if the folder's numbers are higher too.
func (s *source) follows(other *source) bool {
	byValue := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
	return s.oldest > other.newest &&
		(s.isDated || slices.CompareFunc(numbersIn(s.folder), numbersIn(other.folder), byValue) > 0)
}

// join makes one series of sources that follow each other in time, as 2026/11 and 2026/12 do. Otherwise it
// groups them by the next number of their folders, and tries each group. The sources come oldest first.
func join(sources []*source, numbersUsed int) []*series {
	inOrder := true
	for i := 1; i < len(sources) && inOrder; i++ {
		inOrder = sources[i].follows(sources[i-1])
	}
	if inOrder {
		joined := &series{label: strings.TrimSpace(sources[0].folder + " " + sources[0].name)}
		for _, s := range sources {
			s.series = joined
		}
		return []*series{joined}
	}
	var all []*series
	for _, alike := range groupBy(sources, func(s *source) string { return nthNumber(s.folder, numbersUsed) }) {
		all = append(all, join(alike, numbersUsed+1)...)
	}
	return all
}

// nthNumber returns one of a text's numbers. If there are too few it returns the text, so that join always ends.
func nthNumber(text string, n int) string {
	if numbers := numbersIn(text); n < len(numbers) {
		return numbers[n]
	}
	return text
}

func numbersIn(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// groupBy groups the items that have the same key. It keeps their order, within the groups and among them.
func groupBy[Item any](items []Item, keyOf func(Item) string) [][]Item {
	var groups [][]Item
	places := map[string]int{}
	for _, item := range items {
		key := keyOf(item)
		place, known := places[key]
		if !known {
			place = len(groups)
			places[key] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], item)
	}
	return groups
}

// moments yields the entries of each step or time, whatever their series, starting with the newest.
// The entries must be sorted, oldest first.
func moments(entries []*entry) iter.Seq[[]*entry] {
	return func(yield func([]*entry) bool) {
		for end := len(entries); end > 0; {
			start := end - 1
			for start > 0 && entries[start-1].At == entries[start].At {
				start--
			}
			if !yield(entries[start:end]) {
				return
			}
			end = start
		}
	}
}

// newestFirst yields the entries of each save.
func (s *series) newestFirst() iter.Seq[[]*entry] {
	return func(yield func([]*entry) bool) {
		for _, save := range slices.Backward(s.saves) {
			if !yield(save.entries) {
				return
			}
		}
	}
}
