package machine

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// marking is the last sheet that was dropped or pasted on the open exercise.
type marking struct {
	dialog state.MarksDialog
	marks  exercise.Marks
	// opened is the answer that was last opened from a row, or nil.
	opened     *link.Config
	openedName string
	// round counts the sheets, so that the replies for an earlier one can be told.
	round int
}

func (m *Machine) forgetMarks() { m.marking = marking{round: m.marking.round + 1} }

// exportEndings are those of the page's own files, each of which is one answer.
var exportEndings = []string{".png", ".svg", ".json", ".tex", ".html"}

// markSheet has a worker mark a file or a text. The last marks stay until the new ones have come.
func (m *Machine) markSheet(file Open) error {
	if file.Others > 0 {
		return fmt.Errorf("%d files were dropped; drop one sheet that has all the answers, or paste their links",
			1+file.Others)
	}
	sheet := file.Content
	if slices.Contains(exportEndings, strings.ToLower(path.Ext(file.Name))) {
		if found, err := solve.LinkIn(sheet); err == nil {
			sheet = []byte(found)
		}
	}
	m.marking.round++
	round, task := m.marking.round, *m.assignment.task
	m.marking.dialog.Open, m.marking.dialog.IsBusy, m.marking.dialog.Progress = true, true, 0
	m.calls.askExporter(job.Request{Kind: job.Mark, Link: task.String(), Sheet: sheet}, func(reply job.Reply) {
		if round == m.marking.round {
			m.takeMarks(task, reply)
		}
	})
	return nil
}

func (m *Machine) takeMarks(task link.Config, reply job.Reply) {
	dialog := &m.marking.dialog
	dialog.IsBusy, dialog.Progress = !reply.Done, reply.Progress
	hasLink := func(mark exercise.Mark) bool { return mark.Link != "" }
	switch {
	case !reply.Done:
	case reply.Problem.Text != "":
		dialog.Open = false // it would cover the message
		m.notices.refusal = reply.Problem
	case !slices.ContainsFunc(reply.Marks.Rows, hasLink):
		dialog.Open = false
		m.notices.refuse(errors.New("answers: there is no link in that; drop or paste the links that were handed in"))
	default:
		m.notices.clear()
		m.marking.marks = reply.Marks
		dialog.Summary, dialog.Table = view.MarksSummary(reply.Marks), view.MarksTable(task, reply.Marks).HTML()
	}
}

// openAnswer shows the answer of a row, even one that is invalid.
func (m *Machine) openAnswer(answer link.Config, row int) error {
	m.marking.dialog.Open = false
	if err := m.showWork(answer); err != nil {
		return err
	}
	if row < len(m.marking.marks.Rows) {
		m.marking.opened, m.marking.openedName = m.settings.config, view.MarkName(m.marking.marks, row)
	}
	return nil
}

// author names the row whose answer is on show, for as long as that answer is unchanged.
func (mk marking) author(c *link.Config) string {
	if mk.opened == nil || !edit.SameSpec(mk.opened.Spec, c.Spec) || !slices.Equal(mk.opened.Moves, c.Moves) {
		return ""
	}
	return mk.openedName
}

func (m *Machine) saveMarks() error {
	if m.marking.marks.Rows == nil {
		return nil
	}
	var file bytes.Buffer
	if err := m.marking.marks.WriteCSV(&file); err != nil {
		return err
	}
	content := file.Bytes()
	// Without a byte-order mark, Excel garbles names such as Zoë.
	if utf8.RuneCount(content) < len(content) {
		content = append([]byte("\ufeff"), content...)
	}
	m.out.emit(Save{render.FileName(*m.assignment.task, "marks.csv", m.options.Now()), content})
	return nil
}
