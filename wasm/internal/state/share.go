package state

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// The snippets take the embed's address, its title and the address in full. An embed shows
// everything from a height of 480. A slide of reveal.js is 700 high, and this leaves room for a heading.
const (
	pageSnippet  = `<iframe src="%s" title="%s" width="100%%" height="480" style="border:0"></iframe>` + "\n" + `<p><a href="%s">Open in Checkpoint Lab</a></p>`
	slideSnippet = `<iframe src="%s" title="%s" width="100%%" height="560" style="border:0;max-width:none;max-height:none;margin:0"></iframe>` + "\n" +
		`<p style="font-size:16px;margin:0"><a href="%s">Open in Checkpoint Lab</a></p>`
)

// A shareDialog has the choices for an embed, which do not change the page itself.
type shareDialog struct {
	open, loop, forSlide bool
	hidden               map[string]bool // by part
}

func init() {
	buttons["share"] = func(m *Machine) {
		m.playback.playing = false
		m.share = shareDialog{open: true, loop: m.config.Loop, hidden: map[string]bool{}}
		for _, part := range m.config.Hide {
			m.share.hidden[part] = true
		}
	}
	buttons["share-everything"] = func(m *Machine) { m.share.hidden = map[string]bool{} }
	buttons["share-picture"] = func(m *Machine) {
		m.share.hidden = map[string]bool{}
		for _, part := range view.Parts {
			m.share.hidden[part.Name] = part.Name != view.Of(m.config.View).Figures[0]
		}
	}
	buttons["share-for-page"] = func(m *Machine) { m.share.forSlide = false }
	buttons["share-for-slide"] = func(m *Machine) { m.share.forSlide = true }
	boxes["share-loop"] = func(m *Machine, ticked bool) { m.share.loop = ticked }
	for _, part := range view.Parts {
		boxes["share-hide-"+part.Name] = func(m *Machine, ticked bool) {
			if m.share.open {
				m.share.hidden[part.Name] = ticked
			}
		}
	}
}

func (m *Machine) writeShare(f *form.Form) {
	if f.At("share-dialog").Switch(form.Modal, m.share.open); !m.share.open {
		f.At("share-preview").Set(form.Location, "")
		return
	}
	v := view.Of(m.config.View)
	var hidden []string
	for _, part := range view.Parts {
		f.At("share-hide-"+part.Name).Switch(form.Checked, m.share.hidden[part.Name])
		f.At("share-label-" + part.Name).Show(v.Has(part.Name))
		if v.Has(part.Name) && m.share.hidden[part.Name] {
			hidden = append(hidden, part.Name)
		}
	}
	f.At("share-loop").Switch(form.Checked, m.share.loop)
	f.At("share-label-loop").Show(v.Has("playback"))
	f.At("share-link").Set(form.Value, m.fullLink(m.shared()))

	embedded := edit.Key("hide", strings.Join(hidden, ","))(m.shared())
	embedded.Embed, embedded.Loop, embedded.Slide = true, m.share.loop, m.share.forSlide
	snippet := pageSnippet
	if m.share.forSlide {
		snippet = slideSnippet
	}
	f.At("share-for-page").Attr("aria-pressed", strconv.FormatBool(!m.share.forSlide))
	f.At("share-for-slide").Attr("aria-pressed", strconv.FormatBool(m.share.forSlide))
	f.At("share-preview").Set(form.Location, m.fullLink(embedded))
	title := "Checkpoint Lab: " + view.Describe(m.config.Spec)
	f.At("share-snippet").Set(form.Value, fmt.Sprintf(snippet, html.EscapeString(m.fullLink(embedded)), html.EscapeString(title), html.EscapeString(m.inFull())))
}
