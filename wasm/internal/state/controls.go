package state

import (
	"math"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/view"
)

// The controls by element id. Each part of the page adds its own, in its file.
var (
	fields  = map[string]field{}
	sliders = map[string]func(m *Machine, value float64){}
	boxes   = map[string]func(m *Machine, ticked bool){}
	buttons = map[string]func(m *Machine){}
)

func init() {
	addField(view.Field{Key: "theme", Value: func(c link.Config) string { return c.Theme }})
	buttons["dismiss"] = func(m *Machine) { m.dismissed = m.message() }
	for _, v := range view.All {
		buttons[menuID(v)] = func(m *Machine) { m.commit(m.goTo(v)) }
		for _, f := range v.Fields {
			addField(f)
		}
		for id, change := range v.Buttons {
			buttons[id] = editButton(change)
		}
		for id, change := range v.Boxes {
			boxes[id] = func(m *Machine, ticked bool) { m.commit(func(c link.Config) link.Config { return change(c, ticked) }) }
		}
	}
}

func menuID(v *view.View) string { return "menu-" + string(v.Name) }

func (m *Machine) goTo(v *view.View) view.Edit {
	return func(c link.Config) link.Config {
		return v.Go(c, view.Visitor{Now: m.options.Now(), Zone: m.options.Zone})
	}
}

func editButton(change view.Edit) func(*Machine) {
	return func(m *Machine) { m.commit(change) }
}

func (in Input) applyTo(m *Machine) {
	if _, isField := fields[in.ID]; isField {
		m.typeInto(in.ID, in.Value)
		return
	}
	value, err := strconv.ParseFloat(in.Value, 64)
	if move := sliders[in.ID]; move != nil && err == nil && !math.IsNaN(value) {
		m.bringForward(in.ID)
		move(m, value)
	}
}

func (c Change) applyTo(m *Machine) {
	if _, isField := fields[c.ID]; isField {
		m.enter(c.ID, c.Value)
	} else if tick := boxes[c.ID]; tick != nil {
		tick(m, c.Value != "")
	} else if sliders[c.ID] != nil {
		m.unseen = true
		m.endGesture()
	}
}

func (p Press) applyTo(m *Machine) {
	if press := buttons[p.ID]; press != nil {
		press(m)
	}
}

func (a Approach) applyTo(m *Machine) { m.approached = a.ID }

func (c Close) applyTo(m *Machine) {
	switch c.ID {
	case "share-dialog":
		m.share.open = false
	case "data-dialog":
		m.data = dataDialog{}
	}
}
