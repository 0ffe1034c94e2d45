package snapshots

import (
	"bufio"
	"cmp"
	"errors"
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

// WriteTable lists for people what was read from each name and what becomes of it, and then sums that up.
func (v *Verdict) WriteTable(w io.Writer) error {
	// One long name must not push all rows apart.
	const widest = 72
	entries := slices.Concat(v.read, v.unread)
	heading := "STEP"
	if v.calendar != nil {
		heading = "TIME"
	}
	nameWidth, positionWidth := len("NAME"), len(heading)
	positions := make([]string, len(entries))
	for i, e := range entries {
		positions[i] = v.position(e)
		nameWidth = max(nameWidth, min(utf8.RuneCountInString(printable(e.name)), widest))
		positionWidth = max(positionWidth, len(positions[i]))
	}
	out := bufio.NewWriter(w)
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush gives the error
	const row = "%-*s  %-*s  %-7s  %s\n"
	printf(row, nameWidth, "NAME", positionWidth, heading, "VERDICT", "WHY")
	dropped := 0
	for i, e := range entries {
		verdict := "keep"
		if !e.isKept() {
			verdict = "drop"
			dropped++
		}
		printf(row, nameWidth, printable(e.name), positionWidth, positions[i], verdict, e.why())
	}
	printf("\nNames: %d before, %d after\n", len(entries), len(entries)-dropped)
	for _, s := range v.series {
		where := ""
		if len(v.series) > 1 {
			where = " in " + printable(cmp.Or(s.label, "./"))
		}
		kept := slices.DeleteFunc(slices.Clone(s.saves), func(s *save) bool { return s.reason == "" })
		printf("Longest gap%s: %s before, %s after\n", where, v.longestGap(s.saves), v.longestGap(kept))
	}
	if slices.ContainsFunc(v.read, func(e *entry) bool { return e.save.reason == keptForAnotherSeries }) {
		printf("Some steps stay only for another series. If the series are independent jobs, give -apart.\n")
	}
	if texts := v.starTexts(); texts.count > 0 {
		printf("In -match, * stood for %s. Separate jobs need {series} in place of *.\n", &texts)
	}
	return out.Flush()
}

// starTexts returns what the pattern's stars stood for, since a * that hides a job's name loses that job's saves.
func (v *Verdict) starTexts() (texts tally) {
	if v.pattern == nil {
		return texts
	}
	found := map[string]bool{}
	for _, e := range v.read {
		if _, stars, _ := v.pattern.Read(e.name); len(stars) > 0 { // the name was read before
			found[strings.Join(stars, "…")] = true
		}
	}
	for _, text := range slices.Sorted(maps.Keys(found)) {
		texts.add(text)
	}
	return texts
}

func (e *entry) why() string {
	if e.save == nil {
		return e.unread.Error()
	}
	return cmp.Or(e.save.reason, "the plan does not need it")
}

func printable(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) || !utf8.ValidString(name) {
		return strconv.Quote(name)
	}
	return name
}

func (v *Verdict) position(e *entry) string {
	switch {
	case e.save == nil && !errors.Is(e.unread, errFuture) && !errors.Is(e.unread, errEmpty):
		return "-"
	case v.calendar != nil:
		return e.Time().In(v.calendar.start.Location()).Format("2006-01-02 15:04:05.999999 -07:00")
	}
	return strconv.FormatFloat(e.At, 'f', -1, 64)
}

func (v *Verdict) longestGap(saves []*save) string {
	var steps float64
	var span time.Duration
	for i := 1; i < len(saves); i++ {
		from, to := saves[i-1].first(), saves[i].first()
		steps = max(steps, to.At-from.At)
		span = max(span, to.Time().Sub(from.Time()))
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
