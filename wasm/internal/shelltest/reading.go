package shelltest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// Screen returns what the shell shows now.
func (b *Browser) Screen() shell.Screen { return b.Shell.Screen() }

// Link returns the link in the address bar, without the site's address.
func (b *Browser) Link() string { return strings.TrimPrefix(b.History[b.Entry], Site+"#") }

// Parse returns the configuration of a link, and fails if the link is refused.
func Parse(t *testing.T, text string) link.Config {
	t.Helper()
	c, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Read fails for an element that the page has never written to, so that a misspelt id cannot pass.
func (b *Browser) Read(place form.Place) string {
	b.Helper()
	for written := range b.DOM {
		if written.ID == place.ID {
			return b.DOM[place]
		}
	}
	b.Fatalf("#%s was never written to", place.ID)
	return ""
}

// Text returns an element's text.
func (b *Browser) Text(id string) string { return b.Read(form.Place{ID: id, Kind: form.Text}) }

// HTML returns the markup inside an element.
func (b *Browser) HTML(id string) string { return b.Read(form.Place{ID: id, Kind: form.HTML}) }

// Value returns a control's value.
func (b *Browser) Value(id string) string { return b.Read(form.Place{ID: id, Kind: form.Value}) }

// Attr returns an attribute of an element.
func (b *Browser) Attr(id, name string) string {
	return b.Read(form.Place{ID: id, Kind: form.Attribute, Name: name})
}

var (
	statBoxes  = form.Numbered("stat-", shell.MostStats)
	statLabels = form.Numbered("stat-label-", shell.MostStats)
	statValues = form.Numbered("stat-value-", shell.MostStats)
)

// Stat returns the number on show under a label.
func (b *Browser) Stat(label string) string {
	b.Helper()
	for i, id := range statLabels {
		if b.Attr(statBoxes[i], "hidden") == "" && b.Text(id) == label {
			return b.Text(statValues[i])
		}
	}
	b.Fatalf("no number is labelled %q", label)
	return ""
}

// Motion says whether the pictures are "moving" or "still".
func (b *Browser) Motion() string { return Either(b.Screen().Animating, "moving", "still") }

// Searching says whether a search or a proof is "running" or "stopped".
func (b *Browser) Searching() string {
	return Either(slices.ContainsFunc(b.Asks, isTask), "running", "stopped")
}

// Hidden returns the parts that the configuration hides, separated by commas.
func (b *Browser) Hidden() string { return strings.Join(b.Shell.Config().Hide, ",") }

// Handle returns where the ring of the selected step is drawn.
func (b *Browser) Handle() scene.Box { return b.Screen().Figures[0].Draw(600, 300).Handle }

// Timeline returns the shapes of the first figure as text, so that two drawings can be compared.
func (b *Browser) Timeline() string { return fmt.Sprint(b.Screen().Figures[0].Draw(900, 250).Shapes) }

// TextsIn leaves the tags out of markup, since a coordinate may look like any number.
func TextsIn(markup string) (texts string) {
	for piece := range strings.SplitSeq(markup, "<") {
		texts += piece[strings.Index(piece, ">")+1:] + " "
	}
	return texts
}

// Either puts a condition into words, so that a failure says what differed.
func Either(condition bool, ifSo, ifNot string) string {
	if condition {
		return ifSo
	}
	return ifNot
}

// Expect takes pairs of what is there and what should be.
func (b *Browser) Expect(pairs ...any) {
	b.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if _, isBool := pairs[i].(bool); isBool {
			b.Fatal("a failure would not say what differed: compare the values themselves, or use Either")
		}
		if pairs[i] != pairs[i+1] {
			b.Errorf("at %s: got %#v, want %#v", b.Link(), pairs[i], pairs[i+1])
		}
	}
}

// ExpectIn checks that a text contains each of some parts.
func (b *Browser) ExpectIn(text string, parts ...string) {
	b.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			b.Errorf("at %s: %.300q lacks %q", b.Link(), text, part)
		}
	}
}

// ExpectNotIn checks that a text does not contain a part.
func (b *Browser) ExpectNotIn(text, part string) {
	b.Helper()
	if at := strings.Index(text, part); at >= 0 {
		b.Errorf("at %s: %q should not be in %.300q", b.Link(), part, text[max(0, at-100):])
	}
}

// ExpectBelow checks that low is less than high.
func ExpectBelow[T cmp.Ordered](b *Browser, low, high T) {
	b.Helper()
	if low >= high {
		b.Errorf("at %s: %v should be below %v", b.Link(), low, high)
	}
}

// ExpectTheLinksNumber checks that the discrepancy on show is that of the link in the address bar.
func (b *Browser) ExpectTheLinksNumber() {
	b.Helper()
	solution, err := solve.Spec(Parse(b.T, b.Link()).Spec)
	b.Expect(err, nil, b.Text("discrepancy"), fmt.Sprintf("%.6f", solution.Discrepancy))
}
