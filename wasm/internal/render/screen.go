// Package render turns a state into what the page shows, and into the pictures that it exports.
// Its functions change nothing.
package render

import (
	"slices"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// A Screen is all that the page shows.
type Screen struct {
	Form form.Form
	// Figures is empty until the first result or failure. It is the same as long as Revision is.
	Figures  []view.Figure
	Revision int
	Palette  scene.Palette
	// Animating asks for a tick at the next frame.
	Animating bool
	// LinksOpened and IsDragEnded are those of the state.
	LinksOpened int
	IsDragEnded bool
}

// Page returns what to show for a state.
func Page(s *state.State) Screen {
	const usualWrites = 192
	f, v := make(form.Form, 0, usualWrites), s.View()
	for _, section := range sections {
		if section.name == "" || section.name == string(v.Name) || v.Has(section.name) {
			section.write(&f, s)
		}
	}
	// A control whose edit is still waiting stays where the visitor has put it.
	f = slices.DeleteFunc(f, func(w form.Write) bool {
		return (w.Kind == form.Value || w.Kind == form.Checked) && slices.Contains(s.Queued, w.ID)
	})
	screen := Screen{Form: f, Revision: s.Revision, Palette: palette(s), Animating: s.Animating}
	screen.LinksOpened, screen.IsDragEnded = s.LinksOpened, s.IsDragEnded
	if s.HasReply {
		screen.Figures = s.Content.Figures
	}
	return screen
}

// sections write the form. A section that names a part or a view is left out where that is not on show.
var sections = []struct {
	name  string
	write func(*form.Form, *state.State)
}{
	{"", writePage},
	{"", writeResult},
	{"", writeFigures},
	{"", writeTour},
	{"", writeEmbed},
	{"", writeExercise},
	{"alg", writeAlgorithm},
	{"k", writeK},
	{"alpha", writeAlpha},
	{"gamma", writeGamma},
	{"pattern", writePattern},
	{"playback", writePlayback},
	{"play", writeGame},
	{"search", writeSearch},
	{"compare", writeCompare},
	{"plan", writePlan},
	{"", writeHandout},
	{"", writeShare},
	{"", writeData},
}

func palette(s *state.State) scene.Palette {
	if theme := s.Config.Theme; theme == "dark" || theme == "auto" && s.Dark {
		return scene.Dark
	}
	return scene.Light
}

func writePage(f *form.Form, s *state.State) {
	c := s.Config
	root := f.At(form.Root).Attr("data-view", string(c.View)).Attr("data-theme", c.Theme)
	root.Attr("data-hide", strings.Join(s.Hidden(), " "))
	root.Flag("data-loop", c.Loop).Flag("data-stale", !s.IsCurrent)
	// Scripts may read these in any view, so they are kept up to date even where they are hidden.
	writeFields(f, s, "alg", "k", "alpha", "gamma", "pattern", "times", "removal", "period", "theme")
	root.Flag("data-family", s.Draft.Removal != "" || s.Typed["removal"] != "")
	for _, id := range ids.ExampleMenus {
		f.At(id).Set(form.Value, "none")
	}
	writeFields(f, s, view.Of(c.View).Keys...)
	for _, v := range view.All {
		entry := f.At(ids.Menu(v)).Flag("aria-current", c.View == v.Name && c.Tour == 0)
		// Its address matters only to someone who is about to open it in a new tab.
		if s.Approached.ID == ids.Menu(v) {
			entry.Attr("href", "#"+s.Approached.Target.String())
		}
	}
	f.At("work").Flag("data-working", s.Busy)
	if s.Busy {
		f.At("work").Attr("value", form.Digits(max(s.Progress, 0.1))) // an empty bar would look like no bar
	}
	f.At("message").Text(s.Message)
	f.At("dismiss").Show(s.Message != "")
}

func writeEmbed(f *form.Form, s *state.State) {
	embed := s.Config.Embed
	f.At(form.Root).Flag("data-embed", embed).Flag("data-slide", s.Config.Slide)
	if embed {
		f.At("open-full").Attr("href", s.InFull())
		f.At("return").Show(s.CanReturn)
	}
	f.At(form.Root).Flag("data-cut", embed && s.IsCutDown())
	for _, id := range []string{"proof-notes", "rules-notes", "plan-notes"} {
		f.At(id).Flag("open", !embed) // a frame has little room
	}
}
