package shell

import (
	"cmp"
	"fmt"
	"slices"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
)

// paperWidth is the width of a printed picture in its own units, which gives its labels about 8 points.
const paperWidth = 680

var printedIDs = form.Numbered("printed-", MostFigures)

// writeHandout draws the figures anew for paper: as vectors, in light colours, at the paper's shape.
func (sh *Shell) writeHandout(f *form.Form) {
	if !sh.isPrinting {
		for _, id := range printedIDs {
			f.At(id).Set(form.HTML, "")
		}
		return
	}
	f.At("handout-settings").Text(sh.settingsInWords())
	inFull := sh.Address(InFull(sh.Shared()))
	f.At("handout-link").Text(inFull).Attr("href", inFull)
	places := sh.Places()
	for _, place := range places {
		if place != ListPlace {
			drawing := sh.figureAt(place).Static(sh.sizeOnPaper(place, places))
			f.At(printedIDs[place]).Set(form.HTML, svg.Inline(drawing.Picture, scene.Light, 1, printedIDs[place]))
		}
	}
}

func (sh *Shell) sizeOnPaper(place int, places []int) (width, height float64) {
	inFrame, hasFirst := sh.Framed && sh.settings.config.Embed, places[0] == 0
	hasOwnRow := func(p int) bool { return p == 0 || p == ListPlace && !inFrame }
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

func (sh *Shell) settingsInWords() string {
	c, v := sh.display.source.Config, sh.View()
	words := fmt.Sprintf("%s: %d checkpoints", v.Title, c.K)
	if schedule := sh.display.content.Facts.Schedule; v.Has("alg") && schedule.K != 0 {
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
	for _, c := range sh.onShow().Controls {
		if c.Kind == FieldKind && c.field.text() != "" {
			words += ", " + c.ID + " " + c.field.text()
		}
	}
	return words + "."
}
