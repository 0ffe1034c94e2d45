//go:build js

package main

import (
	"cmp"
	"strings"
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

var root = dom.Wrap(dom.Document.Get("documentElement"))

// bindPage connects what all views share: the tabs, the theme and the message line.
func bindPage(a *app) {
	a.bindSelect("theme", func() string { return a.config.Theme }, func(value string) view.Edit { return setKey("theme", value) })
	for _, tab := range dom.ByID("views").All("[data-view]") {
		name := link.View(tab.Data("view"))
		goThere := func(c link.Config) link.Config { return edit.View(c, name) }
		onPlainClick(tab, func(js.Value) { a.apply(goThere, finished) })
		// Its address matters only to someone about to open it in a new tab.
		for _, event := range []string{"pointerenter", "focus"} {
			tab.On(event, func(js.Value) { tab.Attr("href", "#"+goThere(a.config).String()) })
		}
		a.onRender(func() { tab.Flag("aria-current", a.config.View == name && a.config.Tour == 0) })
	}

	dismissed := ""
	dom.ByID("dismiss").OnClick(func() {
		dismissed = a.message()
		a.invalidate()
	})
	a.onRender(func() {
		c := a.config
		root.Attr("data-view", string(c.View))
		root.Attr("data-theme", c.Theme)
		root.Attr("data-hide", strings.Join(c.Hide, " "))
		root.Flag("data-embed", c.Embed)
		root.Flag("data-loop", c.Loop)
		root.Flag("data-tour", c.Tour > 0)
		root.Flag("data-stale", !a.isCurrent())
		if a.working {
			dom.ByID("work").Prop("value", max(a.progress, 0.1)) // an empty bar would look like no bar
		}
		dom.ByID("work").Flag("data-working", a.working)

		message := a.message()
		if message != dismissed {
			dismissed = ""
		} else {
			message = ""
		}
		dom.ByID("message").Text(message)
		dom.ByID("dismiss").Show(message != "")
	})
}

// problem returns what is wrong with the input, if it is time to say so.
func (a *app) problem() string {
	if a.fields.patience.Pending() {
		return ""
	}
	return cmp.Or(a.inputError, a.resultError)
}

func (a *app) message() string {
	if a.problem() == "" && a.isCurrent() && a.model.Result != nil && a.model.Result.Warning != "" {
		return "Warning: " + a.model.Result.Warning + "."
	}
	return a.problem()
}

// onPlainClick handles the links in an element within the page, so that a frame
// adds nothing to its host's history. Opening one in a new tab still works.
func onPlainClick(element *dom.Element, handle func(anchor js.Value)) {
	element.On("click", func(event js.Value) {
		anchor := event.Get("target").Call("closest", "a")
		if anchor.Truthy() && !event.Get("ctrlKey").Bool() && !event.Get("metaKey").Bool() && !event.Get("shiftKey").Bool() {
			event.Call("preventDefault")
			handle(anchor)
		}
	})
}

// follow goes to a link that the page itself offers.
func (a *app) follow(text string) {
	next, err := link.Parse(text)
	if err != nil {
		a.refuse(err)
		return
	}
	a.open(edit.Within(a.config, next))
	a.address.write()
	a.address.finish()
}
