//go:build js

// Package dom is a thin layer over the browser's API.
package dom

import "syscall/js"

// The page's globals. Document is undefined in a worker.
var (
	Window   = js.Global()
	Document = js.Global().Get("document")
)

// ByID returns the page's element with an id, which must exist.
func ByID(id string) js.Value {
	element := Document.Call("getElementById", id)
	if element.IsNull() {
		panic("dom: the page has no #" + id)
	}
	return element
}

// On adds a listener for the life of the page. It hears the events of all the
// target's descendants too, even those that do not bubble.
func On(target js.Value, event string, handle func(event js.Value)) {
	target.Call("addEventListener", event, Func(func(args []js.Value) { handle(args[0]) }), true)
}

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
