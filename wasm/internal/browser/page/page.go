//go:build js

// Package page binds the state machine to the browser. It turns events into
// actions, carries effects out and copies the screen to the DOM. It decides nothing.
package page

import (
	"runtime"
	"syscall/js"
	"time"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/machine"
	"checkpointlab/wasm/internal/render"
)

type page struct {
	loader   js.Value // web/src/main.js
	machine  *machine.Machine
	writer   writer
	pictures pictures
	workers  *workers
	timers   [machine.TimerCount]*dom.Timer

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
	p.writer = writer{form.Written{}, p.loader.Get("write")}
	kept, platform := p.loader.Get("kept"), p.loader.Call("readPlatform")
	p.machine = machine.New(machine.Options{
		Framed: p.loader.Get("framed").Bool(),
		Embed:  dom.Document.Get("documentElement").Call("hasAttribute", "data-embed").Bool(),
		Cores:  p.loader.Get("cores").Int(),
		Now:    time.Now,
		Zone:   p.loader.Get("zone").String(),

		Work: kept.Get("work").String(), EarlierWork: kept.Get("earlier").String(),
		Platform: machine.Platform{
			IsPackage: platform.Get("isPackage").Bool(), IsConnected: platform.Get("isConnected").Bool(),
			Status: platform.Get("status").String(), Data: platform.Get("data").String(),
		},
	})
	p.workers = newWorkers(p.loader, p.do)
	for timer := range machine.TimerCount {
		p.timers[timer] = dom.NewTimer(func() { p.do(machine.Alarm{Timer: timer}) })
	}
	p.nextRender, p.nextTick = dom.NewTimer(p.render), dom.NewTimer(p.tick)
	p.collect = dom.NewTimer(runtime.GC)
	p.pictures = pictures{loader: p.loader, writer: p.writer}
	p.listen()
	p.keepsPoster = p.loader.Get("hasPoster").Bool()
}

func (p *page) do(action machine.Action) {
	switch action.(type) {
	case machine.Reply, machine.Alarm, machine.Surroundings, machine.Approach:
	default:
		p.keepsPoster = false
	}
	for _, effect := range p.machine.Do(action) {
		p.carryOut(effect)
	}
	p.markBusy()
}

func (p *page) carryOut(effect machine.Effect) {
	switch e := effect.(type) {
	case machine.Render:
		p.nextRender.NextFrame()
	case machine.Ask:
		p.workers.ask(e.Worker, e.Request)
	case machine.Dismiss:
		p.workers.dismiss(e.Worker)
	case machine.StartTimer:
		p.timers[e.Timer].After(e.Delay)
	case machine.WriteAddress:
		if !p.loader.Call("writeAddress", e.Address, e.Push, e.Aside).Bool() {
			p.do(machine.AddressRefused{Write: e})
		}
	case machine.KeepWork:
		p.loader.Call("keepWork", e.Answers)
	case machine.Record:
		p.do(machine.Recorded{IsTaken: p.loader.Call("record", pairs(e.Values), pairs(e.Extras)).Bool()})
	case machine.CopyAnswer:
		p.loader.Call("copyAnswer", e.Address)
	case machine.GoBack:
		dom.Window.Get("history").Call("back")
	case machine.Post:
		dom.Window.Get("parent").Call("postMessage", e.Message, "*")
	case machine.Save:
		p.loader.Call("save", dom.Array(e.Content), e.Name)
	case machine.SaveOneFile:
		p.loader.Call("saveAsOneFile", e.Link, e.Name, e.ForSCORM)
	case machine.Solved:
		p.loader.Call("solved", e.Ticket, e.JSON, e.Failure)
	}
}

func pairs(all [][2]string) (array []any) {
	for _, pair := range all {
		array = append(array, []any{pair[0], pair[1]})
	}
	return array
}

// markBusy lets scripts and tests wait until the whole answer to the last input is on show.
func (p *page) markBusy() {
	var f form.Form
	// While a run plays, a slow painter is always a frame behind, and no input waits for that.
	awaitsCanvas := p.pictures.isCanvasBehind && !p.pictures.screen.Animating
	isBusy := p.machine.IsAnswering() || p.nextRender.Pending() || awaitsCanvas
	f.At(form.Root).Flag("data-busy", isBusy)
	p.writer.write(f)
}

func (p *page) render() {
	p.nextRender.Stop()
	if p.keepsPoster && p.machine.Busy() {
		return // the last reply asks for another frame
	}
	p.keepsPoster = false
	screen := render.Page(p.machine.State())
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
	p.do(machine.Tick{Elapsed: now.Sub(p.lastTick)})
	p.render()
	p.lastTick = now
}
