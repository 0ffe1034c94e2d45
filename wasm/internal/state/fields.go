package state

import (
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// A field is a text field or a menu. Its id is the key of the link whose syntax it takes.
type field struct {
	empty string // what leaving it empty stands for
	value func(*Machine) string
	// use gets a configuration with the typed value. If it is nil, the key is simply set.
	use func(m *Machine, typed link.Config)
}

func addField(f view.Field) {
	fields[f.Key] = field{empty: f.Empty, value: func(m *Machine) string { return f.Value(m.draft) }}
}

// typing is the one field whose text is the visitor's and not the configuration's:
// it is being typed in, or was refused.
type typing struct {
	key, text string
	// applying is set while that text is being turned into an edit.
	applying bool
}

func (m *Machine) typeInto(key, text string) {
	if m.typing.key != key && m.running[typingPause] {
		m.applyTyped() // the visitor has moved on before the last field applied
	}
	m.typing = typing{key: key, text: text}
	m.restart(typingPause)
}

func (m *Machine) applyTypedAfterPause() {
	if m.applyTyped(); m.refusal.Text != "" {
		m.restart(complaintDelay)
	}
}

// enter applies a field at once. Entering a derived value unchanged does not write it into the link.
func (m *Machine) enter(key, text string) {
	if m.typing.key != key && text == fields[key].value(m) {
		return
	}
	m.typeInto(key, text)
	m.stop(complaintDelay)
	m.applyTyped()
	m.endGesture()
	if m.refusal.Text == "" {
		m.forgetTyping()
	}
}

func (m *Machine) applyTyped() {
	m.stop(typingPause)
	key, text := m.typing.key, m.typing.text
	f := fields[key]
	if f.empty != "" && strings.TrimSpace(text) == "" {
		text = f.empty
	}
	if key == "start" || key == "until" {
		text = m.withDate(text)
	}
	m.typing.applying = true
	switch typed, err := m.draft.With(key, text); {
	case err != nil:
		m.refuse(err)
	case f.use != nil:
		f.use(m, typed)
	default:
		m.adjust(edit.Key(key, text))
	}
	m.typing.applying = false
	if key == "gamma" && m.refusal.Text == "" {
		m.doubts = link.Warnings(key + "=" + text)
	}
}

// withDate writes out a word such as "today", so that the link means the same tomorrow.
func (m *Machine) withDate(text string) string {
	word, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	now := m.options.Now()
	if strings.EqualFold(word, "now") && rest == "" {
		// The offset makes it the same instant in whichever zone the plan is.
		return now.Format("2006-01-02 15:04Z07:00")
	}
	if days, known := map[string]int{"yesterday": -1, "today": 0, "tomorrow": 1}[strings.ToLower(word)]; known {
		return strings.TrimSpace(now.AddDate(0, 0, days).Format(time.DateOnly) + " " + rest)
	}
	return text
}

// forgetTyping lets every field show the configuration again.
func (m *Machine) forgetTyping() {
	m.typing = typing{}
	m.stop(typingPause)
	m.stop(complaintDelay)
}

func (m *Machine) writeField(f *form.Form, key string) {
	text := m.typing.text
	if m.typing.key != key {
		text = fields[key].value(m)
	}
	f.At(key).Set(form.Value, text).Flag("aria-invalid", m.problem().Key == key)
}
