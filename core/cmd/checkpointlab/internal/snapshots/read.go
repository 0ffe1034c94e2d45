package snapshots

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// longestName is the longest path that Linux takes.
const longestName = 4096

// The reasons why a name takes no part in the plan, besides those of packages guess and match.
var (
	errLineBreak = errors.New("it has a line break, and would be printed as two names")
	errLongName  = errors.New("it is longer than any path")
	errFormat    = errors.New("it does not match the format")
	errPattern   = errors.New("it does not match the pattern")
	errFuture    = errors.New("its time is in the future, so it is no part of the plan")
)

// chooseReading sets the pattern and the calendar.
func (t *Thinner) chooseReading() error {
	text := t.Calendar
	var format *match.Format
	switch {
	case text.Format != "" && !strings.Contains(t.Match, "{step"):
		c, err := newCalendar(text)
		if err != nil {
			return err
		}
		t.calendar, t.warnings, format = c, c.warnings, c.format
	case text.Format != "":
		t.warnings = []string{"format: -match has {step} and not {time}, so the link's calendar is not used"}
	case text.Start+text.Every+text.Zone != "":
		t.warnings = []string{"format: the link has none, so its calendar is not used, and names are read as steps"}
	}
	if t.Match == "" && format == nil {
		return nil
	}
	if strings.Contains(t.Match, "{step") && strings.Contains(t.Match, "{time}") {
		return core.KeyErrorf("match", "it has both {step} and {time}; keep one, and write * for the other")
	}
	pattern, err := match.Compile(cmp.Or(t.Match, "{time}"), format)
	if err != nil {
		return &core.KeyError{Key: "match", Err: err}
	}
	t.pattern = pattern
	return nil
}

// read parts sorted names into those that take part in the plan and the others.
func (t *Thinner) read(v *Verdict, names []string) {
	entries := make([]entry, len(names))
	var usable []*entry
	for i, name := range names {
		e := &entries[i]
		e.name = name
		switch {
		case strings.ContainsAny(name, "\r\n"):
			e.unread = errLineBreak
		case len(name) > longestName:
			e.unread = errLongName
		default:
			usable = append(usable, e)
		}
	}
	if t.pattern == nil {
		t.guessSteps(v, usable)
	} else {
		t.matchPattern(usable)
	}
	if t.calendar != nil {
		t.setFutureAside(usable)
	}
	for i := range entries {
		if e := &entries[i]; e.unread == nil {
			v.read = append(v.read, e)
		} else {
			v.unread = append(v.unread, e)
		}
	}
	slices.SortFunc(v.read, func(a, b *entry) int {
		if a.At != b.At {
			return cmp.Compare(a.At, b.At)
		}
		return strings.Compare(a.name, b.name)
	})
	forgetRandomExtensions(v.read)
	t.warnOfUnread(v)
}

func (t *Thinner) guessSteps(v *Verdict, entries []*entry) {
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.name
	}
	warnings := guess.Steps(names, t.room(), func(index int, reading match.Reading, err error) {
		entries[index].Reading, entries[index].unread = reading, err
	})
	v.Warnings = append(v.Warnings, warnings...)
}

func (t *Thinner) matchPattern(entries []*entry) {
	noMatch := errPattern
	if t.Match == "" {
		noMatch = errFormat
	}
	for _, e := range entries {
		e.Reading, e.unread = t.pattern.Read(e.name)
		if errors.Is(e.unread, match.ErrNoMatch) {
			e.unread = noMatch
		}
	}
}

// forgetRandomExtensions looks for extensions that seldom come twice, as those of mktemp. They are no endings.
func forgetRandomExtensions(entries []*entry) {
	counts := map[string]int{}
	for _, e := range entries {
		counts[e.Ending.Extension]++
	}
	for _, count := range counts {
		// A real extension is on a good share of the names, even if a save has many files.
		if count > 2 && count > len(entries)/200 {
			return
		}
	}
	for _, e := range entries {
		e.Ending.Extension = ""
	}
}

// warnOfUnread gives one warning for each cause.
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

// A tally counts names, and remembers the first few for a warning.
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
