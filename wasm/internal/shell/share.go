package shell

import (
	"fmt"
	"html"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
)

// ShareDialogID is the id of Share's dialog.
const ShareDialogID = "share-dialog"

// An embed shows everything from the usual height. A slide of reveal.js is 700 high, which leaves room for a heading.
const usualHeight, slideHeight = 480, 560

// The snippets take the embed's address, its title, its height and the address in full.
// Without data-external, pandoc and Quarto would copy the page into a self-contained document, where it cannot run.
const (
	pageSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" style="border:0" data-external="1"></iframe>
<p><a href="%s">Open in Checkpoint Lab</a></p>`
	slideSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" ` +
		`style="border:0;max-width:none;max-height:none;margin:0" data-external="1"></iframe>
<p style="font-size:16px;margin:0"><a href="%s">Open in Checkpoint Lab</a></p>`
)

// shareDialog has the choices for an embed or a saved file, which do not change the page itself.
type shareDialog struct {
	loop, forSlide bool
	hidden         []string // the names of parts
	// last is the configuration for which it was last opened, or nil.
	last *link.Config
}

// A Handout is what Share offers.
type Handout struct {
	// Config is the configuration for the link.
	Config link.Config
	// Title and Height are those of its embed.
	Title  string
	Height int
	// Hideable names the parts that may be hidden, if its view has them.
	Hideable []string
	// Obstacle says why there is nothing to hand out, or is nil.
	Obstacle error
}

// Shared returns the configuration on show with the best known schedules written out,
// since a later release may know better ones.
func (sh *Shell) Shared() link.Config {
	c := *sh.settings.config
	if sh.Facts().K == 0 {
		return c
	}
	result := sh.display.source.Result
	frozen := c
	if freeze := sh.View().Freeze; freeze != nil {
		frozen = freeze(c, result)
	} else {
		frozen.Spec = edit.Frozen(c.Spec, result.Solved[0].Schedule)
	}
	if frozen.Check() != nil {
		return c // written out, the link would be too long
	}
	return frozen
}

// InFull returns the configuration that shows the same outside an embed.
func InFull(c link.Config) link.Config {
	c.Embed, c.Slide, c.Hide = false, false, nil
	return c
}

// Handout returns what Share offers, as the layers have amended it.
func (sh *Shell) Handout() Handout {
	h := Handout{Config: sh.Shared(), Title: Describe(sh.settings.config.Spec), Height: usualHeight}
	h.Hideable = link.Parts()
	sh.tell(&h)
	v := sh.table.Of(&h.Config)
	h.Hideable = slices.DeleteFunc(h.Hideable, func(part string) bool { return !v.Has(part) })
	return h
}

// Cut returns a handout's configuration with the parts hidden that are ticked in Share.
func (sh *Shell) Cut(h Handout) link.Config {
	c := h.Config
	c.Loop, c.Hide = sh.share.loop, nil
	for _, part := range link.Parts() {
		if slices.Contains(sh.share.hidden, part) && slices.Contains(h.Hideable, part) {
			c.Hide = append(c.Hide, part)
		}
	}
	return c
}

// WithTick returns a copy of a list of names, with one added or taken out.
func WithTick(names []string, name string, isTicked bool) []string {
	names = slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name })
	if isTicked {
		names = append(names, name)
	}
	return names
}

func (sh *Shell) shareControls() []*Control {
	d := &sh.share
	all := []*Control{
		Button("share-everything", Does(func() { d.hidden = nil })),
		Button("share-picture", Does(sh.sharePictureOnly)),
		Button(
			"share-for-page",
			Does(func() { d.forSlide = false }),
		).Writes(func(e form.Element) { e.Pressed(!d.forSlide) }),
		Button(
			"share-for-slide",
			Does(func() { d.forSlide = true }),
		).Writes(func(e form.Element) { e.Pressed(d.forSlide) }),
		Button("share-file", sh.UnlessRefused(Does(sh.saveOneFile))),
		TickBox("share-loop", func() bool { return d.loop }, func(ticked bool) error {
			d.loop = ticked
			return nil
		}),
	}
	for _, part := range link.Parts() {
		isTicked := func() bool { return slices.Contains(d.hidden, part) }
		all = append(all, TickBox("share-hide-"+part, isTicked, func(ticked bool) error {
			d.hidden = WithTick(d.hidden, part, ticked)
			return nil
		}))
	}
	for _, c := range all {
		c.In(ShareDialogID)
	}
	return append(all, Button("share", sh.UnlessRefused(Does(sh.openShare))), Output(sh.writeShare))
}

// sharePictureOnly keeps the picture on show: the one that is enlarged, or chosen by its tab, or else the first.
func (sh *Shell) sharePictureOnly() {
	shown := 0
	places := slices.DeleteFunc(sh.Places(), func(place int) bool { return place == ListPlace })
	if len(places) > 0 {
		shown = places[0]
	}
	if sh.isTabChosen && slices.Contains(places, sh.tab) {
		shown = sh.tab
	}
	sh.share.hidden = WithTick(link.Parts(), sh.View().Figures[shown].Name, false)
}

// openShare keeps the choices from the last time, unless those were for another view or another link's choices.
func (sh *Shell) openShare() {
	sh.Pause()
	c, last := sh.settings.config, sh.share.last
	if last == nil || last.View != c.View || last.Loop != c.Loop || !slices.Equal(last.Hide, c.Hide) {
		sh.share.loop, sh.share.hidden = c.Loop, c.Hide
	}
	sh.tell(Sharing{last})
	sh.dialogs[ShareDialogID], sh.share.last = true, c
}

func (sh *Shell) saveOneFile() {
	if h := sh.Handout(); sh.dialogs[ShareDialogID] && h.Obstacle == nil {
		c := sh.Cut(h)
		sh.out.emit(SaveOneFile{sh.FileName(c, string(c.View)+".html"), c.String()})
	}
}

func (sh *Shell) writeShare(f *form.Form) {
	f.At(ShareDialogID).Switch(form.Modal, sh.dialogs[ShareDialogID])
	if !sh.dialogs[ShareDialogID] {
		f.At("share-preview").Set(form.Location, "")
		return
	}
	h := sh.Handout()
	f.At("share-offers").Show(h.Obstacle == nil)
	if h.Obstacle != nil {
		return
	}
	for _, part := range link.Parts() {
		f.At("share-label-" + part).Show(slices.Contains(h.Hideable, part))
	}
	f.At("share-label-loop").Show(sh.table.Of(&h.Config).Has("playback"))
	f.At("share-link").Set(form.Value, sh.Address(h.Config))
	f.At("share-query").Show(sh.address.query != "")
	why := whyPrivate(sh.Page())
	f.At("share-private").Show(why != "")
	f.At("share-why").Text(why)
	f.At("share-part").Set(form.Value, "#"+h.Config.String())

	embedded, snippet := sh.Cut(h), pageSnippet
	embedded.Embed, embedded.Slide = true, sh.share.forSlide
	if sh.share.forSlide {
		snippet, h.Height = slideSnippet, slideHeight
	}
	source, inFull := sh.Address(embedded), sh.Address(InFull(h.Config))
	f.At("share-preview").Set(form.Location, source)
	f.At("share-snippet").Set(form.Value, fmt.Sprintf(snippet,
		html.EscapeString(source), html.EscapeString("Checkpoint Lab: "+h.Title), h.Height, html.EscapeString(inFull)))
}
