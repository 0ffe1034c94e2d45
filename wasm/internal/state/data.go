package state

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/svg"
	"checkpointlab/wasm/internal/view"
)

// A dataDialog shows a figure as text and as a table, and exports it.
type dataDialog struct {
	open   bool
	figure int
}

var (
	dataButtons = form.Numbered("data-", MostFigures)
	formats     = []solve.Format{
		solve.ScheduleCSV, solve.ScheduleJSON, solve.CurveCSV, solve.CurveJSON, solve.PlanCSV, solve.PlanJSON, solve.ProgramLP,
	}
)

func init() {
	for i, id := range dataButtons {
		buttons[id] = func(m *Machine) { m.data = dataDialog{true, i} }
	}
	for _, kind := range []string{"svg", "png"} {
		buttons["export-"+kind] = func(m *Machine) { m.savePicture(kind) }
	}
	for _, format := range formats {
		buttons["export-"+string(format)] = func(m *Machine) { m.saveFile(format) }
	}
}

// dataFigure returns the figure that the dialog is about, if it is open.
func (m *Machine) dataFigure() (figure view.Figure, open bool) {
	figure = m.figure(m.data.figure)
	return figure, m.data.open && figure.Table != nil
}

// subject returns the link of what a figure shows, which for a pin is not the page's.
func (m *Machine) subject(figure view.Figure) link.Config {
	c := m.shown.Config
	if m.isCurrent() {
		c = m.shared()
	}
	if figure.Pin > 0 {
		pin := c.Pins[figure.Pin-1]
		c = link.Default()
		c.Spec, c.Lifelines = pin, m.shown.Config.Lifelines
	}
	return c
}

func (m *Machine) fileName(c link.Config, content string) string {
	name := fmt.Sprintf("checkpointlab-%s-k%d", c.Alg, c.K)
	if c.Pattern != nil {
		pattern, _, _ := strings.Cut(view.Shorten(c.Pattern.String(), 24), "…")
		name += "-p" + strings.ReplaceAll(pattern, ",", "_")
	}
	if c.Alpha != 0 {
		name += fmt.Sprintf("-alpha%.6g", c.Alpha)
	}
	if c.Gamma != 0 {
		name += fmt.Sprintf("-gamma%.6g", c.Gamma)
	}
	extension := path.Ext(content)
	return name + "-" + strings.TrimSuffix(content, extension) + strftime.Format("-%Y%m%d-%H%M%S", m.options.Now()) + extension
}

func (m *Machine) savePicture(kind string) {
	figure, open := m.dataFigure()
	if !open {
		return
	}
	c := m.subject(figure)
	caption := svg.Caption{Title: figure.Title, Subtitle: "Checkpoint Lab", Summary: figure.Summary, Link: m.fullLink(c)}
	if figure.Subject.K != 0 {
		caption.Subtitle = view.Describe(figure.Subject) + " · " + caption.Subtitle
	}
	content := view.Of(m.shown.Config.View).Figures[m.data.figure]
	if c.View != link.Explore {
		content = string(c.View) + "-" + content
	}
	slide := svg.Slide(figure.Draw(svg.PictureWidth, svg.PictureHeight).Picture, m.palette(), caption)
	m.emit(Save{m.fileName(c, content+"."+kind), []byte(slide)})
}

func (m *Machine) saveFile(format solve.Format) {
	figure, open := m.dataFigure()
	if !open {
		return
	}
	c := m.subject(figure)
	m.askFile(format, c.String(), m.address.page, func(m *Machine, reply job.Reply) {
		if reply.Problem.Text != "" {
			m.data, m.refusal = dataDialog{}, reply.Problem // the dialog would cover the message
		} else {
			m.emit(Save{m.fileName(c, string(format)), reply.File})
		}
	})
}

func (m *Machine) writeData(f *form.Form) {
	figure, open := m.dataFigure()
	if open {
		f.At("data-title").Text(figure.Title)
		f.At("data-summary").Text(figure.Summary)
		f.At("data-table").Set(form.HTML, figure.Table().HTML())
		for _, format := range formats {
			f.At("export-" + string(format)).Show(slices.Contains(figure.Files, format))
		}
	}
	f.At("data-dialog").Switch(form.Modal, open)
}
