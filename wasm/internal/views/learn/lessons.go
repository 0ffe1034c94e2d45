package learn

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/explore"
)

// Count is how many lessons there are. It may grow.
const Count = 12

// A Lesson is one step of the tour. Its texts are in learn.html.
type Lesson struct {
	Title, Link string
	// Shows lists the parts and details that it speaks of, all of which it or an earlier lesson explains.
	Shows string
	// Algorithms are the ones that its menu offers, if it shows that.
	Algorithms []link.Algorithm
	// Done reports whether the task is done, given an up-to-date result of the lesson's view.
	// The lesson's conclusion has to be true of every such model.
	Done func(shell.Source) bool
	// Missing says what a try lacks, for a model that is not done.
	Missing func(shell.Source) string
	// StaysDone is for a conclusion that invites a further step. It says whether the conclusion is still true.
	StaysDone func(shell.Source) bool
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
var Lessons = [Count]Lesson{
	{
		Title: "The problem", Link: "alg=linear&k=4&step=2&rewind=0.12&layout=now",
		Shows: "timeline playback rewind",
		Done:  rewindsToTheCostliestMoment, Missing: costlierMoment,
	},
	{
		Title: "The measure", Link: "alg=linear&k=5&alpha=1.5&phase=0.5&layout=now",
		Shows: "result timeline playback stepping history",
		Done:  standsOnAPeak, Missing: higherPeak,
	},
	{
		Title: "Doubling", Link: "alg=doubling&k=8",
		Shows: "controls k result timeline",
		Done:  func(src shell.Source) bool { return src.Config.Alg == link.Doubling && src.Config.K >= 24 },
		Missing: func(src shell.Source) string {
			return "k is only " + strconv.Itoa(src.Config.K) + ". Go on to 24 or more."
		},
	},
	{
		Title: "The golden ratio", Link: "alg=simple&k=3&gamma=1.4&step=2&layout=now",
		Shows: "controls gamma result curve timeline",
		Done: func(src shell.Source) bool {
			areEqual := len(schedule.LiveTimeline(src).Present().LongestGaps()) == 2
			return src.Config.K == 3 && areEqual && isNear(src, shell.ExtraOf[explore.Extra](src).Curves.Best.Y)
		},
		Missing: betterGamma,
	},
	{
		Title: "Linear and α", Link: "alg=linear&k=10&alpha=1&layout=lifelines",
		Shows: "controls alpha result timeline",
		Done: func(src shell.Source) bool {
			return src.Config.Alg == link.Linear && isNear(src, shell.ExtraOf[explore.Extra](src).Curves.OwnBest.Y)
		},
		Missing: betterAlpha,
	},
	{
		Title: "Binary", Link: "alg=binary&k=16&layout=lifelines",
		Shows: "controls alg result timeline", Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary},
		Done:    func(src shell.Source) bool { return src.Config.Alg == link.Linear && aboveBinary(src) > 0.1 },
		Missing: otherAlgorithm(link.Linear),
	},
	{
		Title: "The LP", Link: "alg=lp&k=5&pattern=3,1&gamma=1.6",
		Shows: "controls gamma best pattern removals result timeline curve lp",
		Done: func(src shell.Source) bool {
			isWorse := src.Result.Run().Discrepancy > shell.ExtraOf[explore.Extra](src).BestKnown+schedule.Noticeable
			return src.Config.Alg == link.LP && src.Config.Gamma == 0 && src.Config.K == 5 && isWorse
		},
		Missing: bestOrOtherPattern,
	},
	{
		Title: "Search", Link: "view=search&k=8",
		Shows: "controls result curve",
		Done:  beatsThePaper, Missing: longerSearch,
	},
	{
		Title: "The lower bound", Link: "view=proof&alg=binary&k=32",
		Shows: "controls alg result timeline", Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary},
		Done:    func(src shell.Source) bool { return src.Config.Alg == link.Doubling },
		Missing: otherAlgorithm(link.Doubling),
	},
	{
		Title: "What is known", Link: "view=compare&alg=best&k=100&omit=" + linesBut("linear", "binary", "best"),
		Shows: "controls k result curve",
		Done: func(src shell.Source) bool {
			r := src.Result.Run()
			return schedule.StandingAt(r.K, 0).IsOptimal(r.Discrepancy)
		},
		Missing: func(src shell.Source) string {
			return "At k = " + strconv.Itoa(src.Config.K) + " the band is still open. Go lower."
		},
	},
	{
		Title: "Tune the times", Link: "alg=custom&k=5&pattern=3,1&times=1.15,1.7",
		Shows:     "result improve timeline times",
		Done:      func(src shell.Source) bool { return src.Config.Alg == link.Custom && isWellTuned(src) },
		StaysDone: isWellTuned, Missing: betterTimes,
	},
	{
		Title:      "Greedy",
		Link:       "alg=binary&k=16&layout=lifelines",
		Shows:      "controls alg result timeline",
		Algorithms: []link.Algorithm{link.Linear, link.Doubling, link.Binary, link.Greedy},
		Done: func(src shell.Source) bool {
			return src.Config.Alg == link.Greedy && math.Abs(aboveBinary(src)) < 0.01
		},
		Missing: otherAlgorithm(link.Greedy),
	},
}

// Tour has the lessons' numbers in the order in which they are taught.
var Tour = [Count]int{1, 2, 3, 4, 5, 6, 12, 11, 7, 8, 9, 10}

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

// lessonOf returns the lesson on show, or nil. A link may put a lesson's text over another view, which is none.
func lessonOf(c *link.Config) *Lesson {
	if c.Tour == 0 {
		return nil
	}
	if own := &lessonConfigs()[c.Tour-1]; own.View != c.View || c.View == link.Search && c.Prove {
		return nil
	}
	return &Lessons[c.Tour-1]
}

// linesBut lists Compare's computed lines, apart from some.
func linesBut(shown ...string) string {
	var others []string
	for _, line := range link.Lines() {
		if line.Alg != "" && !slices.Contains(shown, line.Name) {
			others = append(others, line.Name)
		}
	}
	return strings.Join(others, ",")
}

func limitsOf(c *link.Config) *shell.Limits {
	if lessonOf(c) == nil {
		return nil
	}
	return &lessonLimits()[c.Tour-1]
}

var lessonLimits = sync.OnceValue(func() (all []shell.Limits) {
	for _, lesson := range Lessons {
		shown := strings.Fields("intro footer " + lesson.Shows)
		isShown := func(part string) bool { return slices.Contains(shown, part) }
		limits := shell.Limits{Hidden: slices.DeleteFunc(slices.Concat(details, link.Parts()), isShown), IsGuided: true}
		if lesson.Algorithms != nil {
			limits.Offers = func(alg link.Algorithm) bool { return slices.Contains(lesson.Algorithms, alg) }
		}
		all = append(all, limits)
	}
	return all
})

// listed returns the lessons for the markup, in the order of the tour.
func listed() any {
	var all []shell.Part
	for _, number := range Tour {
		all = append(all, shell.Part{Name: strconv.Itoa(number), Label: Lessons[number-1].Title})
	}
	return all
}
