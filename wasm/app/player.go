//go:build js

package main

import (
	"math"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

const (
	// A period plays in secondsPerPeriod, unless a step would then take longer than longestStep.
	secondsPerPeriod = 6
	longestStep      = 0.9
	// longestFrame keeps a stall from making the animation jump.
	longestFrame = 250 * time.Millisecond
)

// A player moves the link's moment: by hand, or as an animation.
type player struct {
	*app
	playing, visible bool
	position         float64 // in steps
	lastFrame        time.Time
	tick             *dom.Timer
}

func newPlayer(a *app) *player {
	p := &player{app: a, visible: true}
	p.tick = dom.NewTimer(func() {
		if !a.frame.Pending() {
			a.render()
		}
	})
	scrubber, rewind := dom.ByID("step-slider"), dom.ByID("rewind-slider")
	a.bindSlider(scrubber, p.seek)
	a.bindSlider(rewind, func(percent float64) {
		a.apply(func(c link.Config) link.Config { return edit.Rewind(c, percent/100) }, ongoing)
	})
	dom.ByID("play").OnClick(func() { p.setPlaying(!p.playing) })
	dom.ByID("back").OnClick(func() { p.stepTo(math.Ceil(p.moment()) - 1) })
	dom.ByID("forward").OnClick(func() { p.stepTo(min(math.Floor(p.moment())+1, p.end())) })
	for id, change := range map[string]int{"zoom-in": 1, "zoom-out": -1} {
		dom.ByID(id).OnClick(func() {
			a.apply(func(c link.Config) link.Config {
				c.Zoom = max(0, min(c.Zoom+change, link.MaxZoom))
				return c
			}, finished)
		})
	}
	a.onRender(func() {
		words := a.model.Moment()
		setSlider(scrubber, 0, p.end(), float64(a.config.Step), "step "+digits(float64(a.config.Step))+". "+words)
		setSlider(rewind, 0, 100, 100*a.config.Rewind, words)
		dom.ByID("play").Attr("aria-label", map[bool]string{false: "Play", true: "Pause"}[p.playing])
		dom.ByID("play").Flag("data-playing", p.playing)
		dom.ByID("zoom-out").Flag("aria-disabled", a.config.Zoom == 0)
		dom.ByID("zoom-in").Flag("aria-disabled", a.config.Zoom == link.MaxZoom)
	})
	return p
}

func (p *player) moment() float64 { return float64(p.config.Step) + p.config.Phase }

// end is the last step on offer: that of a few periods, or the link's if it is later.
func (p *player) end() float64 { return float64(max(view.Periods*len(p.pattern()), p.config.Step)) }

func (p *player) seek(position float64) {
	p.playing = false
	p.apply(func(c link.Config) link.Config { return edit.Moment(c, position) }, ongoing)
}

func (p *player) stepTo(position float64) {
	p.seek(position)
	p.address.finish()
}

func reducedMotion() bool {
	return dom.Window.Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

// opened starts a link that loops, unless the visitor has asked for less motion.
func (p *player) opened() {
	p.playing, p.position, p.lastFrame = p.config.Loop && !reducedMotion(), p.moment(), time.Now()
}

func (p *player) setPlaying(playing bool) {
	p.playing, p.position, p.lastFrame = playing, p.moment(), time.Now()
	if playing && p.position >= p.end() {
		p.position = 0
		p.show()
	}
	p.address.finish()
	p.invalidate()
}

func (p *player) setVisible(visible bool) {
	p.visible, p.lastFrame = visible, time.Now()
	p.keepGoing()
}

func (p *player) running() bool {
	return p.playing && p.visible && p.config.View == link.Explore && p.model.Result != nil
}

func (p *player) keepGoing() {
	if p.running() {
		p.tick.NextFrame()
	}
}

// advance moves on by the time since the last frame.
func (p *player) advance() {
	elapsed := min(time.Since(p.lastFrame), longestFrame)
	p.lastFrame = time.Now()
	if !p.running() {
		return
	}
	if p.config.Step != edit.Moment(p.config, p.shownPosition()).Step {
		p.position = p.moment() // something else has moved it
	}
	p.position += elapsed.Seconds() * max(1/longestStep, float64(len(p.pattern()))/secondsPerPeriod)
	if end := float64(view.Periods * len(p.pattern())); p.position >= end && p.config.Loop {
		p.position = math.Mod(p.position, end)
	} else if p.position >= end {
		p.position, p.playing = end, false
	}
	p.show()
}

// shownPosition goes from step to step without gliding, where motion is unwelcome.
func (p *player) shownPosition() float64 {
	if reducedMotion() {
		return math.Floor(p.position)
	}
	return p.position
}

// show bypasses apply: an animation makes no undo steps, and clears no message.
func (p *player) show() {
	position := p.shownPosition()
	p.config, p.draft, p.model.Config = edit.Moment(p.config, position), edit.Moment(p.draft, position), edit.Moment(p.model.Config, position)
	if p.inputError == "" {
		p.address.rewrite.Within(rewriteEvery)
	}
}
