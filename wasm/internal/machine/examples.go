package machine

import (
	"fmt"
	"slices"

	"checkpointlab/wasm/internal/edit"
)

func (m *Machine) takeExample(name string) error {
	at := slices.IndexFunc(edit.Examples, func(example edit.Example) bool { return example.Name == name })
	if at < 0 {
		return nil
	}
	k := m.settings.draft.K
	m.settings.stopWaiting("pattern", "times")
	if err := m.commits(edit.TakeExample(edit.Examples[at]))(); err != nil {
		return err
	}
	if now := m.settings.config.K; now != k {
		m.notices.note = fmt.Sprintf("That family is not defined at k = %d, so k is now %d.", k, now)
	}
	return nil
}
