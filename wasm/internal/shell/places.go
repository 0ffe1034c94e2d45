package shell

import (
	"cmp"
	"slices"
	"strconv"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
)

// This file says which parts and figures are on show, and writes the figures' cards.

// ListPlace is the place of the list. A place counts the figures from 0, and the list comes after them.
const ListPlace = MostFigures

// Plots has the id of each place's plot.
var Plots = form.Numbered("plot-", MostFigures)

var (
	cardIDs      = append(form.Numbered("figure-", MostFigures), "list")
	termIDs      = form.Numbered("figure-term-", MostFigures)
	layoutIDs    = form.Numbered("layout-", MostFigures)
	figureTitles = form.Numbered("figure-title-", MostFigures)
	enlargeIDs   = form.Numbered("enlarge-", MostFigures)
	dataIDs      = form.Numbered("data-", MostFigures)
	turnIDs      = form.Numbered("turn-", MostFigures)
	tabIDs       = form.Numbered("tab-", MostFigures+1)
)

// Hidden returns the parts and details that the link or a layer leaves out.
func (sh *Shell) Hidden() []string {
	c, limits := sh.settings.config, sh.Limits()
	hidden := slices.Concat(c.Hide, lockedDetails(c, limits))
	if limits != nil {
		hidden = slices.Concat(limits.Hidden, hidden)
	}
	if !slices.Contains(hidden, "controls") && sh.countControls(hidden) == 0 {
		hidden = append(hidden, "controls") // their card would be empty
	}
	return hidden
}

// Places returns the places that are on show, in order.
func (sh *Shell) Places() []int {
	places, enlarged := sh.filledPlaces(), sh.settings.config.Enlarge-1
	if slices.Contains(places, enlarged) && enlarged != ListPlace {
		return []int{enlarged}
	}
	return places
}

// isEnlarged reports whether one picture has the room of all. A page of its own then gives it the whole screen.
func (sh *Shell) isEnlarged() bool {
	c, filled := sh.settings.config, sh.filledPlaces()
	return slices.Contains(filled, c.Enlarge-1) && c.Enlarge-1 != ListPlace && (len(filled) > 1 || !c.Embed)
}

// turnAmong returns the place that has its turn, if the last two of some places take turns, and otherwise 0.
func (sh *Shell) turnAmong(places []int) int {
	if !sh.View().TakeTurns || !slices.Equal(places, []int{0, 1, 2}) {
		return 0
	}
	return min(max(sh.tab, 1), 2)
}

// filledPlaces returns the places that have something to show, even while another is enlarged.
func (sh *Shell) filledPlaces() (places []int) {
	hidden, content := sh.Hidden(), &sh.display.content
	for i, part := range sh.View().Figures {
		if !slices.Contains(hidden, part.Name) && content.Figures[i].Draw != nil {
			places = append(places, i)
		}
	}
	if content.List != nil && !slices.Contains(hidden, "table") {
		places = append(places, ListPlace)
	}
	return places
}

// figureAt returns the figure in a place, or zero.
func (sh *Shell) figureAt(place int) *Figure {
	if figures := sh.display.content.Figures; place < len(figures) {
		return &figures[place]
	}
	return new(Figure)
}

func (sh *Shell) figureControls() []*Control {
	all := []*Control{Output(sh.writeFigures)}
	tab := func(id string, place int) *Control {
		return Button(id, Does(func() { sh.tab, sh.isTabChosen = place, true }))
	}
	for place, id := range tabIDs {
		all = append(all, tab(id, place))
	}
	all = append(all, tab(turnIDs[1], 1), tab(turnIDs[2], 2))
	for place := range MostFigures {
		for _, layout := range []link.Layout{link.OneRow, link.Rows, link.Lifelines} {
			choose := sh.Edits(edit.Plain(func(c *link.Config) { c.Layout = layout }))
			all = append(all, Button(layout.String()+"-"+strconv.Itoa(place+1), choose).Writes(func(e form.Element) {
				if figure := sh.figureAt(place); figure.HasLayouts {
					e.Pressed(figure.Layout == layout)
				}
			}))
		}
		all = append(all,
			Button(enlargeIDs[place], sh.Edits(edit.Enlarge(place+1))),
			Button(dataIDs[place], Does(func() { sh.dialogs[dataDialogID], sh.data.place = true, place })))
	}
	return all
}

func (sh *Shell) writeFigures(f *form.Form) {
	content, places := &sh.display.content, sh.Places()
	enlarged := sh.isEnlarged()
	mayEnlarge := enlarged || len(places) > 1 || !sh.settings.config.Embed
	f.At(form.Root).Flag("data-enlarged", enlarged).Flag("data-one-row", sh.figureAt(0).Layout == link.OneRow)
	for place, id := range cardIDs {
		f.At(id).Show(slices.Contains(places, place))
	}
	f.At("pair").Show(len(places) > 0 && places[len(places)-1] > 0)
	for i, part := range sh.View().Figures {
		figure := &content.Figures[i]
		f.At(cardIDs[i]).Attr("data-part", part.Name)
		f.At(figureTitles[i]).Text(figure.Title)
		f.At(Plots[i]).Attr("aria-label", figure.Summary)
		f.At(termIDs[i]).Show(figure.Term.ID != "").Text(figure.Term.Word+"?").Attr("aria-describedby", figure.Term.ID)
		f.At(layoutIDs[i]).Show(figure.HasLayouts)
		f.At(enlargeIDs[i]).Show(mayEnlarge).Pressed(enlarged).Attr("aria-label", "Enlarge: "+figure.Title)
		f.At(dataIDs[i]).Show(figure.Table != nil).Attr("aria-label", "Data: "+figure.Title)
	}
	if content.List != nil {
		f.At("list").Set(form.HTML, content.List.HTML())
	}
	sh.writeTabs(f, places)
	sh.writeTurns(f, sh.turnAmong(places))
}

func (sh *Shell) writeTurns(f *form.Form, chosen int) {
	f.At("turns").Show(chosen > 0)
	if chosen == 0 {
		f.At(form.Root).Attr("data-turn", "")
		return
	}
	f.At(form.Root).Attr("data-turn", strconv.Itoa(chosen+1))
	for place := 1; place < MostFigures; place++ {
		f.At(turnIDs[place]).Text(sh.View().Figures[place].Label).Pressed(place == chosen)
	}
}

// writeTabs offers a phone one figure at a time. With no controls to keep them near, all are shown.
// So are those that a text speaks of.
func (sh *Shell) writeTabs(f *form.Form, places []int) {
	limits := sh.Limits()
	if len(places) < 2 || limits != nil && limits.IsGuided || slices.Contains(sh.Hidden(), "controls") {
		f.At(form.Root).Attr("data-tab", "")
		return
	}
	chosen := places[max(slices.Index(places, sh.tab), 0)]
	f.At(form.Root).Attr("data-tab", strconv.Itoa(chosen+1))
	for place, id := range tabIDs {
		f.At(id).Show(slices.Contains(places, place))
	}
	for _, place := range places {
		label := "List"
		if place != ListPlace {
			label = cmp.Or(sh.figureAt(place).OwnTab, sh.View().Figures[place].Label)
		}
		f.At(tabIDs[place]).Text(label).Pressed(place == chosen)
	}
}
