// Package learn is the tour. Each lesson is a link to some view, with limits on what that shows, and a task.
package learn

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
)

// Layer is the tour.
var Layer = shell.Layer{
	ID:     "learn",
	Covers: func(c *link.Config) bool { return c.Tour > 0 },
	Leave:  func(c *link.Config) { c.Tour = 0 },
	Markup: listed,
	New:    newModel,
}

type (
	// Keep is the effect that stores the visitor's progress for later visits.
	Keep struct{ Progress string }
	// Kept is the action that brings what an earlier Keep has stored.
	Kept struct{ Progress string }
)

type model struct {
	sh *shell.Shell
	// order has the numbers of the lessons whose views this site has.
	order []int
	// current is the lesson on show, or 0, and isDone says whether its task is done now.
	current int
	isDone  bool
	progress
	// kept is the progress that was last stored.
	kept progress
}

// progress is how far the visitor has come.
type progress struct {
	// last is the lesson that was last open, or 0.
	last int
	// finished has, by their numbers from 1, the lessons whose task has been done at some time.
	finished [Count]bool
}

// String writes the last lesson, and then the finished ones.
func (p progress) String() string {
	text := strconv.Itoa(p.last)
	for i, isFinished := range p.finished {
		if isFinished {
			text += " " + strconv.Itoa(i+1)
		}
	}
	return text
}

// readProgress passes over a number that is no lesson, since a later release may have stored it.
func readProgress(text string) (p progress) {
	for i, word := range strings.Fields(text) {
		switch number, _ := strconv.Atoi(word); {
		case number < 1 || number > Count:
		case i == 0:
			p.last = number
		default:
			p.finished[number-1] = true
		}
	}
	return p
}

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh}
	for _, number := range Tour {
		if sh.HasView(LessonConfig(number)) {
			m.order = append(m.order, number)
		}
	}
	return shell.Model{Controls: m.controls(), Update: m.update, Read: read, Limits: limitsOf}
}

// read gives a link that names only a lesson that lesson's configuration.
// It goes by the keys that are given, since a key's default value is a choice too.
func read(c link.Config, text string) (link.Config, error) {
	if c.Tour > Count {
		return c, core.KeyErrorf("tour", "%d is out of range; the lessons run from 1 to %d", c.Tour, Count)
	}
	isChoice := func(key string) bool {
		return !slices.Contains([]string{"v", "tour", "theme", "embed", "slide", "hide"}, key)
	}
	if c.Tour == 0 || slices.ContainsFunc(link.Keys(text), isChoice) {
		return c, nil
	}
	return edit.Within(c, LessonConfig(c.Tour), nil), nil
}

func (m *model) controls() []*shell.Control {
	isOpen := func() bool { return m.current > 0 }
	// A clicker stops at the last lesson, since it could not come back from the game.
	hasNext := func() bool { return isOpen() && m.current != m.order[len(m.order)-1] }
	all := []*shell.Control{
		shell.Button("learn", m.resume).Writes(func(e form.Element) {
			e.Flag("aria-current", m.current > 0).Attr("href", "#v=1&tour="+strconv.Itoa(cmp.Or(m.last, Tour[0])))
		}),
		shell.Button("start-tour", func() error { return m.open(Tour[0]) }),
		shell.Button("tour-back", func() error { return m.turn(-1) }).Repeats().OnClicker(-1, isOpen),
		shell.Button("tour-next", func() error { return m.turn(1) }).Repeats().OnClicker(1, hasNext),
		shell.Output(m.write),
	}
	for i, id := range lessonButtons {
		all = append(all, shell.Button(id, func() error { return m.open(i + 1) }))
	}
	return all
}

func (m *model) open(number int) error {
	if m.sh.Config().IsExercise() {
		return core.KeyErrorf("view", "an exercise stays in its own view")
	}
	return m.sh.Follow(LessonLink(number))
}

// resume opens the lesson that was last open, or else the first.
func (m *model) resume() error {
	if m.sh.Config().Tour > 0 {
		return nil
	}
	return m.open(cmp.Or(m.last, Tour[0]))
}

// turn goes to the next lesson or the one before. After the last comes the game.
func (m *model) turn(direction int) error {
	switch next := slices.Index(m.order, m.sh.Config().Tour) + direction; {
	case next < 0:
		return nil
	case next == len(m.order):
		return m.sh.Enter(link.Play)
	default:
		return m.open(m.order[next])
	}
}

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case Kept:
		m.progress = readProgress(event.Progress)
		m.kept = m.progress
	case shell.Opened:
		m.isDone = false
		m.follow()
	case *shell.Captioning:
		if m.current > 0 {
			event.Title = "Lesson: " + Lessons[m.current-1].Title + ". " + event.Title
		}
	case shell.Changed:
		m.follow()
	case shell.Updated:
		m.judge()
		if m.progress != m.kept {
			m.kept = m.progress
			m.sh.Emit(Keep{m.kept.String()})
		}
	}
}

func (m *model) follow() {
	if number := m.sh.Config().Tour; number != m.current {
		m.current, m.last, m.isDone = number, cmp.Or(number, m.last), false
	}
}

// judge calls a task done only once the visitor has let go there, and only for as long as its conclusion holds.
func (m *model) judge() {
	lesson := lessonOf(m.sh.Config())
	if lesson == nil || !m.sh.IsCurrent() {
		return
	}
	src, staysDone := m.sh.Shown(), lesson.StaysDone
	if staysDone == nil {
		staysDone = lesson.Done
	}
	if m.isDone && staysDone(src) {
		return
	}
	m.isDone = !m.sh.IsInHand() && !m.sh.Motion().Plays && lesson.Done(src)
	if m.isDone {
		m.finished[m.current-1] = true
	}
}

// missing says what the visitor's try lacks, once they have made one and let go. Otherwise it returns "".
func (m *model) missing() string {
	c := m.sh.Config()
	lesson := lessonOf(c)
	if lesson == nil || m.isDone || !m.sh.IsCurrent() || m.sh.IsInHand() || m.sh.Motion().Plays {
		return ""
	}
	if start := edit.Within(*c, LessonConfig(c.Tour), nil); start.String() == c.String() {
		return ""
	}
	return lesson.Missing(m.sh.Shown())
}

var (
	lessonTexts   = form.Numbered("lesson-", Count)
	lessonButtons = form.Numbered("open-lesson-", Count)
)

func (m *model) write(f *form.Form) {
	f.At(form.Root).Flag("data-tour", m.current > 0).Flag("data-done", m.isDone)
	if m.current == 0 {
		return
	}
	for i, id := range lessonTexts {
		isCurrent := i+1 == m.current
		f.At(id).Show(isCurrent).Flag("data-done", isCurrent && m.isDone)
		f.At(lessonButtons[i]).Flag("aria-current", isCurrent).Flag("data-finished", m.finished[i])
		f.At(lessonButtons[i]).Flag("disabled", !slices.Contains(m.order, i+1))
	}
	place, next := slices.Index(m.order, m.current)+1, "Next"
	if place == len(m.order) {
		next = "Play"
	}
	f.At("lesson-missing").Text(m.missing())
	f.At("lesson-title").Text(Lessons[m.current-1].Title)
	f.At("tour-place").Text(fmt.Sprintf("Lesson %d of %d", place, len(m.order)))
	f.At("tour-back").Flag("aria-disabled", place == 1)
	f.At("tour-next").Text(next)
}
