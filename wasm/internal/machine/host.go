package machine

import (
	"fmt"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// host is the page's side of the messages in docs/embedding.md.
type host struct {
	out *outbox
	// home is what Reset goes back to: the frame's own link, or the last that its host set.
	home string
	// place is where that link leads. left is what was on show there, while the visitor is elsewhere, or nil.
	place place
	left  *link.Config
	// result and failure tell what was last posted, so that it is not posted again.
	result, failure string
}

// tellFailure posts an error, if it is a new one.
func (h *host) tellFailure(failure string) {
	if failure != h.failure && failure != "" {
		h.out.emit(Post{map[string]any{"subject": "checkpointLab.error", "message": failure}})
	}
	h.failure = failure
}

// tellResult posts a result, if it is a new one.
func (m *Machine) tellResult() {
	h, c, content := &m.host, *m.settings.config, &m.display.content
	isSettled := m.isWorkAtRest() && !m.playback.playing
	// The animation alone makes no new result.
	result := fmt.Sprint(edit.WithMoment(c, 0), " ", content.Number(), isSettled)
	if m.isClockRunning {
		result = "running" // or the clock would send a result at every frame
	}
	if result == h.result {
		return
	}
	h.result = result
	message := map[string]any{
		"subject": "checkpointLab.result", "link": c.String(), "view": string(c.View), "k": c.K, "discrepancy": nil,
		"settled": isSettled,
	}
	if m.assignment.task != nil {
		message["answer"] = m.answer()
	}
	if content.Discrepancy > 0 {
		message["discrepancy"] = content.Discrepancy
	}
	if c.Goal != 0 {
		message["met"] = content.Judgement.Verdict == judge.Met
	}
	if solved := content.Facts; solved.K != 0 {
		pattern := make([]any, len(solved.Pattern))
		for i, position := range solved.Pattern {
			pattern[i] = position
		}
		message["alg"], message["pattern"], message["gamma"] = string(c.Alg), pattern, solved.Gamma
	}
	h.out.emit(Post{message})
}

// tellHost posts the result or the error. Any host may listen, since a link holds no secret.
func (m *Machine) tellHost() {
	if !m.options.Framed {
		return
	}
	m.host.tellFailure(m.problem().Text)
	if m.host.failure == "" && m.question.isCurrent() {
		m.tellResult()
	}
}

// setLink shows the host's link. Only a worker can tell whether some links are bad, such as one
// with an unknown time zone. So the task after it waits for the result, and takes such a link back.
func (m *Machine) setLink(message SetLink) {
	var takeBack func()
	m.enqueue("", func() error {
		m.host.result, m.host.failure = "", "" // the host hears back even if nothing changes
		m.out.stop(complaintDelay)
		if !message.IsText {
			return core.KeyErrorf(
				"link",
				`the message needs a string, as in {subject: "checkpointLab.set", link: "k=5"}`,
			)
		}
		before, host, assigned, hiding := *m.settings.config, m.host, m.assignment, m.hiding
		if err := m.showHostLink(message.Link); err != nil {
			return err
		}
		if !slices.Contains(link.Keys(message.Link), "work") {
			m.restoreWork()
		}
		takeBack = func() {
			m.host.home, m.host.place, m.host.left = host.home, host.place, host.left
			m.assignment, m.hiding = assigned, hiding
			m.show(before)
		}
		return nil
	})
	m.enqueue("", func() error {
		if takeBack == nil || m.settings.config.View != link.Plan {
			return nil
		}
		if m.isComputing() {
			return edit.ErrNeedsResult
		}
		if failure := m.question.failure; failure.Text != "" {
			takeBack()
			m.notices.refusal = failure
		}
		return nil
	})
}

// showHostLink shows a link that the host has chosen, and makes it the one that Reset goes back to.
// It keeps the hidden parts in any view, as docs/embedding.md promises.
func (m *Machine) showHostLink(text string) error {
	next, err := parseWithLesson(text)
	if err != nil {
		return err
	}
	frame := *m.settings.config
	frame.Hide = m.hiding.parts
	next = edit.Within(frame, next, link.Keys(text))
	// The keys that the link takes over from the page may make it longer than a link may be.
	if err := next.Check(); err != nil {
		return err
	}
	m.hiding = hiding{}
	m.host.home, m.host.place, m.host.left = text, placeOf(&next), nil
	m.openAsStep(next, text)
	return nil
}
