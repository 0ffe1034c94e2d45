//go:build js

// Package dom is a thin layer over the browser's API.
package dom

import "syscall/js"

// The page's globals. Document is undefined in a worker.
var (
	Window   = js.Global()
	Document = js.Global().Get("document")
)

// An Element remembers what was last written to it, since a call into JavaScript
// costs more than a comparison and most frames change little.
type Element struct {
	js.Value
	written map[string]any
}

// Wrap returns the element for a JavaScript value.
func Wrap(value js.Value) *Element { return &Element{value, map[string]any{}} }

var byID = map[string]*Element{}

// ByID returns the page's element with an id, which must exist.
func ByID(id string) *Element {
	if byID[id] == nil {
		value := Document.Call("getElementById", id)
		if value.IsNull() {
			panic("dom: the page has no #" + id)
		}
		byID[id] = Wrap(value)
	}
	return byID[id]
}

// All returns the descendants that match a selector.
func (e *Element) All(selector string) []*Element {
	matches := e.Call("querySelectorAll", selector)
	elements := make([]*Element, matches.Length())
	for i := range elements {
		elements[i] = Wrap(matches.Index(i))
	}
	return elements
}

// Find returns the first descendant that matches a selector.
func (e *Element) Find(selector string) *Element { return Wrap(e.Call("querySelector", selector)) }

// Clones appends count copies of a template's element.
func (e *Element) Clones(template string, count int) []*Element {
	original := ByID(template).Get("content").Get("firstElementChild")
	clones := make([]*Element, count)
	for i := range clones {
		clones[i] = Wrap(e.Call("appendChild", original.Call("cloneNode", true)))
	}
	return clones
}

func (e *Element) changes(key string, value any) bool {
	if old, known := e.written[key]; known && old == value {
		return false
	}
	e.written[key] = value
	return true
}

// Prop sets a property that only the program changes.
func (e *Element) Prop(name string, value any) {
	if e.changes(name, value) {
		e.Set(name, value)
	}
}

// Text sets the content as plain text.
func (e *Element) Text(text string) { e.Prop("textContent", text) }

// Show shows or hides the element.
func (e *Element) Show(shown bool) { e.Prop("hidden", !shown) }

// Attr sets an attribute, or removes it if value is empty.
func (e *Element) Attr(name, value string) {
	switch {
	case !e.changes("@"+name, value):
	case value == "":
		e.Call("removeAttribute", name)
	default:
		e.Call("setAttribute", name, value)
	}
}

// Flag sets an attribute to "true", or removes it.
func (e *Element) Flag(name string, on bool) {
	value := ""
	if on {
		value = "true"
	}
	e.Attr(name, value)
}

// Data returns a data- attribute.
func (e *Element) Data(name string) string { return e.Call("getAttribute", "data-"+name).String() }

// Typed returns a control's value.
func (e *Element) Typed() string { return e.Get("value").String() }

// Fill sets a control's value, leaving the caret alone if it has that value already.
func (e *Element) Fill(value string) {
	if e.changes("value", value) && e.Typed() != value {
		e.Set("value", value)
	}
}

// Limit sets the ends of a range input, which may move its value.
func (e *Element) Limit(least, most float64) {
	e.setEnd("min", least)
	e.setEnd("max", most)
}

func (e *Element) setEnd(name string, value float64) {
	if e.changes(name, value) {
		e.Set(name, value)
		delete(e.written, "value")
	}
}

// On adds a listener for the life of the page.
func (e *Element) On(event string, handle func(event js.Value)) {
	e.Call("addEventListener", event, Func(func(args []js.Value) {
		delete(e.written, "value") // the user may have changed it
		handle(args[0])
	}))
}

// OnClick adds a listener that needs no details.
func (e *Element) OnClick(handle func()) { e.On("click", func(js.Value) { handle() }) }

// Func returns a JavaScript function with no result.
func Func(handle func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args)
		return nil
	})
}

// Bytes copies a Uint8Array.
func Bytes(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// Array copies bytes into a Uint8Array.
func Array(data []byte) js.Value {
	array := Window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
