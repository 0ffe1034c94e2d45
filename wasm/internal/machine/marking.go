package machine

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
)

// marking is the last sheet that was marked on the open exercise. The marker's worker does the work.
type marking struct {
	dialog state.MarksDialog
	// shown is the request that the marks on show answer.
	shown job.Marking
	// opened is the answer that was last opened from a row, or nil.
	opened     *link.Config
	openedName string
	// asked counts the requests for a table, so that the replies to an earlier one can be told.
	asked int
}

func (m *Machine) forgetMarks() {
	m.marking = marking{asked: m.marking.asked + 1, dialog: state.MarksDialog{Points: "1"}}
}

// markFiles marks what was dropped, chosen or pasted. The last marks stay until the new ones have come.
func (m *Machine) markFiles(files Open) error {
	// A student's stray paste must not fetch the marker.
	mayHaveAnswer := bytes.Contains(files.Content, []byte("=")) || bytes.Contains(files.Content, []byte(link.SealStart))
	if files.Name == "" && !mayHaveAnswer {
		return errors.New("answers: there is no link in that; drop or paste the answers that were handed in")
	}
	uploads := slices.Concat([]job.Upload{{Name: files.Name, Content: files.Content}}, files.Others)
	m.askForTable(job.Marking{Files: uploads, Round: m.marking.asked + 1, Column: job.NoColumn})
	return nil
}

func (m *Machine) askForTable(request job.Marking) {
	mk := &m.marking
	mk.asked++
	asked := mk.asked
	request.ByVerdict = mk.dialog.ByVerdict
	mk.dialog.Open, mk.dialog.IsBusy, mk.dialog.Progress, mk.dialog.Problem = true, true, 0, ""
	m.askMarker(request, func(reply job.Reply) {
		if asked == mk.asked {
			mk.take(request, reply)
		}
	})
}

func (m *Machine) askMarker(request job.Marking, receive func(job.Reply)) {
	m.calls.askInTurn(Marker, job.Request{Kind: job.Mark, Link: m.assignment.task.String(), Marking: &request}, receive)
}

func (mk *marking) take(request job.Marking, reply job.Reply) {
	d := &mk.dialog
	d.IsBusy, d.Progress, d.Problem = !reply.Done, reply.Progress, reply.Problem.Text
	if d.Problem != "" && d.HasTable() && request.Round != mk.shown.Round {
		d.Problem += ". The marks below are still those of the earlier sheet"
	}
	if reply.Marks == nil {
		return
	}
	if request.Round != mk.shown.Round || request.Column != mk.shown.Column {
		// Points that were typed stay, but those that the last sheet proposed go with it.
		if d.Marks != nil && d.Points == d.Marks.Points {
			d.Points = ""
		}
		d.Grade, d.Feedback = reply.Marks.Grade, reply.Marks.Feedback
		d.Points = cmp.Or(reply.Marks.Points, d.Points, "1")
	}
	d.Marks, mk.shown = reply.Marks, request
}

var columnMenus = []string{"marks-column", "marks-grade", "marks-feedback"}

// chooseColumn takes a choice from one of the columnMenus.
func (m *Machine) chooseColumn(id, value string) {
	column, err := strconv.Atoi(value)
	d := &m.marking.dialog
	switch {
	case err != nil || d.Marks == nil || column < job.NoColumn || column >= len(d.Marks.Headings):
	case id == "marks-grade":
		d.Grade, d.Problem = column, ""
	case id == "marks-feedback":
		d.Feedback, d.Problem = column, ""
	default:
		request := m.marking.shown
		request.Column = column
		m.askForTable(request)
	}
}

func (m *Machine) sortMarks(byVerdict bool) error {
	m.marking.dialog.ByVerdict = byVerdict
	if m.marking.dialog.HasTable() {
		m.askForTable(m.marking.shown)
	}
	return nil
}

// openAnswer shows the answer of a row, even one that is invalid.
func (m *Machine) openAnswer(answer link.Config, row int) error {
	d := &m.marking.dialog
	d.Open = false
	if err := m.showWork(answer.Work()); err != nil {
		return err
	}
	if d.Marks != nil && row < len(d.Marks.Names) {
		m.marking.opened, m.marking.openedName = m.settings.config, d.Marks.Names[row]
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
func (m *Machine) saveMarks(output job.Output, ending string) func() {
	return func() {
		d, request := &m.marking.dialog, m.marking.shown
		if !d.HasTable() || d.IsBusy {
			return
		}
		request.Output, request.Points, request.Grade, request.Feedback = output, d.Points, d.Grade, d.Feedback
		name := render.FileName(*m.assignment.task, ending, m.options.Now())
		m.askMarker(request, func(reply job.Reply) {
			d.Problem = reply.Problem.Text
			if reply.Done && d.Problem == "" {
				m.out.emit(Save{name, reply.File})
			}
		})
	}
}
