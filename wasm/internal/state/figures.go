package state

import (
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/view"
)

// MostFigures is how many figures the page has room for. The place after them is the list's.
const (
	MostFigures = 3
	listPlace   = MostFigures
)

// PlotIDs are the elements in which the figures are drawn.
var PlotIDs = form.Numbered("plot-", MostFigures)

var (
	cardIDs      = append(form.Numbered("figure-", MostFigures), "list")
	tabIDs       = form.Numbered("tab-", len(cardIDs))
	termIDs      = form.Numbered("figure-term-", MostFigures)
	layoutIDs    = form.Numbered("layout-", MostFigures)
	rowsIDs      = form.Numbered("rows-", MostFigures)
	lifelinesIDs = form.Numbered("lifelines-", MostFigures)
	figureTitles = form.Numbered("figure-title-", MostFigures)
)

func init() {
	for place, id := range tabIDs {
		buttons[id] = func(m *Machine) { m.tab = place }
	}
}

func (m *Machine) figure(i int) view.Figure {
	if i < len(m.content.Figures) {
		return m.content.Figures[i]
	}
	if m.failure.Text != "" {
		return view.Placeholder("Picture", "Nothing to draw until the settings are mended.")
	}
	return view.Placeholder("Picture", "Computing…")
}

// places returns those that have something to show, in order.
func (m *Machine) places() (places []int) {
	hidden := m.hidden()
	for i, part := range view.Of(m.config.View).Figures {
		if !slices.Contains(hidden, part) && m.figure(i).Draw != nil {
			places = append(places, i)
		}
	}
	if m.content.List != nil && !slices.Contains(hidden, "table") {
		places = append(places, listPlace)
	}
	return places
}

func (m *Machine) firstTab() int {
	lesson, _ := m.lesson()
	for _, part := range lesson.Shows {
		if place := slices.Index(view.Of(m.config.View).Figures, part); place >= 0 {
			return place
		}
	}
	return 0
}

// bringForward shows a phone the figure that a control changes most.
func (m *Machine) bringForward(control string) {
	part := "timeline"
	if control == "gamma-slider" {
		part = "curve"
	}
	if v := view.Of(m.config.View); v.Has("playback") && slices.Contains(v.Figures, part) {
		m.tab = slices.Index(v.Figures, part)
	}
}

func (m *Machine) writeFigures(f *form.Form) {
	parts, places := view.Of(m.config.View).Figures, m.places()
	for place, id := range cardIDs {
		f.At(id).Show(slices.Contains(places, place))
	}
	f.At("pair").Show(len(places) > 0 && places[len(places)-1] > 0)
	for i, part := range parts {
		figure := m.figure(i)
		f.At(cardIDs[i]).Attr("data-part", part)
		f.At(figureTitles[i]).Text(figure.Title)
		f.At(PlotIDs[i]).Attr("aria-label", figure.Summary)
		f.At(termIDs[i]).Show(figure.Term.ID != "").Text(figure.Term.Word+"?").Attr("aria-describedby", figure.Term.ID)
		if f.At(layoutIDs[i]).Show(figure.Layouts); figure.Layouts {
			f.At(rowsIDs[i]).Attr("aria-pressed", strconv.FormatBool(!m.config.Lifelines))
			f.At(lifelinesIDs[i]).Attr("aria-pressed", strconv.FormatBool(m.config.Lifelines))
		}
		f.At(dataButtons[i]).Show(figure.Table != nil).Attr("aria-label", "Data: "+figure.Title)
	}
	if m.content.List != nil {
		f.At("list").Set(form.HTML, m.content.List.HTML())
	}
	m.writeTabs(f, parts, places)
}

// writeTabs offers a phone one figure at a time. With no controls to keep them near, all are shown.
func (m *Machine) writeTabs(f *form.Form, parts []string, places []int) {
	if len(places) < 2 || slices.Contains(m.hidden(), "controls") {
		f.At(form.Root).Attr("data-tab", "")
		return
	}
	chosen := places[max(slices.Index(places, m.tab), 0)]
	f.At(form.Root).Attr("data-tab", strconv.Itoa(chosen+1))
	for place, id := range tabIDs {
		if f.At(id).Show(slices.Contains(places, place)); !slices.Contains(places, place) {
			continue
		}
		label := "List"
		if place != listPlace {
			label = map[string]string{"timeline": "Timeline", "curve": "Curve", "history": "Over time"}[parts[place]]
			if pin := m.figure(place).Pin; pin > 0 {
				label = "Pin " + string(rune('A'+pin-1))
			}
		}
		f.At(id).Text(label).Attr("aria-pressed", strconv.FormatBool(place == chosen))
	}
}
