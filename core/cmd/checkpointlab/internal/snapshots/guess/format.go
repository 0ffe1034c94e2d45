package guess

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A proposal is a format, and perhaps a pattern, that has been tried on the names.
type proposal struct {
	format, pattern string
	// It read so many names, with so many different times, which span so many seconds.
	names, times int
	seconds      float64
	// detail is higher for a whole year, and then for more of the time of day.
	detail int
}

// adviseOnDates says which format reads the dates in the names. It returns "" if they have none.
func adviseOnDates(paths []string) string {
	byFormat := map[string][]cut{}
	for _, path := range paths {
		for _, d := range datesIn(path) {
			byFormat[d.format] = append(byFormat[d.format], cut{path, d.start, d.end})
		}
	}
	var proposals []proposal
	for _, codes := range slices.Sorted(maps.Keys(byFormat)) {
		cuts := byFormat[codes]
		// A format without leading zeros also writes the names that need none.
		for other, more := range byFormat {
			if other != codes && strings.Contains(codes, "%-") && padded(other) == padded(codes) {
				cuts = slices.Concat(cuts, more)
			}
		}
		p := propose(codes, commonest(cuts, firstWord))
		p.detail = 10*strings.Count(codes, "%Y") + strings.Count(codes, "%")
		if p.names > 0 && (p.times > 1 || p.names == 1) {
			proposals = append(proposals, p)
		}
	}
	// Of two readings, the one that puts the names closer together is the likelier.
	slices.SortStableFunc(proposals, func(a, b proposal) int {
		return cmp.Or(b.names-a.names, b.times-a.times, b.detail-a.detail, cmp.Compare(a.seconds, b.seconds))
	})
	if len(proposals) == 0 {
		return ""
	}
	best := proposals[0]
	advice := best.String()
	for _, p := range proposals[1:] {
		isAsGood := p.names == best.names && p.times == best.times && p.detail == best.detail
		if isAsGood && p.pattern == best.pattern && p.seconds != best.seconds {
			advice += "; or, if the date is in that order, " + p.String()
		}
	}
	return advice
}

func (p proposal) String() string {
	advice := "add '&format=" + p.format + "' to the link"
	if p.pattern != "" {
		advice += " and " + give(p.pattern)
	}
	return advice
}

func padded(codes string) string { return strings.ReplaceAll(codes, "%-", "%") }

func firstWord(c cut) string {
	for word := range match.Words(withWeekdayCodes.Replace(c.before())) {
		return word
	}
	return ""
}

var withWeekdayCodes = func() *strings.Replacer {
	var pairs []string
	for day := time.Sunday; day <= time.Saturday; day++ {
		pairs = append(pairs, day.String(), "%A", day.String()[:3], "%a")
	}
	return strings.NewReplacer(pairs...)
}()

// propose prefers a format for the whole name, and falls back on one for the time alone, with a pattern.
func propose(codes string, cuts []cut) proposal {
	whole := func(c cut) string {
		return withWeekdayCodes.Replace(c.before()) + codes + withWeekdayCodes.Replace(c.after())
	}
	alike := commonest(cuts, whole)
	if format := whole(alike[0]); isNearlyAll(len(alike), len(cuts)) && survivesLink(format) {
		if p := try(format, "", cuts); isNearlyAll(p.names, len(cuts)) {
			return p
		}
	}
	format, err := match.NewFormat(codes, time.UTC)
	if err != nil {
		return proposal{}
	}
	pattern := patternFor(cuts, "{time}", format)
	if pattern == "" {
		return proposal{}
	}
	return try(codes, pattern, cuts)
}

// survivesLink reports whether a format can be pasted between single quotes, and into a link, as it is.
func survivesLink(format string) bool {
	isSpecial := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`&#?'"*`, r) }
	last := format[len(format)-1]
	return !strings.ContainsFunc(format, isSpecial) && !strings.Contains(match.Shape(format), "%"+match.Blank) &&
		(match.IsLetter(last) || match.IsDigit(last))
}

func try(format, pattern string, cuts []cut) proposal {
	compiled, err := match.NewFormat(format, time.UTC)
	if err != nil {
		return proposal{}
	}
	var times []float64
	for _, reading := range readAll(cmp.Or(pattern, "{time}"), compiled, cuts) {
		times = append(times, reading.At)
	}
	if len(times) == 0 {
		return proposal{}
	}
	slices.Sort(times)
	p := proposal{format: format, pattern: pattern, names: len(times), seconds: times[len(times)-1] - times[0]}
	p.times = len(slices.Compact(times))
	return p
}
