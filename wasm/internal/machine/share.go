package machine

import (
	"fmt"
	"html"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// The snippets take the embed's address, its title and the address in full. An embed shows
// everything from a height of 480. A slide of reveal.js is 700 high, and this leaves room for a heading.
// Without data-external, pandoc and Quarto would copy the page into a self-contained document, where it cannot run.
const (
	pageSnippet = `<iframe src="%s" title="%s" width="100%%" height="480" style="border:0" data-external="1"></iframe>
<p><a href="%s">Open in Checkpoint Lab</a></p>`
	slideSnippet = `<iframe src="%s" title="%s" width="100%%" height="560" ` +
		`style="border:0;max-width:none;max-height:none;margin:0" data-external="1"></iframe>
<p style="font-size:16px;margin:0"><a href="%s">Open in Checkpoint Lab</a></p>`
)

// A shareDialog has the choices for an embed or a saved file, which do not change the page itself.
type shareDialog struct {
	open, loop, forSlide bool
	hidden               []string // parts
}

func (d *shareDialog) tickLoop(ticked bool) error {
	d.loop = ticked
	return nil
}

func (d *shareDialog) tickPart(part string, ticked bool) error {
	d.hidden = slices.DeleteFunc(d.hidden, func(other string) bool { return other == part })
	if ticked {
		d.hidden = append(d.hidden, part)
	}
	return nil
}

func (d *shareDialog) hideAllBut(shown string) {
	d.hidden = nil
	for _, part := range link.Parts() {
		if part.Name != shown {
			d.hidden = append(d.hidden, part.Name)
		}
	}
}

func (m *Machine) openShare() {
	m.playback.playing = false
	m.share = shareDialog{open: true, loop: m.settings.config.Loop, hidden: slices.Clone(m.settings.config.Hide)}
}

// saveOneFile keeps what is hidden in other views too, since the file has them all.
func (m *Machine) saveOneFile() {
	if !m.share.open {
		return
	}
	c := m.shared()
	c.Loop, c.Hide = m.share.loop, nil
	for _, part := range link.Parts() {
		wasOffered := view.Of(c.View).Has(part.Name)
		wasHidden := slices.Contains(m.settings.config.Hide, part.Name)
		if slices.Contains(m.share.hidden, part.Name) && (wasOffered || wasHidden) {
			c.Hide = append(c.Hide, part.Name)
		}
	}
	m.out.emit(SaveOneFile{Name: m.fileName(c, string(c.View)+".html"), Link: c.String()})
}

func (m *Machine) writeShare(f *form.Form) {
	f.At("share-dialog").Switch(form.Modal, m.share.open)
	if !m.share.open {
		f.At("share-preview").Set(form.Location, "")
		return
	}
	v, shared := view.Of(m.settings.config.View), m.shared()
	embedded := shared
	embedded.Embed, embedded.Loop, embedded.Slide, embedded.Hide = true, m.share.loop, m.share.forSlide, nil
	for _, part := range link.Parts() {
		hidden := slices.Contains(m.share.hidden, part.Name)
		f.At("share-hide-"+part.Name).Switch(form.Checked, hidden)
		f.At("share-label-" + part.Name).Show(v.Has(part.Name))
		if hidden && v.Has(part.Name) {
			embedded.Hide = append(embedded.Hide, part.Name)
		}
	}
	f.At("share-loop").Switch(form.Checked, m.share.loop)
	f.At("share-label-loop").Show(v.Has("playback"))
	f.At("share-link").Set(form.Value, m.address.of(shared))
	why := whyPrivate(m.address.page)
	f.At("share-private").Show(why != "")
	f.At("share-why").Text(why)
	f.At("share-part").Set(form.Value, "#"+shared.String())

	snippet := pageSnippet
	if m.share.forSlide {
		snippet = slideSnippet
	}
	f.At("share-for-page").Pressed(!m.share.forSlide)
	f.At("share-for-slide").Pressed(m.share.forSlide)
	source, title := m.address.of(embedded), "Checkpoint Lab: "+view.Describe(m.settings.config.Spec)
	f.At("share-preview").Set(form.Location, source)
	snippet = fmt.Sprintf(snippet, html.EscapeString(source), html.EscapeString(title), html.EscapeString(m.inFull()))
	f.At("share-snippet").Set(form.Value, snippet)
}
