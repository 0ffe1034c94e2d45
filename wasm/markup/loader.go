package markup

import (
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/views"
)

// LinkHints tell the loader how to lay out the page before the program has arrived to read the link.
// The loader only looks them up, so the words of a link stand in Go alone.
type LinkHints struct {
	// Attributes has what a key=value of a link, or a key with any value, adds to the <html> element.
	// A value that is a list is looked up item by item.
	Attributes map[string]Attribute `json:"attributes"`
	// FrameKeys are those that a link loses when it is opened in full.
	FrameKeys []string `json:"frameKeys"`
}

// An Attribute is a data- attribute. The values of a list are joined by spaces.
type Attribute struct {
	Name   string `json:"name"`
	Value  string `json:"value"`
	IsList bool   `json:"isList,omitempty"`
}

// Hints returns the loader's table.
func Hints() LinkHints {
	isExercise := Attribute{Name: "exercise", Value: "true"}
	attributes := map[string]Attribute{"ask": isExercise, "goal": isExercise}
	for _, v := range views.All.Menu() {
		attributes["view="+string(v.Name)] = Attribute{Name: "view", Value: v.ID}
	}
	for _, theme := range link.Themes() {
		attributes["theme="+theme] = Attribute{Name: "theme", Value: theme}
	}
	for _, word := range link.WordsForOn() {
		attributes["embed="+word] = Attribute{Name: "embed", Value: "true"}
		attributes["slide="+word] = Attribute{Name: "slide", Value: "true"}
	}
	for _, part := range link.Parts() {
		attributes["hide="+part] = Attribute{Name: "hide", Value: part, IsList: true}
	}
	return LinkHints{attributes, []string{"embed", "slide", "hide"}}
}
