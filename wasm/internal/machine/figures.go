package machine

import (
	"slices"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// listPlace is the place of the list, after those of the figures.
const listPlace = view.MostFigures

// PlotIDs are the elements in which the figures are drawn.
var PlotIDs = form.Numbered("plot-", view.MostFigures)

var (
	cardIDs      = append(form.Numbered("figure-", view.MostFigures), "list")
	tabIDs       = form.Numbered("tab-", len(cardIDs))
	termIDs      = form.Numbered("figure-term-", view.MostFigures)
	layoutIDs    = form.Numbered("layout-", view.MostFigures)
	rowsIDs      = form.Numbered("rows-", view.MostFigures)
	lifelinesIDs = form.Numbered("lifelines-", view.MostFigures)
	enlargeIDs   = form.Numbered("enlarge-", view.MostFigures)
	figureTitles = form.Numbered("figure-title-", view.MostFigures)
)

// places returns those that are on show, in order.
func (m *Machine) places() []int {
	places, enlarged := m.filledPlaces(), m.settings.config.Enlarge-1
	if slices.Contains(places, enlarged) && enlarged != listPlace {
		return []int{enlarged}
	}
	return places
}

// filledPlaces returns those that have something to show.
func (m *Machine) filledPlaces() (places []int) {
	hidden, content := m.hidden(), &m.display.content
	for i, part := range m.settings.config.View.Figures() {
		if !slices.Contains(hidden, part.Name) && content.Figures[i].Draw != nil {
			places = append(places, i)
		}
	}
	if content.List != nil && !slices.Contains(hidden, "table") {
		places = append(places, listPlace)
	}
	return places
}

func (m *Machine) firstTab() int {
	lesson, _ := view.LessonOf(m.settings.config)
	for part := range strings.FieldsSeq(lesson.Shows) {
		if place := view.Of(m.settings.config.View).PlaceOf(part); place >= 0 {
			return place
		}
	}
	return 0
}

// bringForward shows a phone the figure that a control changes most.
func (m *Machine) bringForward(figure string) {
	if v := view.Of(m.settings.config.View); v.Has("playback") && v.Has(figure) {
		m.tab = v.PlaceOf(figure)
	}
}

func (m *Machine) writeFigures(f *form.Form) {
	c, content, places := m.settings.config, &m.display.content, m.places()
	hasSeveral := len(m.filledPlaces()) > 1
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
		f.At(PlotIDs[i]).Attr("aria-label", figure.Summary)
		f.At(termIDs[i]).Show(figure.Term.ID != "").Text(figure.Term.Word+"?").Attr("aria-describedby", figure.Term.ID)
		f.At(layoutIDs[i]).Show(figure.Layouts)
		if figure.Layouts {
			f.At(rowsIDs[i]).Pressed(!c.Lifelines)
			f.At(lifelinesIDs[i]).Pressed(c.Lifelines)
		}
		f.At(enlargeIDs[i]).Show(hasSeveral).Pressed(enlarged).Attr("aria-label", "Enlarge: "+figure.Title)
		f.At(dataButtons[i]).Show(figure.Table != nil).Attr("aria-label", "Data: "+figure.Title)
	}
	if content.List != nil {
		f.At("list").Set(form.HTML, content.List.HTML())
	}
	m.writeTabs(f, places)
}

// writeTabs offers a phone one figure at a time. With no controls to keep them near, all are shown.
func (m *Machine) writeTabs(f *form.Form, places []int) {
	if len(places) < 2 || slices.Contains(m.hidden(), "controls") {
		f.At(form.Root).Attr("data-tab", "")
		return
	}
	chosen := places[max(slices.Index(places, m.tab), 0)]
	f.At(form.Root).Attr("data-tab", strconv.Itoa(chosen+1))
	for place, id := range tabIDs {
		f.At(id).Show(slices.Contains(places, place))
	}
	for _, place := range places {
		f.At(tabIDs[place]).Text(m.tabLabel(place)).Pressed(place == chosen)
	}
}

func (m *Machine) tabLabel(place int) string {
	if place == listPlace {
		return "List"
	}
	if pin := m.display.content.Figures[place].Pin; pin > 0 {
		return "Pin " + view.PinName(pin)
	}
	return m.settings.config.View.Figures()[place].Label
}
