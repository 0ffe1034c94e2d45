package render

import (
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/state"
)

// writeMarks writes the dialog in which a lecturer marks a class.
func writeMarks(f *form.Form, d state.MarksDialog) {
	f.At("marks-dialog").Switch(form.Modal, d.Open)
	if !d.Open {
		return
	}
	marks := d.Marks
	if marks == nil {
		marks = &job.Marks{}
	}
	summary, problem := marks.Summary, ""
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
	f.At("marks-table").Set(form.HTML, marks.Table).Show(d.HasTable())
	f.At("marks-sort").Switch(form.Checked, d.ByVerdict)
	f.At("marks-points").Set(form.Value, d.Points)
	if d.IsBusy {
		return // a menu keeps the choice that is being worked on
	}
	unchosen := ""
	if marks.Column == job.NoColumn {
		unchosen = "Choose a column"
	}
	mayBeRead := func(column int) bool { return marks.Choices == nil || slices.Contains(marks.Choices, column) }
	mayBeFilled := func(column int) bool { return column != marks.Column }
	writeColumns(f.At("marks-column"), marks.Headings, mayBeRead, unchosen, marks.Column)
	writeColumns(f.At("marks-grade"), marks.Headings, mayBeFilled, "No column", d.Grade)
	writeColumns(f.At("marks-feedback"), marks.Headings, mayBeFilled, "No column", d.Feedback)
}

// writeColumns writes a menu of columns. Unless none is "", it names an entry that chooses no column.
func writeColumns(menu form.Element, headings []string, isOffered func(int) bool, none string, chosen int) {
	var options strings.Builder
	add := func(column int, label string) {
		// New options lose the menu's value, which is not written again while it stays the same.
		selected := map[bool]string{true: " selected"}[column == chosen]
		fmt.Fprintf(&options, `<option value="%d"%s>%s</option>`, column, selected, html.EscapeString(label))
	}
	if none != "" {
		add(job.NoColumn, none)
	}
	for column, heading := range headings {
		if isOffered(column) {
			add(column, heading)
		}
	}
	menu.Set(form.HTML, options.String()).Set(form.Value, strconv.Itoa(chosen))
}
