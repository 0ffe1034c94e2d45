//go:build js

package main

import (
	"fmt"
	"math"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/scene"
)

// bindGame connects the play view's controls.
func bindGame(a *app) {
	const stops = 200
	// play runs an action on the game, once the start for this k has arrived.
	play := func(action func(g game.Game)) {
		if c := a.config; c.View == link.Play && a.solved().K == c.K {
			action(game.Replay(a.solved().Schedule, c.Moves, c.Now))
		}
	}
	advance := func(g game.Game, now float64, how gesture) {
		a.apply(func(c link.Config) link.Config { return edit.Advance(c, g, now) }, how)
	}

	slider := dom.ByID("now-slider")
	a.bindSlider(slider, func(stop float64) {
		play(func(g game.Game) {
			from, to := g.Window()
			advance(g, from+(to-from)*stop/stops, ongoing)
		})
	})
	buttons := dom.ByID("give-up").Clones("give-up-template", link.MaxPlayK)
	for i, button := range buttons {
		button.Text(strconv.Itoa(i + 1))
		button.Attr("aria-label", fmt.Sprintf("Give up checkpoint %d", i+1))
		button.OnClick(func() {
			play(func(game.Game) {
				a.apply(func(c link.Config) link.Config { return edit.Save(c, a.solved().Schedule, i+1) }, finished)
			})
		})
	}
	dom.ByID("undo").OnClick(func() { a.apply(edit.Undo, finished) })
	dom.ByID("restart").OnClick(func() { a.apply(func(c link.Config) link.Config { return edit.Spec(c, c.Spec) }, finished) })
	dom.ByID("hint").OnClick(func() {
		play(func(g game.Game) {
			hint := g.Hint()
			advance(g, hint.Time, finished)
			a.model.Hint = hint
		})
	})

	a.onRender(func() {
		play(func(g game.Game) {
			from, to := g.Window()
			now := scene.Number(g.Current.Now, 5)
			setSlider(slider, 0, stops, math.Round(stops*(g.Current.Now-from)/(to-from)), "time "+now)
			dom.ByID("now-value").Text(now)
		})
		hint, note := a.model.Hint, ""
		for i, button := range buttons {
			button.Show(i < a.config.K)
			button.Flag("data-hinted", i+1 == hint.Position)
		}
		if hint.Position > 0 {
			note = fmt.Sprintf("Save at time %s, and give up checkpoint %d.", scene.Number(hint.Time, 5), hint.Position)
		}
		dom.ByID("hint-note").Text(note)
		dom.ByID("undo").Flag("aria-disabled", len(a.config.Moves) == 0)
	})
}
