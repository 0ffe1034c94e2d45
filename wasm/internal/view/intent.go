package view

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
)

// EditFor returns the edit that a click or a drag in a figure asks for.
func EditFor(intent figure.Intent) edit.Edit {
	switch i := intent.(type) {
	case figure.Seek:
		return edit.Seek(i.Steps)
	case figure.Rewind:
		return edit.Rewind(i.Share)
	case figure.SeekAndRewind:
		return func(c link.Config, known edit.Context) (link.Config, error) {
			return edit.Rewind(i.Share)(edit.WithMoment(c, i.Steps), known)
		}
	case figure.SetRemoval:
		return edit.Removal(i.Step, i.Position)
	case figure.SetTime:
		return edit.Time(i.Step, i.Time)
	case figure.SetGamma:
		return edit.RoughGamma(i.Gamma)
	case figure.SnapGamma:
		return edit.MarkedGamma(i.Gamma, i.IsBest)
	case figure.Advance:
		return edit.Advance(func(game.Game) float64 { return i.Time })
	case figure.GiveUp:
		return edit.GiveUp(i.Position)
	case figure.Highlight:
		return edit.Highlight(i.Line)
	case figure.ChooseWord:
		return edit.Word(i.Removals)
	case figure.OpenPoint:
		return openPoint(i)
	case figure.OpenSingle:
		return openSingle(i)
	}
	panic("view: an intent has no edit")
}
