//go:build js

package page

import (
	"syscall/js"

	"checkpointlab/wasm/internal/views/exercise"

	"checkpointlab/wasm/internal/browser/dom"
	"checkpointlab/wasm/internal/browser/stage"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/explore"
)

// listen connects every source of events, and ends by reading the address.
func (p *page) listen() {
	p.listenToControls()
	p.listenToKeys()
	p.listenToPointers()

	for _, name := range []string{"pointerdown", "keydown", "wheel"} {
		notice := dom.Func(func([]js.Value) { p.do(shell.Activity{}) })
		dom.Window.Call(
			"addEventListener",
			name,
			notice,
			map[string]any{"once": true, "passive": true, "capture": true},
		)
	}

	visit := func(js.Value) {
		read := func(name string) string { return p.loader.Call(name).String() }
		p.do(shell.Visit{Address: read("readAddress"), Saved: read("readSaved"), Resumed: read("readState")})
	}
	dom.On(dom.Window, "popstate", visit)
	dom.On(dom.Window, "hashchange", visit)

	p.loader.Call("connect", map[string]any{
		"solve": dom.Func(func(args []js.Value) {
			p.do(shell.Solve{Ticket: args[0].Int(), Link: args[1].String()})
		}),
		"setLink": dom.Func(func(args []js.Value) {
			p.do(shell.SetLink{Link: args[0].String(), IsText: args[1].Bool()})
		}),
		"open": dom.Func(func(args []js.Value) {
			files := make([]job.Upload, args[0].Length())
			for i := range files {
				files[i] = job.Upload{Name: args[0].Index(i).String(), Content: dom.Bytes(args[1].Index(i))}
			}
			p.do(shell.Open{Name: files[0].Name, Content: files[0].Content, Others: files[1:]})
		}),
		"oneFileMade": dom.Func(func(args []js.Value) {
			p.do(exercise.OneFileMade{Link: args[0].String(), Name: args[1].String(), Content: dom.Bytes(args[2])})
		}),
		"leave": dom.Func(func([]js.Value) { p.do(shell.Leave{}) }),
		"setSurroundings": dom.Func(func(args []js.Value) {
			p.do(shell.Surroundings{Visible: args[0].Bool(), Dark: args[1].Bool(), ReducedMotion: args[2].Bool()})
		}),
		// These three come just before the browser paints, so they draw at once.
		"layoutChanged": dom.Func(func([]js.Value) {
			p.pictures.measure()
			p.pictures.redraw()
			p.markBusy()
		}),
		"setPrinting": dom.Func(func(args []js.Value) {
			p.do(shell.Printing{Now: args[0].Bool()})
			p.render()
		}),
		"painterChanged": dom.Func(func(args []js.Value) {
			p.pictures.setPainter(args[0])
			p.markBusy()
		}),
		"painterCaughtUp": dom.Func(func([]js.Value) {
			p.pictures.isCanvasBehind = false
			p.markBusy()
		}),
	})
	visit(js.Undefined())
}

func (p *page) listenToControls() {
	// control returns the id and the value of a form control that the visitor has just used.
	control := func(event js.Value) (id, value string) {
		target := event.Get("target")
		id = target.Get("id").String()
		p.writer.ForgetValue(id)
		if target.Get("type").String() != "checkbox" {
			value = target.Get("value").String()
		} else if target.Get("checked").Bool() {
			value = "true"
		}
		return id, value
	}
	change := func(event js.Value) {
		id, value := control(event)
		p.do(shell.Change{ID: id, Value: value})
	}
	dom.On(dom.Document, "change", change)
	dom.On(dom.Document, "input", func(event js.Value) {
		id, value := control(event)
		p.do(shell.Input{ID: id, Value: value})
	})
	dom.On(dom.ByID("controls"), "keydown", func(event js.Value) {
		entered := isKey(event, "Enter") && !event.Get("isComposing").Truthy()
		if entered && event.Get("target").Call("matches", "input:not([type]), textarea").Bool() {
			event.Call("preventDefault")
			change(event)
			p.do(shell.Submit{ID: targetID(event)})
		}
	})
	dom.On(dom.Document, "click", p.click)
	dom.On(dom.Document, "close", func(event js.Value) { p.do(shell.Close{ID: targetID(event)}) })
	for _, name := range []string{"pointerover", "focusin"} {
		dom.On(dom.ByID("views"), name, func(event js.Value) { p.do(shell.Approach{ID: targetID(event)}) })
	}
}

// click handles the page's own links here, so that a frame adds nothing to its
// host's history. Opening one in a new tab still works.
func (p *page) click(event js.Value) {
	target := event.Get("target").Call("closest", "button, #views a, a[data-opens]")
	if target.IsNull() {
		return
	}
	if target.Get("localName").String() == "a" {
		if event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool() || event.Get("shiftKey").Bool() {
			return
		}
		event.Call("preventDefault")
	}
	isAgain := event.Get("detail").Int() > 1
	switch id := target.Get("id").String(); {
	case isAgain:
		p.do(shell.PressAgain{ID: id})
	case target.Call("hasAttribute", "data-opens").Bool():
		opened := shell.OpenRow{Link: target.Get("hash").String()}
		if row := target.Call("closest", "tr"); !row.IsNull() {
			opened.Row = row.Get("sectionRowIndex").Int()
		}
		p.do(opened)
	default:
		p.do(shell.Press{ID: id})
	}
}

func targetID(event js.Value) string { return event.Get("target").Get("id").String() }

func isKey(event js.Value, key string) bool { return event.Get("key").String() == key }

func (p *page) followClicker(event js.Value) {
	direction := map[string]int{"PageUp": -1, "PageDown": 1}[event.Get("key").String()]
	if direction == 0 || !p.loader.Call("isForOwnClicker", event).Bool() {
		return
	}
	if id := p.shell.ClickerButton(direction); id != "" {
		event.Call("preventDefault")
		p.do(shell.Press{ID: id})
	}
}

func (p *page) listenToKeys() {
	// The handle goes up and down the rows, and only left and right change its time.
	dom.On(dom.ByID("time-slider"), "keydown", func(event js.Value) {
		if by := map[string]int{"ArrowUp": -1, "ArrowDown": 1}[event.Get("key").String()]; by != 0 {
			event.Call("preventDefault")
			p.do(explore.PickStep{By: by})
		}
	})
	dom.On(dom.Window, "keydown", func(event js.Value) {
		p.do(shell.HoldKey{Held: event.Get("repeat").Truthy()})
		p.followClicker(event)
		if !isKey(event, "Escape") {
			return
		}
		p.point(stage.Event{Gesture: stage.Away})
		// The browser and web/src/popups.js close these.
		const popups = "dialog[open], .menu[open], [role=tooltip]:not([hidden])"
		if dom.Document.Call("querySelector", popups).IsNull() {
			p.do(shell.Escape{})
		}
	})
	for _, name := range []string{"keyup", "blur"} {
		dom.On(dom.Window, name, func(js.Value) { p.do(shell.HoldKey{}) })
	}
}
