package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/core/plan"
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
	case stored == "" || err != nil:
		return aside{}
	case c.Tour > 0:
		return aside{own: &own}
	}
	return aside{own: &own, view: c.View}
}

// goTo returns the task of a view's entry in the menu.
func (m *Machine) goTo(v *view.View) func() error {
	return func() error {
		from := m.withOwnWork(*m.settings.config, v)
		return m.leaveFor(&from, edit.Plain(func(c *link.Config) { *c = m.destination(*c, v) }))
	}
}

// leaveFor makes an edit that goes to another view. If that view needs a schedule with
// another k, as Play and a proof may, the visitor's own is set aside until they leave it.
func (m *Machine) leaveFor(from *link.Config, change edit.Edit) error {
	if err := m.commits(change)(); err != nil {
		return err
	}
	if to := m.settings.config; to.View != from.View && to.K != from.K && !edit.IsUntouched(from.Spec) {
		m.aside = aside{own: from, view: to.View}
	}
	return nil
}

// destination returns where a view's entry in the menu leads.
func (m *Machine) destination(c link.Config, v *view.View) link.Config {
	return v.Go(m.withOwnWork(c, v), view.Visitor{Now: m.options.Now(), Zone: m.options.Zone})
}

// withOwnWork gives back what was set aside, if going to a view leaves what it was set aside for.
func (m *Machine) withOwnWork(c link.Config, to *view.View) link.Config {
	switch own := m.aside.own; {
	case own == nil:
	case c.Tour > 0 && hasWork(*own):
		restored := *own
		restored.Theme = c.Theme
		return restored
	case c.View == m.aside.view && c.View != to.Name:
		return edit.WithSpec(c, own.Spec)
	}
	return c
}

// setAsideForTour keeps the visitor's configuration when a lesson takes its place.
func (m *Machine) setAsideForTour() {
	own := m.withOwnWork(*m.settings.config, view.Of(link.Explore))
	m.aside = aside{own: &own}
}

// hasWork reports whether a configuration holds anything that the visitor would miss.
func hasWork(c link.Config) bool {
	return !edit.IsUntouched(c.Spec) || len(c.Moves) > 0 || hasPins(c) || c.Calendar() != plan.CalendarText{}
}

func hasPins(c link.Config) bool { return c.Pins[0].K != 0 || c.Pins[1].K != 0 }

// keepingPins gives the visitor's pins back if an edit leaves the tour, as opening a point of a lesson's chart does.
func (m *Machine) keepingPins(change edit.Edit) edit.Edit {
	if m.settings.config.Tour == 0 || m.aside.own == nil || !hasPins(*m.aside.own) {
		return change
	}
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		if next.Tour == 0 {
			next.Pins = m.aside.own.Pins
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
