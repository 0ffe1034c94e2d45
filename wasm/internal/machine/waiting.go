package machine

import (
	"errors"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// waitingKeys are the fields whose text can wait for the other settings. The times depend on the pattern.
var waitingKeys = []string{"pattern", "times"}

// mayFitLater reports whether a refused text is sound in itself, and only needs another k or another pattern.
func mayFitLater(key, text string, refusal error) bool {
	switch key {
	case "pattern":
		typed, err := link.Default().With(key, text)
		return err == nil && typed.Pattern.Check(core.MaxK) == nil
	case "times":
		var miscount interface{ IsMiscount() }
		return errors.As(refusal, &miscount)
	}
	return false
}

// takeWaitingTexts applies each waiting text that now fits. For one that does not, it says again why.
func (m *Machine) takeWaitingTexts() error {
	if !view.Of(m.settings.config.View).Has("pattern") {
		return nil // the fields are out of sight, and their texts wait on
	}
	for _, key := range waitingKeys {
		text, isWaiting := m.settings.waiting[key]
		if !isWaiting || m.settings.refusal.Text != "" {
			continue
		}
		// A copy takes the refusal, which must leave no draft behind.
		tried := m.settings
		change, err := fields[key].edit(tried.draft, key, text)
		if err == nil {
			err = tried.apply("", m.inExercise(change), m.facts())
		}
		if err != nil {
			if !errors.Is(err, edit.ErrNeedsResult) {
				m.settings.refusal = job.ProblemOf(err)
			}
			return err
		}
		m.settings = tried
		m.settings.stopWaiting(key)
		m.address.edit(tried.config)
	}
	return nil
}
