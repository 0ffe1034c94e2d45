package shell

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
)

// A Control is declared once, by one of the functions below: its element's id, how it reads the state,
// and what it edits. The shell binds it, and writes it while its view is on show.
type Control struct {
	ID   string
	Kind ControlKind
	// Replaced are the fields whose value it sets too, so that their waiting texts go.
	Replaced []string

	part     string
	isAlways bool
	write    func(*form.Form)
	// do carries out what the visitor has done. The value is "" for a button.
	do func(value string) error

	field   *field
	repeats bool
	// editor is the field that a slider shares its origin with, and figure the one that it is about, or "".
	editor, figure string
	// turn is the direction of the clicker's key that presses a button, or 0. isTurning may say when it does.
	turn      int
	isTurning func() bool
}

// A ControlKind says which events a control takes.
type ControlKind int

// The kinds. A choice is a tick box, or a menu that is no field.
const (
	OutputKind ControlKind = iota
	FieldKind
	SliderKind
	ButtonKind
	ChoiceKind
	TextKind
)

// A field is what a text field or a menu has besides.
type field struct {
	text func() string
	edit func(text string) (edit.Edit, error)
	// empty is the text that leaving the field empty stands for.
	empty      string
	isComputed bool
	waits      bool
	submit     func() error
}

// Field declares a text field or a menu, whose id is the key that an error about it names. It shows text, unless
// the visitor has typed in it. read returns what entering a text does, and fails if the text cannot be read at all.
func Field(key string, text func() string, read func(text string) (edit.Edit, error)) *Control {
	return &Control{ID: key, Kind: FieldKind, field: &field{text: text, edit: read}}
}

// KeyField declares a field that shows and sets a key of the link, and does nothing else.
// unset is the text that stands for the key's default. An empty field stands for that too.
func (sh *Shell) KeyField(key, unset string) *Control {
	text := func() string { return cmp.Or(sh.Draft().Value(key), unset) }
	return Field(key, text, func(text string) (edit.Edit, error) { return edit.Key(key, text), nil }).Empty(unset)
}

// A Range is where a slider stands. A screen reader says Spoken, if that is not empty.
type Range struct {
	Least, Most, Value float64
	Spoken             string
}

// Slider declares a range input. If stands returns the zero Range, the slider stays where it is.
func (sh *Shell) Slider(id string, stands func() Range, move func(value float64) edit.Edit) *Control {
	c := &Control{ID: id, Kind: SliderKind, editor: id}
	c.write = func(f *form.Form) {
		if r := stands(); r != (Range{}) {
			f.At(id).Slider(r.Least, r.Most, r.Value, r.Spoken)
		}
	}
	c.do = func(text string) error {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(value) || sh.holds.isEnded[id] {
			return nil //nolint:nilerr // only a script can give a slider such a value
		}
		sh.begin(id)
		sh.settings.stopWaiting(c.Replaced...)
		sh.tell(Held{})
		sh.typing.yieldTo(id)
		// A refused text has just gone, and its refusal must not outlive it if this move fails too.
		if sh.settings.draft == sh.settings.config {
			sh.settings.refusal = job.Problem{}
		}
		return sh.apply(c.editor, move(value))
	}
	return c
}

// Button declares anything that is clicked. [Shell.Edits] and [Does] make the usual tasks.
func Button(id string, press func() error) *Control {
	return &Control{ID: id, Kind: ButtonKind, do: func(string) error { return press() }}
}

// TickBox declares a tick box.
func TickBox(id string, isTicked func() bool, tick func(ticked bool) error) *Control {
	return &Control{
		ID: id, Kind: ChoiceKind,
		write: func(f *form.Form) { f.At(id).Switch(form.Checked, isTicked()) },
		do:    func(value string) error { return tick(value != "") },
	}
}

// Menu declares a menu whose choice is no part of the link.
func Menu(id string, value func() string, choose func(value string) error) *Control {
	return &Control{
		ID:    id,
		Kind:  ChoiceKind,
		write: func(f *form.Form) { f.At(id).Set(form.Value, value()) },
		do:    choose,
	}
}

// Text declares a dialog's field, which only holds what is typed.
func Text(id string, text *string) *Control {
	return &Control{
		ID: id, Kind: TextKind,
		write: func(f *form.Form) { f.At(id).Set(form.Value, *text) },
		do:    func(value string) error { *text = value; return nil },
	}
}

// Output declares words and the like, which take no input.
func Output(write func(*form.Form)) *Control { return &Control{write: write} }

// Writes adds to what the control writes to its element, such as a label that changes.
func (c *Control) Writes(write func(form.Element)) *Control {
	own := c.write
	c.write = func(f *form.Form) {
		write(f.At(c.ID))
		if own != nil {
			own(f)
		}
	}
	return c
}

// In puts the control in a part. It is then written only in the views that have that part,
// or if the part is a dialog's id, only while that is open.
func (c *Control) In(part string) *Control {
	c.part = part
	return c
}

// Always keeps the control up to date in every view.
func (c *Control) Always() *Control {
	c.isAlways = true
	return c
}

// Replaces says that a slider or a menu sets the value of some fields too.
func (c *Control) Replaces(keys ...string) *Control {
	c.Replaced = keys
	return c
}

// Repeats says that quick clicks on a button each count, as they do when stepping. Otherwise a double click is one.
func (c *Control) Repeats() *Control {
	c.repeats = true
	return c
}

// Beside says that a slider sets the same value as a field, so that the two start from one origin.
func (c *Control) Beside(key string) *Control {
	c.editor = key
	return c
}

// Changes names the figure that a slider is about. A phone turns to it, unless the visitor has chosen another.
func (c *Control) Changes(figure string) *Control {
	c.figure = figure
	return c
}

// OnClicker lets PageDown, for 1, or PageUp, for -1, press a button. With when, it does so only while that is true.
// A layer's button comes before a view's.
func (c *Control) OnClicker(direction int, when func() bool) *Control {
	c.turn, c.isTurning = direction, when
	return c
}

// ClickerButton returns the id of the button that a clicker's key presses now, or "".
func (sh *Shell) ClickerButton(direction int) string {
	for i := range sh.models {
		for _, c := range sh.models[i].Controls {
			turns := c.turn == direction && (c.isTurning == nil || c.isTurning())
			if turns && sh.isInSight(&sh.models[i], c, sh.View()) {
				return c.ID
			}
		}
	}
	return ""
}

// Empty gives the text that leaving a field empty stands for.
func (c *Control) Empty(text string) *Control {
	c.field.empty = text
	return c
}

// Computed says that a field shows part of the result wherever the link gives no value.
func (c *Control) Computed() *Control {
	c.field.isComputed = true
	return c
}

// Waits lets a refused text stay in a field while other settings change, until they suit it or the visitor fixes it.
// That is for a field which has no slider.
func (c *Control) Waits() *Control {
	c.field.waits = true
	return c
}

// OnEnter gives a field a task for the Enter key, which is done if its text has been taken.
func (c *Control) OnEnter(task func() error) *Control {
	c.field.submit = task
	return c
}

// Controls returns the controls of all views and layers, and the shell's own.
func (sh *Shell) Controls() (all []*Control) {
	for _, m := range sh.models {
		all = append(all, m.Controls...)
	}
	return all
}

// control returns the control with an id. For an id that none has, it returns one that takes no input.
func (sh *Shell) control(id string) *Control {
	if c := sh.controls[id]; c != nil {
		return c
	}
	return new(Control)
}

func (sh *Shell) isField(id string) bool { return sh.control(id).Kind == FieldKind }

// input handles a field that is being typed in, or a slider on the move.
func (sh *Shell) input(id, text string) {
	switch c := sh.control(id); c.Kind {
	case FieldKind:
		sh.typeInto(id, text)
	case SliderKind:
		if c.figure != "" && !sh.isTabChosen && sh.View().Has(c.figure) {
			sh.ShowFigure(c.figure)
		}
		sh.enqueue(id, func() error { return c.do(text) })
	case TextKind:
		_ = c.do(text) // it cannot fail
	}
}

// change handles a field that is entered or left, a choice, or a slider that is let go.
func (sh *Shell) change(id, value string) {
	switch c := sh.control(id); c.Kind {
	case FieldKind:
		sh.enter(id, value)
	case ChoiceKind:
		sh.enqueue(id, func() error {
			sh.settings.stopWaiting(c.Replaced...)
			return c.do(value)
		})
		sh.finish(id)
	case SliderKind:
		sh.finish(id)
	}
}

func (sh *Shell) submit(id string) {
	if c := sh.control(id); c.Kind == FieldKind && c.field.submit != nil {
		sh.enqueue(id, func() error {
			if sh.settings.refusal.Text != "" {
				return nil
			}
			return c.field.submit()
		})
	}
}

func (sh *Shell) press(id string) {
	if c := sh.control(id); c.Kind == ButtonKind {
		// On a phone, a tap on a button may leave the focus in a field whose text has not been applied yet.
		sh.typing.pause.ring()
		sh.enqueue(id, func() error { return c.do("") })
		sh.finish(id)
	}
}

// isInSight reports whether a model's control is on the page while a view is on show.
func (sh *Shell) isInSight(m *model, c *Control, v *View) bool {
	return (m.view == nil || m.view.ID == v.ID) && (c.part == "" || v.Has(c.part) || sh.dialogs[c.part])
}

// writeControls writes the controls that are in sight.
func (sh *Shell) writeControls(f *form.Form) {
	v, invalid := sh.View(), sh.Problem().Key
	for i := range sh.models {
		m := &sh.models[i]
		for _, c := range m.Controls {
			if !c.isAlways && !sh.isInSight(m, c, v) {
				continue
			}
			if c.write != nil {
				c.write(f)
			}
			if c.Kind == FieldKind {
				// An error may name another key than that of the field whose text has caused it.
				isInvalid := invalid == c.ID || invalid != "" && sh.typing.key == c.ID && !sh.typing.isPending()
				f.At(c.ID).Set(form.Value, sh.FieldText(c.ID)).Flag("aria-invalid", isInvalid)
			}
		}
	}
	// A control whose edit is still waiting stays where the visitor has put it.
	for _, waiting := range sh.queue {
		*f = slices.DeleteFunc(*f, func(w form.Write) bool {
			return (w.Kind == form.Value || w.Kind == form.Checked) && w.ID == waiting.control
		})
	}
}
