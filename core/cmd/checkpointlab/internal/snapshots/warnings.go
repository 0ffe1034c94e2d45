package snapshots

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

func (v *Verdict) warn(format string, args ...any) {
	v.Warnings = append(v.Warnings, fmt.Sprintf(format, args...))
}

// quote quotes a name for a message. Of a long path it shows the end, which has the step.
func quote(name string) string {
	const longest = 120
	if len(name) > longest {
		name = "…" + strings.ToValidUTF8(name[len(name)-longest:], "")
	}
	return strconv.Quote(name)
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
		t.examples = append(t.examples, quote(name))
	}
}

func (t *tally) String() string {
	text := strings.Join(t.examples, ", ")
	if more := t.count - len(t.examples); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

// warnOfUnplanned gives one warning for each reason why names stay outside the plan.
func (v *Verdict) warnOfUnplanned() {
	var causes []error
	byCause := map[error]*tally{}
	add := func(name string, cause error) {
		if byCause[cause] == nil {
			causes = append(causes, cause)
			byCause[cause] = new(tally)
		}
		byCause[cause].add(name)
	}
	for _, e := range v.entries {
		if !e.save.isPlanned() && e.save.isKept() {
			add(e.name, e.save.setAside)
		}
	}
	for _, s := range v.strangers {
		add(s.name, s.cause)
	}
	for _, cause := range causes {
		names := byCause[cause]
		// Leaving other names alone is what -match is for, unless they are so many that it seems mistaken.
		isMeant := errors.Is(cause, errTemplate) && len(v.entries) > 0 && names.count <= max(v.room(), len(v.entries))
		switch {
		case isMeant:
		case names.count == 1:
			v.warn("%s is kept, since %v", names, cause)
		default:
			v.warn("%d names are kept (%s), each since %v", names.count, names, cause)
		}
	}
}

// warnOfLoneSaves says what to write if the names fall into so many series that none will ever be thinned.
// That is so if most saves are a series of their own, or if each series ends before it is full and the next begins.
func (v *Verdict) warnOfLoneSaves() {
	steps, lone, areInTurn := 0, 0, true
	for range moments(v.saves) {
		steps++
	}
	for i, s := range v.series {
		if len(s.saves) == 1 {
			lone++
		}
		areInTurn = areInTurn && len(s.saves) < v.room() && (i == 0 || v.series[i-1].newest().at < s.saves[0].at)
	}
	if steps <= v.room() || 2*lone <= len(v.saves) && !areInTurn || len(v.series) == 0 {
		return
	}
	outcome := "nothing is dropped"
	if v.dropsAny() {
		outcome = "little is dropped"
	}
	first, last, levels := v.series[0], v.series[len(v.series)-1], 0
	if first.key.Folder != last.key.Folder {
		levels = v.foldersInTurn()
	}
	// Two folders, or a few names, are as likely to be young jobs.
	switch {
	case levels > 0 && len(v.series) > 2:
		v.warn("%s, since each folder is a series of its own, from %s to %s; if they hold one job, write -match %s",
			outcome, quote(first.key.Folder), quote(last.key.Folder),
			quote(strings.Repeat("{any}/", levels)+v.template()))
	case len(v.series) > v.room():
		v.warn("%s, since each folder and each text for * or {series} is a series of its own, from %s to %s; "+
			"in -match, write {any} for the text that means nothing, and {series} for any that names a job",
			outcome, quote(first.label()), quote(last.label()))
	}
}

// foldersInTurn returns how many folders a template can span to make series one that follow each other in time.
// It stops where it would join two that overlap, since those are two jobs.
func (v *Verdict) foldersInTurn() (levels int) {
	keys := make([]match.Key, len(v.series))
	for i, s := range v.series {
		keys[i] = s.key
	}
	for tried, count, goesHigher := 1, len(keys), true; goesHigher; tried++ {
		goesHigher = false
		ends := map[match.Key]float64{}
		for i, s := range v.series {
			folder := strings.TrimSuffix(keys[i].Folder, "/")
			keys[i].Folder = folder[:strings.LastIndexByte(folder, '/')+1]
			goesHigher = goesHigher || keys[i].Folder != ""
			if end, isTaken := ends[keys[i]]; isTaken && end >= s.saves[0].at {
				return levels
			}
			ends[keys[i]] = s.newest().at
		}
		if len(ends) < count {
			levels, count = tried, len(ends)
		}
	}
	return levels
}

// warnOfOneSeries warns if -apart has nothing to tell apart. The names of the jobs may then be behind an {any}.
func (v *Verdict) warnOfOneSeries() {
	if v.Apart && len(v.series) > 0 && !v.hasSeveralJobs() && !strings.Contains(v.Match, "{series}") {
		v.warn("apart: all names are one job; in -match, write {series} for the text that tells the jobs apart")
	}
}
