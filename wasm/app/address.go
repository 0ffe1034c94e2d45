//go:build js

package main

import (
	"strings"
	"syscall/js"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
)

// rewriteEvery keeps a drag within the rate at which browsers let history change.
const rewriteEvery = 350 * time.Millisecond

// An address keeps the address bar and the history in step with the configuration.
type address struct {
	*app
	// framed pages leave their address alone: writing would add to the host's
	// history, and Firefox would restore it in place of the embed's own on reload.
	framed bool
	// written is the link in the address bar, and seen the whole address.
	written, seen string
	// inGesture says that the current history entry is still being edited.
	inGesture bool
	keyHeld   bool
	rewrite   *dom.Timer
}

func newAddress(a *app) *address {
	d := &address{app: a, framed: !dom.Window.Get("parent").Equal(dom.Window)}
	d.rewrite = dom.NewTimer(func() { d.put("replaceState") })
	window := dom.Wrap(dom.Window)
	for _, event := range []string{"popstate", "hashchange"} {
		window.On(event, func(js.Value) { d.read() })
	}
	// A held arrow key is one drag, though each repeat looks like a finished one.
	window.On("keydown", func(event js.Value) { d.keyHeld = event.Get("repeat").Truthy() })
	for _, event := range []string{"keyup", "blur"} {
		window.On(event, func(js.Value) {
			if d.keyHeld {
				d.keyHeld = false
				d.finish()
			}
		})
	}
	return d
}

func location() string { return dom.Window.Get("location").Get("href").String() }

// pageAddress returns the site's address without a link.
func pageAddress() string {
	page, _, _ := strings.Cut(location(), "#")
	page, _, _ = strings.Cut(page, "?")
	return page
}

func fullLink(c link.Config) string { return pageAddress() + "#" + c.String() }

// read applies the address. A bad one stays in the bar as it was typed.
func (d *address) read() {
	if location() == d.seen {
		return
	}
	d.rewrite.Stop()
	d.seen, d.written, d.inGesture = location(), "", false
	config, err := link.Parse(d.seen)
	if err == nil {
		d.open(config)
		d.put("replaceState")
		if d.framed {
			d.embed.home = d.seen
		}
		return
	}
	if d.asked == "" {
		// The loader has guessed this much for the first paint.
		d.config.Embed = root.Call("hasAttribute", "data-embed").Bool()
	}
	d.set(d.config)
	d.refuse(err)
}

// open shows a link as a visitor gets it, with whatever it starts by itself.
func (a *app) open(config link.Config) {
	config = withLesson(config)
	a.fields.forget()
	a.set(config)
	a.player.opened()
	a.searcher.opened()
}

// write gives a gesture its history entry, and then keeps that entry current.
func (d *address) write() {
	if d.inGesture {
		d.rewrite.Within(rewriteEvery)
	} else {
		d.inGesture = d.put("pushState")
	}
}

func (d *address) finish() {
	if !d.keyHeld && d.inGesture {
		d.rewrite.Stop()
		d.put("replaceState")
		d.inGesture = false
	}
}

// put reports whether the address changed.
func (d *address) put(method string) bool {
	text := d.config.String()
	if d.framed || text == d.written || !host.Call("writeAddress", method, pageAddress()+"#"+text).Bool() {
		return false
	}
	d.written, d.seen = text, location()
	return true
}
