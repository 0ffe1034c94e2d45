package state

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

// Address returns the address of a configuration on this site.
func (s *State) Address(c link.Config) string { return s.Page + "#" + c.String() }

// Shared returns the configuration on show with the best known schedules written out,
// since a later release may know better ones.
func (s *State) Shared() link.Config {
	c := *s.Config
	// Written out, an exercise's schedule would no longer follow k, and would make other settings free by default.
	if !s.IsCurrent || c.View == link.Search || c.IsExercise() {
		return c
	}
	solved := s.Model.Result.Solved
	c.Spec = edit.Frozen(c.Spec, solved[0].Schedule)
	if c.View == link.Compare {
		for i, pin := range c.Pins {
			c.Pins[i] = edit.Frozen(pin, solved[1+i].Schedule)
		}
	}
	if c.Check() != nil {
		return *s.Config // written out, the link would be too long
	}
	return c
}

// InFull returns the address that shows the same outside an embed.
func (s *State) InFull() string { return s.AddressInFull(s.Shared()) }

// AddressInFull returns the address that shows a configuration outside an embed.
func (s *State) AddressInFull(c link.Config) string {
	c.Embed, c.Slide, c.Hide = false, false, nil
	return s.Address(c)
}

// Subject returns the configuration of what a figure shows. For a pin, that is not the page's own.
func (s *State) Subject(figure view.Figure) link.Config {
	c := *s.Model.Config
	if s.IsCurrent {
		c = s.Shared()
	}
	if proof := s.Content.Proof; proof != nil {
		c, _ = edit.Proof(*proof)(c, edit.Context{}) // this edit never fails
		c.Word = s.Model.Config.Word
	}
	if figure.Pin == 0 {
		return c
	}
	pinned := link.Default()
	pinned.Spec = c.Pins[figure.Pin-1]
	pinned.Lifelines, pinned.OneRow = c.Lifelines, c.OneRow
	return pinned
}
