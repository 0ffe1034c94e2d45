package shell

import (
	"cmp"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// takeWaitingTexts applies each waiting text that now fits, alone or with those before it.
// For one that does not, it says again why. A text in a field that is out of sight waits on.
func (sh *Shell) takeWaitingTexts() error {
	if len(sh.settings.waiting) == 0 || sh.settings.draft != sh.settings.config {
		return nil
	}
	var keys []string
	var changes []edit.Edit
	var refusal error
	for _, c := range sh.waitingFields() {
		change, err := c.field.edit(sh.settings.waiting[c.ID])
		// A copy takes the refusal, which must leave no draft behind.
		tried := sh.settings
		if err == nil {
			keys, changes = append(keys, c.ID), append(changes, change)
			err = tried.apply("", sh.amended(inSequence(changes)), sh.Facts())
		}
		if needsResult(err) {
			return err
		}
		if err != nil {
			refusal = cmp.Or(refusal, err)
			continue
		}
		sh.settings = tried
		sh.settings.editor = "" // the next edit starts from this text, and not from what it has replaced
		sh.settings.stopWaiting(keys...)
		sh.notices.clear()
		sh.typing.forgetIfIn(keys)
		sh.address.edit(tried.config)
		// The result is no longer that of the configuration, so the other texts are tried when the new one is known.
		sh.refresh()
		return sh.takeWaitingTexts()
	}
	if refusal == nil || sh.settings.refusal.Text != "" {
		return nil
	}
	sh.settings.refusal = job.ProblemOf(refusal)
	return refusal
}

// waitingFields returns the fields in sight that have a waiting text, in the order of their declaration.
func (sh *Shell) waitingFields() (fields []*Control) {
	for i := range sh.models {
		for _, c := range sh.models[i].Controls {
			if _, isWaiting := sh.settings.waiting[c.ID]; isWaiting && sh.isInSight(&sh.models[i], c, sh.View()) {
				fields = append(fields, c)
			}
		}
	}
	return fields
}

// inSequence returns the edit that makes several, with no check between them.
func inSequence(changes []edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (_ link.Config, err error) {
		for _, change := range changes {
			c, err = change(c, known)
			if err != nil {
				break
			}
		}
		return c, err
	}
}
