//go:build js

// Command worker answers the page's requests in a Web Worker.
package main

import (
	"syscall/js"
	"time"
	_ "time/tzdata" // so that a plan shows the same instants in every browser

	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/message"
)

// slice leaves the page time to draw the first reply within one frame.
const slice = 8 * time.Millisecond

func main() {
	pause := newPause()
	newestView := 0
	runner := &job.Runner{
		Slice: slice,
		Send:  func(reply message.Reply) { dom.Window.Call("postMessage", dom.Array(reply.Encode())) },
		Yield: func(request message.Request, rest time.Duration) bool {
			time.Sleep(rest)
			pause()
			return request.Kind != message.View || request.ID == newestView
		},
	}
	dom.Window.Set("answer", dom.Func(func(args []js.Value) {
		request := message.DecodeRequest(dom.Bytes(args[0]))
		if request.Kind == message.View {
			newestView = request.ID
		}
		go func() {
			// A newer request may be waiting already.
			if runner.Yield(request, 0) {
				runner.Run(request)
			}
		}()
	}))
	// Browsers compile a function when it first runs, so a rehearsal speeds up the first answer.
	(&job.Runner{
		Send:  func(message.Reply) {},
		Yield: func(message.Request, time.Duration) bool { return false },
		Slice: time.Hour,
	}).Run(message.Request{})
	select {}
}

// newPause returns a function that blocks until the browser has delivered the
// waiting messages. It uses a message of its own, since timers are slowed to 4 ms.
func newPause() func() {
	channel := dom.Window.Get("MessageChannel").New()
	var waiting []chan struct{}
	channel.Get("port1").Set("onmessage", dom.Func(func([]js.Value) {
		close(waiting[0])
		waiting = waiting[1:]
	}))
	return func() {
		resume := make(chan struct{})
		waiting = append(waiting, resume)
		channel.Get("port2").Call("postMessage", nil)
		<-resume
	}
}
