package snapshots

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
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

// chooseReading sets the pattern and the calendar from the options. It sets neither if the steps are to be guessed.
func (t *Thinner) chooseReading() error {
	text := t.Calendar
	var format *naming.Format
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

func entriesOf(names []string) []*entry {
	// One block for all is quicker to make and to collect than a million small ones.
	block := make([]entry, len(names))
	entries := make([]*entry, len(names))
	for i, name := range names {
		block[i].name = name
		entries[i] = &block[i]
		switch {
		case strings.ContainsAny(name, "\r\n"):
			entries[i].unread = errLineBreak
		case len(name) > longestName:
			entries[i].unread = errLongName
		}
	}
	return entries
}

func isUnread(e *entry) bool { return e.unread != nil }

// read reads each entry's name, and gives the verdict those that take part in the plan.
// If it guessed the steps, it returns what was taken for them.
func (t *Thinner) read(v *Verdict, entries []*entry) (guessed string) {
	usable := slices.DeleteFunc(slices.Clone(entries), isUnread)
	if t.pattern == nil {
		guessed = t.guessSteps(v, usable)
	} else {
		t.matchPattern(usable)
	}
	if t.calendar != nil {
		t.setFutureAside(usable)
	}
	v.read = slices.DeleteFunc(usable, isUnread)
	slices.SortFunc(v.read, func(a, b *entry) int {
		if a.At != b.At {
			return cmp.Compare(a.At, b.At)
		}
		return strings.Compare(a.name, b.name)
	})
	forgetRandomExtensions(v.read)
	return guessed
}

func (t *Thinner) guessSteps(v *Verdict, entries []*entry) (guessed string) {
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.name
	}
	result := guess.Steps(names, t.room(), func(index int, reading match.Reading, err error) {
		entries[index].Reading, entries[index].unread = reading, err
	})
	v.Warnings = append(v.Warnings, result.Warnings...)
	return result.Taken
}

func (t *Thinner) matchPattern(entries []*entry) {
	noMatch := errPattern
	if t.Match == "" {
		noMatch = errFormat
	}
	for _, e := range entries {
		e.Reading, _, e.unread = t.pattern.Read(e.name)
		if errors.Is(e.unread, naming.ErrNoMatch) {
			e.unread = noMatch
		}
	}
}

// forgetRandomExtensions clears the extensions if none is common, as with the tags of mktemp.
// Otherwise each name would be the newest of its kind, and would stay.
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
