package machine

import (
	"cmp"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/job"
)

// notices are what the page has to say about the last input.
type notices struct {
	refusal   job.Problem
	warnings  []string // about the link or the field that was last read
	dismissed string   // the message that the visitor has closed
}

func (n *notices) refuse(err error) { n.refusal = job.ProblemOf(err) }

func (n *notices) clear() { n.refusal, n.warnings = job.Problem{}, nil }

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

func (m *Machine) message() string {
	warnings := m.notices.warnings
	if m.question.isCurrent() && m.question.result.Warning != "" {
		warnings = append(slices.Clip(warnings), m.question.result.Warning)
	}
	if m.problem().Text != "" || len(warnings) == 0 {
		return m.problem().Text
	}
	text := "Warning: " + strings.Join(warnings, "; ")
	if !strings.HasSuffix(text, "?") {
		text += "."
	}
	return text
}
