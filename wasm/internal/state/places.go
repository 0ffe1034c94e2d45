package state

import (
	"slices"

	"checkpointlab/wasm/internal/view"
)

// ListPlace is the place of the list. A place counts the figures from 0, and the list comes after them.
const ListPlace = view.MostFigures

// Hidden returns the parts that the link or its lesson leaves out.
func (s *State) Hidden() []string {
	if lesson, applies := view.LessonOf(s.Config); applies {
		return append(lesson.Hides(), s.Config.Hide...)
	}
	return s.Config.Hide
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
