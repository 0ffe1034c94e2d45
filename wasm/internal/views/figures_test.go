package views_test

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/figure/figuretest"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/viewtest"
)

var extremes = []string{
	"k=2&pattern=1",
	"k=3&alg=simple",
	"k=16&alg=binary",
	"k=100",
	"k=1024&alg=best",
	"k=4096&alg=simple",
	"k=4096&pattern=1&gamma=1e6",
	"k=5&pattern=3,1&gamma=1.000001",
	"k=2&pattern=" + strings.Repeat("1,2,", 300) + "1",
	"alpha=19.9",
	"alpha=996",
	"k=3&pattern=1&gamma=1e300",
	"k=4096&pattern=1&gamma=1e120",
	"k=5&pattern=3,2,1&times=1,1e10,1e300",
	"k=5&removal=3-2*mod(i-1,2)&period=2000",
	"k=3&removal=1&period=2000&gamma=1e200",
	"alpha=1e-9",
	"k=7&alg=recursive",
	"alg=greedy&k=40",
	"k=5&pattern=3,2,1&times=1,1,1e6",
	"k=3&pattern=1&times=1.0000001",
	"k=5&pattern=3,1&gamma=1.0000000000000002",
}

func TestEveryFigureStaysInItsFrame(t *testing.T) {
	links := []string{
		"view=compare&a.k=5&b.alg=best&b.k=300",
		"view=compare&a.k=5&layout=lifelines&omit=bounds,simple,doubling&highlight=best",
		"view=plan",
		"view=plan&k=1000&every=1s&until=2028-01-01",
		"view=plan&until=2027-01-01 01:00",
		"view=play&k=2",
		"view=play&k=32&moves=1:1,1:32,1e8:5",
		"view=play&moves=1.2:1,1.5:3&now=40",
		"view=search&k=6",
		"view=search&k=999",
	}
	specs := append(figuretest.RandomSpecs(12), extremes...)
	if testing.Short() {
		specs = specs[:3]
	}
	for _, spec := range specs {
		links = append(
			links,
			spec,
			spec+"&view=proof",
			spec+"&step=5&phase=0.5&rewind=0.3&zoom=3",
			spec+"&step=900001&zoom=12",
			spec+"&layout=now&step=5&phase=0.8",
			spec+"&layout=now&step=900001&rewind=0.3&zoom=3",
			spec+"&layout=lifelines",
			spec+"&layout=lifelines&step=5&phase=0.5&rewind=0.3&zoom=3",
			spec+"&layout=lifelines&step=900001&zoom=12",
		)
	}
	for _, text := range links {
		m := sourceOf(t, text)
		figures := m.Content().Figures
		if len(figures) != m.Config.View.Figures() || len(figures) != len(m.View.Figures) {
			t.Fatalf("%s has %d figures", text, len(figures))
		}
		for _, figure := range figures {
			if figure.Draw == nil {
				continue // an empty pin
			}
			viewtest.CheckFigure(t, m, figure, 940, 320)
			viewtest.CheckFigure(t, m, figure, 284, 210)
			if figure.Summary == "" || figure.Table == nil || len(figure.Table().Head) == 0 {
				t.Errorf("%s: %s lacks its text", text, figure.Title)
			}
		}
	}
}

func TestNoPlotIsTooSmallToDraw(t *testing.T) {
	for _, text := range []string{
		"k=8&step=1000000", "k=500&step=999999&layout=lifelines", "view=plan&k=300", "view=play",
		"view=proof", "view=compare&a.k=5", "view=search&method=proof",
	} {
		for _, figure := range sourceOf(t, text).Content().Figures {
			for side := 90.0; side < 130 && figure.Draw != nil; side++ {
				for _, shape := range figure.Draw(300, side).Shapes {
					if shape.W < 0 || shape.H < 0 {
						t.Fatalf("%s: %s has a shape of %v by %v at %v", text, figure.Title, shape.W, shape.H, side)
					}
				}
				if len(figure.Draw(side, 90).Shapes) == 0 || len(figure.Draw(90, side).Shapes) == 0 {
					t.Errorf("%s: %s is empty at %v", text, figure.Title, side)
				}
			}
		}
	}
}

func TestTheFirstLessonHasNoColumnOfQ(t *testing.T) {
	for tour, want := range map[string]bool{"": true, "&tour=1": false, "&tour=2": true} {
		m := shelltest.Open(t, "k=4"+tour).Shell.Shown()
		shapes := m.Content().Figures[0].Draw(900, 300).Shapes
		for _, text := range []string{"q", format.Brief(m.Result.Runs[0].Discrepancy)} {
			if got := slices.ContainsFunc(shapes, func(s scene.Shape) bool { return s.Text == text }); got != want {
				t.Errorf("with %q, showing %q is %v", tour, text, got)
			}
		}
	}
}

func TestClickingACheckpointRemovesThatOne(t *testing.T) {
	m := sourceOf(t, "k=3")
	drawing := m.Content().Figures[0].Draw(900, 400)
	var patterns []string
	for _, shape := range drawing.Shapes {
		if target := drawing.Probe(
			scene.Point{X: shape.X, Y: shape.Y},
		); shape.Kind == scene.DotKind &&
			strings.Contains(target.Tip, "Click to remove") {
			patterns = append(patterns, viewtest.Clicked(m, target).Pattern.String())
		}
	}
	// Step 1 has the pattern's only 1, so it offers no other checkpoint.
	if want := []string{"1,1,3", "1,3,3", "1,2,1", "1,2,2"}; !slices.Equal(patterns, want) {
		t.Errorf("got %v", patterns)
	}
}

func TestAShortPatternShowsSeveralPeriodsAndAClickEditsItsOwnStep(t *testing.T) {
	m := sourceOf(t, "k=5&pattern=3,1")
	drawing := m.Content().Figures[0].Draw(900, 400)
	last := drawing.Shapes[slices.IndexFunc(drawing.Shapes, func(s scene.Shape) bool { return s.Text == "step 5" })]
	for _, shape := range drawing.Shapes {
		if target := drawing.Probe(
			scene.Point{X: shape.X, Y: shape.Y},
		); shape.Kind == scene.DotKind &&
			math.Abs(shape.Y-last.Y) < 8 {
			if got := viewtest.Clicked(m, target).Pattern.String(); got != "1,1" {
				t.Errorf("the oldest at step 5 gives %s", got)
			}
			return
		}
	}
	t.Error("step 5 has no dot")
}

func TestTheRewindUsesTheLastCheckpointBefore(t *testing.T) {
	if got, want := schedule.LiveTimeline(sourceOf(t, "alg=doubling&k=4&step=4&rewind=0.7")).Words(),
		"Rewind to 1.4: load checkpoint 2, redo 0.4"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestASlideIsXMLInWhichTextStaysText(t *testing.T) {
	const hostile = "</title><script>&\x01"
	picture := sourceOf(t, "k=5").Content().Figures[0].Draw(svg.PictureWidth, svg.PictureHeight).Picture
	var slide struct {
		Title string   `xml:"title"`
		Texts []string `xml:"g>text"`
	}
	err := xml.Unmarshal(
		[]byte(svg.Slide(picture, scene.Palette{}, svg.Caption{Title: hostile, Link: "#a=1&b=2"})),
		&slide,
	)
	if err != nil || slide.Title != "</title><script>& " || !slices.Contains(slide.Texts, "step 5") {
		t.Errorf("got %+v, %v", slide, err)
	}
}
