package machine

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// export returns a task that exports the data dialog's figure once it has been computed in full.
func (m *Machine) export(save func(s *state.State, figure view.Figure)) func() error {
	return func() error {
		s := m.State()
		figure, open := s.DataFigure()
		switch {
		case !s.Data.Open || s.Refusal.Text != "":
			return nil // closing the dialog calls the export off, and the dialog itself names a refusal
		case m.Busy():
			return edit.ErrNeedsResult
		case open:
			save(s, figure)
		}
		return nil
	}
}

// savePicture returns the task that exports a picture. The ending of the file's name says its kind.
func (m *Machine) savePicture(ending string, draw func(*state.State, view.Figure) string) func() error {
	return m.export(func(s *state.State, figure view.Figure) {
		c := s.Subject(figure)
		content := s.Config.View.Figures()[s.Data.Figure].Name
		if c.View != link.Explore {
			content = string(c.View) + "-" + content
		}
		m.out.emit(Save{render.FileName(c, content+ending, m.options.Now()), []byte(draw(s, figure))})
	})
}

func (m *Machine) saveTable(s *state.State, figure view.Figure) {
	if figure.ExactTable != nil {
		c := s.Subject(figure)
		m.out.emit(
			Save{render.FileName(c, string(c.View)+".csv", m.options.Now()), figure.ExactTable().CSV(s.Address(c))},
		)
	}
}

// saveFile returns the task that exports the numbers behind a picture.
func (m *Machine) saveFile(kind solve.Format) func() error {
	return m.export(func(s *state.State, figure view.Figure) {
		if !slices.Contains(figure.Files, kind) {
			return
		}
		c := s.Subject(figure)
		m.data.Preparing++
		m.calls.askFile(kind, c.String(), s.Page, func(reply job.Reply) {
			m.data.Preparing--
			if reply.Problem.Text != "" {
				m.data.Open = false // the dialog would cover the message
				m.notices.refusal = reply.Problem
				return
			}
			m.out.emit(Save{render.FileName(c, string(kind), m.options.Now()), reply.File})
		})
	})
}
