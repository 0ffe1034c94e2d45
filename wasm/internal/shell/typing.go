package shell

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// typing is the one field whose text is the visitor's and not the configuration's:
// it is being typed in, or was refused.
type typing struct {
	key, text              string
	pause, complaint, rest *Timer
}

func (sh *Shell) newTyping() typing {
	return typing{
		// A field applies after a short pause in typing, and complains only after a longer
		// one, so that the 1 of "16" is not called an error.
		pause:     sh.NewTimer("typing", 200*time.Millisecond, sh.applyTypedAfterPause),
		complaint: sh.NewTimer("complaint", 500*time.Millisecond, nil),
		// Typing counts as over after a pause that is longer than a slow typist's.
		rest: sh.NewTimer("rest", 1500*time.Millisecond, nil),
	}
}

// forget lets every field show the configuration again.
func (t *typing) forget() {
	t.key, t.text = "", ""
	t.pause.Stop()
	t.complaint.Stop()
	t.rest.Stop()
}

// forgetIfIn forgets the text of one of some fields, unless the visitor is typing again.
func (t *typing) forgetIfIn(keys []string) {
	if slices.Contains(keys, t.key) && !t.pause.isRunning {
		t.forget()
	}
}

// isPending reports whether the text has yet to be applied, or its refusal to be shown.
func (t *typing) isPending() bool { return t.pause.isRunning || t.complaint.isRunning }

// yieldTo forgets the text after an edit, unless that was its own or it is about to make one.
func (t *typing) yieldTo(editor string) {
	if editor != t.key && !t.pause.isRunning {
		t.forget()
	}
}

// keep puts a refused text back in its field, unless the visitor is typing again.
func (t *typing) keep(key, text string) {
	if !t.pause.isRunning {
		t.key, t.text = key, text
	}
}

// FieldText returns what a field shows: the visitor's text, or else the configuration's.
func (sh *Shell) FieldText(key string) string {
	if sh.typing.key == key {
		return sh.typing.text
	}
	if text, isWaiting := sh.settings.waiting[key]; isWaiting {
		return text
	}
	return sh.controls[key].field.text()
}

// WaitingTexts returns the texts that do not fit the other settings yet, by their fields' keys.
func (sh *Shell) WaitingTexts() map[string]string { return sh.settings.waiting }

func (sh *Shell) typeInto(key, text string) {
	if sh.typing.key != key && sh.typing.pause.isRunning {
		sh.applyTypedAfterPause() // the visitor has moved on before the last field applied
	}
	sh.typing.key, sh.typing.text = key, text
	sh.typing.pause.Restart()
	sh.typing.rest.Restart()
}

func (sh *Shell) applyTypedAfterPause() {
	key, text := sh.typing.key, sh.typing.text
	sh.enqueue(key, func() error {
		err := sh.applyText(key, text)
		if err != nil {
			sh.typing.complaint.Restart()
		}
		return err
	})
	sh.enqueue("", sh.takeWaitingTexts)
}

// enter applies a field at once, and ends its gesture.
func (sh *Shell) enter(key, text string) {
	if sh.typing.key != key && text == sh.controls[key].field.text() {
		return
	}
	sh.typeInto(key, text)
	sh.typing.pause.Stop()
	sh.typing.rest.Stop()
	sh.enqueue(key, func() error {
		sh.typing.complaint.Stop()
		err := sh.applyText(key, text)
		if err == nil {
			sh.typing.yieldTo("")
		}
		return err
	})
	sh.finish(key)
}

// applyText applies a field's text to the settings as they were before the typing began.
// So whatever was typed on the way leaves no trace.
func (sh *Shell) applyText(key, text string) error {
	sh.begin(key)
	sh.returnToGestureStart()
	field := sh.controls[key].field
	if field.isComputed && sh.gesture.facts.K == 0 && sh.Busy() {
		return edit.ErrNeedsResult
	}
	sh.settings.stopWaiting(key)
	err := sh.applyToField(key, text)
	if err == nil || needsResult(err) {
		return err
	}
	sh.settings.refusal = job.ProblemOf(err)
	sh.typing.keep(key, text)
	if field.waits {
		sh.settings.wait(key, text)
	}
	return err
}

// returnToGestureStart takes back what the gesture has done so far, and learns what it can about its start.
func (sh *Shell) returnToGestureStart() {
	g := &sh.gesture
	isAtStart := edit.SameSpec(sh.settings.config.Spec, g.before.config.Spec)
	if sh.settings.config != g.before.config {
		sh.address.edit(g.before.config)
	}
	sh.settings = g.before
	if isAtStart || g.facts.K == 0 {
		sh.refresh()
		if sh.request.isCurrent() {
			g.facts = sh.Facts()
		}
	}
}

func (sh *Shell) applyToField(key, text string) error {
	field := sh.controls[key].field
	// A text that is what the field showed changes nothing. Otherwise a computed value would go into the link.
	if sh.settings.draft == sh.settings.config && text == sh.textKnowing(sh.gesture.facts, field) {
		sh.settings.refusal = job.Problem{}
		sh.notices.clear()
		return nil
	}
	if strings.TrimSpace(text) == "" {
		text = cmp.Or(field.empty, text)
	}
	change, err := field.edit(text)
	if err != nil {
		return err
	}
	return sh.applyKnowing(sh.gesture.facts, key, change)
}

// textKnowing returns what a field would show if some other facts were on show.
func (sh *Shell) textKnowing(facts edit.Facts, f *field) string {
	onShow := &sh.display.content.Facts
	defer func(shown edit.Facts) { *onShow = shown }(*onShow)
	*onShow = facts
	return f.text()
}
