package state

import (
	"cmp"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/view"
)

// A Screen is all that the page shows.
type Screen struct {
	Form form.Form
	// Figures is empty until the first answer or failure. It is the same as long as Revision is.
	Figures  []view.Figure
	Revision int
	Palette  scene.Palette
	// Animating asks for a [Tick] at the next frame.
	Animating bool
}

// Screen returns what to show.
func (m *Machine) Screen() Screen {
	const usualWrites = 192
	s := Screen{Form: make(form.Form, 0, usualWrites), Revision: m.revision, Palette: m.palette(), Animating: m.animating()}
	v := view.Of(m.config.View)
	for _, section := range sections {
		if section.part == "" || v.Has(section.part) {
			section.write(m, &s.Form)
		}
	}
	for _, field := range v.Fields {
		m.writeField(&s.Form, field.Key)
	}
	if v.Write != nil {
		v.Write(&s.Form, m.draft, m.shown)
	}
	if m.started {
		for i := range v.Figures {
			s.Figures = append(s.Figures, m.figure(i))
		}
	}
	return s
}

// sections write the form. One with a part is left out of the views that lack that part.
var sections = []struct {
	part  string
	write func(*Machine, *form.Form)
}{
	{"", (*Machine).writePage},
	{"", (*Machine).writeResult},
	{"", (*Machine).writeFigures},
	{"", (*Machine).writeTour},
	{"", (*Machine).writeEmbed},
	{"", (*Machine).writeGame},
	{"alg", (*Machine).writeAlgorithm},
	{"k", (*Machine).writeK},
	{"alpha", (*Machine).writeAlpha},
	{"gamma", (*Machine).writeGamma},
	{"pattern", (*Machine).writePattern},
	{"playback", (*Machine).writePlayback},
	{"", (*Machine).writeHandout},
	{"", (*Machine).writeShare},
	{"", (*Machine).writeData},
}

func (m *Machine) palette() scene.Palette {
	if m.config.Theme == "dark" || m.config.Theme == "auto" && m.surroundings.Dark {
		return scene.Dark
	}
	return scene.Light
}

// problem returns what is wrong with the input, if it is time to say so.
func (m *Machine) problem() job.Problem {
	if m.running[complaintDelay] {
		return job.Problem{}
	}
	return cmp.Or(m.refusal, m.failure)
}

func (m *Machine) message() string {
	doubts := m.doubts
	if m.isCurrent() && m.shown.Result.Warning != "" {
		doubts = append(slices.Clip(doubts), m.shown.Result.Warning)
	}
	if m.problem().Text != "" || len(doubts) == 0 {
		return m.problem().Text
	}
	text := "Warning: " + strings.Join(doubts, "; ")
	if !strings.HasSuffix(text, "?") {
		text += "."
	}
	return text
}

func (m *Machine) writePage(f *form.Form) {
	c := m.config
	f.At(form.Root).Attr("data-view", string(c.View)).Attr("data-theme", c.Theme).Attr("data-hide", strings.Join(m.hidden(), " ")).
		Flag("data-loop", c.Loop).Flag("data-stale", !m.isCurrent())
	// Scripts may read these in any view, so they are kept up to date even where they are hidden.
	for _, key := range []string{"alg", "k", "alpha", "gamma", "pattern", "theme"} {
		m.writeField(f, key)
	}
	for _, v := range view.All {
		entry := f.At(menuID(v)).Flag("aria-current", c.View == v.Name && c.Tour == 0)
		// Its address matters only to someone who is about to open it in a new tab.
		if m.approached == menuID(v) {
			entry.Attr("href", "#"+m.goTo(v)(c).String())
		}
	}
	if f.At("work").Flag("data-working", m.Busy()); m.Busy() {
		f.At("work").Attr("value", form.Digits(max(m.progress, 0.1))) // an empty bar would look like no bar
	}
	message := m.message()
	if message == m.dismissed {
		message = ""
	}
	f.At("message").Text(message)
	f.At("dismiss").Show(message != "")
}
