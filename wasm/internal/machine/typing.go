package machine

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/plan"
	"checkpointlab/wasm/internal/edit"
)

// typing is the one field whose text is the visitor's and not the configuration's:
// it is being typed in, or was refused.
type typing struct {
	out       *outbox
	key, text string
}

// texts returns the visitor's text by its field's key.
func (t *typing) texts() map[string]string {
	if t.key == "" {
		return nil
	}
	return map[string]string{t.key: t.text}
}

// forget lets every field show the configuration again.
func (t *typing) forget() {
	t.key, t.text = "", ""
	t.out.stop(typingPause)
	t.out.stop(complaintDelay)
}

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

func (m *Machine) typeInto(key, text string) {
	if m.typing.key != key && m.out.running[typingPause] {
		m.applyTypedAfterPause() // the visitor has moved on before the last field applied
	}
	m.typing.key, m.typing.text = key, text
	m.out.restart(typingPause)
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
}

// enter applies a field at once. Entering a derived value unchanged does not write it into the link.
func (m *Machine) enter(key, text string) {
	if m.typing.key != key && text == m.State().FieldText(key) {
		return
	}
	m.typeInto(key, text)
	m.out.stop(typingPause)
	m.enqueue(key, func() error {
		m.out.stop(complaintDelay)
		err := m.applyText(key, text)
		m.address.endGesture()
		if err == nil {
			m.typing.yieldTo("")
		}
		return err
	})
}

func (m *Machine) applyText(key, text string) error {
	field := fields[key]
	meant := text
	if strings.TrimSpace(text) == "" {
		meant = cmp.Or(field.empty, text)
	}
	if field.isDate {
		now, err := m.nowInPlansZone()
		if err != nil {
			return err
		}
		meant = withDate(meant, now)
	}
	change, err := field.edit(m.settings.draft, key, meant)
	if err == nil {
		err = m.apply(key, change)
	}
	if err != nil {
		m.typing.keep(key, text)
	} else if field.warns {
		m.notices.warnings = m.settings.config.FieldWarnings(key, meant)
	}
	return err
}

// nowInPlansZone returns the present on the clocks of the plan's zone, or on the visitor's if that zone is bad.
func (m *Machine) nowInPlansZone() (time.Time, error) {
	now := m.options.Now()
	calendar, err := plan.ParseCalendar(plan.CalendarText{Zone: m.settings.draft.Zone})
	switch {
	case err == nil:
		return now.In(calendar.Time(0).Location()), nil
	case m.Busy():
		// The time zones may still be downloading. They are here once the plan has been answered.
		return now, edit.ErrNeedsResult
	}
	return now, nil
}

// withDate writes out a word such as "today", so that the link means the same tomorrow.
func withDate(text string, now time.Time) string {
	word, rest, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), " ")
	if word == "now" && rest == "" {
		// The offset makes it the same instant in whichever zone the plan is.
		return now.Format("2006-01-02 15:04Z07:00")
	}
	if at := slices.Index([]string{"yesterday", "today", "tomorrow"}, word); at >= 0 {
		return now.AddDate(0, 0, at-1).Format(time.DateOnly) + strings.TrimSpace(text)[len(word):]
	}
	return text
}
