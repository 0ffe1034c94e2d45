package machine

import (
	"fmt"
	"slices"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/svg"
	"checkpointlab/wasm/internal/view"
)

// paperWidth is the width of a printed picture in its own units, which gives its labels about 8 points.
const paperWidth = 680

var printedIDs = form.Numbered("printed-", view.MostFigures)

// writeHandout draws the figures anew for paper: as vectors, in light colours, at the paper's shape.
func (m *Machine) writeHandout(f *form.Form) {
	if !m.printing {
		for _, id := range printedIDs {
			f.At(id).Set(form.HTML, "")
		}
		return
	}
	f.At("handout-settings").Text(m.settingsInWords())
	f.At("handout-link").Text(m.inFull()).Attr("href", m.inFull())
	places := m.places()
	for _, place := range places {
		if place != listPlace {
			drawing := m.display.content.Figures[place].OnPaper(m.sizeOnPaper(place, places))
			f.At(printedIDs[place]).Set(form.HTML, svg.Inline(drawing.Picture, scene.Light, 1, printedIDs[place]))
		}
	}
}

func (m *Machine) sizeOnPaper(place int, places []int) (width, height float64) {
	inFrame, hasFirst := m.options.Framed && m.settings.config.Embed, places[0] == 0
	below := slices.DeleteFunc(slices.Clone(places), func(p int) bool { return p == 0 || p == listPlace && !inFrame })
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

func (m *Machine) settingsInWords() string {
	c, v := m.display.model.Config, view.Of(m.settings.config.View)
	words := fmt.Sprintf("%s: %d checkpoints", v.Title, c.K)
	if s := m.display.schedule(); v.Has("alg") && s.K != 0 {
		words += ", algorithm " + c.Alg.Info().Title
		if c.Alg.Info().TakesAlpha {
			words += ", α = " + format.Number(c.EffectiveAlpha(), 7)
		}
		pattern := format.Shorten(s.Pattern.String(), 120)
		words += fmt.Sprintf(", pattern (%s), γ = %s", pattern, format.Number(s.Gamma, 7))
	}
	for _, key := range v.Keys {
		if value := m.controls[key].value(c); value != "" {
			words += ", " + key + " " + value
		}
	}
	return words + "."
}
