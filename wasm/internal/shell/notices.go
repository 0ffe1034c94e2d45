package shell

import (
	"cmp"
	"slices"
	"strings"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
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

// Problem returns what is wrong with the input, if it is time to say so.
func (sh *Shell) Problem() job.Problem {
	if sh.typing.complaint.isRunning {
		return job.Problem{}
	}
	return cmp.Or(sh.notices.refusal, sh.request.failure)
}

// Refusal returns why the pictures do not show what the controls say. It is zero if they do.
func (sh *Shell) Refusal() job.Problem { return cmp.Or(sh.settings.refusal, sh.request.failure) }

// UnlessRefused guards a task that pins, shares or exports the schedule. While a setting is refused,
// the task would take something other than the controls show.
func (sh *Shell) UnlessRefused(do func() error) func() error {
	return func() error {
		// Only the reply tells whether the worker refuses a setting.
		if sh.IsComputing() {
			return edit.ErrNeedsResult
		}
		refusal := sh.Refusal()
		if refusal.Text == "" {
			return do()
		}
		sh.typing.complaint.Stop()
		sh.dialogs[ShareDialogID] = false // the dialog would cover the message
		refusal.Text = refusalInWords(refusal)
		sh.notices.refusal = refusal
		return nil
	}
}

func refusalInWords(refusal job.Problem) string {
	return strings.TrimRight(refusal.Text, ".") + ". Until that is fixed, nothing is pinned, shared or exported."
}

func (sh *Shell) message() string {
	warnings := sh.notices.warnings
	if sh.request.isCurrent() && sh.request.result.Warning != "" {
		warnings = append(slices.Clip(warnings), sh.request.result.Warning)
	}
	problem := sh.Problem().Text
	switch {
	case problem != "" && sh.typing.key != "":
		return problem
	case problem != "" || len(warnings) == 0:
		// An edit may have a note of its own while another field's text is still refused.
		return strings.TrimSpace(sh.notices.note + " " + problem)
	}
	text := "Warning: " + strings.Join(warnings, "; ")
	if !strings.HasSuffix(text, "?") {
		text += "."
	}
	return strings.TrimSpace(sh.notices.note + " " + text)
}
