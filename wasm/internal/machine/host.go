package machine

import (
	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// host is the page's side of the messages in docs/embedding.md.
type host struct {
	out *outbox
	// home is what Reset goes back to: the frame's own link, or the last that its host set.
	home string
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
func (h *host) tellResult(c link.Config, content *view.Content) {
	// The animation alone makes no new result.
	result := edit.WithMoment(c, 0).String() + " " + content.Number()
	if result == h.result {
		return
	}
	h.result = result
	message := map[string]any{
		"subject": "checkpointLab.result", "link": c.String(), "view": string(c.View), "k": c.K, "discrepancy": nil,
	}
	if content.Discrepancy > 0 {
		message["discrepancy"] = content.Discrepancy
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
	// A running clock would send a result at every frame.
	if m.host.failure == "" && m.question.isCurrent() && !m.isClockRunning {
		m.host.tellResult(*m.settings.config, &m.display.content)
	}
}

func (m *Machine) setLink(message SetLink) error {
	m.host.result, m.host.failure = "", "" // the host hears back even if nothing changes
	m.out.stop(complaintDelay)
	if !message.IsText {
		return core.KeyErrorf("link", `the message needs a string, as in {subject: "checkpointLab.set", link: "k=5"}`)
	}
	err := m.follow(message.Link)
	if err == nil {
		m.host.home = message.Link
	}
	return err
}
