// Package form describes the words and control values of a page as plain data.
// The shell writes a form, and the DOM binding copies it to the page.
package form

import (
	"strconv"
	"strings"
)

// A Kind is the part of an element that a write sets.
type Kind uint8

// The kinds. Checked and Modal are on when their value is not empty.
const (
	Text Kind = iota
	HTML
	Value
	Checked
	Modal     // whether a dialog is open
	Style     // the inline style
	Location  // what a frame shows
	Attribute // removed if its value is empty
)

// Root is the id that stands for the <html> element.
const Root = ""

// A Place is one part of one element. Only an Attribute has a Name.
type Place struct {
	ID   string
	Kind Kind
	Name string
}

// A Write gives a place its value.
type Write struct {
	Place
	Value string
}

// A Form is writes, in the order in which to make them. A place that it leaves
// out keeps what it had.
type Form []Write

// Get returns the last value written to a place, or "".
func (f Form) Get(place Place) (value string) {
	for _, write := range f {
		if write.Place == place {
			value = write.Value
		}
	}
	return value
}

// An Element adds the writes for one id to a form. Its methods return it, so that they chain.
type Element struct {
	form *Form
	id   string
}

// At returns the element with an id.
func (f *Form) At(id string) Element { return Element{f, id} }

// Set writes any kind but an Attribute.
func (e Element) Set(kind Kind, value string) Element { return e.write(kind, "", value) }

// Text sets the content as plain text.
func (e Element) Text(text string) Element { return e.Set(Text, text) }

// Switch turns Checked or Modal on or off.
func (e Element) Switch(kind Kind, on bool) Element { return e.Set(kind, onOff(on)) }

// Attr sets an attribute, or removes it if value is empty.
func (e Element) Attr(name, value string) Element { return e.write(Attribute, name, value) }

// Flag sets an attribute to "true", or removes it.
func (e Element) Flag(name string, on bool) Element { return e.Attr(name, onOff(on)) }

// Show shows or hides the element.
func (e Element) Show(shown bool) Element { return e.Flag("hidden", !shown) }

// Pressed says whether a button of a group is the chosen one.
func (e Element) Pressed(on bool) Element { return e.Attr("aria-pressed", strconv.FormatBool(on)) }

// Slider puts a range input at a value. A screen reader says spoken, if that is not empty.
func (e Element) Slider(least, most, value float64, spoken string) Element {
	e.Attr("min", Digits(least)).Attr("max", Digits(most))
	return e.Set(Value, Digits(value)).Attr("aria-valuetext", spoken)
}

func (e Element) write(kind Kind, name, value string) Element {
	*e.form = append(*e.form, Write{Place{e.id, kind, name}, value})
	return e
}

func onOff(on bool) string {
	if on {
		return "true"
	}
	return ""
}

// Digits writes a number in full.
func Digits(x float64) string {
	if x >= 1e9 {
		return strings.NewReplacer("e+0", "e", "e+", "e").Replace(strconv.FormatFloat(x, 'e', -1, 64))
	}
	if whole := int(x); float64(whole) == x {
		return strconv.Itoa(whole) // much quicker, and most numbers on a form are whole
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Numbered returns the ids prefix1, prefix2, … of a row of like elements.
func Numbered(prefix string, count int) []string {
	ids := make([]string, count)
	for i := range ids {
		ids[i] = prefix + strconv.Itoa(i+1)
	}
	return ids
}
