package link

import (
	"slices"
	"testing"
)

func TestEveryFigureCanBeHiddenAndEveryLineLeftOut(t *testing.T) {
	var links []string
	for _, view := range views {
		if len(view.Figures()) == 0 {
			t.Errorf("%s has no figure", view)
		}
		for _, figure := range view.Figures() {
			links = append(links, "hide="+figure.Name)
		}
	}
	for _, line := range Lines() {
		links = append(links, "omit="+line.Name+"&highlight="+line.Name)
	}
	for _, text := range links {
		if _, err := Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestKeysTellsADefaultFromAnAbsentKey(t *testing.T) {
	got := Keys("https://example.org/?utm_source=mail#v=1&tour=6&alg=linear&k=8")
	if want := []string{"alg", "k", "tour"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
