//go:build js

package main

import (
	"strconv"
	"strings"
	"syscall/js"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
)

const (
	// A field applies after a short pause in typing, and complains after a longer
	// one, so that the 1 of "16" is not called an error.
	typingPause   = 200 * time.Millisecond
	complainAfter = 500 * time.Millisecond
)

// fields are the text fields. What is being typed, or was refused, is not overwritten.
type fields struct {
	*app
	editing  string // the id of that field
	applying bool
	entry    func() // applies it
	pause    *dom.Timer
	patience *dom.Timer
}

func newFields(a *app) *fields {
	f := &fields{app: a, patience: dom.NewTimer(a.invalidate)}
	f.pause = dom.NewTimer(func() {
		f.submit()
		if a.inputError != "" {
			f.patience.After(complainAfter)
		}
	})
	return f
}

func (f *fields) submit() {
	f.pause.Stop()
	f.applying = true
	f.entry()
	f.applying = false
}

// forget lets every field show the configuration again.
func (f *fields) forget() {
	f.editing = ""
	f.pause.Stop()
	f.patience.Stop()
}

// release is forget, unless the field itself made the change or is about to.
func (f *fields) release() {
	if !f.applying && !f.pause.Pending() {
		f.forget()
	}
}

// bind ties the field whose id is key to that key of the link. use gets a
// configuration with the typed value; if it is nil, the value is simply set.
func (f *fields) bind(key string, show func() string, use func(typed link.Config)) {
	field := dom.ByID(key)
	entry := func() {
		text := field.Typed()
		if strings.TrimSpace(text) == "" && field.Call("hasAttribute", "data-empty").Bool() {
			text = field.Data("empty")
		}
		typed, err := f.draft.With(key, text)
		switch {
		case err != nil:
			f.refuse(err)
		case use != nil:
			use(typed)
		default:
			f.apply(setKey(key, text), ongoing)
		}
	}
	commit := func() {
		f.editing, f.entry = key, entry
		f.patience.Stop()
		f.submit()
		f.address.finish()
		if f.inputError == "" {
			f.forget()
		}
	}
	field.On("input", func(js.Value) {
		if f.editing != key && f.pause.Pending() {
			f.submit()
		}
		f.editing, f.entry = key, entry
		f.pause.After(typingPause)
	})
	field.On("change", func(js.Value) {
		if f.editing == key || field.Typed() != show() {
			commit()
		}
	})
	field.On("keydown", func(event js.Value) {
		if event.Get("key").String() == "Enter" && !event.Get("isComposing").Bool() {
			event.Call("preventDefault")
			field.Call("dispatchEvent", dom.Window.Get("Event").New("change"))
		}
	})
	f.onRender(func() {
		if f.editing != key {
			field.Fill(show())
		}
		field.Flag("aria-invalid", strings.HasPrefix(f.problem(), key+":"))
	})
}

// setKey is the edit that sets a key to a value that is known to read.
func setKey(key, text string) func(link.Config) link.Config {
	return func(c link.Config) link.Config {
		c, _ = c.With(key, text)
		return c
	}
}

// bindSlider calls move with each value of a range input, and ends the undo step with the drag.
func (a *app) bindSlider(slider *dom.Element, move func(value float64)) {
	slider.On("input", func(js.Value) { move(slider.Get("valueAsNumber").Float()) })
	slider.On("change", func(js.Value) { a.address.finish() })
}

// setSlider puts a range input at a value, which screen readers hear as text.
func setSlider(slider *dom.Element, least, most, value float64, text string) {
	slider.Limit(least, most)
	slider.Fill(digits(value))
	slider.Attr("aria-valuetext", text)
}

// bindSelect ties a select to a value.
func (a *app) bindSelect(id string, show func() string, edit func(value string) func(link.Config) link.Config) {
	menu := dom.ByID(id)
	menu.On("change", func(js.Value) { a.apply(edit(menu.Typed()), finished) })
	a.onRender(func() { menu.Fill(show()) })
}

// digits writes a number in full.
func digits(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
