package machine

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// typing is the one field whose text is the visitor's and not the configuration's:
// it is being typed in, or was refused.
type typing struct {
	out       *outbox
	key, text string
}

// forget lets every field show the configuration again.
func (t *typing) forget() {
	t.key, t.text = "", ""
	t.out.stop(typingPause)
	t.out.stop(complaintDelay)
	t.out.stop(typingRest)
}

// isPending reports whether the text has yet to be applied, or its refusal to be shown.
func (t *typing) isPending() bool { return t.out.running[typingPause] || t.out.running[complaintDelay] }

// yieldTo forgets the text after an edit, unless that was its own or it is about to make one.
func (t *typing) yieldTo(editor string) {
	if editor != t.key && !t.out.running[typingPause] {
		t.forget()
	}
}

// keep puts a refused text back in its field, unless the visitor is typing again.
func (t *typing) keep(key, text string) {
	if !t.out.running[typingPause] {
		t.key, t.text = key, text
	}
}

// typedTexts returns the texts that are the visitor's, by their fields' keys.
func (m *Machine) typedTexts() map[string]string {
	if m.typing.key == "" {
		return m.settings.waiting
	}
	return withText(m.settings.waiting, m.typing.key, m.typing.text)
}

func (m *Machine) typeInto(key, text string) {
	if m.typing.key != key && m.out.running[typingPause] {
		m.applyTypedAfterPause() // the visitor has moved on before the last field applied
	}
	m.typing.key, m.typing.text = key, text
	m.out.restart(typingPause)
	m.out.restart(typingRest)
}

func (m *Machine) applyTypedAfterPause() {
	key, text := m.typing.key, m.typing.text
	m.enqueue(key, func() error {
		err := m.applyText(key, text)
		if err != nil {
			m.out.restart(complaintDelay)
		}
		return err
	})
	m.enqueue("", m.takeWaitingTexts)
}

// enter applies a field at once, and ends its gesture.
func (m *Machine) enter(key, text string) {
	if m.typing.key != key && text == m.State().FieldText(key) {
		return
	}
	m.typeInto(key, text)
	m.out.stop(typingPause)
	m.out.stop(typingRest)
	m.enqueue(key, func() error {
		m.out.stop(complaintDelay)
		err := m.applyText(key, text)
		if err == nil {
			m.typing.yieldTo("")
		}
		return err
	})
	m.finish(key)
}

// applyText applies a field's text to the settings as they were before the typing began.
// So whatever was typed on the way leaves no trace.
func (m *Machine) applyText(key, text string) error {
	m.begin(key)
	m.returnToGestureStart()
	if fields[key].isComputed && m.gesture.facts.K == 0 && m.Busy() {
		return edit.ErrNeedsResult
	}
	m.settings.stopWaiting(key)
	err := m.applyToField(key, text)
	if err == nil || errors.Is(err, edit.ErrNeedsResult) {
		return err
	}
	m.settings.refusal = job.ProblemOf(err)
	m.typing.keep(key, text)
	if mayFitLater(key, text, err) {
		m.settings.wait(key, text)
	}
	return err
}

// returnToGestureStart takes back what the gesture has done so far, and learns what it can about its start.
func (m *Machine) returnToGestureStart() {
	g := &m.gesture
	isAtStart := edit.SameSpec(m.settings.config.Spec, g.before.config.Spec)
	if m.settings.config != g.before.config {
		m.address.edit(g.before.config)
	}
	m.settings = g.before
	if isAtStart || g.facts.K == 0 {
		m.refresh()
		if m.question.isCurrent() {
			g.facts = m.facts()
		}
	}
}

func (m *Machine) applyToField(key, text string) error {
	before, facts := m.settings, m.gesture.facts
	// A text that is what the field showed changes nothing. Otherwise a computed value would go into the link.
	unchanged := state.State{Config: before.config, Draft: before.draft, Content: &view.Content{Facts: facts}}
	if before.draft == before.config && text == unchanged.FieldText(key) {
		m.settings.refusal = job.Problem{}
		m.notices.clear()
		return nil
	}
	field := fields[key]
	if strings.TrimSpace(text) == "" {
		text = cmp.Or(field.empty, text)
	}
	if field.isDate {
		now, err := m.nowInPlansZone()
		if err != nil {
			return err
		}
		text = withDate(text, now)
	}
	change, err := field.edit(before.draft, key, text)
	if err != nil {
		return err
	}
	if err := m.applyKnowing(facts, key, change); err != nil {
		return err
	}
	after := m.settings.config
	if key == "alg" && before.config.Times != nil && after.Times == nil && !m.options.Framed {
		m.notices.note = "Your own times are not lost: the browser’s Back returns to them."
	}
	if key == "alg" && after.K != before.config.K && after.K != before.draft.K {
		const note = "%s does not take k = %d, so k is now %d."
		m.notices.note = fmt.Sprintf(note, after.Alg.Info().Title, before.draft.K, after.K)
	}
	return nil
}
