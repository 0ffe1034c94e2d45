// Package poster runs the page's own shell natively, when the site is built. What it finds
// is shown until the program has arrived, and in the example lecture until its figures are live.
package poster

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/learn"
)

// A Poster is a link's screen, for web/src/poster.js.
type Poster struct {
	// Form is as form.Written.Changes gives it.
	Form string `json:"form"`
	// Plots has each plot's picture in several sizes. A plot that is hidden has none.
	Plots [shell.MostFigures][]Picture `json:"plots"`
	// Margins stay as they are when a picture is stretched to its plot.
	Margins scene.Margins `json:"margins"`
}

// WithFewerSizes returns the poster without every second size. It reports false if each plot had only one.
func (p Poster) WithFewerSizes() (lighter Poster, isLighter bool) {
	lighter = p
	for place, pictures := range p.Plots {
		lighter.Plots[place] = []Picture{}
		for i, picture := range pictures {
			// The last size stays, since it is the largest, and a heavy picture usually has a plot to itself.
			if (len(pictures)-i)%2 == 1 {
				lighter.Plots[place] = append(lighter.Plots[place], picture)
			}
		}
		isLighter = isLighter || len(pictures) > 1
	}
	return lighter, isLighter
}

// A Picture is SVG whose colours are the page's CSS variables, so that it serves both themes.
type Picture struct {
	Size
	SVG string `json:"svg"`
}

// A Size is in a picture's own units, which are pixels at the usual size of text.
type Size struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// firstSizes are about those of the first screen's plots on a phone, on a small or low window, and on a laptop,
// whose sizes larger screens repeat. They are few, since they travel in the page itself.
var firstSizes = [shell.MostFigures][]Size{
	{{342, 210}, {538, 300}, {942, 230}},
	{{400, 200}, {942, 230}},
}

// otherSizes are those of a lesson's plots.
var otherSizes = func() (sizes []Size) {
	for _, width := range []float64{340, 680, 900} {
		for _, height := range []float64{150, 210, 270, 360} {
			sizes = append(sizes, Size{width, height})
		}
	}
	return sizes
}()

// First returns the poster of the bare address: the prologue's first frame, or for reduced motion its last.
func First(isMotionReduced bool) (Poster, error) {
	s, err := settled("", isMotionReduced)
	if err != nil {
		return Poster{}, err
	}
	return posterOf(s, func(place int) []Size { return firstSizes[place] }), nil
}

// Of returns the poster of a link.
func Of(text string) (Poster, error) {
	s, err := settled(text, false)
	if err != nil {
		return Poster{}, err
	}
	sizes := otherSizes
	if s.Config().Tour == 0 {
		sizes = append(slices.Clip(sizes), Size{480, 600}) // Explore's plots stand side by side on a laptop
	}
	return posterOf(s, func(int) []Size { return sizes }), nil
}

// Links returns the page's own links that are worth a poster: the default and the lessons.
// Each comes in all the ways in which the page and its docs write it.
func Links() (spellings [][]string) {
	spellings = append(spellings, []string{link.Default().String(), "v=1"})
	for _, number := range learn.Tour {
		if views.All.Of(new(learn.LessonConfig(number))) == nil {
			continue
		}
		short := fmt.Sprintf("tour=%d", number)
		spellings = append(spellings, []string{learn.LessonConfig(number).String(), short, "v=1&" + short})
	}
	return spellings
}

func posterOf(s *shell.Shell, sizesOf func(place int) []Size) Poster {
	screen := s.Screen()
	// An address would be the builder's, and most attributes that are to be removed were never there.
	writes := slices.DeleteFunc(screen.Form, func(w form.Write) bool {
		return w.Name == "href" || w.Kind == form.Attribute && w.Value == "" && w.Name != "hidden" && w.Name != "open"
	})
	poster := Poster{Form: form.Written{}.Changes(writes), Margins: scene.UsualMargins}
	for place := range poster.Plots {
		poster.Plots[place] = []Picture{}
		if !slices.Contains(s.Places(), place) {
			continue
		}
		for _, size := range sizesOf(place) {
			drawing := screen.Figures[place].Draw(size.Width, size.Height)
			markup := inksAsVariables.Replace(svg.Inline(drawing.Picture, scene.Light, 1, shell.Plots[place]))
			poster.Plots[place] = append(poster.Plots[place], Picture{size, markup})
		}
	}
	return poster
}

var inksAsVariables = func() *strings.Replacer {
	var pairs []string
	for _, ink := range scene.Inks {
		pairs = append(pairs, `"`+ink.Light.String()+`"`, `"var(--`+ink.Name+`)"`)
	}
	return strings.NewReplacer(pairs...)
}()

// Figure returns the picture that stands for a link in a course page.
func Figure(text string) (shell.Picture, error) {
	s, err := settled(text, false)
	if err != nil {
		return shell.Picture{}, err
	}
	return s.Picture(), nil
}

func settled(text string, isMotionReduced bool) (*shell.Shell, error) {
	surroundings := shell.Surroundings{Visible: true, ReducedMotion: isMotionReduced}
	// The site's address is not known when it is built.
	return shell.Settled(views.All, views.All.Runner(time.Hour), "index.html#"+text, surroundings)
}

// HasView reports whether the site has a link's view. A bad link counts as having one, so that it is refused later.
func HasView(text string) bool {
	c, err := link.Parse(text)
	return err != nil || views.All.Of(&c) != nil
}
