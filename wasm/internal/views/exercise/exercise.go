// Package exercise turns a view into an exercise: for the student, for the lecturer who sets and marks it,
// and for a course platform. One rule keeps it from giving its answer away:
//
//	An exercise computes the student's own schedule and nothing better, and its content is made from that alone.
//
// So it takes nothing out of a view's content. It uses the view's [shell.Restricted] form, and whatever the view
// gains later stays out until it is added there. Tips, summaries, tables, printouts and exports all follow.
package exercise

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

// Layer is the exercise.
var Layer = shell.Layer{
	ID: "exercise", Covers: func(c *link.Config) bool { return c.IsExercise() }, Over: restrict,
	Messages: marks.Messages, New: newModel,
}

// restrict returns a view as an exercise shows it. A link can set an exercise only in a view that has such a form.
func restrict(v shell.View) shell.View {
	restricted := v.Restricted
	if restricted == nil {
		return v
	}
	v.Request = func(src shell.Source, request *link.Config) {
		request.Ask, request.Goal = src.Config.Ask, src.Config.Goal
	}
	v.Compute = restricted.Compute
	v.Show = func(src shell.Source) shell.Content {
		content := restricted.Show(src)
		for i := range content.Figures {
			content.Figures[i].Files = nil // they hold the proved bound, or the LP's optimum
		}
		return content
	}
	// Written out, the schedule would no longer follow k, and would make other settings free by default.
	v.Freeze = func(c link.Config, _ *shell.Result) link.Config { return c }
	return v
}

// limitsOf hides the parts and details that speak of better schedules, and the controls of what is fixed.
func limitsOf(rules *judge.Rules) *shell.Limits {
	hidden := []string{"intro", "curve", "measures", "improve", "best", "hint"}
	for _, setting := range []string{"alg", "k", "alpha", "gamma", "times", "moves"} {
		if !rules.Frees(setting) {
			hidden = append(hidden, setting)
		}
	}
	if !rules.Frees("pattern") {
		hidden = append(hidden, "removals", "family")
	}
	if !rules.Frees("pattern") && !rules.Frees("times") {
		hidden = append(hidden, "pattern")
	}
	return &shell.Limits{Hidden: hidden, Offers: rules.Offers, MostK: rules.MostK()}
}

type (
	// Stored is the action that brings, before the first visit, what was kept of a student's work.
	Stored struct {
		// Work is what the last [KeepWork] stored before a reload. EarlierWork is what other visits in this tab left.
		Work, EarlierWork string
		Platform          Platform
	}
	// CopyAnswer is the effect that puts an address on the clipboard.
	CopyAnswer struct{ Address string }
)

type model struct {
	sh *shell.Shell
	assignment
	storage storage
	course  course
	marking marking
	draft   draft
	// judged is the content that verdict is for.
	judged  shell.Source
	verdict judge.Judgement
}

// An assignment is the exercise that is open. Its zero value is none.
type assignment struct {
	// task is the lecturer's link, and start is that link with the work that a student starts from.
	task, start *link.Config
	rules       *judge.Rules
	limits      *shell.Limits
}

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh}
	m.course.timer = sh.NewTimer("commit", commitDelay, m.commit)
	m.forgetMarks()
	return shell.Model{
		Controls: slices.Concat(m.cardControls(), m.draftControls(), m.marksControls()),
		Update:   m.update, Claim: m.claim, Limits: func(*link.Config) *shell.Limits { return m.limits },
		Amend: func(change edit.Edit) edit.Edit {
			if m.rules == nil {
				return change
			}
			return withinRules(m.rules, change)
		},
	}
}

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case Stored:
		m.storage = storage{answers: strings.Fields(event.Work), earlier: strings.Fields(event.EarlierWork)}
		m.course.connect(event.Platform, m.sh.Now())
	case *shell.Opening:
		event.Config = m.assign(event.Config)
		if work, isKept := m.keptWork(); isKept && event.MayResume {
			event.Config = work
		}
	case shell.BadLink:
		m.openWithoutWork(event.Address)
	case shell.FileOpened:
		content := event.File.Content
		if m.task != nil && bytes.Count(content, []byte("#v=")) > 1 && !bytes.Contains(content, []byte("<html")) {
			m.sh.Note("This is one link of several. To mark them all, open your own exercise, and drop them on that.")
		}
	case shell.Updated:
		m.keepWork()
		m.awaitCommit()
	case *shell.Posting:
		if m.task != nil {
			event.Message["answer"] = m.answer()
		}
		if m.sh.Config().Goal != 0 {
			event.Message["met"] = m.judgement().Verdict == judge.Met
		}
	case shell.Sharing:
		m.openDraft(event.Last)
	case *shell.Handout:
		m.amendHandout(event)
	case *shell.Captioning:
		if m.rules != nil {
			m.caption(event)
		}
	case OneFileMade:
		m.packSCORM(event)
	case shell.Leave:
		m.commit()
	case Recorded:
		m.course.hear(event.IsTaken)
	}
}

// claim marks the files that are dropped on an exercise, and opens a row of the marks.
func (m *model) claim(action shell.Action) func() error {
	switch action := action.(type) {
	case shell.Open:
		if m.course.IsPackage {
			return func() error {
				return errors.New("this exercise opens no files or links; to use a text, paste it into a field")
			}
		}
		if m.rules != nil {
			return func() error { return m.markFiles(action) }
		}
	case shell.OpenRow:
		if m.rules != nil {
			return func() error { return m.openAnswer(action) }
		}
	}
	return nil
}

// assign opens the exercise that a link sets, or closes the last one if the link sets none.
// It returns what to show: the link's own work if it is an answer, and else the start.
func (m *model) assign(c link.Config) link.Config {
	task := c.Task()
	rules, err := judge.New(task)
	switch {
	case err != nil:
		m.forgetMarks()
		m.assignment = assignment{}
		return c
	case m.task == nil || m.task.Seal() != task.Seal(): // Back and Forward within an exercise keep its marks
		m.forgetMarks()
		m.rules, m.limits = rules, limitsOf(rules)
	}
	m.task, m.start = &task, new(startOf(task, m.rules))
	if c.Given != nil {
		return c
	}
	return *m.start
}

// startOf returns an exercise with nothing free left to the optimizer.
func startOf(task link.Config, rules *judge.Rules) link.Config {
	asSet := task.WithWork(task.Work())
	if rules.Check(task) == nil {
		return asSet
	}
	start := asSet
	var err error
	start.Spec, err = rules.Fit(task.Spec)
	if err != nil || start.Check() != nil {
		return asSet // the exercise's card says what is wrong with it
	}
	return start
}

// openWithoutWork shows the exercise of a damaged answer, where the page would else be the full playground.
func (m *model) openWithoutWork(address string) {
	text, _, isAnswer := strings.Cut(address, link.BeforeSeal)
	task, err := link.Parse(text)
	if isAnswer && err == nil && task.IsExercise() && m.task == nil && m.sh.HasView(task) {
		m.sh.OpenBehind(task)
	}
}

// withSeal returns the open exercise with the work of a seal, and reports whether that is sound and is for it.
func (a assignment) withSeal(seal string) (link.Config, bool) {
	if a.task == nil {
		return link.Config{}, false
	}
	c, err := a.task.Unseal(seal)
	return c, err == nil && c.Check() == nil
}

// judgement returns the verdict on the work on show, which is zero until that has been computed.
func (m *model) judgement() judge.Judgement {
	if src := m.sh.Shown(); src != m.judged {
		m.judged, m.verdict = src, judge.Judgement{}
		if m.rules != nil && src.Result != nil && src.Limits == m.limits {
			m.verdict = m.rules.Judge(*src.Config, &src.Result.Solved[0])
		}
	}
	return m.verdict
}

// showWork puts other work on show within the open exercise, as an undo step.
func (m *model) showWork(work link.Work) error {
	next := m.task.WithWork(work)
	next.Theme = m.sh.Config().Theme
	if err := next.Check(); err != nil {
		return err
	}
	m.sh.Replace(next)
	return nil
}

// answer returns the address to hand in: the lecturer's link, outside any embed, with the work on show.
func (m *model) answer() string {
	c := m.task.WithWork(m.sh.Config().Work())
	if c.Embed {
		c = shell.InFull(c)
	}
	return m.sh.Page() + "#" + c.Answer()
}
