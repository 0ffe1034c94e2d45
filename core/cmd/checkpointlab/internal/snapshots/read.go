package snapshots

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
)

// longestName is the longest path that Linux takes.
const longestName = 4096

// The reasons why a name is not read, besides those of package match.
var (
	errLineBreak = errors.New("it has a line break, and would be printed as two names")
	errLongName  = errors.New("it is longer than any path")
	errFormat    = errors.New("it does not match the format")
	errTemplate  = errors.New("it does not match the template")
)

// An entry is a name that was read.
type entry struct {
	name string
	save *save
}

// A stranger is a name that was not read, and so stays.
type stranger struct {
	name  string
	cause error
}

// chooseReading sets the pattern and the calendar from the options.
func (t *Thinner) chooseReading() error {
	text := t.Calendar
	hasStep := strings.Contains(t.Match, "{step")
	var format *naming.Format
	switch {
	case t.Match == "" && text.Format == "":
		return core.KeyErrorf("match", "thin has to be told which names are snapshots; give a template, "+
			"as in -match 'checkpoint-{step}', or for dated names give the link a format, as in &format=db-%%F.sql")
	case hasStep && strings.Contains(t.Match, "{time}"):
		return core.KeyErrorf("match", "it has both {step} and {time}; keep one, and write {any} for the other")
	case text.Format != "" && !hasStep:
		c, err := newCalendar(text)
		if err != nil {
			return err
		}
		t.calendar, t.warnings, format = c, c.warnings, c.format
	case text.Format+text.Start+text.Every+text.Zone != "":
		t.warnings = []string{"match: it has {step} and not {time}, so the link's calendar is not used"}
	}
	pattern, err := match.Compile(t.template(), format)
	if err != nil {
		return &core.KeyError{Key: "match", Err: err}
	}
	t.pattern = pattern
	return nil
}

func (t *Thinner) template() string { return cmp.Or(t.Match, "{time}") }

func (t *Thinner) readName(name string) (match.Reading, error) {
	switch {
	case strings.ContainsAny(name, "\r\n"):
		return match.Reading{}, errLineBreak
	case len(name) > longestName:
		return match.Reading{}, errLongName
	}
	reading, err := t.pattern.Read(name)
	switch {
	case !errors.Is(err, naming.ErrNoMatch):
		return reading, err
	case t.Match == "":
		return reading, errFormat
	}
	return reading, errTemplate
}

// read sorts the names into strangers and entries, and the entries into saves and series.
func (v *Verdict) read(names []string) {
	// Each name starts as a save of its own. One block is quicker to make and to collect than a million small ones.
	read := make([]save, 0, len(names))
	index := newSeriesIndex(v.pattern)
	for _, name := range names {
		reading, err := v.readName(name)
		if err != nil {
			v.strangers = append(v.strangers, stranger{name, err})
		} else {
			s := index.seriesOf(reading)
			read = append(read, save{series: s, name: name, at: reading.At, repeat: reading.Repeat})
		}
	}
	slices.SortFunc(v.strangers, func(a, b stranger) int { return strings.Compare(a.name, b.name) })
	v.strangers = slices.CompactFunc(v.strangers, func(a, b stranger) bool { return a.name == b.name })
	slices.SortFunc(read, func(a, b save) int {
		if a.at != b.at {
			return cmp.Compare(a.at, b.at)
		}
		return strings.Compare(a.name, b.name)
	})
	v.joinSaves(slices.CompactFunc(read, func(a, b save) bool { return a.name == b.name }))
}

// joinSaves puts the names of a series that have one step into the save of the first. They must come oldest first.
func (v *Verdict) joinSaves(read []save) {
	v.entries, v.saves = make([]entry, len(read)), make([]*save, 0, len(read))
	for i := range read {
		s := read[i].series
		if s.last == nil {
			v.series = append(v.series, s)
		}
		if s.last == nil || s.last.at != read[i].at {
			s.last = &read[i]
			v.saves = append(v.saves, s.last)
		}
		s.last.pieces++
		v.entries[i] = entry{read[i].name, s.last}
	}
}
