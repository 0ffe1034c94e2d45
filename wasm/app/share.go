//go:build js

package main

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// previewWidth is a usual width of a course page's text.
const previewWidth = 700

// shared returns the configuration with the best known schedules written out.
func (a *app) shared() link.Config {
	c := a.config
	if !a.isCurrent() || c.View == link.Search {
		return c
	}
	solved := a.model.Result.Solved
	c.Spec = edit.Frozen(c.Spec, solved[0].Schedule)
	if c.View == link.Compare {
		for i, pin := range c.Pins {
			c.Pins[i] = edit.Frozen(pin, solved[1+i].Schedule)
		}
	}
	if c.Check() != nil {
		return a.config // written out, it would be too long
	}
	return c
}

type shareDialog struct {
	*app
	dialog  *dom.Element
	boxes   []*dom.Element
	preview js.Value
	shown   string // the link in the preview
	height  int
}

func bindShare(a *app) {
	s := &shareDialog{app: a, dialog: dom.ByID("share-dialog"), boxes: dom.ByID("share-parts").All("input"), height: 480}
	dom.ByID("share").OnClick(s.open)
	s.dialog.On("change", func(js.Value) { s.update() })
	s.dialog.On("close", func(js.Value) {
		dom.ByID("share-preview").Call("replaceChildren")
		s.preview, s.shown = js.Undefined(), ""
	})
	dom.ByID("share-picture").OnClick(func() {
		s.tick(func(part string) bool { return part != a.stage.figure(0).Part })
	})
	dom.ByID("share-everything").OnClick(func() { s.tick(func(string) bool { return false }) })
	for _, name := range []string{"link", "snippet"} {
		dom.ByID("copy-" + name).OnClick(func() {
			host.Call("copy", dom.ByID("share-"+name).Value, dom.ByID("copied-"+name).Value)
		})
	}
	dom.Wrap(dom.Window).On("message", s.resize)
	a.onRender(func() {
		if s.dialog.Get("open").Bool() {
			s.update()
		}
	})
}

func (s *shareDialog) open() {
	s.player.setPlaying(false)
	s.dialog.Call("showModal")
	dom.ByID("share-loop").Set("checked", s.config.Loop)
	for _, status := range s.dialog.All("[role=status]") {
		status.Text("")
	}
	s.tick(func(part string) bool { return slices.Contains(s.config.Hide, part) })
}

func (s *shareDialog) tick(hidden func(part string) bool) {
	for _, box := range s.boxes {
		box.Set("checked", hidden(box.Typed()))
	}
	s.update()
}

func (s *shareDialog) update() {
	c := s.shared()
	dom.ByID("share-link").Fill(fullLink(c))
	c.Embed, c.Hide = false, nil
	plain := fullLink(c)

	var hidden []string
	for _, box := range s.boxes {
		// A part that this view lacks has no box on show.
		if box.Get("checked").Bool() && box.Get("offsetParent").Truthy() {
			hidden = append(hidden, box.Typed())
		}
	}
	c = setKey("hide", strings.Join(hidden, ","))(c)
	c.Embed, c.Loop = true, dom.ByID("share-loop").Get("checked").Bool()
	title := "Checkpoint Lab: " + view.Describe(s.config.Spec)
	dom.ByID("share-snippet").Fill(fmt.Sprintf(
		"<iframe src=\"%s\" title=\"%s\" width=\"100%%\" height=\"%d\" style=\"border:0\"></iframe>\n<p><a href=\"%s\">Open in Checkpoint Lab</a></p>",
		html.EscapeString(fullLink(c)), html.EscapeString(title), s.height, html.EscapeString(plain)))

	if s.preview.IsUndefined() {
		s.preview = dom.ByID("share-preview").Clones("preview-template", 1)[0].Value
	}
	if s.shown != fullLink(c) {
		// Setting src would add to this page's history.
		s.shown = fullLink(c)
		s.preview.Get("contentWindow").Get("location").Call("replace", s.shown)
	}
	scale := min(boxOf(dom.ByID("share-preview")).W/previewWidth, 1)
	s.preview.Get("style").Set("cssText", fmt.Sprintf("width:%dpx;height:%dpx;scale:%.4f", previewWidth, s.height, scale))
	dom.ByID("share-preview").Get("style").Set("height", fmt.Sprintf("%.0fpx", scale*float64(s.height)))
}

// resize gives the snippet the height that the preview asks for.
func (s *shareDialog) resize(event js.Value) {
	if s.preview.Truthy() && event.Get("source").Equal(s.preview.Get("contentWindow")) {
		if height := event.Get("data").Get("height"); height.Truthy() {
			s.height = height.Int()
			s.update()
		}
	}
}
