package render

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// An embed shows everything from the usual height, and an exercise needs room for its question too.
// A slide of reveal.js is 700 high, which leaves room for a heading.
const usualHeight, exerciseHeight, slideHeight = 480, 560, 560

// The snippets take the embed's address, its title, its height and the address in full.
// Without data-external, pandoc and Quarto would copy the page into a self-contained document, where it cannot run.
const (
	pageSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" style="border:0" data-external="1"></iframe>
<p><a href="%s">Open in Checkpoint Lab</a></p>`
	slideSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" ` +
		`style="border:0;max-width:none;max-height:none;margin:0" data-external="1"></iframe>
<p style="font-size:16px;margin:0"><a href="%s">Open in Checkpoint Lab</a></p>`
)

func writeShare(f *form.Form, s *state.State) {
	f.At("share-dialog").Switch(form.Modal, s.Share.Open)
	if !s.Share.Open {
		f.At("share-preview").Set(form.Location, "")
		return
	}
	handout := s.Handout()
	writeExerciseDraft(f, s, handout)
	f.At("share-offers").Show(handout.Obstacle == "")
	if handout.Obstacle != "" {
		return
	}
	shared, embedded := handout.Whole, handout.Cut
	embedded.Embed, embedded.Slide = true, s.Share.ForSlide
	v := view.Of(shared.View)
	for _, part := range link.Parts() {
		f.At("share-hide-"+part.Name).Switch(form.Checked, slices.Contains(s.Share.Hidden, part.Name))
		f.At("share-label-" + part.Name).Show(state.CanHide(&shared, part.Name))
	}
	f.At("share-loop").Switch(form.Checked, s.Share.Loop)
	f.At("share-label-loop").Show(v.Has("playback"))
	f.At("share-link").Set(form.Value, s.Address(shared))
	f.At("share-package").Show(shared.IsExercise())
	f.At("packing").Text(s.Share.Packing)
	f.At("share-query").Show(s.HasQuery)
	why := whyPrivate(s.Page)
	f.At("share-private").Show(why != "")
	f.At("share-why").Text(why)
	f.At("share-part").Set(form.Value, "#"+shared.String())

	snippet := pageSnippet
	if s.Share.ForSlide {
		snippet = slideSnippet
	}
	f.At("share-for-page").Pressed(!s.Share.ForSlide)
	f.At("share-for-slide").Pressed(s.Share.ForSlide)
	source, title := s.Address(embedded), "Checkpoint Lab: "+view.Describe(s.Config.Spec)
	if shared.IsExercise() {
		title = "Checkpoint Lab: an exercise" // the schedule on show may be its answer
	}
	f.At("share-preview").Set(form.Location, source).Flag("data-exercise", shared.IsExercise())
	height := usualHeight
	if shared.IsExercise() {
		height = exerciseHeight
	}
	if s.Share.ForSlide {
		height = slideHeight
	}
	inFull := s.AddressInFull(shared)
	snippet = fmt.Sprintf(
		snippet,
		html.EscapeString(source),
		html.EscapeString(title),
		height,
		html.EscapeString(inFull),
	)
	f.At("share-snippet").Set(form.Value, snippet)
}

func writeData(f *form.Form, s *state.State) {
	figure, open := s.DataFigure()
	if open {
		f.At("data-title").Text(figure.Title)
		f.At("data-summary").Text(figure.Summary)
		// Compare's table has thousands of cells, which would hold up the page at each reply.
		if s.Busy && figure.ExactTable != nil {
			f.At("data-table").Set(form.HTML, "Computing…")
		} else {
			f.At("data-table").Set(form.HTML, figure.Table().HTML())
		}
		f.At("export-status").Text(exportStatus(s))
		f.At("export-buttons").Show(s.Refusal.Text == "")
		f.At("export-data").Show(len(figure.Files) > 0 || figure.ExactTable != nil)
		f.At("export-table").Show(figure.ExactTable != nil)
		for _, kind := range ids.FileFormats {
			f.At("export-" + string(kind)).Show(slices.Contains(figure.Files, kind))
		}
	}
	f.At("data-dialog").Switch(form.Modal, open)
}

func exportStatus(s *state.State) string {
	isExport := func(id string) bool { return strings.HasPrefix(id, "export-") }
	switch {
	case s.Refusal.Text != "":
		return state.RefusalInWords(s.Refusal)
	case slices.ContainsFunc(s.Queued, isExport):
		return "The download waits until the picture is computed. Keep this open."
	case s.Data.Preparing > 0:
		return "Preparing the file…"
	}
	return ""
}
