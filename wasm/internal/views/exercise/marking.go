package exercise

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

// A marksDialog shows a class's marks.
type marksDialog struct {
	IsBusy   bool
	Progress float64
	// Marks is nil until a sheet has been read. Problem says why the last thing that was asked for has failed.
	Marks   *marks.Marks
	Problem string
	// These are the lecturer's choices.
	ByVerdict       bool
	Points          string
	Grade, Feedback int
}

// HasTable reports whether a class has been marked.
func (d marksDialog) HasTable() bool { return d.Marks != nil && d.Marks.Table != "" }

const marksDialogID = "marks-dialog"

// marking is the last sheet that was marked on the open exercise. The marker's worker does the work.
type marking struct {
	dialog marksDialog
	// shown is the request that the marks on show answer.
	shown marks.Marking
	// opened is the answer that was last opened from a row, or nil.
	opened     *link.Config
	openedName string
	// asked counts the requests for a table, so that the replies to an earlier one can be told.
	asked int
	// askedColumn is the column of the last such request.
	askedColumn int
}

func (m *model) forgetMarks() {
	m.sh.SetDialog(marksDialogID, false)
	m.marking = marking{asked: m.marking.asked + 1, dialog: marksDialog{Points: "1"}}
}

// markFiles marks what was dropped, chosen or pasted. The last marks stay until the new ones have come.
func (m *model) markFiles(files shell.Open) error {
	// A student's stray paste must not fetch the marker.
	mayHaveAnswer := bytes.Contains(files.Content, []byte("=")) || bytes.Contains(files.Content, []byte(link.SealStart))
	if files.Name == "" && !mayHaveAnswer {
		return errors.New("answers: there is no link in that; drop or paste the answers that were handed in")
	}
	uploads := slices.Concat([]job.Upload{{Name: files.Name, Content: files.Content}}, files.Others)
	m.askForTable(marks.Marking{Files: uploads, Round: m.marking.asked + 1, Column: marks.NoColumn})
	return nil
}

func (m *model) askForTable(request marks.Marking) {
	mk := &m.marking
	mk.asked++
	asked := mk.asked
	request.ByVerdict = mk.dialog.ByVerdict
	m.sh.SetDialog(marksDialogID, true)
	mk.askedColumn = request.Column
	mk.dialog.IsBusy, mk.dialog.Progress, mk.dialog.Problem = true, 0, ""
	m.askMarker(request, func(reply job.Reply) {
		if asked == mk.asked {
			mk.take(request, reply)
		}
	})
}

func (m *model) askMarker(request marks.Marking, receive func(job.Reply)) {
	m.sh.AskMarker(m.task.String(), request, receive)
}

func (mk *marking) take(request marks.Marking, reply job.Reply) {
	d := &mk.dialog
	d.IsBusy, d.Progress, d.Problem = !reply.Done, reply.Progress, reply.Problem.Text
	if d.Problem != "" && d.HasTable() && request.Round != mk.shown.Round {
		d.Problem += ". The marks below are still those of the earlier sheet"
	}
	found, hasMarks := reply.Extra.(marks.Marks)
	if !hasMarks {
		return
	}
	if request.Round != mk.shown.Round || request.Column != mk.shown.Column {
		// Points that were typed stay, but those that the last sheet proposed go with it.
		if d.Marks != nil && d.Points == d.Marks.Points {
			d.Points = ""
		}
		d.Grade, d.Feedback = found.Grade, found.Feedback
		d.Points = cmp.Or(found.Points, d.Points, "1")
	}
	d.Marks, mk.shown = &found, request
}

// column returns the column that is being read, or else the one that was.
func (mk *marking) column() int {
	if mk.dialog.IsBusy || mk.dialog.Marks == nil {
		return mk.askedColumn
	}
	return mk.dialog.Marks.Column
}

func (m *model) readColumn(column int) {
	request := m.marking.shown
	request.Column = column
	m.askForTable(request)
}

func (m *model) sortMarks(byVerdict bool) error {
	m.marking.dialog.ByVerdict = byVerdict
	if m.marking.dialog.HasTable() {
		m.askForTable(m.marking.shown)
	}
	return nil
}

// openAnswer shows the answer of a row, even one that is invalid.
func (m *model) openAnswer(opened shell.OpenRow) error {
	d, row := &m.marking.dialog, opened.Row
	m.sh.SetDialog(marksDialogID, false)
	answer, err := link.Parse(opened.Link)
	if err != nil {
		return err
	}
	if err := m.showWork(answer.Work()); err != nil {
		return err
	}
	if d.Marks != nil && row < len(d.Marks.Names) {
		m.marking.opened, m.marking.openedName = m.sh.Config(), d.Marks.Names[row]
	}
	return nil
}

// author names the row whose answer is on show, for as long as that answer is unchanged.
func (mk *marking) author(c *link.Config) string {
	if mk.opened == nil || !edit.SameSpec(mk.opened.Spec, c.Spec) || !slices.Equal(mk.opened.Moves, c.Moves) {
		return ""
	}
	return mk.openedName
}

// saveMarks returns the task that saves the marks, or the sheet for uploading.
func (m *model) saveMarks(output marks.Output, ending string) func() {
	return func() {
		d, request := &m.marking.dialog, m.marking.shown
		if !d.HasTable() || d.IsBusy {
			return
		}
		request.Output, request.Points, request.Grade, request.Feedback = output, d.Points, d.Grade, d.Feedback
		name := m.sh.FileName(*m.task, ending)
		m.askMarker(request, func(reply job.Reply) {
			d.Problem = reply.Problem.Text
			if reply.Done && d.Problem == "" {
				m.sh.Emit(shell.Save{Name: name, Content: reply.File})
			}
		})
	}
}
