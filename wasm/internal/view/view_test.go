package view

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/search"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/svg"
)

var runner = job.Runner{Slice: time.Hour, Compute: Compute}

func model(t *testing.T, text string) (m Model) {
	t.Helper()
	var err error
	if m.Config, err = link.Parse(text); err != nil {
		t.Fatal(err)
	}
	for reply := range runner.Replies(job.Request{Link: Question(m).String()}) {
		if m.Result = NewResult(reply); reply.Problem.Text != "" {
			t.Fatalf("%s: %s", text, reply.Problem.Text)
		}
	}
	return m
}

func randomSpecs(count int) (specs []string) {
	random := rand.New(rand.NewPCG(1, 1))
	for range count {
		k := 2 + random.IntN(30)
		pattern := core.Pattern{1}
		for range random.IntN(20) {
			pattern = append(pattern, 1+random.IntN(k))
		}
		specs = append(specs, fmt.Sprintf("k=%d&pattern=%v&gamma=%s", k, pattern, []string{"best", "1.3", "9"}[random.IntN(3)]))
	}
	return specs
}

var extremes = []string{
	"k=2&pattern=1", "k=3&alg=simple", "k=16&alg=binary", "k=100", "k=1024&alg=best", "k=4096&alg=simple", "k=4096&pattern=1&gamma=1e6",
	"k=5&pattern=3,1&gamma=1.000001", "k=2&pattern=" + strings.Repeat("1,2,", 300) + "1", "alpha=19.9", "alpha=1e-9", "k=7&alg=recursive",
	"k=5&pattern=3,1&gamma=1.0000000000000002",
}

// checkFigure draws a figure, and tries every part of it with the pointer.
func checkFigure(t *testing.T, c link.Config, figure Figure, width, height float64) {
	t.Helper()
	drawing := figure.Draw(width, height)
	for _, shape := range drawing.Shapes {
		for _, p := range append([]scene.Point{{X: shape.X, Y: shape.Y}}, shape.Points...) {
			if !(p.X >= -3 && p.X <= width+3 && p.Y >= -3 && p.Y <= height+3 && shape.W < 2*width && shape.H < 2*height) || strings.Contains(shape.Text, "NaN") {
				t.Fatalf("%.90v, %s at %v×%v: %.200s is outside", c, figure.Title, width, height, fmt.Sprintf("%+v", shape))
			}
		}
	}
	for x := -10.0; drawing.Probe != nil && x < width+20; x += width / 9 {
		for y := 0.0; y < height; y += height / 7 {
			target := drawing.Probe(scene.Point{X: x, Y: y})
			if strings.Contains(target.Tip, "NaN") {
				t.Fatalf("%.90v: the tip is %q", c, target.Tip)
			}
			if target.Edit == nil {
				continue
			}
			edited := target.Edit(c)
			if _, err := link.Parse(edited.String()); err != nil && !strings.Contains(err.Error(), "needs a 1") {
				t.Fatalf("%.90v: a click in %s gives %v", c, figure.Title, err)
			}
		}
	}
}

func TestEveryFigureStaysInItsFrame(t *testing.T) {
	links := []string{
		"view=compare&a.k=5&b.alg=best&b.k=300", "view=compare&a.k=5&layout=lifelines&omit=bounds,simple,doubling&highlight=best",
		"view=plan", "view=plan&k=1000&every=1s&until=2028-01-01", "view=plan&until=2027-01-01 01:00",
		"view=play&k=2", "view=play&k=32&moves=1:1,1:32,1e8:5", "view=play&moves=1.2:1,1.5:3&now=40", "view=search&k=6", "view=search&k=999",
	}
	for _, spec := range append(randomSpecs(12), extremes...) {
		links = append(links, spec, spec+"&view=proof", spec+"&step=5&phase=0.5&rewind=0.3&zoom=3", spec+"&step=900001&zoom=12",
			spec+"&layout=lifelines", spec+"&layout=lifelines&step=5&phase=0.5&rewind=0.3&zoom=3", spec+"&layout=lifelines&step=900001&zoom=12")
	}
	for _, text := range links {
		m := model(t, text)
		m.Search = SearchState{Options: search.Options{K: 6, Evaluations: 500}, Evaluations: 500, Records: []scene.Point{{X: 1, Y: 3}, {X: 90, Y: 1.52}}}
		figures := Build(m).Figures
		if len(figures) != len(Of(m.Config.View).Figures) {
			t.Fatalf("%s has %d figures", text, len(figures))
		}
		for _, figure := range figures {
			if figure.Draw == nil {
				continue // an empty pin
			}
			checkFigure(t, m.Config, figure, 940, 320)
			checkFigure(t, m.Config, figure, 284, 210)
			if figure.Summary == "" || figure.Table == nil || len(figure.Table().Head) == 0 {
				t.Errorf("%s: %s lacks its text", text, figure.Title)
			}
		}
	}
}

func TestNoPlotIsTooSmallToDraw(t *testing.T) {
	for _, text := range []string{"k=8&step=1000000", "k=500&step=999999&layout=lifelines", "view=plan&k=300", "view=play", "view=proof", "view=compare&a.k=5", "view=search&method=proof"} {
		for _, figure := range Build(model(t, text)).Figures {
			for side := 90.0; side < 130 && figure.Draw != nil; side++ {
				if len(figure.Draw(side, 90).Shapes) == 0 || len(figure.Draw(90, side).Shapes) == 0 {
					t.Errorf("%s: %s is empty at %v", text, figure.Title, side)
				}
			}
		}
	}
}

func TestTheFirstLessonHasNoColumnOfQ(t *testing.T) {
	for tour, want := range map[string]bool{"": true, "&tour=1": false, "&tour=2": true} {
		m := model(t, Lessons[0].Link+tour)
		shapes := Build(m).Figures[0].Draw(900, 300).Shapes
		for _, text := range []string{"q", brief(m.Result.runs[0].Discrepancy)} {
			if got := slices.ContainsFunc(shapes, func(s scene.Shape) bool { return s.Text == text }); got != want {
				t.Errorf("with %q, showing %q is %v", tour, text, got)
			}
		}
	}
}

func TestTheTimelineIsThePapersFigure(t *testing.T) {
	m := model(t, "k=5&alpha=1.3")
	drawing := timelineFigure(m.Result.runs[0], m.Config, false).Draw(900, 300)
	rows := map[float64]int{}
	var crosses []float64
	for _, shape := range drawing.Shapes {
		if shape.Kind == scene.DotKind && shape.Ink == scene.Strong {
			rows[shape.Y]++
		} else if shape.Kind == scene.LineKind && shape.Ink == scene.Warn && shape.Points[0].Y < shape.Points[1].Y {
			crosses = append(crosses, shape.Points[0].X)
		}
	}
	// Beside the legend's one of each, there are six rows, and crosses at t_1, t_3, … t_9.
	if len(rows) != 7 || len(crosses) != 6 {
		t.Fatalf("%d rows and %d crosses", len(rows), len(crosses))
	}
	want := (math.Pow(5, 1.3) - 1) / (math.Pow(9, 1.3) - 1)
	if got := (crosses[3] - crosses[1]) / (crosses[5] - crosses[1]); math.Abs(got-want) > 1e-9 {
		t.Errorf("the third cross is at %v of the way, want %v", got, want)
	}
}

func TestClickingACheckpointRemovesThatOne(t *testing.T) {
	m := model(t, "k=3")
	drawing := Build(m).Figures[0].Draw(900, 400)
	var patterns []string
	for _, shape := range drawing.Shapes {
		if target := drawing.Probe(scene.Point{X: shape.X, Y: shape.Y}); shape.Kind == scene.DotKind && strings.Contains(target.Tip, "Click to remove") {
			patterns = append(patterns, target.Edit(m.Config).Pattern.String())
		}
	}
	if want := []string{"2,2,3", "3,2,3", "1,1,3", "1,3,3", "1,2,1", "1,2,2"}; !slices.Equal(patterns, want) {
		t.Errorf("got %v", patterns)
	}
}

func TestAShortPatternShowsSeveralPeriodsAndAClickEditsItsOwnStep(t *testing.T) {
	m := model(t, "k=5&pattern=3,1")
	drawing := Build(m).Figures[0].Draw(900, 400)
	last := drawing.Shapes[slices.IndexFunc(drawing.Shapes, func(s scene.Shape) bool { return s.Text == "step 5" })]
	for _, shape := range drawing.Shapes {
		if target := drawing.Probe(scene.Point{X: shape.X, Y: shape.Y}); shape.Kind == scene.DotKind && math.Abs(shape.Y-last.Y) < 8 {
			if got := target.Edit(m.Config).Pattern.String(); got != "1,1" {
				t.Errorf("the oldest at step 5 gives %s", got)
			}
			return
		}
	}
	t.Error("step 5 has no dot")
}

// shadeAt returns how see-through the shade at a point is.
func shadeAt(shapes []scene.Shape, at scene.Point) float64 {
	for _, s := range shapes {
		for i := 0; s.Kind == scene.ShadeKind && i+4 <= len(s.Points); i += 2 {
			p := s.Points[i : i+4]
			down := (at.Y - p[0].Y) / (p[2].Y - p[0].Y)
			if down >= 0 && down < 1 && at.X >= p[0].X+down*(p[2].X-p[0].X) && at.X < p[1].X+down*(p[3].X-p[1].X) {
				return float64(s.Sheer) + float64(s.Size-s.Sheer)*(at.Y-s.Points[0].Y)/(s.Points[len(s.Points)-1].Y-s.Points[0].Y)
			}
		}
	}
	return 1
}

func TestLifelinesShadeEachGapByItsLength(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, spec := range []string{"k=5&pattern=3,1", "alg=doubling&k=16", "alg=binary&k=32", "k=100", "alg=simple&k=9", "k=2000"} {
		drawing := Build(model(t, spec+"&layout=lifelines")).Figures[0].Draw(900, 600)
		const points = 300
		right := 0
		for range points {
			at := scene.Point{X: 60 + 820*random.Float64(), Y: 30 + 500*random.Float64()}
			var ratio float64
			tip := drawing.Probe(at).Tip // which finds the gap by another way
			if _, err := fmt.Sscan(tip[strings.LastIndexByte(tip, '\n'):], &ratio); err != nil {
				t.Fatalf("%s: %q: %v", spec, tip, err)
			}
			if math.Abs(shadeAt(drawing.Shapes, at)-sheerOf(ratio)) < 0.07 {
				right++
			}
		}
		// A point on an edge may go to either side.
		if right < 0.9*points {
			t.Errorf("%s: %d of %d points have the shade of their gap", spec, right, points)
		}
	}
}

func TestComparesRangeFitsWhatIsShown(t *testing.T) {
	m := model(t, "view=compare&omit=simple,doubling,linear,linear-lp,binary,binary-lp,recursive,greedy,greedy-lp,bounds")
	if low, high := newCompareChart(extra[comparison](m), m.Config, nil).span(nil); low < 1.37 || high > 1.56 {
		t.Errorf("it runs from %v to %v", low, high)
	}
}

func TestTheRewindUsesTheLastCheckpointBefore(t *testing.T) {
	if got, want := Build(model(t, "alg=doubling&k=4&step=4&rewind=0.7")).Moment, "Rewind to 1.4: load checkpoint 2, redo 0.4"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyTheLPHasBindingIntervalsAndTheyAreAtItsLimit(t *testing.T) {
	golden, linear := model(t, "k=3&pattern=1").Result.runs[0], model(t, "k=3").Result.runs[0]
	slow := model(t, "k=3&pattern=1&gamma=1.3").Result.runs[0]
	if len(golden.binding(1)) != 2 || len(slow.binding(1)) != 1 || slow.binding(1)[0].From != 0 || linear.binding(linear.worst) != nil {
		t.Errorf("got %v, %v and %v", golden.binding(1), slow.binding(1), linear.binding(linear.worst))
	}
}

func TestTheHistoryIsQOfT(t *testing.T) {
	for _, spec := range randomSpecs(30) {
		r := model(t, spec+"&view=proof").Result.runs[0]
		points, highest := history{run: r}.period(), 0.0
		for i, point := range points {
			highest = max(highest, point.Y)
			atAStep := i+1 == len(points) || points[i+1].X == point.X
			if q := r.DiscrepancyAt(point.X); !atAStep && math.Abs(q-point.Y) > 1e-9 {
				t.Fatalf("%s: %v at T = %v, want %v", spec, point.Y, point.X, q)
			}
		}
		if math.Abs(highest-r.Discrepancy) > 1e-9 {
			t.Errorf("%s peaks at %v, want %v", spec, highest, r.Discrepancy)
		}
	}
}

func TestTheProofsBoundsHold(t *testing.T) {
	for _, spec := range append(randomSpecs(150), "alg=binary&k=64", "alg=best&k=1000", "k=500", "alg=doubling", "alg=simple&k=300") {
		r := model(t, spec+"&view=proof").Result.runs[0]
		a := newArgument(r)
		starters := func(step int) (left int) {
			gone := 0
			for _, s := range r.Replay(step/r.n + 1)[1 : step+1] {
				if s.Index <= r.K {
					gone++
				}
			}
			return r.K - gone
		}
		total := 0.0
		for _, piece := range a.pieces {
			if total += piece.Length(); piece.Length() > piece.bound*(1+1e-9) {
				t.Errorf("%s: %+v is above its bound", spec, piece)
			}
		}
		if math.Abs(total/a.now-1) > 1e-9 || a.cover() < 1 || starters(a.step) != r.K-a.gone || starters(a.step-1) != r.K-a.gone+1 {
			t.Errorf("%s: the pieces cover %v of %v, the bounds %v, at step %d", spec, total, a.now, a.cover(), a.step)
		}
	}
}

func TestASlideIsXMLInWhichTextStaysText(t *testing.T) {
	const hostile = "</title><script>&\x01"
	picture := Build(model(t, "k=5")).Figures[0].Draw(svg.PictureWidth, svg.PictureHeight).Picture
	var slide struct {
		Title string   `xml:"title"`
		Texts []string `xml:"g>text"`
	}
	err := xml.Unmarshal([]byte(svg.Slide(picture, scene.Palette{}, svg.Caption{Title: hostile, Link: "#a=1&b=2"})), &slide)
	if err != nil || slide.Title != "</title><script>& " || !slices.Contains(slide.Texts, "step 5") {
		t.Errorf("got %+v, %v", slide, err)
	}
}

func TestDurations(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0 s", 0.25: "250 ms", 90: "1 min 30 s", 3600: "1 h", 90_060: "1 d 1 h"} {
		if got := duration(seconds); got != want {
			t.Errorf("%v: got %s", seconds, got)
		}
	}
}
