package shell

import (
	"slices"
	"strings"

	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
)

const dataDialogID = "data-dialog"

// dataDialog shows a figure as text and as a table, and exports it.
type dataDialog struct {
	place int
	// preparing counts the files that a worker is still making.
	preparing int
}

var fileFormats = []solve.Format{
	solve.ScheduleCSV, solve.ScheduleJSON, solve.CurveCSV, solve.CurveJSON,
	solve.PlanCSV, solve.PlanJSON, solve.ProgramLP,
}

// dataFigure returns the figure that the dialog is about, and whether the dialog is open.
func (sh *Shell) dataFigure() (figure *Figure, isOpen bool) {
	figure = sh.figureAt(sh.data.place)
	return figure, sh.dialogs[dataDialogID] && figure.Table != nil
}

func (sh *Shell) dataControls() []*Control {
	all := []*Control{
		Output(sh.writeData),
		Button("export-svg", sh.savePicture(".svg", sh.Slide)),
		Button("export-png", sh.savePicture(".png", sh.Slide)),
		Button("export-paper-svg", sh.savePicture("-paper.svg", sh.PaperSVG)),
		Button("export-tikz", sh.savePicture("-paper.tex", sh.TikZ)),
		Button("export-table", sh.export(sh.saveTable)),
	}
	for _, kind := range fileFormats {
		all = append(
			all,
			Button("export-"+string(kind), sh.saveFile(kind)).In(dataDialogID).Writes(func(e form.Element) {
				e.Show(slices.Contains(sh.figureAt(sh.data.place).Files, kind))
			}),
		)
	}
	return all
}

// export returns a task that exports the dialog's figure once it has been computed in full.
func (sh *Shell) export(save func(Figure)) func() error {
	return func() error {
		figure, isOpen := sh.dataFigure()
		switch {
		case !sh.dialogs[dataDialogID] || sh.Refusal().Text != "":
			return nil // closing the dialog calls the export off, and the dialog itself names a refusal
		case sh.Busy():
			return edit.ErrNeedsResult
		case isOpen:
			save(*figure)
		}
		return nil
	}
}

// savePicture returns the task that exports a picture. The ending of the file's name says its kind.
func (sh *Shell) savePicture(ending string, draw func(Figure) string) func() error {
	return sh.export(func(figure Figure) {
		c, content := sh.Subject(figure), sh.View().Figures[sh.data.place].Name
		if c.View != sh.table.Views[0].Name {
			content = string(c.View) + "-" + content
		}
		sh.out.emit(Save{sh.FileName(c, content+ending), []byte(draw(figure))})
	})
}

func (sh *Shell) saveTable(figure Figure) {
	if figure.ExactTable != nil {
		c := sh.Subject(figure)
		sh.out.emit(Save{sh.FileName(c, string(c.View)+".csv"), figure.ExactTable().CSV(sh.Address(c))})
	}
}

// saveFile returns the task that exports the numbers behind a picture.
func (sh *Shell) saveFile(kind solve.Format) func() error {
	return sh.export(func(figure Figure) {
		if !slices.Contains(figure.Files, kind) {
			return
		}
		c := sh.Subject(figure)
		sh.data.preparing++
		sh.calls.askFile(kind, c.String(), sh.Page(), func(reply job.Reply) {
			sh.data.preparing--
			if reply.Problem.Text != "" {
				sh.dialogs[dataDialogID] = false // the dialog would cover the message
				sh.notices.refusal = reply.Problem
				return
			}
			sh.out.emit(Save{sh.FileName(c, string(kind)), reply.File})
		})
	})
}

func (sh *Shell) writeData(f *form.Form) {
	figure, isOpen := sh.dataFigure()
	if isOpen {
		f.At("data-title").Text(figure.Title)
		f.At("data-summary").Text(figure.Summary)
		// An exact table may have thousands of cells, which would hold up the page at each reply.
		if sh.Busy() && figure.ExactTable != nil {
			f.At("data-table").Set(form.HTML, "Computing…")
		} else {
			f.At("data-table").Set(form.HTML, figure.Table().HTML())
		}
		f.At("export-status").Text(sh.exportStatus())
		f.At("export-buttons").Show(sh.Refusal().Text == "")
		f.At("export-data").Show(len(figure.Files) > 0 || figure.ExactTable != nil)
		f.At("export-table").Show(figure.ExactTable != nil)
	}
	f.At(dataDialogID).Switch(form.Modal, isOpen)
}

func (sh *Shell) exportStatus() string {
	isExport := func(t task) bool { return strings.HasPrefix(t.control, "export-") }
	switch {
	case sh.Refusal().Text != "":
		return refusalInWords(sh.Refusal())
	case slices.ContainsFunc(sh.queue, isExport):
		return "The download waits until the picture is computed. Keep this open."
	case sh.data.preparing > 0:
		return "Preparing the file…"
	}
	return ""
}
