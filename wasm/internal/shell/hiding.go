package shell

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// This file keeps hidden parts to the view that they were hidden in, and gives an embed a way back to that view.

// hiding is what the last link hid, and where.
type hiding struct {
	place place
	parts []string
}

func (sh *Shell) noteHiding(c *link.Config) {
	if at := sh.table.placeOf(c); c.Hide != nil || at == sh.hiding.place {
		sh.hiding = hiding{at, c.Hide}
	}
}

// withHidingOnArrival returns where the visitor goes, with the parts hidden that belong there.
func (sh *Shell) withHidingOnArrival(from *link.Config, to link.Config) link.Config {
	arrival := sh.table.placeOf(&to)
	if sh.table.placeOf(from) == arrival {
		return to
	}
	to.Hide = nil
	if arrival == sh.hiding.place {
		to.Hide = sh.hiding.parts
	}
	return to
}

func (sh *Shell) withOwnHiding(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		return sh.withHidingOnArrival(&c, next), err
	}
}

// lockedDetails returns what an embed loses with the parts that it hides. A ring or a time makes the schedule
// the visitor's own, and a removal makes it the LP's. With no control in sight to show that, a figure
// would silently stop being about its algorithm. A layer decides that for itself.
func lockedDetails(c *link.Config, limits *Limits) []string {
	hides := func(part string) bool { return slices.Contains(c.Hide, part) || slices.Contains(c.Hide, "controls") }
	switch {
	case !c.Embed || limits != nil || c.Alg.Info().TakesTimes:
	case hides("pattern"):
		return []string{"times", "removals"}
	case hides("alg"):
		return []string{"times"}
	}
	return nil
}

// noteLeaving remembers what an embed showed when the visitor left its view, since a frame has no history and no menu.
func (sh *Shell) noteLeaving(before, after *link.Config) {
	switch left := sh.host.left; {
	case !after.Embed || sh.table.placeOf(after) == sh.host.place:
		sh.host.left = nil
	case left == nil && sh.table.placeOf(before) == sh.host.place:
		sh.host.left = before
	}
}

// returnToEmbed goes back to the embed's own view, as the visitor left it.
func (sh *Shell) returnToEmbed() {
	if left := sh.host.left; left != nil {
		sh.openAsStep(Opening{Config: *left}, "")
	}
}
