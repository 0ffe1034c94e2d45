//go:build js

// Command app is the page, and in a Web Worker the page's worker. One program for
// both means one download before the first picture.
package main

import (
	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/page"
	"checkpointlab/wasm/internal/browser/serve"
)

func main() {
	if dom.Document.IsUndefined() {
		serve.AsWorker()
	} else {
		page.Start()
	}
	select {} // the listeners need the program to stay
}
