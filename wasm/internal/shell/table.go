package shell

import (
	"encoding/gob"
	"errors"
	"slices"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
)

// ErrNoSuchView refuses a link to a view that the table lacks.
var ErrNoSuchView = errors.New("this site has no such view")

// A Table has the page's views, in the order of the menu, and its layers. The first view shows any schedule.
type Table struct {
	Views  []*View
	Layers []*Layer
	// covered has what each view becomes in a layer's links.
	covered map[cover]*View
}

type cover struct {
	view  *View
	layer *Layer
}

// NewTable returns the table of some views and layers.
func NewTable(views []*View, layers []*Layer) *Table {
	t := &Table{Views: views, Layers: layers, covered: map[cover]*View{}}
	for _, layer := range layers {
		for _, v := range views {
			if layer.Over != nil {
				t.covered[cover{v, layer}] = new(layer.Over(*v))
			}
		}
	}
	return t
}

// Menu returns the views that have an entry in the menu.
func (t *Table) Menu() []*View {
	return slices.DeleteFunc(slices.Clone(t.Views), func(v *View) bool { return v.Takes != nil })
}

// Of returns the view that a configuration shows, or nil if the table lacks it.
func (t *Table) Of(c *link.Config) (found *View) {
	for _, v := range t.Views {
		if v.Name == c.View && (v.Takes == nil && found == nil || v.Takes != nil && v.Takes(c)) {
			found = v
		}
	}
	for _, layer := range t.Layers {
		if layer.Over != nil && layer.Covers(c) {
			return t.covered[cover{found, layer}]
		}
	}
	return found
}

// check is [link.Config.Check], but also refuses a view that the table lacks.
func (t *Table) check(c link.Config) error {
	if t.Of(&c) == nil {
		return &core.KeyError{Key: "view", Err: ErrNoSuchView}
	}
	return c.Check()
}

// A place is a view's name, or the ID of a layer whose links pass through several views.
type place string

func (t *Table) placeOf(c *link.Config) place {
	for _, layer := range t.Layers {
		if layer.Leave != nil && layer.Covers(c) {
			return place(layer.ID)
		}
	}
	return place(c.View)
}

// isInLayer reports whether a configuration's place is a layer.
func (t *Table) isInLayer(c *link.Config) bool { return t.placeOf(c) != place(c.View) }

// inView returns a configuration in a view, outside any layer that is a place of its own.
func (t *Table) inView(c link.Config, name link.View) link.Config {
	if c.View != name {
		c.View, c.Enlarge = name, 0
	}
	for _, layer := range t.Layers {
		if layer.Leave != nil {
			layer.Leave(&c)
		}
	}
	return c
}

// Runner returns a runner that does the work of the table's views, in slices of time.
func (t *Table) Runner(slice time.Duration) *job.Runner {
	return &job.Runner{
		Slice:   slice,
		Compute: func(j *job.Job) error { return t.Of(&j.Config).Compute(j) },
		Task: func(j *job.Job) error {
			return t.Views[slices.IndexFunc(t.Views, func(v *View) bool { return v.ID == j.Request.View })].Task(j)
		},
	}
}

// NewCodec returns a codec that carries the messages of all views and layers.
func (t *Table) NewCodec() *job.Codec {
	var messages []any
	for _, v := range t.Views {
		messages = append(messages, v.Messages...)
	}
	for _, layer := range t.Layers {
		messages = append(messages, layer.Messages...)
	}
	for _, message := range messages {
		gob.Register(message)
	}
	return job.NewCodec()
}
