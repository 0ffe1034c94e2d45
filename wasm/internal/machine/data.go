package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// savePicture returns the task that exports the data dialog's figure. The ending of the file's name says its kind.
func (m *Machine) savePicture(ending string, draw func(*state.State, view.Figure) string) func() error {
	return m.whenComputed(func() {
		s := m.State()
		figure, open := s.DataFigure()
		if !open {
			return
		}
		c := s.Subject(figure)
		content := s.Config.View.Figures()[s.Data.Figure].Name
		if c.View != link.Explore {
			content = string(c.View) + "-" + content
		}
		m.out.emit(Save{render.FileName(c, content+ending, m.options.Now()), []byte(draw(s, figure))})
	})
}

// saveFile returns the task that exports the numbers behind the data dialog's figure.
func (m *Machine) saveFile(kind solve.Format) func() error {
	return m.whenComputed(func() {
		s := m.State()
		figure, open := s.DataFigure()
		if !open {
			return
		}
		c := s.Subject(figure)
		m.calls.askFile(kind, c.String(), s.Page, func(reply job.Reply) {
			if reply.Problem.Text != "" {
				m.data.Open = false // the dialog would cover the message
				m.notices.refusal = reply.Problem
				return
			}
			m.out.emit(Save{render.FileName(c, string(kind), m.options.Now()), reply.File})
		})
	})
}
