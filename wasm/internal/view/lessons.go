package view

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// A Lesson is one step of the tour. Its texts are in web/parts/tour.html.
type Lesson struct {
	Link string
	// Shows lists the parts that it needs, all of which it or an earlier lesson has introduced.
	// A phone starts on the first figure among them.
	Shows []string
	// Done reports whether the "Try it" has been done, given an up-to-date result of the lesson's view.
	Done func(Model) bool
}

// details are parts of parts, which only a lesson hides.
var details = []string{"stepping", "rewind", "zoom", "layout", "measures", "options"}

// Lessons is the tour, in order.
var Lessons = []Lesson{
	{"alg=simple&k=4&gamma=1.4&step=1&rewind=0.22", []string{"timeline", "playback", "rewind"}, func(m Model) bool {
		r := m.Result.runs[0]
		present := timeline{run: r, at: r.cursor(m.Config)}.present()
		redone, _ := rewind(present, m.Config.Rewind)
		return redone.Length() > 0.85*present.Longest().Length()
	}},
	{"alg=simple&k=4&gamma=1.4", []string{"result", "timeline", "playback", "stepping", "history"}, func(m Model) bool { return m.Config.Step >= 2 }},
	{"alg=doubling&k=8", []string{"controls", "k", "result", "timeline"}, func(m Model) bool { return m.Config.K >= 24 }},
	{"alg=simple&k=3&gamma=1.3", []string{"controls", "gamma", "result", "curve", "timeline"}, func(m Model) bool {
		return isNear(m, extra[exploreAnswer](m).Curves.Best.Y)
	}},
	{"alg=linear&k=10&alpha=1&layout=lifelines", []string{"controls", "k", "alpha", "result", "timeline", "layout"}, func(m Model) bool {
		return isNear(m, extra[exploreAnswer](m).Curves.OwnBest.Y)
	}},
	{"alg=binary&k=16&layout=lifelines", []string{"controls", "alg", "k", "result", "timeline", "layout"}, func(m Model) bool {
		return m.Config.Alg == link.Linear
	}},
	{"alg=lp&k=5&pattern=3,1&gamma=1.5", []string{"controls", "gamma", "pattern", "result", "timeline", "curve"}, func(m Model) bool {
		return m.Config.Gamma == 0 && !slices.Equal(m.Config.Pattern, core.Pattern{3, 1})
	}},
	{"view=search&k=8", []string{"controls", "result", "curve", "table"}, func(m Model) bool {
		paper, _ := publishedAt(m.Search.Options.K)
		return len(m.Search.Leaders) > 0 && m.Search.Leaders[0].Discrepancy < paper-0.001
	}},
	{"view=proof&alg=binary&k=32", []string{"controls", "alg", "result", "timeline"}, func(m Model) bool { return m.Config.Alg == link.Doubling }},
	{"view=compare&alg=best&k=100&omit=simple,doubling,linear-lp,binary-lp,recursive", []string{"controls", "k", "result", "curve"}, func(m Model) bool {
		r := m.Result.runs[0]
		return standing(r.K, 0).isOptimal(r.Discrepancy)
	}},
}

// isNear reports whether the discrepancy is as close to a minimum as a drag can be expected to come.
func isNear(m Model, minimum float64) bool { return m.Result.runs[0].Discrepancy < minimum+0.015 }

// Hides returns the parts that the lesson leaves out.
func (l Lesson) Hides() []string {
	all := slices.Clone(details)
	for _, part := range Parts {
		all = append(all, part.Name)
	}
	return slices.DeleteFunc(all, func(part string) bool { return part == "intro" || part == "footer" || slices.Contains(l.Shows, part) })
}
