//go:build js

package page

import (
	"syscall/js"

	"checkpointlab/wasm/internal/form"
)

// A writer copies forms to the DOM.
type writer struct {
	form.Written
	apply js.Value // from web/src/writing.js
}

func (w writer) write(f form.Form) {
	if changes := w.Changes(f); changes != "" {
		w.apply.Invoke(changes)
	}
}
