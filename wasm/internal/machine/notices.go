package machine

import (
	"cmp"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/state"
)

// notices are what the page has to say about the last input.
type notices struct {
	refusal   job.Problem
	warnings  []string // about the link or the field that was last read
	note      string   // says what an edit did besides what was asked
	dismissed string   // the message that the visitor has closed
}

func (n *notices) refuse(err error) { n.refusal = job.ProblemOf(err) }

func (n *notices) clear() { *n = notices{dismissed: n.dismissed} }

// forgetDismissal lets a closed message show again, once another has taken its place.
func (n *notices) forgetDismissal(message string) {
	if n.dismissed != message {
		n.dismissed = ""
	}
}

// problem returns what is wrong with the input, if it is time to say so.
func (m *Machine) problem() job.Problem {
	if m.out.running[complaintDelay] {
		return job.Problem{}
	}
	return cmp.Or(m.notices.refusal, m.question.failure)
}

// refusal returns why the pictures do not show what the controls say. It is zero if they do.
func (m *Machine) refusal() job.Problem { return cmp.Or(m.settings.refusal, m.question.failure) }

// whenSound refuses a task that would carry the schedule off while a setting is refused.
// What it carried off would not be what the controls show.
func (m *Machine) whenSound(do func() error) func() error {
	return func() error {
		// Only the reply tells whether the worker refuses a setting.
		if m.isComputing() {
			return edit.ErrNeedsResult
		}
		refusal := m.refusal()
		if refusal.Text == "" {
			return do()
		}
		m.out.stop(complaintDelay)
		m.share.Open = false // the dialog would cover the message
		refusal.Text = state.RefusalInWords(refusal)
		m.notices.refusal = refusal
		return nil
	}
}

func (m *Machine) message() string {
	warnings := m.notices.warnings
	if m.question.isCurrent() && m.question.result.Warning != "" {
		warnings = append(slices.Clip(warnings), m.question.result.Warning)
	}
	if m.problem().Text != "" || len(warnings) == 0 {
		return cmp.Or(m.problem().Text, m.notices.note)
	}
	text := "Warning: " + strings.Join(warnings, "; ")
	if !strings.HasSuffix(text, "?") {
		text += "."
	}
	return strings.TrimSpace(m.notices.note + " " + text)
}
