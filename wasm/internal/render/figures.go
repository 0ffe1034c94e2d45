package render

import (
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

var (
	cardIDs      = append(form.Numbered("figure-", view.MostFigures), "list")
	termIDs      = form.Numbered("figure-term-", view.MostFigures)
	layoutIDs    = form.Numbered("layout-", view.MostFigures)
	figureTitles = form.Numbered("figure-title-", view.MostFigures)
)

func writeFigures(f *form.Form, s *state.State) {
	c, content, places := s.Pictured, s.Content, s.Places()
	hasSeveral := len(s.FilledPlaces()) > 1
	enlarged := hasSeveral && len(places) == 1
	f.At(form.Root).Flag("data-enlarged", enlarged)
	for place, id := range cardIDs {
		f.At(id).Show(slices.Contains(places, place))
	}
	f.At("pair").Show(len(places) > 0 && places[len(places)-1] > 0)
	for i, part := range c.View.Figures() {
		figure := &content.Figures[i]
		f.At(cardIDs[i]).Attr("data-part", part.Name)
		f.At(figureTitles[i]).Text(figure.Title)
		f.At(ids.Plots[i]).Attr("aria-label", figure.Summary)
		f.At(termIDs[i]).Show(figure.Term.ID != "").Text(figure.Term.Word+"?").Attr("aria-describedby", figure.Term.ID)
		f.At(layoutIDs[i]).Show(figure.Layouts)
		if figure.Layouts {
			f.At(ids.NowButtons[i]).Pressed(c.OneRow)
			f.At(ids.RowsButtons[i]).Pressed(!c.Lifelines && !c.OneRow)
			f.At(ids.LifelinesButtons[i]).Pressed(c.Lifelines)
		}
		f.At(ids.EnlargeButtons[i]).Show(hasSeveral).Pressed(enlarged).Attr("aria-label", "Enlarge: "+figure.Title)
		f.At(ids.DataButtons[i]).Show(figure.Table != nil).Attr("aria-label", "Data: "+figure.Title)
	}
	f.At("next-word").Show(content.NextWord.Link != "").Text(content.NextWord.Label)
	if content.List != nil {
		f.At("list").Set(form.HTML, content.List.HTML())
	}
	writeTabs(f, s, places)
}

// writeTabs offers a phone one figure at a time. With no controls to keep them near, all are shown.
// So are a lesson's, whose text speaks of each.
func writeTabs(f *form.Form, s *state.State, places []int) {
	_, inLesson := view.LessonOf(s.Config)
	if len(places) < 2 || inLesson || slices.Contains(s.Hidden(), "controls") {
		f.At(form.Root).Attr("data-tab", "")
		return
	}
	chosen := places[max(slices.Index(places, s.Tab), 0)]
	f.At(form.Root).Attr("data-tab", strconv.Itoa(chosen+1))
	for place, id := range ids.Tabs {
		f.At(id).Show(slices.Contains(places, place))
	}
	for _, place := range places {
		f.At(ids.Tabs[place]).Text(tabLabel(s, place)).Pressed(place == chosen)
	}
}

func tabLabel(s *state.State, place int) string {
	if place == state.ListPlace {
		return "List"
	}
	if pin := s.Content.Figures[place].Pin; pin > 0 {
		return "Pin " + view.PinName(pin)
	}
	return s.Config.View.Figures()[place].Label
}
