package state

import (
	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
)

// host is the page's side of the messages in docs/embedding.md.
type host struct {
	// home is what Reset goes back to: the frame's own link, or the last that its host set.
	home string
	// result and failure tell what was last posted, so that it is not posted again.
	result, failure string
}

func init() {
	buttons["reset"] = func(m *Machine) { m.follow(m.host.home) }
}

func (s SetLink) applyTo(m *Machine) {
	m.host.result, m.host.failure = "", "" // every message gets its answer
	m.stop(complaintDelay)
	if !s.IsText {
		m.refuse(core.KeyErrorf("link", `the message needs a string, as in {subject: "checkpointLab.set", link: "k=5"}`))
	} else if m.follow(s.Link) {
		m.host.home = s.Link
	}
}

// tellHost posts a new result or a new error. Any host may listen: a link holds no secret.
func (m *Machine) tellHost() {
	if !m.options.Framed {
		return
	}
	if failure := m.problem().Text; failure != m.host.failure {
		if m.host.failure = failure; failure != "" {
			m.emit(Post{map[string]any{"subject": "checkpointLab.error", "message": failure}})
		}
	}
	if m.host.failure != "" || !m.isCurrent() {
		return
	}
	c, still := m.config, m.config
	still.Step, still.Phase = 0, 0 // the animation alone makes no new result
	result := still.String() + " " + m.content.Number()
	if result == m.host.result {
		return
	}
	m.host.result = result
	message := map[string]any{"subject": "checkpointLab.result", "link": c.String(), "view": string(c.View), "k": c.K, "discrepancy": nil}
	if m.content.Discrepancy > 0 {
		message["discrepancy"] = m.content.Discrepancy
	}
	if solved := m.solved(); c.View != link.Search {
		pattern := make([]any, len(solved.Pattern))
		for i, position := range solved.Pattern {
			pattern[i] = position
		}
		message["alg"], message["pattern"], message["gamma"] = string(c.Alg), pattern, solved.Gamma
	}
	m.emit(Post{message})
}

// inFull returns the link that shows the same outside an embed.
func (m *Machine) inFull() string {
	c := m.shared()
	c.Embed, c.Slide, c.Hide = false, false, nil
	return m.fullLink(c)
}

func (m *Machine) writeEmbed(f *form.Form) {
	if f.At(form.Root).Flag("data-embed", m.config.Embed); m.config.Embed {
		f.At("open-full").Attr("href", m.inFull())
	}
	for _, id := range []string{"proof-notes", "plan-notes", "play-notes"} {
		f.At(id).Flag("open", !m.config.Embed) // a frame has little room
	}
}
