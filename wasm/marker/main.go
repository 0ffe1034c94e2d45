//go:build js

// Command marker marks a class's answers and packs SCORM, in a Web Worker. It is a program
// of its own so that students never download the readers of workbooks, zips and HTML.
package main

import (
	"encoding/gob"
	"syscall/js"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/views/exercise/marker"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

func main() {
	var m marker.Marker
	for _, message := range marks.Messages {
		gob.Register(message)
	}
	codec := job.NewCodec()
	// The page sends a request only once the last has been answered.
	dom.Window.Set("answer", dom.Func(func(args []js.Value) {
		var request job.Request
		if err := codec.Decode(dom.Bytes(args[0]), &request); err != nil {
			panic(err) // the page then starts another worker
		}
		go m.Answer(request, func(reply job.Reply) {
			data, err := codec.Encode(reply)
			if err != nil {
				panic(err)
			}
			dom.Window.Call("postMessage", dom.Array(data))
		})
	}))
	select {} // the listener needs the program to stay
}
