package form

import (
	"slices"
	"strings"
)

// Written remembers what the page shows, by each element's id, since most frames change little of it.
type Written map[string][]Write

// ForgetValue makes the next write to a control count, since its value has changed in some other way.
func (w Written) ForgetValue(id string) {
	w[id] = slices.DeleteFunc(w[id], func(old Write) bool { return old.Kind == Value || old.Kind == Checked })
}

// Changes notes a form as written, and returns what is new in it for web/src/writing.js: the id, kind,
// name and value of each write, each ended by a zero byte. One call into JavaScript costs far less than many.
func (w Written) Changes(f Form) string {
	const end = "\x00"
	var out strings.Builder
	for _, write := range f {
		if !w.note(write) {
			continue
		}
		if write.Name == "min" || write.Name == "max" {
			w.ForgetValue(write.ID) // the browser may move the slider
		}
		// A visitor's text must not be able to end its own field.
		value := strings.ReplaceAll(write.Value, end, "\uFFFD")
		for _, field := range [...]string{write.ID, kindNames[write.Kind], write.Name, value} {
			out.WriteString(field)
			out.WriteString(end)
		}
	}
	return out.String()
}

// note reports whether a write is new. A map by the id alone is several times quicker than one by the whole place.
func (w Written) note(write Write) (isNew bool) {
	known := w[write.ID]
	for i := range known {
		if old := &known[i]; old.Kind == write.Kind && old.Name == write.Name {
			isNew, old.Value = old.Value != write.Value, write.Value
			return isNew
		}
	}
	w[write.ID] = append(known, write)
	return true
}

var kindNames = [...]string{
	Text: "text", HTML: "html", Value: "value", Checked: "checked", Modal: "modal", Style: "style",
	Location: "location", Attribute: "attribute",
}
