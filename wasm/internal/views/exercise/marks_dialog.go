package exercise

import (
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

// This file is the dialog in which a lecturer marks a class.

func (m *model) marksControls() []*shell.Control {
	d := &m.marking.dialog
	all := []*shell.Control{
		shell.Output(m.writeMarks),
		shell.Text("marks-points", &d.Points),
		shell.TickBox("marks-sort", func() bool { return d.ByVerdict }, m.sortMarks),
		shell.Button("save-marks", shell.Does(m.saveMarks(marks.MarksFile, "marks.csv"))),
		shell.Button("save-grades", shell.Does(m.saveMarks(marks.GradesFile, "grades.csv"))),
		m.columnMenu("marks-column", m.marking.column, m.readColumn),
		m.columnMenu(
			"marks-grade",
			func() int { return d.Grade },
			func(column int) { d.Grade, d.Problem = column, "" },
		),
		m.columnMenu("marks-feedback", func() int { return d.Feedback },
			func(column int) { d.Feedback, d.Problem = column, "" }),
	}
	for _, control := range all {
		control.In(marksDialogID)
	}
	return append(all, shell.Output(func(f *form.Form) {
		f.At(marksDialogID).Switch(form.Modal, m.sh.IsOpen(marksDialogID))
	}))
}

func (m *model) columnMenu(id string, chosen func() int, choose func(column int)) *shell.Control {
	return shell.Menu(id, func() string { return strconv.Itoa(chosen()) }, func(value string) error {
		found := m.marking.dialog.Marks
		column, err := strconv.Atoi(value)
		if err == nil && found != nil && column >= marks.NoColumn && column < len(found.Headings) {
			choose(column)
		}
		return nil
	})
}

func (m *model) writeMarks(f *form.Form) {
	d := m.marking.dialog
	found := d.Marks
	if found == nil {
		found = &marks.Marks{}
	}
	summary, problem := found.Summary, ""
	if d.IsBusy {
		summary = "Marking…"
	}
	if d.Problem != "" {
		problem = asSentence(strings.TrimSuffix(d.Problem, "."))
	}
	f.At("marks-summary").Text(summary)
	f.At("marks-problem").Text(problem)
	f.At("marks-progress").Show(d.IsBusy).Attr("value", form.Digits(max(d.Progress, 0.02)))
	f.At("marks-reading").Show(d.Marks != nil)
	f.At("marks-sorting").Show(d.HasTable())
	f.At("marks-saving").Show(d.HasTable())
	f.At("marks-table").Set(form.HTML, found.Table).Show(d.HasTable())
	if d.IsBusy {
		return // a menu keeps the choice that is being worked on
	}
	unchosen := ""
	if found.Column == marks.NoColumn {
		unchosen = "Choose a column"
	}
	mayBeRead := func(column int) bool { return found.Choices == nil || slices.Contains(found.Choices, column) }
	mayBeFilled := func(column int) bool { return column != found.Column }
	writeColumns(f.At("marks-column"), found.Headings, mayBeRead, unchosen, found.Column)
	writeColumns(f.At("marks-grade"), found.Headings, mayBeFilled, "No column", d.Grade)
	writeColumns(f.At("marks-feedback"), found.Headings, mayBeFilled, "No column", d.Feedback)
}

// writeColumns writes a menu of columns. Unless none is "", it names an entry that chooses no column.
func writeColumns(menu form.Element, headings []string, isOffered func(int) bool, none string, chosen int) {
	var options strings.Builder
	add := func(column int, label string) {
		// New options lose the menu's value, which is not written again while it stays the same.
		selected := ""
		if column == chosen {
			selected = " selected"
		}
		fmt.Fprintf(&options, `<option value="%d"%s>%s</option>`, column, selected, html.EscapeString(label))
	}
	if none != "" {
		add(marks.NoColumn, none)
	}
	for column, heading := range headings {
		if isOffered(column) {
			add(column, heading)
		}
	}
	menu.Set(form.HTML, options.String())
}
