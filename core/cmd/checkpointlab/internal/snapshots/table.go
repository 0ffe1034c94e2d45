package snapshots

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/internal/when"
)

// A row of the table has a name, its step or time, its verdict and the reason for that.
type row [4]string

func (v *Verdict) rows() []row {
	rows := []row{{"NAME", "STEP", "VERDICT", "WHY"}}
	if v.calendar != nil {
		rows[0][1] = "TIME"
	}
	for _, e := range v.entries {
		verdict := "drop"
		if e.save.isKept() {
			verdict = "keep"
		}
		why := cmp.Or(e.save.reason, "the plan does not need it")
		rows = append(rows, row{printable(e.name), v.position(e.save), verdict, why})
	}
	for _, s := range v.strangers {
		rows = append(rows, row{printable(s.name), "-", "keep", s.cause.Error()})
	}
	return rows
}

// WriteTable lists for people what was read from each name and what becomes of it, and then sums that up.
func (v *Verdict) WriteTable(w io.Writer) error {
	// One long name must not push all rows apart.
	const widest = 72
	rows := v.rows()
	var nameWidth, positionWidth int
	for _, r := range rows {
		nameWidth = max(nameWidth, min(utf8.RuneCountInString(r[0]), widest))
		positionWidth = max(positionWidth, len(r[1]))
	}
	out := bufio.NewWriter(w)
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush gives the error
	for _, r := range rows {
		printf("%-*s  %-*s  %-7s  %s\n", nameWidth, r[0], positionWidth, r[1], r[2], r[3])
	}
	printf("\nNames: %d before, %d after\n", len(rows)-1, len(v.Keep()))
	for _, s := range v.series {
		where := ""
		if len(v.series) > 1 {
			where = " in " + printable(cmp.Or(s.label(), "./"))
		}
		kept := slices.DeleteFunc(slices.Clone(s.saves), func(s *save) bool { return !s.isKept() })
		printf("Longest gap%s: %s before, %s after\n", where, v.longestGap(s.saves), v.longestGap(kept))
	}
	isKeptForAnother := func(s *save) bool { return s.reason == keptForAnotherSeries }
	if !v.Apart && v.hasSeveralJobs() && slices.ContainsFunc(v.saves, isKeptForAnother) {
		printf("Some steps stay only for another series. If the series are independent jobs, give -apart.\n")
	}
	if texts := v.ignoredTexts(); texts.count > 0 {
		printf("Taken to mean nothing: %s. If such text tells jobs apart, write {series} for it.\n", &texts)
	}
	if v.missing.count > 0 {
		printf("Not found, and taken to be good: %s. Without -list that is refused; %s.\n", &v.missing, namesOnlyAdvice)
	}
	return out.Flush()
}

// ignoredTexts returns the texts that make no series, since one that hides a job's name loses that job's saves.
func (v *Verdict) ignoredTexts() (texts tally) {
	found := map[string]bool{}
	for _, e := range v.entries {
		if reading, _ := v.pattern.Read(e.name); reading.Ignored != "" { // the name was read before
			found[reading.Ignored] = true
		}
	}
	for _, text := range slices.Sorted(maps.Keys(found)) {
		texts.add(text)
	}
	return texts
}

func printable(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) || !utf8.ValidString(name) {
		return strconv.Quote(name)
	}
	return name
}

func (v *Verdict) position(s *save) string {
	if v.calendar != nil {
		return s.time().In(v.calendar.start.Location()).Format("2006-01-02 15:04:05.999999 -07:00")
	}
	return strconv.FormatFloat(s.at, 'f', -1, 64)
}

func (v *Verdict) longestGap(saves []*save) string {
	var steps float64
	var span time.Duration
	for i := 1; i < len(saves); i++ {
		from, to := saves[i-1], saves[i]
		steps = max(steps, to.at-from.at)
		span = max(span, to.time().Sub(from.time()))
	}
	switch {
	case v.calendar == nil:
		return counted(steps, "step")
	case span >= when.Day:
		return counted(math.Round(10*span.Hours()/24)/10, "day")
	}
	return span.String()
}

func counted(count float64, unit string) string {
	if count != 1 {
		unit += "s"
	}
	return strconv.FormatFloat(count, 'f', -1, 64) + " " + unit
}
