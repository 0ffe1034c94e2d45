//go:build js

// Package page binds the shell to the browser. It turns events into
// actions, carries effects out and copies the screen to the DOM. It decides nothing.
package page

import (
	"runtime"
	"syscall/js"
	"time"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

type page struct {
	loader   js.Value // web/src/main.js
	shell    *shell.Shell
	writer   writer
	pictures pictures
	workers  *workers
	timers   map[*shell.Timer]*dom.Timer

	// heldSliders has the id of the slider that each pointer is down on.
	heldSliders map[int]string

	nextRender, nextTick *dom.Timer
	lastTick             time.Time

	// keepsPoster says that the poster is still the better picture: it is whole, and nothing has changed since.
	keepsPoster bool

	collect *dom.Timer
	frames  int
}

// Left to itself, Go collects garbage while it makes a frame, which delays that frame.
// Collecting after every few frames keeps it from doing so, and keeps the heap small.
// The first collection is slow, since the browser compiles the collector then, so it follows the first frame.
const framesPerCollection = 16

// Start reads the address and shows it.
func Start() {
	p := &page{loader: dom.Window.Get("checkpointLabLoader"), heldSliders: map[int]string{}}
	p.timers = map[*shell.Timer]*dom.Timer{}
	p.writer = writer{form.Written{}, p.loader.Get("write")}
	p.shell = shell.New(views.All, shell.Options{
		Framed:   p.loader.Get("framed").Bool(),
		IsFigure: p.loader.Get("isFigure").Bool(),
		Embed:    dom.Document.Get("documentElement").Call("hasAttribute", "data-embed").Bool(),
		Cores:    p.loader.Get("cores").Int(),
		Now:      time.Now,
		Zone:     p.loader.Get("zone").String(),
	})
	p.bringStored()
	p.workers = newWorkers(p.loader, p.do)
	p.nextRender, p.nextTick = dom.NewTimer(p.render), dom.NewTimer(p.tick)
	p.collect = dom.NewTimer(runtime.GC)
	p.pictures = pictures{loader: p.loader, writer: p.writer}
	p.listen()
	p.keepsPoster = p.loader.Get("hasPoster").Bool()
}

func (p *page) do(action shell.Action) {
	switch action.(type) {
	case shell.Reply, shell.Alarm, shell.Surroundings, shell.Approach:
	default:
		p.keepsPoster = false
	}
	for _, effect := range p.shell.Do(action) {
		p.carryOut(effect)
	}
	p.markBusy()
}

func (p *page) carryOut(effect shell.Effect) {
	switch e := effect.(type) {
	case shell.Render:
		p.nextRender.NextFrame()
	case shell.Ask:
		p.workers.ask(e.Worker, e.Request)
	case shell.Dismiss:
		p.workers.dismiss(e.Worker)
	case shell.StartTimer:
		if p.timers[e.Timer] == nil {
			p.timers[e.Timer] = dom.NewTimer(func() { p.do(shell.Alarm(e)) })
		}
		p.timers[e.Timer].After(e.Timer.Delay)
	case shell.WriteAddress:
		if !p.loader.Call("writeAddress", e.Address, e.Push, e.Saved).Bool() {
			p.do(shell.AddressRefused{Write: e})
		}
	case shell.GoBack:
		dom.Window.Get("history").Call("back")
	case shell.Post:
		dom.Window.Get("parent").Call("postMessage", e.Message, "*")
	case shell.KeepState:
		p.loader.Call("keepState", e.State)
	case shell.Save:
		p.loader.Call("save", dom.Array(e.Content), e.Name)
	case shell.SaveOneFile:
		p.loader.Call("saveAsOneFile", e.Link, e.Name, false)
	case shell.Solved:
		p.loader.Call("solved", e.Ticket, e.JSON, e.Failure)
	default:
		p.carryOutForLayer(effect)
	}
}

// markBusy lets scripts and tests wait until the whole answer to the last input is on show.
func (p *page) markBusy() {
	var f form.Form
	// While a run plays, a slow painter is always a frame behind, and no input waits for that.
	awaitsCanvas := p.pictures.isCanvasBehind && !p.pictures.screen.Animating
	isBusy := p.shell.IsAnswering() || p.nextRender.Pending() || awaitsCanvas
	f.At(form.Root).Flag("data-busy", isBusy)
	p.writer.write(f)
}

func (p *page) render() {
	p.nextRender.Stop()
	if p.keepsPoster && p.shell.Busy() {
		return // the last reply asks for another frame
	}
	p.keepsPoster = false
	screen := p.shell.Screen()
	p.writer.write(screen.Form)
	p.pictures.show(screen)
	p.frames++
	if p.frames%framesPerCollection == 1 {
		p.collect.After(0)
	}
	p.markBusy()
	if screen.Animating && !p.nextTick.Pending() {
		p.lastTick = time.Now()
		p.nextTick.NextFrame()
	}
}

func (p *page) tick() {
	now := time.Now()
	p.do(shell.Tick{Elapsed: now.Sub(p.lastTick)})
	p.render()
	p.lastTick = now
}
