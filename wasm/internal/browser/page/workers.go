//go:build js

package page

import (
	"syscall/js"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/serve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/view"
)

// workers carry requests to where they are computed, and bring the replies back as actions.
type workers struct {
	loader  js.Value
	do      func(machine.Action)
	inPage  *serve.Server
	running map[machine.Worker]*worker
}

type worker struct {
	handle    js.Value // from web/src/workers.js
	codec     *job.Codec
	callbacks [2]js.Func
}

func newWorkers(loader js.Value, do func(machine.Action)) *workers {
	inPage := serve.New(func(reply job.Reply) { do(machine.Reply{Reply: reply}) })
	return &workers{loader, do, inPage, map[machine.Worker]*worker{}}
}

func (ws *workers) ask(id machine.Worker, request job.Request) {
	if id == machine.InPage {
		ws.inPage.Take(request)
		return
	}
	if ws.running[id] == nil {
		ws.running[id] = ws.start(id)
	}
	w := ws.running[id]
	data, err := w.codec.Encode(request)
	if err != nil {
		panic(err) // a request is plain data
	}
	w.handle.Call("post", dom.Array(data))
}

func (ws *workers) start(id machine.Worker) *worker {
	w := &worker{codec: view.NewCodec()}
	lose := func(forbidden bool) {
		ws.dismiss(id)
		ws.do(machine.Lost{Worker: id, Forbidden: forbidden})
	}
	w.callbacks = [2]js.Func{dom.Func(func(args []js.Value) {
		var reply job.Reply
		if w.codec.Decode(dom.Bytes(args[0]), &reply) != nil {
			lose(false)
		} else {
			ws.do(machine.Reply{Reply: reply})
		}
	}), dom.Func(func(args []js.Value) { lose(args[0].Bool()) })}
	starter := "startWorker"
	if id == machine.Marker {
		starter = "startMarker"
	}
	w.handle = ws.loader.Call(starter, w.callbacks[0], w.callbacks[1])
	return w
}

func (ws *workers) dismiss(id machine.Worker) {
	if w := ws.running[id]; w != nil {
		delete(ws.running, id)
		w.handle.Call("stop")
		w.callbacks[0].Release()
		w.callbacks[1].Release()
	}
}
