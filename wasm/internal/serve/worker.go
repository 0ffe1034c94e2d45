//go:build js

package serve

import (
	"syscall/js"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// AsWorker answers the requests that web/src/worker.js passes on. It panics on a
// message that it cannot code, and the page then starts another worker.
func AsWorker() {
	codec := view.NewCodec()
	s := New(func(reply job.Reply) {
		data, err := codec.Encode(reply)
		if err != nil {
			panic(err)
		}
		dom.Window.Call("postMessage", dom.Array(data))
	})
	s.runner.Prepare = fetchZones
	dom.Window.Set("answer", dom.Func(func(args []js.Value) {
		var request job.Request
		if err := codec.Decode(dom.Bytes(args[0]), &request); err != nil {
			panic(err)
		}
		s.take(request, s.pause) // a newer request may be waiting already
	}))
}

// fetchZones downloads the time zones if a plan names one. UTC needs none.
func fetchZones(c link.Config) error {
	if c.View != link.Plan || c.Zone == "" {
		return nil
	}
	failure := make(chan string, 1)
	done := dom.Func(func(args []js.Value) { failure <- args[0].String() })
	defer done.Release()
	dom.Window.Call("loadZones").Call("then", done)
	if cause := <-failure; cause != "" {
		return core.KeyErrorf("tz", "the time zones could not be downloaded (%s); check the connection, and change a setting to try again", cause)
	}
	return nil
}
