package view

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"checkpointlab/core/link"
)

// A Lesson is one step of the tour. Its texts are in web/parts/tour.html.
type Lesson struct {
	Title, Link string
	// Shows lists the parts and details that it speaks of, all of which it or an earlier lesson explains.
	Shows string
	// Algorithms are the ones that its menu offers, if it shows that.
	Algorithms []link.Algorithm
	// Done reports whether the task is done, given an up-to-date result of the lesson's view.
	// The lesson's conclusion has to be true of every such model.
	Done func(Model) bool
	// StaysDone is for a conclusion that invites a further step. It says whether the conclusion is still true.
	StaysDone func(Model) bool
}

// details are parts of parts, which a link cannot hide.
var details = []string{
	"stepping",
	"rewind",
	"zoom",
	"layout",
	"measures",
	"options",
	"family",
	"removals",
	"times",
	"period",
	"best",
	"lp",
	"tools",
}

// Lessons has the lessons by their numbers, from 1. A number keeps its topic, since links have it.
var Lessons = [link.Lessons]Lesson{
	{
		Title: "The problem", Link: "alg=linear&k=4&step=2&rewind=0.12&layout=now",
		Shows: "timeline playback rewind",
		Done:  rewindsToTheCostliestMoment,
	},
	{
		Title: "The measure", Link: "alg=linear&k=5&alpha=1.5&phase=0.5&layout=now",
		Shows: "result timeline playback stepping history",
		Done:  standsOnAPeak,
	},
	{
		Title: "Doubling", Link: "alg=doubling&k=8",
		Shows: "controls k result timeline",
		Done:  func(m Model) bool { return m.Config.Alg == link.Doubling && m.Config.K >= 24 },
	},
	{
		Title: "The golden ratio", Link: "alg=simple&k=3&gamma=1.4&step=2&layout=now",
		Shows: "controls gamma result curve timeline",
		Done: func(m Model) bool {
			areEqual := len(liveTimeline(m).Present().LongestGaps()) == 2
			return m.Config.K == 3 && areEqual && isNear(m, extraOf[exploreExtra](m).Curves.Best.Y)
		},
	},
	{
		Title: "Linear and α", Link: "alg=linear&k=10&alpha=1&layout=lifelines",
		Shows: "controls alpha result timeline",
		Done: func(m Model) bool {
			return m.Config.Alg == link.Linear && isNear(m, extraOf[exploreExtra](m).Curves.OwnBest.Y)
		},
	},
	{
		Title: "Binary", Link: "alg=binary&k=16&layout=lifelines",
		Shows: "controls alg result timeline", Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary},
		Done: func(m Model) bool { return m.Config.Alg == link.Linear && aboveBinary(m) > 0.1 },
	},
	{
		Title: "The LP", Link: "alg=lp&k=5&pattern=3,1&gamma=1.6",
		Shows: "controls gamma best pattern removals result timeline curve lp",
		Done: func(m Model) bool {
			isWorse := m.Result.Run().Discrepancy > extraOf[exploreExtra](m).BestKnown+noticeable
			return m.Config.Alg == link.LP && m.Config.Gamma == 0 && m.Config.K == 5 && isWorse
		},
	},
	{
		Title: "Search", Link: "view=search&k=8",
		Shows: "controls result curve",
		Done:  beatsThePaper,
	},
	{
		Title: "The lower bound", Link: "view=proof&alg=binary&k=32",
		Shows: "controls alg result timeline", Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary},
		Done: func(m Model) bool { return m.Config.Alg == link.Doubling },
	},
	{
		Title: "What is known", Link: "view=compare&alg=best&k=100&omit=" + linesBut("linear", "binary", "best"),
		Shows: "controls k result curve",
		Done: func(m Model) bool {
			r := m.Result.Run()
			return standing(r.K, 0).isOptimal(r.Discrepancy)
		},
	},
	{
		Title: "Tune the times", Link: "alg=custom&k=5&pattern=3,1&times=1.15,1.7",
		Shows:     "result improve timeline times",
		Done:      func(m Model) bool { return m.Config.Alg == link.Custom && isWellTuned(m) },
		StaysDone: isWellTuned,
	},
	{
		Title: "Greedy", Link: "alg=binary&k=16&layout=lifelines",
		Shows:      "controls alg result timeline",
		Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary, link.Greedy},
		Done:       func(m Model) bool { return m.Config.Alg == link.Greedy && math.Abs(aboveBinary(m)) < 0.01 },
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
	for _, line := range namedLines {
		if !slices.Contains(shown, line.Name) {
			others = append(others, line.Name)
		}
	}
	return strings.Join(others, ",")
}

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
