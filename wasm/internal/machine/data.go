package machine

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/svg"
	"checkpointlab/wasm/internal/tikz"
	"checkpointlab/wasm/internal/view"
)

// A dataDialog shows a figure as text and as a table, and exports it.
type dataDialog struct {
	open   bool
	figure int
}

var (
	dataButtons = form.Numbered("data-", view.MostFigures)
	fileFormats = []solve.Format{
		solve.ScheduleCSV, solve.ScheduleJSON, solve.CurveCSV, solve.CurveJSON,
		solve.PlanCSV, solve.PlanJSON, solve.ProgramLP,
	}
)

// dataFigure returns the figure that the dialog is about, if it is open.
func (m *Machine) dataFigure() (figure view.Figure, open bool) {
	if figures := m.display.content.Figures; m.data.figure < len(figures) {
		figure = figures[m.data.figure]
	}
	return figure, m.data.open && figure.Table != nil
}

// subject returns the link of what a figure shows, which for a pin is not the page's.
func (m *Machine) subject(figure view.Figure) link.Config {
	c := *m.display.model.Config
	if m.question.isCurrent() {
		c = m.shared()
	}
	if figure.Pin == 0 {
		return c
	}
	pinned := link.Default()
	pinned.Spec, pinned.Lifelines = c.Pins[figure.Pin-1], c.Lifelines
	return pinned
}

func (m *Machine) fileName(c link.Config, content string) string {
	name := fmt.Sprintf("checkpointlab-%s-k%d", c.Alg, c.K)
	if c.Pattern != nil {
		pattern, _, _ := strings.Cut(format.Shorten(c.Pattern.String(), 24), "…")
		name += "-p" + strings.ReplaceAll(pattern, ",", "_")
	}
	if c.Alpha != 0 {
		name += fmt.Sprintf("-alpha%.6g", c.Alpha)
	}
	if c.Gamma != 0 {
		name += fmt.Sprintf("-gamma%.6g", c.Gamma)
	}
	extension := path.Ext(content)
	stamp := m.options.Now().Format("-20060102-150405")
	return name + "-" + strings.TrimSuffix(content, extension) + stamp + extension
}

func (m *Machine) savePicture(kind string) {
	figure, open := m.dataFigure()
	if !open {
		return
	}
	c := m.subject(figure)
	caption := svg.Caption{Title: figure.Title, Summary: figure.Summary, Link: m.address.of(c)}
	caption.Subtitle = "Checkpoint Lab"
	if figure.Subject.K != 0 {
		caption.Subtitle = view.Describe(figure.Subject) + " · " + caption.Subtitle
	}
	slide := svg.Slide(figure.OnPaper(svg.PictureWidth, svg.PictureHeight).Picture, m.palette(), caption)
	m.out.emit(Save{m.pictureName(c, "."+kind), []byte(slide)})
}

// A figure for a paper fits one of two columns, which are 241 points wide at the ACM and 252 at the IEEE.
// It is laid out in the units of the screen, at a size that gives its labels 7.3 points.
const (
	columnPoints              = 240
	columnWidth, columnHeight = 360, 270
)

func (m *Machine) saveForPaper(kind string) {
	figure, open := m.dataFigure()
	if !open {
		return
	}
	c := m.subject(figure)
	const descent = 3 // the lowest label reaches below its picture, where a file would cut it off
	picture := figure.OnPaper(columnWidth, columnHeight-descent).Picture
	picture.Height = columnHeight
	var file string
	if kind == "tex" {
		file = tikz.Picture(picture, columnPoints, m.address.of(c))
	} else {
		file = svg.Paper(picture, columnPoints, figure.Summary, m.address.of(c))
	}
	m.out.emit(Save{m.pictureName(c, "-paper."+kind), []byte(file)})
}

func (m *Machine) pictureName(c link.Config, ending string) string {
	content := m.settings.config.View.Figures()[m.data.figure].Name
	if c.View != link.Explore {
		content = string(c.View) + "-" + content
	}
	return m.fileName(c, content+ending)
}

func (m *Machine) saveFile(kind solve.Format) {
	figure, open := m.dataFigure()
	if !open {
		return
	}
	c := m.subject(figure)
	m.calls.askFile(kind, c.String(), m.address.page, func(reply job.Reply) {
		if reply.Problem.Text != "" {
			m.data, m.notices.refusal = dataDialog{}, reply.Problem // the dialog would cover the message
		} else {
			m.out.emit(Save{m.fileName(c, string(kind)), reply.File})
		}
	})
}

func (m *Machine) writeData(f *form.Form) {
	figure, open := m.dataFigure()
	if open {
		f.At("data-title").Text(figure.Title)
		f.At("data-summary").Text(figure.Summary)
		f.At("data-table").Set(form.HTML, figure.Table().HTML())
		f.At("export-data").Show(len(figure.Files) > 0)
		for _, kind := range fileFormats {
			f.At("export-" + string(kind)).Show(slices.Contains(figure.Files, kind))
		}
	}
	f.At("data-dialog").Switch(form.Modal, open)
}
