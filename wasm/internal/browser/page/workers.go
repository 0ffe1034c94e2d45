//go:build js

package page

import (
	"syscall/js"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/serve"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

// workers carry requests to where they are computed, and bring the replies back as actions.
type workers struct {
	loader  js.Value
	do      func(shell.Action)
	inPage  *serve.Server
	running map[shell.Worker]*worker
}

type worker struct {
	handle    js.Value // from web/src/workers.js
	codec     *job.Codec
	callbacks [2]js.Func
}

func newWorkers(loader js.Value, do func(shell.Action)) *workers {
	inPage := serve.New(func(reply job.Reply) { do(shell.Reply{Reply: reply}) })
	return &workers{loader, do, inPage, map[shell.Worker]*worker{}}
}

func (ws *workers) ask(id shell.Worker, request job.Request) {
	if id == shell.InPage {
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

func (ws *workers) start(id shell.Worker) *worker {
	w := &worker{codec: views.All.NewCodec()}
	lose := func(forbidden bool) {
		ws.dismiss(id)
		ws.do(shell.Lost{Worker: id, Forbidden: forbidden})
	}
	w.callbacks = [2]js.Func{dom.Func(func(args []js.Value) {
		var reply job.Reply
		if w.codec.Decode(dom.Bytes(args[0]), &reply) != nil {
			lose(false)
		} else {
			ws.do(shell.Reply{Reply: reply})
		}
	}), dom.Func(func(args []js.Value) { lose(args[0].Bool()) })}
	starter := "startWorker"
	if id == shell.Marker {
		starter = "startMarker"
	}
	w.handle = ws.loader.Call(starter, w.callbacks[0], w.callbacks[1])
	return w
}

func (ws *workers) dismiss(id shell.Worker) {
	if w := ws.running[id]; w != nil {
		delete(ws.running, id)
		w.handle.Call("stop")
		w.callbacks[0].Release()
		w.callbacks[1].Release()
	}
}
