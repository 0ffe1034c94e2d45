//go:build js

package main

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
)

// bindPins connects the compare view's two places.
func bindPins(a *app) {
	a.onRender(func() { root.Flag("data-pinned", a.config.Pins[0].K != 0 || a.config.Pins[1].K != 0) })
	for i, row := range dom.ByID("pins").All(".pin") {
		pin := func(spec func(link.Config) link.Spec) func() {
			return func() {
				a.apply(func(c link.Config) link.Config {
					c.Pins[i] = spec(c)
					return c
				}, finished)
			}
		}
		buttons := row.All("button")
		buttons[0].OnClick(pin(func(c link.Config) link.Spec { return c.Spec }))
		buttons[1].OnClick(func() { a.apply(func(c link.Config) link.Config { return edit.Open(c, c.Pins[i]) }, finished) })
		buttons[2].OnClick(pin(func(link.Config) link.Spec { return link.Spec{} }))
		a.onRender(func() {
			for _, button := range buttons[1:] {
				button.Prop("disabled", a.config.Pins[i].K == 0)
			}
		})
	}
}
