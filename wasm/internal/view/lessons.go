package view

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/figure"
)

// A Lesson is one step of the tour. Its texts are in web/parts/tour.html.
type Lesson struct {
	Link string
	// Shows lists the parts that it needs, all of which it or an earlier lesson has introduced.
	// A phone starts on the first figure among them.
	Shows string
	// Done reports whether the "Try it" has been done, given an up-to-date result of the lesson's view.
	Done func(Model) bool
}

// details are parts of parts, which only a lesson hides.
var details = []string{"stepping", "rewind", "zoom", "layout", "measures", "options", "times"}

// Lessons has the lessons by their numbers, from 1. A number keeps its topic, since links have it.
var Lessons = [link.Lessons]Lesson{
	{
		Link: "alg=simple&k=4&gamma=1.4&step=1&rewind=0.22", Shows: "timeline playback rewind",
		Done: func(m Model) bool {
			present := liveTimeline(m).Present()
			redone, _ := figure.Redone(present, m.Config.Rewind)
			return redone.Length() > 0.85*present.Longest().Length()
		},
	},
	{
		Link: "alg=simple&k=4&gamma=1.4", Shows: "result timeline playback stepping history",
		Done: func(m Model) bool { return m.Config.Step >= 2 },
	},
	{
		Link: "alg=doubling&k=8", Shows: "controls k result timeline",
		Done: func(m Model) bool { return m.Config.K >= 24 },
	},
	{
		Link: "alg=simple&k=3&gamma=1.3", Shows: "controls gamma result curve timeline",
		Done: func(m Model) bool { return isNear(m, extraOf[exploreExtra](m).Curves.Best.Y) },
	},
	{
		Link: "alg=linear&k=10&alpha=1&layout=lifelines", Shows: "controls k alpha result timeline layout",
		Done: func(m Model) bool { return isNear(m, extraOf[exploreExtra](m).Curves.OwnBest.Y) },
	},
	{
		Link: "alg=binary&k=16&layout=lifelines", Shows: "controls alg k result timeline layout",
		Done: func(m Model) bool { return m.Config.Alg == link.Linear },
	},
	{
		Link: "alg=lp&k=5&pattern=3,1&gamma=1.5", Shows: "controls gamma pattern result timeline curve",
		Done: func(m Model) bool { return m.Config.Gamma == 0 && !slices.Equal(m.Config.Pattern, core.Pattern{3, 1}) },
	},
	{
		Link: "view=search&k=8", Shows: "controls result curve table",
		Done: func(m Model) bool {
			paper := publishedAt(m.Search.Options.K).Discrepancy
			return len(m.Search.Leaders) > 0 && m.Search.Leaders[0].Discrepancy < paper-0.001
		},
	},
	{
		Link: "view=proof&alg=binary&k=32", Shows: "controls alg result timeline",
		Done: func(m Model) bool { return m.Config.Alg == link.Doubling },
	},
	{
		Link:  "view=compare&alg=best&k=100&omit=" + linesBut("linear", "binary", "best"),
		Shows: "controls k result curve",
		Done: func(m Model) bool {
			r := m.Result.runs[0]
			return standing(r.K, 0).isOptimal(r.Discrepancy)
		},
	},
	{
		Link: "alg=custom&k=5&pattern=3,1&times=1.15,1.7", Shows: "result measures timeline curve times",
		Done: func(m Model) bool { return m.Config.Alg == link.LP },
	},
	{
		Link:  "view=compare&alg=binary&k=16&layout=lifelines&a.alg=binary&a.k=16",
		Shows: "controls alg alpha options result timeline",
		Done:  func(m Model) bool { return m.Config.Pins[0].Alg == link.Greedy || m.Config.Pins[1].Alg == link.Greedy },
	},
}

// Tour has the lessons' numbers in the order in which they are taught.
var Tour = [link.Lessons]int{1, 2, 3, 4, 5, 6, 12, 11, 7, 8, 9, 10}

// LessonLink returns the link that starts a lesson.
func LessonLink(number int) string { return Lessons[number-1].Link + "&tour=" + strconv.Itoa(number) }

// LessonConfig returns the configuration that a lesson starts with.
func LessonConfig(number int) link.Config { return lessonConfigs()[number-1] }

var lessonConfigs = sync.OnceValue(func() (configs []link.Config) {
	for i := range Lessons {
		c, err := link.Parse(LessonLink(i + 1))
		if err != nil {
			panic(err) // the lessons' links are tested
		}
		configs = append(configs, c)
	}
	return configs
})

// LessonOf returns the lesson on show, unless a link has put its text over another view.
func LessonOf(c *link.Config) (lesson Lesson, applies bool) {
	if c.Tour > 0 && LessonConfig(c.Tour).View == c.View {
		return Lessons[c.Tour-1], true
	}
	return Lesson{}, false
}

// linesBut lists Compare's computed lines, apart from some.
func linesBut(shown ...string) string {
	var others []string
	for _, line := range series {
		if !slices.Contains(shown, line.Name) {
			others = append(others, line.Name)
		}
	}
	return strings.Join(others, ",")
}

// isNear reports whether the discrepancy is as close to a minimum as a drag can be expected to come.
func isNear(m Model, minimum float64) bool { return m.Result.runs[0].Discrepancy < minimum+0.015 }

// Hides returns the parts that the lesson leaves out.
func (l Lesson) Hides() []string {
	all := slices.Clone(details)
	for _, part := range link.Parts() {
		all = append(all, part.Name)
	}
	return slices.DeleteFunc(all, l.shows)
}

func (l Lesson) shows(part string) bool {
	return part == "intro" || part == "footer" || slices.Contains(strings.Fields(l.Shows), part)
}
