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

// manyControls are too many to stand below a picture.
const manyControls = 3

// countControls counts the rows of controls that some hidden parts leave on show. A view's own count as many.
func (sh *Shell) countControls(hidden []string) (count int) {
	if slices.Contains(hidden, "controls") {
		return 0
	}
	v := sh.View()
	if v.Panel != "" && !slices.Contains(hidden, v.Panel) {
		return manyControls
	}
	shows := func(part string) bool { return v.Has(part) && !slices.Contains(hidden, part) }
	for _, part := range [...]string{"alg", "k", "gamma", "pattern"} {
		if shows(part) {
			count++
		}
	}
	// Where the algorithm can change, α comes and goes, and has to keep its room.
	if shows("alpha") && (shows("alg") || shows("pattern") || sh.settings.config.Alg.Info().Alpha.Of != "") {
		count++
	}
	return count
}

// isCutDown reports whether so few controls are on show that a column for them would be mostly empty.
// It goes by the link alone, so that the layout does not change when the result comes.
func (sh *Shell) isCutDown() bool {
	hidden := sh.Hidden()
	controls := sh.countControls(hidden)
	if sh.table.isInLayer(sh.settings.config) || controls >= manyControls {
		return false
	}
	// Below several pictures there is no height to spare for a pattern's upright sliders.
	return sh.countPictures(hidden) <= 1 || controls > 0 && !sh.hasUprightSliders(hidden)
}

func (sh *Shell) countPictures(hidden []string) (count int) {
	for _, part := range sh.View().Figures {
		if !slices.Contains(hidden, part.Name) {
			count++
		}
	}
	return count
}

func (sh *Shell) hasUprightSliders(hidden []string) bool {
	return sh.View().Has("pattern") && !slices.Contains(hidden, "pattern") && !slices.Contains(hidden, "removals")
}

// heightInEms returns the height that suits an embed that does not stack its parts, apart from what a layer adds.
func (sh *Shell) heightInEms() float64 {
	const usual, onePicture, oneRow = 30, 24, 17
	v, hidden := sh.View(), sh.Hidden()
	hides := func(part string) bool { return slices.Contains(hidden, part) }
	hasList := v.Has("table") && !hides("table")
	isOneRow := sh.settings.config.Layout == link.OneRow && v.Has("playback") && !hides(Timeline.Name)
	switch {
	case !sh.isCutDown() || sh.countPictures(hidden) > 1 || sh.hasUprightSliders(hidden) || hasList:
		return usual
	case isOneRow && hides("controls") && hides("result"):
		return oneRow
	}
	return onePicture
}

// Places returns the places that are on show, in order.
func (sh *Shell) Places() []int {
	places, enlarged := sh.filledPlaces(), sh.settings.config.Enlarge-1
	if slices.Contains(places, enlarged) && enlarged != ListPlace {
		return []int{enlarged}
	}
	return places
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
	for place, id := range tabIDs {
		all = append(all, Button(id, Does(func() { sh.tab, sh.isTabChosen = place, true })))
	}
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
	hasSeveral := len(places) > 1 || len(sh.filledPlaces()) > 1
	enlarged := hasSeveral && len(places) == 1
	f.At(form.Root).Flag("data-enlarged", enlarged)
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
		f.At(enlargeIDs[i]).Show(hasSeveral).Pressed(enlarged).Attr("aria-label", "Enlarge: "+figure.Title)
		f.At(dataIDs[i]).Show(figure.Table != nil).Attr("aria-label", "Data: "+figure.Title)
	}
	if content.List != nil {
		f.At("list").Set(form.HTML, content.List.HTML())
	}
	sh.writeTabs(f, places)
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
