package machine

import (
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
)

// A hint is a suggested move, with the game that it was for.
type hint struct {
	move game.Move
	game *link.Config
}

// at returns the hint's move if the game is still the same, and otherwise zero.
func (h hint) at(c *link.Config) game.Move {
	if h.game == nil || !edit.SameSpec(h.game.Spec, c.Spec) || !slices.Equal(h.game.Moves, c.Moves) {
		return game.Move{}
	}
	return h.move
}

func (m *Machine) giveHint() error {
	if m.assignment.rules != nil {
		return nil
	}
	var move game.Move
	err := m.commits(edit.WaitForHint(func(suggested game.Move) { move = suggested }))()
	if err == nil {
		m.hint = hint{move, m.settings.config}
	}
	return err
}
