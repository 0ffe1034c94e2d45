package snapshots

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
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
		v.warn("%s are kept, since each is the only save of its series; %s", &lone, guess.Advice)
	}
}

// warnOfOneSeries warns if -apart has nothing to tell apart. The names of the jobs are then likely behind a *.
func (t *Thinner) warnOfOneSeries(v *Verdict) {
	if t.Apart && len(v.series) == 1 && !strings.Contains(t.Match, "{series}") {
		v.warn("apart: all names are one series; in -match, write {series} for the text that tells the jobs apart")
	}
}

// warnOfJoinedFolders warns if dated folders were made one series by a number that is no part of the date.
// Such a number may count builds, but it may also tell machines apart, which then lose their only saves.
func (t *Thinner) warnOfJoinedFolders(v *Verdict) {
	// With a * in a folder of the pattern, the user has said that the folders are one series.
	if t.calendar == nil || strings.Contains(t.Match[:match.PartStart(t.Match, len(t.Match))], "*") {
		return
	}
	for _, s := range v.series {
		if oldest, newest := s.saves[0].first(), s.newest().first(); !t.calendar.explainsFolders(oldest, newest) {
			v.warn("the folders from %s to %s are thinned as one series, by a number that is no part of the date; "+
				"in -match, write {series} for that number if they are separate jobs, or * if they are one",
				guess.Quote(oldest.Folder), guess.Quote(newest.Folder))
			return
		}
	}
}

// explainsFolders reports whether the folders of two names of one series differ only in parts of their dates.
func (c *calendar) explainsFolders(a, b *entry) bool {
	numbersOfA := numbersIn(a.Folder)
	for start, end := range match.Numbers(b.Folder) {
		inA, inB := numbersOfA[0], b.Folder[start:end]
		numbersOfA = numbersOfA[1:]
		writesBoth := func(code string) bool { return c.writes(code, a, inA) && c.writes(code, b, inB) }
		if inA != inB && !guess.IsInDate(b.Folder, start) && !slices.ContainsFunc(folderCodes, writesBoth) {
			return false
		}
	}
	return true
}

// folderCodes write the numbers by which people sort dated files into folders.
var folderCodes = strings.Fields("%Y %y %G %m %V %U %W %j %d %H %s")

// writes reports whether a code gives a number for an entry's time, whatever its leading zeros.
func (c *calendar) writes(code string, e *entry, number string) bool {
	written := strftime.Format(code, e.Time().In(c.start.Location()))
	return strings.TrimLeft(written, "0") == strings.TrimLeft(number, "0")
}
