package form

import "strings"

// Written remembers what the page shows, since most frames change little of it.
type Written map[Place]string

// ForgetValue makes the next write to a control count, since its value has changed in some other way.
func (w Written) ForgetValue(id string) {
	delete(w, Place{ID: id, Kind: Value})
	delete(w, Place{ID: id, Kind: Checked})
}

// Changes notes a form as written, and returns what is new in it for web/src/writing.js: the id, kind,
// name and value of each write, each ended by a zero byte. One call into JavaScript costs far less than many.
func (w Written) Changes(f Form) string {
	const end = "\x00"
	var out strings.Builder
	for _, write := range f {
		if old, known := w[write.Place]; known && old == write.Value {
			continue
		}
		w[write.Place] = write.Value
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

var kindNames = [...]string{
	Text: "text", HTML: "html", Value: "value", Checked: "checked", Modal: "modal", Style: "style",
	Location: "location", Attribute: "attribute",
}
