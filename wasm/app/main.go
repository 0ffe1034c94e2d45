//go:build js

// Command app is the page. Data goes one way: a control or a link changes the
// configuration, the worker answers it, and the answer is drawn.
package main

import (
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/view"
)

// host is the loader's side of the page: web/src/main.js.
var host = dom.Window.Get("checkpointLabHost")

type app struct {
	state
	model  view.Model
	screen view.Screen

	solver   *solver
	address  *address
	fields   *fields
	stage    *stage
	player   *player
	searcher *searcher
	embed    *embed
	dialog   *dataDialog

	frame, overdue *dom.Timer
	// syncs bring each part of the page up to date with the state.
	syncs []func()
}

func main() {
	host.Get("canvas").Call("reclaimPage")
	a := &app{state: state{config: link.Default(), draft: link.Default()}}
	a.frame, a.overdue = dom.NewTimer(a.render), dom.NewTimer(a.invalidate)
	a.solver = newSolver()
	a.address = newAddress(a)
	a.fields = newFields(a)
	a.stage = newStage(a)
	a.player = newPlayer(a)
	a.searcher = newSearcher(a)
	a.embed = newEmbed(a)
	a.dialog = newDataDialog(a)
	for _, bind := range []func(*app){bindPage, bindResult, bindSchedule, bindPattern, bindPins, bindGame, bindPlan, bindTour, bindShare} {
		bind(a)
	}
	a.address.read()

	host.Call("connect", map[string]any{
		"solve":       dom.Func(func(args []js.Value) { a.solveForScript(args[0].String(), args[1], args[2]) }),
		"receive":     dom.Func(func(args []js.Value) { a.embed.receive(args[0]) }),
		"setVisible":  dom.Func(func(args []js.Value) { a.player.setVisible(args[0].Bool()) }),
		"contextLost": dom.Func(func([]js.Value) { a.stage.fallBack() }),
	})
	a.stage.runCanvas()
	select {} // the listeners need the program to stay
}

func (a *app) onRender(sync func()) { a.syncs = append(a.syncs, sync) }

// invalidate asks for the page to be brought up to date before the next paint.
func (a *app) invalidate() {
	root.Flag("data-busy", true)
	a.frame.NextFrame()
}

func (a *app) render() {
	a.player.advance()
	a.model.Search = a.searcher.state
	a.screen = view.Build(a.model)
	for _, sync := range a.syncs {
		sync()
	}
	a.stage.draw()
	root.Flag("data-busy", a.working || a.frame.Pending())
	a.player.keepGoing()
}
