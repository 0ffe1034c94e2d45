package snapshots

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/when"
)

func (v *Verdict) warn(format string, args ...any) {
	v.Warnings = append(v.Warnings, fmt.Sprintf(format, args...))
}

// A tally counts names, and remembers the first few for a message.
type tally struct {
	count    int
	examples []string
}

func (t *tally) add(name string) {
	const mostExamples = 3
	t.count++
	if len(t.examples) < mostExamples {
		t.examples = append(t.examples, guess.Quote(name))
	}
}

func (t *tally) String() string {
	text := strings.Join(t.examples, ", ")
	if more := t.count - len(t.examples); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

// warnOfUnread gives one warning for each reason why names were not read.
func (t *Thinner) warnOfUnread(v *Verdict) {
	var causes []error
	byCause := map[error]*tally{}
	for _, e := range v.unread {
		if byCause[e.unread] == nil {
			causes = append(causes, e.unread)
			byCause[e.unread] = new(tally)
		}
		byCause[e.unread].add(e.name)
	}
	for _, cause := range causes {
		names := byCause[cause]
		// Leaving other names alone is what -match is for, unless they are so many that it seems mistaken.
		isMeant := errors.Is(cause, errPattern) && len(v.read) > 0 && names.count <= max(t.room(), len(v.read))
		switch {
		case isMeant || errors.Is(cause, guess.ErrDoubt):
		case names.count == 1:
			v.warn("%s is kept, since %v", names, cause)
		default:
			v.warn("%d names are kept (%s), each since %v", names.count, names, cause)
		}
	}
}

// warnOfLoneSaves warns if most saves are a series of their own, since those will never be dropped.
func (t *Thinner) warnOfLoneSaves(v *Verdict) {
	var lone tally
	saves := 0
	for _, s := range v.series {
		saves += len(s.saves)
		if len(s.saves) == 1 {
			lone.add(s.newest().first().name)
		}
	}
	if lone.count > t.room() && 2*lone.count > saves && !strings.Contains(t.Match, "{series}") {
		v.warn("%s are kept, since each is the only save of its series; if a folder's name has the step, %s",
			&lone, guess.Advice)
	}
}

// warnOfJoinedFolders warns if dated folders were made one series by a number that is no part of the date.
// Such a number may count builds, but it may also tell machines apart, which then lose their only saves.
func (t *Thinner) warnOfJoinedFolders(v *Verdict) {
	if t.calendar == nil {
		return
	}
	for _, s := range v.series {
		oldest, newest := s.saves[0].first(), s.newest().first()
		if oldest.Folder == newest.Folder {
			continue
		}
		isSame := func(a, b folderNumber) bool { return a.value == b.value || a.dateFields&b.dateFields != 0 }
		if !slices.EqualFunc(t.folderNumbers(oldest), t.folderNumbers(newest), isSame) {
			v.warn("the folders from %s to %s are thinned as one series, by a number that is no part of the date; "+
				"in -match, write {series} for that number if they are separate jobs, or * if they are one",
				guess.Quote(oldest.Folder), guess.Quote(newest.Folder))
			return
		}
	}
}

// A folderNumber is a number in the folders of a dated name.
type folderNumber struct {
	value int
	// dateFields has a bit for each way in which the number could be part of the name's date.
	dateFields uint
}

// folderNumbers leaves out the folders that the pattern describes, since the user has said what those are.
func (t *Thinner) folderNumbers(e *entry) []folderNumber {
	folders := t.pattern.Outside(e.name)
	fields := dateFields(e.Time().In(t.calendar.start.Location()))
	var numbers []folderNumber
	for start, end := range match.Numbers(folders) {
		var number folderNumber
		number.value, _ = strconv.Atoi(folders[start:end]) // too large a number gives the largest
		for i, field := range fields {
			if number.value == field {
				number.dateFields |= 1 << i
			}
		}
		isUnixTime := math.Abs(float64(number.value)-e.At) <= when.Day.Seconds()
		if isUnixTime || guess.IsInDate(folders, start) {
			number.dateFields |= 1 << len(fields)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// dateFields returns the numbers by which people sort an instant's files into folders.
func dateFields(instant time.Time) []int {
	year, month, day := instant.Date()
	weekYear, week := instant.ISOWeek()
	quarter := (int(month) + 2) / 3
	return []int{year, year % 100, weekYear, quarter, int(month), week, day, instant.YearDay(), instant.Hour()}
}
