package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// This file keeps hidden parts to the view that they were hidden in, and gives an embed a way back to that view.

// A place is a view, or the tour, whose lessons pass through several views.
type place link.View

func placeOf(c *link.Config) place {
	if c.Tour > 0 {
		return "tour"
	}
	return place(c.View)
}

// hiding is what the last link hid, and where.
type hiding struct {
	place place
	parts []string
}

func (h *hiding) note(c *link.Config) {
	if c.Hide != nil || placeOf(c) == h.place {
		*h = hiding{placeOf(c), c.Hide}
	}
}

// onArrival returns where the visitor goes with the parts hidden that belong there.
func (h hiding) onArrival(from *link.Config, to link.Config) link.Config {
	if placeOf(from) == placeOf(&to) {
		return to
	}
	to.Hide = nil
	if placeOf(&to) == h.place {
		to.Hide = h.parts
	}
	return to
}

func (m *Machine) withOwnHiding(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		return m.hiding.onArrival(&c, next), err
	}
}

// noteLeaving remembers what an embed showed when the visitor left its view, since a frame has no history and no menu.
func (m *Machine) noteLeaving(before, after *link.Config) {
	switch left := m.host.left; {
	case !after.Embed || placeOf(after) == m.host.place:
		m.host.left = nil
	case left == nil && placeOf(before) == m.host.place:
		m.host.left = before
	}
}

// returnToEmbed goes back to the embed's own view, as the visitor left it.
func (m *Machine) returnToEmbed() {
	if left := m.host.left; left != nil {
		m.openAsStep(*left, "")
	}
}
