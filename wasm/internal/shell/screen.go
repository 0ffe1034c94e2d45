package shell

import (
	"fmt"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
)

// A Screen is all that the page shows.
type Screen struct {
	Form form.Form
	// Figures is empty until the first result or failure. It is the same as long as Revision is.
	Figures  []Figure
	Revision int
	Palette  scene.Palette
	// Animating asks for a tick at the next frame.
	Animating bool
	// LinksOpened counts the links so far, so that a change shows that another has been opened.
	LinksOpened int
	// IsDragEnded says that a pointer is still down on a picture, but that its drag is over.
	IsDragEnded bool
}

// Screen returns what to show now. It changes nothing.
func (sh *Shell) Screen() Screen {
	const usualWrites = 192
	f := make(form.Form, 0, usualWrites)
	sh.writeControls(&f)
	screen := Screen{
		Form: f, Revision: sh.display.revision, Palette: sh.palette(), Animating: sh.IsAnimating() || sh.Motion().Eases,
		LinksOpened: sh.linksOpened, IsDragEnded: sh.holds.isEnded[Pictures],
	}
	if sh.request.started {
		screen.Figures = sh.display.content.Figures
	}
	return screen
}

func (sh *Shell) palette() scene.Palette {
	if theme := sh.settings.config.Theme; theme == "dark" || theme == "auto" && sh.surroundings.Dark {
		return scene.Dark
	}
	return scene.Light
}

// ownControls returns those that every view has.
func (sh *Shell) ownControls() []*Control {
	return slices.Concat([]*Control{
		Output(sh.writePage), Output(sh.writeResult), Output(sh.writeHandout),
		sh.KeyField("theme", "auto"),
		Button("dismiss", Does(func() { sh.notices.dismissed = sh.message() })),
		Button("reset", func() error { return sh.showHostLink(sh.host.home, false) }),
		Button("return", Does(sh.returnToEmbed)),
		Button("improve", sh.improve),
	}, sh.menuControls(), sh.figureControls(), sh.shareControls(), sh.dataControls())
}

func (sh *Shell) menuControls() (all []*Control) {
	for _, v := range sh.table.Menu() {
		id := v.MenuID()
		all = append(all, Button(id, func() error { return sh.Enter(v.Name) }).Writes(func(entry form.Element) {
			c := sh.settings.config
			entry.Flag("aria-current", sh.menuPlace() == place(v.Name))
			// Its address matters only to someone who is about to open it in a new tab.
			if sh.approached == id {
				entry.Attr("href", "#"+sh.withHidingOnArrival(c, sh.destination(*c, v)).String())
			}
		}))
	}
	return all
}

// menuPlace returns the entry of the menu that the page is under.
func (sh *Shell) menuPlace() place {
	if c, under := sh.settings.config, sh.View().Under; under == "" || sh.table.isInLayer(c) {
		return sh.table.placeOf(c)
	}
	return place(sh.View().Under)
}

func (sh *Shell) improve() error {
	if offered := sh.display.content.ImproveLink; offered != "" && sh.request.isCurrent() {
		return sh.OpenRow(OpenRow{Link: offered})
	}
	return sh.Edit(edit.Improve)
}

func (sh *Shell) writePage(f *form.Form) {
	c := sh.settings.config
	root := f.At(form.Root).Attr("data-view", sh.View().ID).Attr("data-theme", c.Theme)
	root.Attr("data-hide", strings.Join(sh.Hidden(), " "))
	root.Flag("data-loop", c.Loop).Flag("data-stale", !sh.request.isCurrent())
	root.Flag("data-embed", c.Embed).Flag("data-slide", c.Slide).Flag("data-cut", c.Embed && sh.isCutDown())
	if c.Embed {
		root.Attr("data-height", form.Digits(sh.heightInEms()))
		f.At("open-full").Attr("href", sh.Address(InFull(sh.Shared())))
		f.At("return").Show(sh.host.left != nil)
	}
	f.At("work").Flag("data-working", sh.Busy())
	if sh.Busy() {
		f.At("work").Attr("value", form.Digits(max(sh.request.progress, 0.1))) // an empty bar would look like no bar
	}
	message := sh.message()
	if message == sh.notices.dismissed {
		message = ""
	}
	f.At("message").Text(message)
	f.At("dismiss").Show(message != "")
}

// Notes declares a card of notes, which starts closed in an embed, since a frame has little room.
func (sh *Shell) Notes(id string) *Control {
	return Output(func(f *form.Form) { f.At(id).Flag("open", !sh.settings.config.Embed) })
}

var (
	statBoxes  = form.Numbered("stat-", MostStats)
	statLabels = form.Numbered("stat-label-", MostStats)
	statValues = form.Numbered("stat-value-", MostStats)
	statNotes  = form.Numbered("stat-note-", MostStats)
)

func (sh *Shell) writeResult(f *form.Form) {
	content := &sh.display.content
	f.At("result-label").Text(content.Label)
	f.At("discrepancy").Text(content.Number())
	f.At("meaning").Text(content.Meaning).Flag("data-warning", content.Warns)
	f.At("announcement").Text(sh.display.announced)
	improve := f.At("improve").Show(content.Improve != "").Text(content.Improve)
	improve.Flag("data-proof", content.ImproveLink != "")
	improve.Flag("aria-disabled", content.Facts.Better.K == 0 && content.ImproveLink == "")
	for i, box := range statBoxes {
		f.At(box).Show(i < len(content.Stats))
	}
	for i, stat := range content.Stats {
		f.At(statLabels[i]).Text(stat.Label)
		f.At(statValues[i]).Text(stat.Value)
		f.At(statNotes[i]).Text(stat.Note)
	}
	scale := content.Scale
	f.At("scale").Show(scale.Bound > 0)
	if scale.Bound > 0 {
		// The scale runs from 1, which is even, to Doubling's 2.
		place := func(q float64) float64 { return min(q-1, 1) }
		f.At("scale").Set(form.Style, fmt.Sprintf("--bound:%.3f;--known:%.3f;--value:%.3f",
			place(scale.Bound), place(max(scale.BestKnown, scale.Bound)), place(content.Discrepancy)))
		f.At("scale-best").Text(scale.Words)
	}
}
