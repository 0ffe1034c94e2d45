//go:build js

package serve

import (
	"syscall/js"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/views"
)

// AsWorker answers the requests that web/src/worker.js passes on. It panics on a
// message that it cannot code, and the page then starts another worker.
func AsWorker() {
	codec := views.All.NewCodec()
	s := New(func(reply job.Reply) {
		data, err := codec.Encode(reply)
		if err != nil {
			panic(err)
		}
		dom.Window.Call("postMessage", dom.Array(data))
	})
	dom.Window.Set("answer", dom.Func(func(args []js.Value) {
		var request job.Request
		if err := codec.Decode(dom.Bytes(args[0]), &request); err != nil {
			panic(err)
		}
		s.take(request, true) // a newer request may be waiting already
	}))
}
