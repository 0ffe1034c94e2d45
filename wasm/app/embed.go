//go:build js

package main

import (
	"errors"
	"syscall/js"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
)

// An embed is the page's side of a frame: its footer, and the messages of docs/embedding.md.
type embed struct {
	*app
	// home is what Reset goes back to: the frame's own link, or the last that its host set.
	home string
	// The last that were posted.
	result, failure string
}

func newEmbed(a *app) *embed {
	e := &embed{app: a, home: location()}
	dom.ByID("reset").OnClick(func() { a.follow(e.home) })
	notes := root.All(".notes")
	a.onRender(func() {
		for _, note := range notes {
			note.Prop("open", !a.config.Embed) // a frame has little room
		}
		if a.config.Embed {
			full := a.shared()
			full.Embed, full.Hide = false, nil
			dom.ByID("open-full").Attr("href", fullLink(full))
		}
		if a.address.framed {
			e.report()
		}
	})
	return e
}

// receive takes the link of a checkpointLab.set message, which can be any value.
func (e *embed) receive(text js.Value) {
	e.result, e.failure = "", "" // every message gets its answer
	if !dom.Window.Get("Object").Invoke(text).InstanceOf(dom.Window.Get("String")) {
		e.refuse(errors.New("link: the message needs a string, as in {subject: \"checkpointLab.set\", link: \"k=5\"}"))
		return
	}
	if e.follow(text.String()); e.inputError == "" {
		e.home = text.String()
	}
}

// report tells the host of a new result or a new error. Any host may listen: a link holds no secret.
func (e *embed) report() {
	post := func(message map[string]any) { dom.Window.Get("parent").Call("postMessage", message, "*") }
	if problem := e.problem(); problem != e.failure {
		if e.failure = problem; problem != "" {
			post(map[string]any{"subject": "checkpointLab.error", "message": problem})
		}
	}
	// The animation alone makes no new result.
	still := e.config
	still.Step, still.Phase = 0, 0
	key := still.String() + " " + e.screen.Number()
	if e.failure != "" || !e.isCurrent() || key == e.result {
		return
	}
	e.result = key
	message := map[string]any{"subject": "checkpointLab.result", "link": e.config.String(), "view": string(e.config.View), "k": e.config.K, "discrepancy": nil}
	if e.screen.Discrepancy > 0 {
		message["discrepancy"] = e.screen.Discrepancy
	}
	if solved := e.solved(); e.config.View != link.Search {
		pattern := make([]any, len(solved.Pattern))
		for i, position := range solved.Pattern {
			pattern[i] = position
		}
		message["alg"], message["pattern"], message["gamma"] = string(e.config.Alg), pattern, solved.Gamma
	}
	post(message)
}
