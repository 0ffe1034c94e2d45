//go:build js

package page

import (
	"syscall/js"

	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/form"
)

// A writer copies forms to the DOM. It remembers what it wrote, since a call into
// JavaScript costs more than a comparison and most frames change little.
type writer struct {
	elements map[string]js.Value
	written  map[form.Place]string
}

func newWriter() writer {
	return writer{map[string]js.Value{form.Root: dom.Document.Get("documentElement")}, map[form.Place]string{}}
}

func (w writer) element(id string) js.Value {
	element, known := w.elements[id]
	if !known {
		element = dom.ByID(id)
		w.elements[id] = element
	}
	return element
}

// forgetValue makes the next write to a control count, since its value has changed behind the writer's back.
func (w writer) forgetValue(id string) {
	delete(w.written, form.Place{ID: id, Kind: form.Value})
	delete(w.written, form.Place{ID: id, Kind: form.Checked})
}

func (w writer) write(f form.Form) {
	for _, write := range f {
		if old, known := w.written[write.Place]; !known || old != write.Value {
			w.written[write.Place] = write.Value
			w.set(w.element(write.ID), write)
		}
	}
}

func (w writer) set(element js.Value, write form.Write) {
	value, on := write.Value, write.Value != ""
	switch write.Kind {
	case form.Text:
		element.Set("textContent", value)
	case form.HTML:
		element.Set("innerHTML", value)
	case form.Value:
		if element.Get("value").String() != value { // setting it would move the caret
			element.Set("value", value)
		}
	case form.Checked:
		element.Set("checked", on)
	case form.Modal:
		if !on {
			element.Call("close")
		} else if !element.Get("open").Bool() {
			element.Call("showModal")
		}
	case form.Style:
		element.Get("style").Set("cssText", value)
	case form.Location:
		showInFrame(element, value)
	case form.Attribute:
		if !on {
			element.Call("removeAttribute", write.Name)
			return
		}
		element.Call("setAttribute", write.Name, value)
		if write.Name == "min" || write.Name == "max" {
			w.forgetValue(write.ID) // the browser may have moved the slider
		}
	}
}

// showInFrame gives a container a frame with an address, or takes the frame away.
func showInFrame(container js.Value, address string) {
	if address == "" {
		container.Call("replaceChildren")
		return
	}
	if container.Get("firstElementChild").IsNull() {
		frame := dom.Document.Call("createElement", "iframe")
		frame.Set("title", container.Get("dataset").Get("title"))
		container.Call("append", frame)
	}
	// Setting src would add to this page's history.
	container.Get("firstElementChild").Get("contentWindow").Get("location").Call("replace", address)
}
