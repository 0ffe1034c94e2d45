package machine

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/view"
)

// openProof goes to a proof, and starts it unless it is the one on show.
func (m *Machine) openProof(proof link.Config) error {
	if err := m.leaveFor(view.Of(link.Search), edit.Proof(proof)); err != nil {
		return err
	}
	m.showWord()
	m.search.repeat(*m.settings.config)
	return nil
}

// showWord turns a phone to the chosen word.
func (m *Machine) showWord() { m.tab = view.Of(link.Search).PlaceOf("timeline") }

func (m *Machine) improveOrProve() error {
	if proof := m.display.content.ProofLink; proof != "" && m.question.isCurrent() {
		return m.openRow(OpenRow{Link: proof})
	}
	return m.improve()
}

func (m *Machine) nextWord() error {
	if next := m.State().Content.NextWord.Link; next != "" {
		return m.openRow(OpenRow{Link: next})
	}
	return nil
}

// saveProof saves the proof on show as one document.
func (m *Machine) saveProof() {
	s := m.State()
	if write := s.Content.ProofDocument; write != nil {
		c := s.Subject(view.Figure{})
		c.Word = nil
		m.out.emit(Save{render.FileName(c, "whole.html", m.options.Now()), []byte(write(s.Address(c)))})
	}
}
