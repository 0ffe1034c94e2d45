package state

import (
	"slices"

	"checkpointlab/wasm/internal/view"
)

// ListPlace is the place of the list. A place counts the figures from 0, and the list comes after them.
const ListPlace = view.MostFigures

// Hidden returns the parts that the link, its lesson or its exercise leaves out.
func (s *State) Hidden() []string { return view.Hidden(s.Config, s.Exercise) }

// IsCutDown reports whether so few controls are on show that a column for them would be mostly empty.
// It goes by the link alone, so that the layout does not change when the result comes.
func (s *State) IsCutDown() bool {
	const few = 2
	hidden, pictures := s.Hidden(), 0
	for _, part := range s.Config.View.Figures() {
		if !slices.Contains(hidden, part.Name) {
			pictures++
		}
	}
	controls := view.Controls(s.Config, hidden)
	if s.Config.Tour > 0 || controls > few {
		return false
	}
	// Below several pictures there is no height to spare for a pattern's upright sliders.
	isTall := s.View().Has("pattern") && !slices.Contains(hidden, "pattern") && !slices.Contains(hidden, "removals")
	return pictures <= 1 || controls > 0 && !isTall
}

// Places returns the places that are on show, in order.
func (s *State) Places() []int {
	places, enlarged := s.FilledPlaces(), s.Config.Enlarge-1
	if slices.Contains(places, enlarged) && enlarged != ListPlace {
		return []int{enlarged}
	}
	return places
}

// FilledPlaces returns the places that have something to show, even while another is enlarged.
func (s *State) FilledPlaces() (places []int) {
	hidden := s.Hidden()
	for i, part := range s.Config.View.Figures() {
		if !slices.Contains(hidden, part.Name) && s.Content.Figures[i].Draw != nil {
			places = append(places, i)
		}
	}
	if s.Content.List != nil && !slices.Contains(hidden, "table") {
		places = append(places, ListPlace)
	}
	return places
}

// DataFigure returns the figure that the data dialog is about, and whether the dialog is open.
func (s *State) DataFigure() (figure view.Figure, open bool) {
	if s.Data.Figure < len(s.Content.Figures) {
		figure = s.Content.Figures[s.Data.Figure]
	}
	return figure, s.Data.Open && figure.Table != nil
}
