package render

import (
	"cmp"
	"fmt"
	"slices"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// paperWidth is the width of a printed picture in its own units, which gives its labels about 8 points.
const paperWidth = 680

var printedIDs = form.Numbered("printed-", view.MostFigures)

// writeHandout draws the figures anew for paper: as vectors, in light colours, at the paper's shape.
func writeHandout(f *form.Form, s *state.State) {
	if !s.Printing {
		for _, id := range printedIDs {
			f.At(id).Set(form.HTML, "")
		}
		return
	}
	f.At("handout-settings").Text(settingsInWords(s))
	f.At("handout-link").Text(s.InFull()).Attr("href", s.InFull())
	places := s.Places()
	for _, place := range places {
		if place != state.ListPlace {
			drawing := s.Content.Figures[place].OnPaper(sizeOnPaper(s, place, places))
			f.At(printedIDs[place]).Set(form.HTML, svg.Inline(drawing.Picture, scene.Light, 1, printedIDs[place]))
		}
	}
}

func sizeOnPaper(s *state.State, place int, places []int) (width, height float64) {
	inFrame, hasFirst := s.Framed && s.Config.Embed, places[0] == 0
	hasOwnRow := func(p int) bool { return p == 0 || p == state.ListPlace && !inFrame }
	below := slices.DeleteFunc(slices.Clone(places), hasOwnRow)
	width, height = paperWidth, 310
	if place > 0 {
		width /= float64(len(below))
	}
	switch {
	case !hasFirst || len(below) == 0:
	case inFrame && place == 0:
		height = 200
	case inFrame:
		height = 120
	case place > 0:
		height = 190
	}
	return width, height
}

func settingsInWords(s *state.State) string {
	c, v := s.Model.Config, s.View()
	words := fmt.Sprintf("%s: %d checkpoints", v.Title, c.K)
	if schedule := s.Schedule(); v.Has("alg") && schedule.K != 0 {
		words += ", algorithm " + c.Alg.Info().Title
		if c.Alg.Info().TakesAlpha {
			words += ", α = " + format.Number(c.EffectiveAlpha(), 7)
		}
		if c.Removal != "" {
			words += ", removal " + c.Removal + " with period " + cmp.Or(c.Period, "k")
		}
		pattern := format.Shorten(schedule.Pattern.String(), 120)
		words += fmt.Sprintf(", pattern (%s), γ = %s", pattern, format.Number(schedule.Gamma, 7))
	}
	for _, key := range v.Keys {
		if value := s.FieldText(key); value != "" {
			words += ", " + key + " " + value
		}
	}
	return words + "."
}
