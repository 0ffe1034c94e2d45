package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/scene"
)

// published is Table 1 of the paper, as printed.
var published = []scene.Point{
	{X: 3, Y: 1.529},
	{X: 4, Y: 1.541},
	{X: 5, Y: 1.472},
	{X: 6, Y: 1.498},
	{X: 7, Y: 1.499},
	{X: 8, Y: 1.499},
	{X: 9, Y: 1.488},
	{X: 10, Y: 1.492},
	{X: 15, Y: 1.466},
	{X: 20, Y: 1.457},
	{X: 30, Y: 1.466},
	{X: 50, Y: 1.481},
	{X: 100, Y: 1.484},
}

// notReproduced is the k whose published figure no search of ours reaches.
const notReproduced = 6

func publishedAt(k int) (q float64, note string) {
	for _, point := range published {
		if int(point.X) == k {
			q, note = point.Y, "published"
		}
	}
	if k == notReproduced {
		note += ", not reproduced"
	}
	return q, note
}

var compareView = View{
	Name: link.Compare, Title: "Compare",
	Lead:  "The algorithms side by side, for <var>k</var> from 2 to 4096. <strong>Lower is better;</strong> click a point to open it.",
	Parts: []string{"alg", "alpha", "gamma", "pattern"}, Figures: []string{"curve", "timeline", "timeline"},
	Ask:     func(m Model, q *link.Config) { q.Pins = m.Config.Pins },
	Compute: computeCompare, Extra: comparison{}, Show: compareScreen,
	Buttons: pinButtons(), Write: writePins,
}

var pinNames = [2]string{"a", "b"}

func pinButtons() map[string]Edit {
	buttons := map[string]Edit{}
	for i, name := range pinNames {
		pin := func(c link.Config, spec link.Spec) link.Config {
			c.Pins[i] = spec
			return c
		}
		buttons["pin-"+name] = func(c link.Config) link.Config { return pin(c, c.Spec) }
		buttons["clear-"+name] = func(c link.Config) link.Config { return pin(c, link.Spec{}) }
		buttons["open-"+name] = func(c link.Config) link.Config {
			if c.Pins[i].K == 0 {
				return c
			}
			return edit.Open(c, c.Pins[i])
		}
	}
	return buttons
}

func writePins(f *form.Form, draft link.Config, _ Model) {
	f.At(form.Root).Flag("data-pinned", draft.Pins[0].K != 0 || draft.Pins[1].K != 0)
	for i, name := range pinNames {
		f.At("open-"+name).Flag("disabled", draft.Pins[i].K == 0)
		f.At("clear-"+name).Flag("disabled", draft.Pins[i].K == 0)
	}
}

func (s series) style() scene.Style {
	switch {
	case s.alg == link.Best:
		return scene.Style{Ink: scene.Accent, Size: 2.5}
	case s.optimised:
		return scene.Style{Size: 1.2, Dash: 4}
	case s.alg.Info().TakesAlpha:
		return scene.Style{Size: 1.5}
	}
	return scene.Style{Ink: scene.Muted, Size: 1.2}
}

func compareScreen(m Model) Screen {
	samples := extra[comparison](m)
	current := m.Result.runs[0]
	screen := Screen{Label: "Discrepancy", Discrepancy: current.Discrepancy, Stats: []Stat{boundStat(current.K)}, Figures: []Figure{{
		Title: "Discrepancy against k", Table: samples.table,
		Draw:    func(width, height float64) Drawing { return samples.draw(width, height, current) },
		Summary: "For large k, Doubling stays at 2, Linear tends to 1.586, and Binary and the best known schedules tend to ln 4, about 1.386. The paper’s published table lies between 1.457 and 1.541.",
	}}}
	for i, r := range m.Result.runs[1:] {
		name := string(rune('A' + i))
		var figure Figure // an empty pin takes no room
		if r != nil {
			figure = timelineFigure(r, link.Config{Spec: m.Config.Pins[i]}, false)
			figure.Pin = i + 1
			figure.Title = name + ": " + Describe(figure.Subject)
			screen.Stats = append(screen.Stats, Stat{"Pinned as " + name, exact(r.Discrepancy), fmt.Sprintf("k = %d, period %d", r.K, r.n)})
		}
		screen.Figures = append(screen.Figures, figure)
	}
	return screen
}

func (samples comparison) table() Table {
	table := Table{Caption: "Discrepancy by algorithm and k", Head: []string{"Algorithm", "k", "Discrepancy"}}
	for i, series := range slices.Backward(allSeries) {
		for _, s := range samples {
			if s.Series == i {
				table.Rows = append(table.Rows, Row{[]string{series.name(), strconv.Itoa(s.K), exact(s.Discrepancy)}, s.spec()})
			}
		}
	}
	for _, point := range published {
		_, note := publishedAt(int(point.X))
		table.add("The paper’s table ("+note+")", number(point.X), brief(point.Y))
	}
	return table
}

func (samples comparison) draw(width, height float64, current *run) Drawing {
	const labelMargin = 84
	p := scene.New(width, height)
	var ticks []scene.Tick
	for k := 2.0; k <= core.MaxK; k *= 2 {
		ticks = append(ticks, scene.Tick{Value: k, Text: number(k)})
	}
	chart := p.Chart(scene.Box{W: width - labelMargin, H: height},
		scene.Axis{Min: core.MinK, Max: core.MaxK, Log: true, Title: "k, log scale", Ticks: ticks},
		scene.Axis{Min: 1, Max: 2.06, Title: "discrepancy"})

	muted := scene.Style{Ink: scene.Muted}
	var labels []endLabel
	for i, limit := range []float64{1.586, math.Log(4), 2 - math.Ln2} {
		text := []string{"limit 1.586", "limit ln 4", "limit 2 − ln 2"}[i]
		labels = append(labels, endLabel{chart.Level(limit, scene.Style{Ink: scene.Muted, Dash: 1.5}), text, muted})
	}
	var bound []scene.Point
	for k := 2.0; k <= core.MaxK; k = math.Ceil(k * 1.15) {
		bound = append(bound, scene.Point{X: k, Y: core.LowerBound(int(k))})
	}
	chart.Curve(scene.Style{Ink: scene.Muted, Dash: 3}, bound)
	p.Label(chart.At(scene.Point{X: 6, Y: core.LowerBound(6)}), "lower bound 1 + 1/k", muted, scene.AboveRight)

	for i, series := range allSeries {
		var points []scene.Point
		for _, s := range samples {
			if s.Series == i {
				points = append(points, scene.Point{X: float64(s.K), Y: s.Discrepancy})
			}
		}
		chart.Curve(series.style(), points)
		text := scene.Style{Ink: series.style().Ink, Bold: series.style().Size > 1.2}
		if len(points) > 0 && !chart.Contains(points[len(points)-1]) {
			labelLine(chart, points, series.name(), text, scene.Right)
		} else if len(points) > 0 {
			labels = append(labels, endLabel{chart.At(points[len(points)-1]), series.name(), text})
		}
	}
	for _, point := range published {
		p.Ring(chart.At(point), 3.5, scene.Warn)
	}
	stackLabels(chart, labels)
	for _, text := range []string{"the paper’s table, as published", "published"} {
		if p.Label(chart.At(published[len(published)-1]), text, scene.Style{Ink: scene.Warn}, scene.AboveRight) {
			break
		}
	}
	if chosen := (scene.Point{X: float64(current.K), Y: current.Discrepancy}); chart.Contains(chosen) {
		p.Dot(chart.At(chosen), 4.5, scene.Strong)
		p.Label(chart.At(chosen), "chosen", scene.Style{Bold: true}, scene.AboveRight, scene.AboveLeft, scene.BelowLeft)
	}
	return Drawing{p, func(at scene.Point) Target { return samples.probe(chart, at) }}
}

func (samples comparison) probe(chart scene.Chart, at scene.Point) (target Target) {
	reach := 24.0
	closer := func(value scene.Point) bool {
		position := chart.At(value)
		distance := math.Hypot(position.X-at.X, position.Y-at.Y)
		if distance > reach || !chart.Contains(value) {
			return false
		}
		reach, target = distance, Target{Box: scene.Around(position, 6)}
		return true
	}
	for _, point := range published {
		if closer(point) {
			_, note := publishedAt(int(point.X))
			target.Tip = fmt.Sprintf("The paper’s table, k = %v\n%s (%s)", point.X, brief(point.Y), note)
		}
	}
	for _, s := range samples {
		if closer(scene.Point{X: float64(s.K), Y: s.Discrepancy}) {
			target.Tip = fmt.Sprintf("%s, k = %d\n%s · click to open", allSeries[s.Series].name(), s.K, exact(s.Discrepancy))
			target.Edit = func(c link.Config) link.Config { return edit.Open(c, s.spec()) }
		}
	}
	return target
}
