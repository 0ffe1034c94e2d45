package compare

import (
	"fmt"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

type model struct {
	sh *shell.Shell
	// wasVisited says that the lines on show are the visitor's choice.
	wasVisited bool
}

// The intents of the chart.
type (
	// Highlight brings out a line, or stops doing so.
	Highlight struct{ Line string }
	// OpenSingle opens a pin by its name, or else the schedule that is chosen.
	OpenSingle struct{ Name string }
	// OpenPoint opens the schedule behind a point.
	OpenPoint struct {
		Line string
		K    int
	}
)

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh}
	return shell.Model{Controls: m.controls(), Enter: m.enter, Point: m.point, Amend: amend, Update: m.update}
}

func (m *model) update(event shell.Event) {
	if _, isUpdated := event.(shell.Updated); isUpdated && m.sh.Shows(id) && m.sh.Limits() == nil {
		m.wasVisited = true
	}
}

// enter starts with the paper's algorithms, the best known and the band, unless the visitor has chosen lines.
func (m *model) enter(c link.Config) link.Config {
	if c.View != link.Compare && c.Omit == nil && c.Highlight == "" && !m.wasVisited {
		c.Omit = []string{"linear-lp", "doubling", "binary-lp", "recursive", "greedy", "greedy-lp", link.PublishedLine}
	}
	return c
}

func (m *model) controls() []*shell.Control {
	sh := m.sh
	all := []*shell.Control{sh.KeyField("highlight", "none"), shell.Output(m.writeNotes)}
	for end, key := range []string{"kmin", "kmax"} {
		text := func() string { return sh.Draft().Value(key) }
		read := func(text string) (edit.Edit, error) { return rangeEnd(key, text), nil }
		all = append(all, shell.Field(key, text, read).Waits().Writes(func(e form.Element) {
			first, last := rangeOf(sh.Config())
			e.Attr("placeholder", strconv.Itoa([]int{first, last}[end]))
		}))
	}
	for _, line := range link.Lines() {
		isShown := func() bool { return showsLine(sh.Draft(), line.Name) }
		all = append(all, shell.TickBox("line-"+line.Name, isShown, func(ticked bool) error {
			return sh.Edit(showLine(line.Name, ticked))
		}))
	}
	for place, name := range []string{"a", "b"} {
		ifPinned := func(e form.Element) { e.Flag("disabled", sh.Draft().Pins[place].K == 0) }
		all = append(all,
			shell.Button("pin-"+name, sh.UnlessRefused(sh.Edits(pin(place)))),
			shell.Button("clear-"+name, sh.Edits(unpin(place))).Writes(ifPinned),
			shell.Button("open-"+name, sh.Edits(m.open(func(c *link.Config) link.Spec { return c.Pins[place] }))).
				Writes(ifPinned))
	}
	return all
}

func (m *model) writeNotes(f *form.Form) {
	draft, note := m.sh.Draft(), ""
	// Explore has the pattern's own field.
	if draft.Removal != "" && draft == m.sh.Config() && m.sh.IsCurrent() {
		note = fmt.Sprintf("At k = %d: (%s)", draft.K, format.Shorten(m.sh.Facts().Pattern.String(), 80))
	}
	f.At("family-note").Text(note)
	f.At(form.Root).Flag("data-pinned", draft.Pins[0].K != 0 || draft.Pins[1].K != 0)
}

// open returns the edit that opens the schedule which choose returns, unless that is zero.
func (m *model) open(choose func(*link.Config) link.Spec) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		if spec := choose(&c); spec.K != 0 {
			return m.sh.OpenSchedule(spec)(c, known)
		}
		return c, nil
	}
}

func (m *model) point(intent figure.Intent, apply func(edit.Edit) error) error {
	switch i := intent.(type) {
	case Highlight:
		return apply(highlight(i.Line))
	case OpenSingle:
		return apply(m.open(func(c *link.Config) link.Spec {
			if place := slices.Index([]string{pinName(1), pinName(2)}, i.Name); place >= 0 {
				return c.Pins[place]
			}
			return c.Spec
		}))
	case OpenPoint:
		return apply(m.open(func(c *link.Config) link.Spec {
			for _, s := range seriesOf(c) {
				if s.Name == i.Line && s.given(i.K).Check() == nil {
					return s.specAt(i.K)
				}
			}
			return link.Spec{} // the line has gone since the picture was drawn
		}))
	}
	return nil
}

// amend moves k into the chart's range if a family is defined only there. The visitor has asked for its line,
// and not for that k.
func amend(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		if err != nil || next.View != link.Compare || next.Removal == "" || next.K != c.K || next.Spec.Check() == nil {
			return next, err
		}
		// A k that the visitor has chosen is refused, and not moved.
		if next.K != known.Origin.Spec.K {
			return next, nil
		}
		first, last := rangeOf(&next)
		ks := everyK(first, min(last, first+mostFamilyKs-1))
		distance := func(k int) int { return max(k-next.K, next.K-k) }
		slices.SortStableFunc(ks, func(a, b int) int { return distance(a) - distance(b) })
		for _, k := range ks {
			spec := next.Spec
			spec.K = k
			if spec.Check() == nil {
				return edit.WithSpec(next, spec), nil
			}
		}
		return next, nil
	}
}
