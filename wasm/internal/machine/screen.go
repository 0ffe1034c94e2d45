package machine

import (
	"fmt"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/form"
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
	f, v := make(form.Form, 0, usualWrites), view.Of(m.settings.config.View)
	for _, section := range sections {
		if section.name == "" || section.name == string(v.Name) || v.Has(section.name) {
			section.write(m, &f)
		}
	}
	// A control whose edit is still waiting stays where the visitor has put it.
	for _, waiting := range m.queue {
		f = slices.DeleteFunc(f, func(w form.Write) bool {
			return w.ID == waiting.control && (w.Kind == form.Value || w.Kind == form.Checked)
		})
	}
	s := Screen{Form: f, Revision: m.display.revision, Palette: m.palette()}
	s.Animating = m.animating() || m.Morphing()
	if m.question.started {
		s.Figures = m.display.content.Figures
	}
	return s
}

// sections write the form. One that names a part or a view is left out where that is not on show.
var sections = []struct {
	name  string
	write func(*Machine, *form.Form)
}{
	{"", (*Machine).writePage},
	{"", (*Machine).writeResult},
	{"", (*Machine).writeFigures},
	{"", (*Machine).writeTour},
	{"", (*Machine).writeEmbed},
	{"alg", (*Machine).writeAlgorithm},
	{"k", (*Machine).writeK},
	{"alpha", (*Machine).writeAlpha},
	{"gamma", (*Machine).writeGamma},
	{"pattern", (*Machine).writePattern},
	{"playback", (*Machine).writePlayback},
	{"play", (*Machine).writeGame},
	{"search", (*Machine).writeSearch},
	{"compare", (*Machine).writeCompare},
	{"plan", (*Machine).writePlan},
	{"", (*Machine).writeHandout},
	{"", (*Machine).writeShare},
	{"", (*Machine).writeData},
}

func (m *Machine) palette() scene.Palette {
	if theme := m.settings.config.Theme; theme == "dark" || theme == "auto" && m.surroundings.Dark {
		return scene.Dark
	}
	return scene.Light
}

func (m *Machine) writePage(f *form.Form) {
	c := m.settings.config
	root := f.At(form.Root).Attr("data-view", string(c.View)).Attr("data-theme", c.Theme)
	root.Attr("data-hide", strings.Join(m.hidden(), " "))
	root.Flag("data-loop", c.Loop).Flag("data-stale", !m.question.isCurrent())
	// Scripts may read these in any view, so they are kept up to date even where they are hidden.
	m.writeFields(f, "alg", "k", "alpha", "gamma", "pattern", "times", "theme")
	m.writeFields(f, view.Of(c.View).Keys...)
	for _, v := range view.All {
		entry := f.At(menuID(v)).Flag("aria-current", c.View == v.Name && c.Tour == 0)
		// Its address matters only to someone who is about to open it in a new tab.
		if m.approached == menuID(v) {
			entry.Attr("href", "#"+v.Go(*c, m.visitor()).String())
		}
	}
	f.At("work").Flag("data-working", m.Busy())
	if m.Busy() {
		f.At("work").Attr("value", form.Digits(max(m.question.progress, 0.1))) // an empty bar would look like no bar
	}
	message := m.message()
	if message == m.notices.dismissed {
		message = ""
	}
	f.At("message").Text(message)
	f.At("dismiss").Show(message != "")
}

var (
	statBoxes  = form.Numbered("stat-", view.MostStats)
	statLabels = form.Numbered("stat-label-", view.MostStats)
	statValues = form.Numbered("stat-value-", view.MostStats)
	statNotes  = form.Numbered("stat-note-", view.MostStats)
)

func (m *Machine) writeResult(f *form.Form) {
	s := &m.display.content
	f.At("result-label").Text(s.Label)
	f.At("discrepancy").Text(s.Number())
	f.At("meaning").Text(s.Meaning).Flag("data-warning", s.Warns)
	f.At("announcement").Text(m.display.announced)
	improve := f.At("improve").Show(s.Improve != "").Text(s.Improve).Flag("data-proof", s.ProofLink != "")
	improve.Flag("aria-disabled", s.Facts.Better.K == 0 && s.ProofLink == "")
	for i, box := range statBoxes {
		f.At(box).Show(i < len(s.Stats))
	}
	for i, stat := range s.Stats {
		f.At(statLabels[i]).Text(stat.Label)
		f.At(statValues[i]).Text(stat.Value)
		f.At(statNotes[i]).Text(stat.Note)
	}
	f.At("scale").Show(s.Standing.Bound > 0)
	if s.Standing.Bound > 0 {
		// The scale runs from 1, which is even, to Doubling's 2.
		place := func(q float64) float64 { return min(q-1, 1) }
		f.At("scale").Set(form.Style, fmt.Sprintf("--bound:%.3f;--known:%.3f;--value:%.3f",
			place(s.Standing.Bound), place(max(s.Standing.BestKnown, s.Standing.Bound)), place(s.Discrepancy)))
		f.At("scale-best").Text(s.Standing.String())
	}
}
