package shell

import (
	"slices"
	"strconv"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
)

// ShareDialogID is the id of Share's dialog.
const ShareDialogID = "share-dialog"

// shareDialog has the choices for an embed or a saved file, which do not change the page itself.
type shareDialog struct {
	destination destination
	loop        bool
	hidden      []string // the names of parts
	// last is the configuration for which it was last opened, or nil.
	last *link.Config

	// picture is that of the figure, drawn for a link and the content that was on show.
	picture       Picture
	pictureLink   string
	pictureSource Source
	// savedName is that of the last picture that was saved, or "".
	savedName string
	// runner computes a handout that is apart, and remembers its schedule while the visitor types.
	runner *job.Runner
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
	// IsApart says that its reader sees other things than those on show, which its picture must not give away.
	IsApart bool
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
		Button("share-save-picture", sh.UnlessRefused(Does(sh.saveSharedPicture))),
		Button("share-file", sh.UnlessRefused(Does(sh.saveOneFile))),
		TickBox("share-loop", func() bool { return d.loop }, func(ticked bool) error {
			d.loop = ticked
			return nil
		}),
	}
	for _, to := range destinations {
		choose := Button("share-for-"+string(to), Does(func() { d.destination = to }))
		all = append(all, choose.Writes(func(e form.Element) { e.Pressed(d.destination == to) }))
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
	if last == nil {
		sh.share.destination, sh.share.runner = toPage, sh.table.Runner(time.Hour)
		if sh.scriptAddress() == "" {
			sh.share.destination = toFrame // without embed.js, only a frame is live
		}
	}
	sh.share.savedName = ""
	sh.tell(Sharing{last})
	sh.dialogs[ShareDialogID], sh.share.last = true, c
}

func (sh *Shell) saveOneFile() {
	if h := sh.Handout(); sh.dialogs[ShareDialogID] && h.Obstacle == nil {
		c := sh.Cut(h)
		sh.out.emit(SaveOneFile{sh.FileName(c, string(c.View)+".html"), c.String()})
	}
}

func (sh *Shell) saveSharedPicture() {
	if p := sh.share.picture; sh.dialogs[ShareDialogID] && p.SVG != "" {
		sh.share.savedName = p.fileName()
		sh.out.emit(Save{p.fileName(), []byte(p.SVG)})
	}
}

// drawSharedPicture keeps the figure's picture up to date while Share has a use for it.
func (sh *Shell) drawSharedPicture() {
	d := &sh.share
	if !sh.dialogs[ShareDialogID] || !d.destination.hasPicture() {
		d.picture, d.pictureLink = Picture{}, ""
		return
	}
	h := sh.Handout()
	if h.Obstacle != nil || !sh.request.isCurrent() {
		d.picture, d.pictureLink = Picture{}, ""
		return
	}
	// A figure takes the theme of the page around it.
	c := sh.Cut(h)
	c.Embed, c.Slide, c.Theme = false, false, link.Default().Theme
	if c.String() == d.pictureLink && sh.display.source == d.pictureSource {
		return
	}
	d.picture, d.pictureLink, d.pictureSource = Picture{}, c.String(), sh.display.source
	if !h.IsApart {
		d.picture = sh.pictureOf(c)
		return
	}
	if reader, err := Settled(sh.table, d.runner, sh.Address(c), Surroundings{}); err == nil {
		d.picture = reader.pictureOf(c)
	}
}

func (sh *Shell) writeShare(f *form.Form) {
	f.At(ShareDialogID).Switch(form.Modal, sh.dialogs[ShareDialogID])
	if !sh.dialogs[ShareDialogID] {
		f.At("share-preview").Set(form.Location, "")
		return
	}
	h := sh.Handout()
	f.At(ShareDialogID).Attr("data-for", string(sh.share.destination)).Flag("data-script", sh.scriptAddress() != "")
	// The offers keep their room, or the exercise's fields below them would jump while the lecturer types.
	for _, id := range []string{"share-offers", "share-saving"} {
		f.At(id).Flag("inert", h.Obstacle != nil)
	}
	for _, part := range link.Parts() {
		f.At("share-label-" + part).Show(slices.Contains(h.Hideable, part))
	}
	f.At("share-label-loop").Show(sh.table.Of(&h.Config).Has("playback"))
	f.At("share-query").Show(sh.address.query != "")
	why := whyPrivate(sh.Page())
	f.At("share-private").Show(why != "")
	f.At("share-why").Text(why)
	f.At("share-picture-note").Text(sh.share.pictureNote())
	f.At("share-script").Set(form.Value, sh.scriptTag())

	embedded := asEmbed(sh.Cut(h))
	embedded.Slide = sh.share.destination == toSlide
	count := ""
	if len(embedded.Hide) > 0 {
		count = "(" + strconv.Itoa(len(embedded.Hide)) + " hidden)"
	}
	f.At("share-hidden-count").Text(count)
	var address, part, snippet, preview string
	if h.Obstacle == nil {
		address, part = sh.Address(h.Config), "#"+h.Config.String()
		snippet, preview = sh.snippet(h, embedded), sh.Address(embedded)
	}
	f.At("share-link").Set(form.Value, address)
	f.At("share-part").Set(form.Value, part)
	f.At("share-snippet").Set(form.Value, snippet)
	f.At("share-preview").Set(form.Location, preview)
}

func (d *shareDialog) pictureNote() string {
	switch name := d.picture.fileName(); {
	case d.picture.SVG == "":
		return ""
	case d.savedName != "" && d.savedName != name:
		return "The figure has changed, so save it again, as " + name + "."
	default:
		return "Put " + name + " beside your Markdown file."
	}
}

// snippet returns the figure for where it goes, or "" while its picture cannot be drawn.
func (sh *Shell) snippet(h Handout, embedded link.Config) string {
	switch d := &sh.share; {
	case !d.destination.hasPicture():
		return sh.asFrame(h, embedded)
	case d.picture.SVG == "":
		return ""
	case d.destination == toMarkdown:
		return asMarkdown(d.picture)
	default:
		return sh.asHTML(d.picture)
	}
}
