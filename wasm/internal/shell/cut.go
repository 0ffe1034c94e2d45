package shell

import (
	"slices"

	"checkpointlab/core/link"
)

// This file says what shape an embed has, by the parts that it hides.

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
