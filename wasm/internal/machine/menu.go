package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// This file keeps the visitor's work safe from the menu and the tour.

// An aside is the visitor's own configuration, while something else has taken its place. Its zero value is none.
// Each entry of the history stores it, so that it outlasts Back and a reload.
type aside struct {
	own *link.Config
	// view is the one that needed another schedule. It is "" if the tour has taken the place.
	view link.View
}

// asideAt reads the link that an entry of the history has stored beside a configuration.
func asideAt(c link.Config, stored string) aside {
	own, err := link.Parse(stored)
	switch {
	case stored == "" || err != nil || own.IsExercise():
		return aside{}
	case c.Tour > 0:
		return aside{own: &own}
	}
	return aside{own: &own, view: c.View}
}

// goTo returns the task of a view's entry in the menu.
func (m *Machine) goTo(v *view.View) func() error {
	return func() error {
		return m.leaveFor(v, edit.Plain(func(c *link.Config) { *c = m.destination(*c, v) }))
	}
}

// leaveFor makes an edit that goes to a view. If that view needs another schedule,
// as Play and a proof may, the visitor's own is set aside until they leave it.
func (m *Machine) leaveFor(v *view.View, change edit.Edit) error {
	from := m.withOwnWork(*m.settings.config, v)
	if err := m.commits(change)(); err != nil {
		return err
	}
	to := m.settings.config
	isReplaced := to.K != from.K || to.View == link.Play && !edit.SameSpec(to.Spec, from.Spec)
	if to.View != from.View && isReplaced {
		m.aside = aside{own: &from, view: to.View}
	}
	return nil
}

// destination returns where a view's entry in the menu leads. Play takes up the game that was left there.
func (m *Machine) destination(c link.Config, v *view.View) link.Config {
	visitor := view.Visitor{Now: m.options.Now(), Zone: m.options.Zone, HasCompared: m.hasCompared}
	to := v.Go(m.withOwnWork(c, v), visitor)
	if game := m.lastGame; v.Name == link.Play && len(to.Moves) == 0 && game != nil && len(game.Moves) > 0 {
		to.Spec, to.Moves, to.Now = game.Spec, game.Moves, game.Now
	}
	return to
}

// withOwnWork gives back what was set aside, if going to a view leaves what it was set aside for.
// A lesson leaves nothing behind.
func (m *Machine) withOwnWork(c link.Config, to *view.View) link.Config {
	switch own := m.aside.own; {
	case own == nil:
	case c.Tour > 0:
		return edit.Within(c, *own, nil)
	case c.View == m.aside.view && c.View != to.Name:
		return edit.WithSpec(c, own.Spec)
	}
	return c
}

// setAsideForTour keeps the visitor's configuration when a lesson takes its place.
func (m *Machine) setAsideForTour() {
	own := m.withOwnWork(*m.settings.config, view.Of(link.Explore))
	own.Ask, own.Goal, own.Free, own.Given = "", 0, nil, nil // the menu that leads back to it cannot open an exercise
	m.aside = aside{own: &own}
}

// fromOwnWork makes an edit that leaves the tour start from the visitor's configuration, and not from the lesson's.
func (m *Machine) fromOwnWork(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		if err == nil && c.Tour > 0 && next.Tour == 0 {
			return change(m.withOwnWork(c, view.Of(next.View)), known)
		}
		return next, err
	}
}

// forgetAsideOutside drops what was set aside, once the visitor is no longer where it was set aside for.
func (m *Machine) forgetAsideOutside(c *link.Config) {
	if c.Tour == 0 && c.View != m.aside.view {
		m.aside = aside{}
	}
}
