package shell

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// This file keeps the visitor's work safe from the menu and from layers.

// savedWork is the visitor's own configuration, while a view or a layer has put another in its place.
// Its zero value is none. Each entry of the history stores it, so that it outlasts Back and a reload.
type savedWork struct {
	config *link.Config
	// place is the view that needed another schedule, or the layer that has replaced everything.
	place place
}

// readSavedWork takes the link that the present entry of the history has stored.
func (sh *Shell) readSavedWork(stored string) {
	if stored == "" {
		return
	}
	if own, err := link.Parse(stored); err == nil && sh.table.check(own) == nil {
		sh.saved = savedWork{new(own.WithoutExercise()), sh.table.placeOf(sh.settings.config)}
	}
}

// Enter does what a view's entry in the menu does. If the site lacks that view, it goes to the first.
func (sh *Shell) Enter(name link.View) error {
	menu := sh.table.Menu()
	v := menu[max(slices.IndexFunc(menu, func(v *View) bool { return v.Name == name }), 0)]
	return sh.GoTo(v.Name, edit.Plain(func(c *link.Config) { *c = sh.destination(*c, v) }))
}

// GoTo makes an edit, and goes to a view with it. If that view needs another schedule,
// the visitor's own is saved until they leave it.
func (sh *Shell) GoTo(name link.View, change edit.Edit) error {
	from := sh.withSavedWork(*sh.settings.config, name)
	err := sh.Edit(func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		return sh.table.inView(next, name), err
	})
	if err != nil {
		return err
	}
	to := sh.settings.config
	isReplaced := to.K != from.K || sh.View().ScheduleAt != nil && !edit.SameSpec(to.Spec, from.Spec)
	if to.View != from.View && isReplaced {
		sh.saved = savedWork{&from, place(to.View)}
	}
	return nil
}

// destination returns where a view's entry in the menu leads.
func (sh *Shell) destination(c link.Config, v *View) link.Config {
	c = sh.withSavedWork(c, v.Name)
	if enter := sh.modelOf(v).Enter; enter != nil {
		c = enter(c)
	}
	return sh.table.inView(c, v.Name)
}

// withSavedWork restores the visitor's schedule when they leave the view that replaced it.
// When they leave a layer, it restores their whole configuration.
func (sh *Shell) withSavedWork(c link.Config, to link.View) link.Config {
	switch own := sh.saved.config; {
	case own == nil:
	case sh.table.isInLayer(&c):
		return edit.Within(c, *own, nil)
	case place(c.View) == sh.saved.place && c.View != to:
		return edit.WithSpec(c, own.Spec)
	}
	return c
}

// saveAllWork keeps the visitor's configuration when a layer takes its place.
func (sh *Shell) saveAllWork(layer place) {
	own := sh.withSavedWork(*sh.settings.config, sh.table.Views[0].Name)
	// The menu, which leads back to it, cannot open an exercise.
	sh.saved = savedWork{new(own.WithoutExercise()), layer}
}

// fromSavedWork makes an edit that leaves a layer start from the visitor's configuration, and not from the layer's.
func (sh *Shell) fromSavedWork(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		if err == nil && sh.table.isInLayer(&c) && !sh.table.isInLayer(&next) {
			return change(sh.withSavedWork(c, next.View), known)
		}
		return next, err
	}
}

// forgetSavedWorkOutside drops the saved work once the visitor has left the place that replaced it.
func (sh *Shell) forgetSavedWorkOutside(c *link.Config) {
	if sh.table.placeOf(c) != sh.saved.place {
		sh.saved = savedWork{}
	}
}
