package search

import (
	"cmp"
	"strconv"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

const leastWorkers, mostWorkers = 2, 8

type model struct {
	sh      *shell.Shell
	workers []shell.Worker
	run     *run
	// k is the k that the view stays on although the slider has moved, or 0. It is the
	// run's k while that runs, and afterwards until k next changes. Otherwise Stop could hide what was found.
	k int
	// shown is a copy of the run's progress. News comes many times a second, and drawing it all would slow the search.
	shown  *progress
	redraw *shell.Timer

	// askedFor has, for each count that Start or Stop has put in the link, the budget that the visitor
	// had asked for, where 0 is the usual one. The link repeats the run, and the next run takes the budget.
	askedFor map[int]int

	// A lesson has a search of its own. limits are that lesson's, and visitors is the run that it has put away.
	limits   *shell.Limits
	visitors *run
}

// state is what the view shows besides the link.
type state struct {
	k        int
	progress *progress
}

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh, askedFor: map[int]int{}}
	m.redraw = sh.NewTimer("search", 150*time.Millisecond, m.publish)
	for range max(leastWorkers, min(sh.Cores-1, mostWorkers)) {
		m.workers = append(m.workers, sh.NewWorker())
	}
	m.replaceRun(m.newRun())
	return shell.Model{
		Controls: m.controls(), Update: m.update, Amend: m.amend, Enter: enter,
		State: func() any { return state{m.k, m.shown} },
	}
}

// enter drops what a proof has left in the link, since the proof's links have this view's name.
func enter(c link.Config) link.Config {
	if c.Prove {
		c.Prove, c.Bound, c.Word, c.Enlarge = false, 0, nil, 0
	}
	return c
}

func (m *model) newRun() *run {
	return &run{sh: m.sh, pool: m.workers, onNews: m.redraw.Start, onEnd: m.publish}
}

func (m *model) replaceRun(next *run) {
	m.run, m.k = next, 0
	m.publish()
}

func (m *model) publish() {
	m.redraw.Stop()
	m.shown = new(m.run.progress)
}

func (m *model) controls() []*shell.Control {
	sh := m.sh
	placeholder := func(value func(k int) int) func(form.Element) {
		return func(e form.Element) { e.Attr("placeholder", strconv.Itoa(value(sh.Draft().K))) }
	}
	return []*shell.Control{
		sh.KeyField("method", "auto"),
		sh.KeyField("seed", "0").Waits(),
		sh.KeyField("length", "").Empty("0").Waits().Writes(placeholder(func(k int) int { return 2 * k })),
		shell.Field("evaluations", m.budgetText, m.readBudget).Empty("0").Waits().
			Writes(placeholder(usualEvaluations)),
		shell.Button("search-start", m.toggle).Writes(func(e form.Element) {
			if m.shown.Running {
				e.Text("Stop")
			} else {
				e.Text("Start")
			}
		}),
		shell.Output(func(f *form.Form) {
			share := float64(m.shown.Evaluations) / float64(max(m.shown.Options.Evaluations, 1))
			f.At("search-progress").Attr("value", form.Digits(share))
		}),
	}
}

// usualEvaluations returns an effort that a search in the page spends in seconds.
func usualEvaluations(k int) int {
	const smallK = 12 // up to which most evaluations are cheap prefixes
	if k <= smallK {
		return 3_000_000
	}
	return int(format.Round(4e6/float64(k), 1))
}

// budget returns the evaluations that the visitor has asked for, or 0 for the usual number.
func (m *model) budget(c *link.Config) int {
	if asked, isRuns := m.askedFor[c.Evaluations]; isRuns {
		return asked
	}
	if c.Evaluations == usualEvaluations(c.K) {
		return 0
	}
	return c.Evaluations
}

func (m *model) budgetText() string {
	if budget := m.budget(m.sh.Draft()); budget != 0 {
		return strconv.Itoa(budget)
	}
	return ""
}

func (m *model) readBudget(text string) (edit.Edit, error) {
	typed, err := m.sh.Draft().With("evaluations", text)
	if err == nil {
		delete(m.askedFor, typed.Evaluations)
	}
	return edit.Key("evaluations", text), err
}

// amend takes a run's count out of a link that no longer describes that run.
func (m *model) amend(change edit.Edit) edit.Edit {
	return func(c link.Config, known edit.Context) (link.Config, error) {
		next, err := change(c, known)
		isOther := next.K != c.K || next.Method != c.Method || next.Seed != c.Seed || next.Length != c.Length
		if isOther && next.Evaluations == c.Evaluations && c.Evaluations != 0 {
			next.Evaluations = m.budget(&c)
		}
		return next, err
	}
}

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case shell.Opened:
		m.followLesson()
		c := *m.sh.Config()
		// Back and Forward leave a stopped search as it is.
		isOnShow := m.run.isAt(c) || event.FromHistory && searchLink(c) == m.run.asked
		if m.sh.Shows(id) && c.Evaluations > 0 && !isOnShow {
			m.start()
			return
		}
		if m.sh.Shows(id) && c.K != m.run.Options.K {
			m.run.stop() // it would hold the view at its own k
			m.publish()
		}
		m.followSlider()
	case shell.Changed:
		m.followLesson()
		if m.sh.Config().K != event.Before.K && !event.IsLink {
			m.followSlider()
		}
	}
}

func (m *model) followSlider() {
	if !m.run.Running {
		m.k = 0
	}
}

// followLesson puts the visitor's search away while a layer limits the view, and brings it back afterwards.
func (m *model) followLesson() {
	var limits *shell.Limits
	if m.sh.Shows(id) {
		limits = m.sh.Limits()
	}
	if limits == m.limits {
		return
	}
	m.limits = limits
	m.run.stop()
	m.visitors = cmp.Or(m.visitors, m.run)
	if limits != nil {
		m.replaceRun(m.newRun())
		return
	}
	m.replaceRun(m.visitors)
	m.visitors = nil
}

func (m *model) start() {
	m.run.end()
	m.run, m.k = m.newRun(), m.sh.Config().K
	m.run.start(*m.sh.Config())
	m.publish()
}

func (m *model) toggle() error {
	switch {
	case !m.sh.Shows(id):
	case m.run.Running:
		m.stop()
	default:
		// With the count in it, the link repeats this search.
		budget := m.budget(m.sh.Config())
		count := cmp.Or(budget, usualEvaluations(m.sh.Config().K))
		if err := m.sh.Edit(edit.Key("evaluations", strconv.Itoa(count))); err != nil {
			return err
		}
		delete(m.askedFor, 0)
		m.askedFor[count] = budget
		m.start()
	}
	return nil
}

// stop writes into the link how far the search got, so that the link gives the run on show.
func (m *model) stop() {
	c, hadResults := m.sh.Config(), m.run.Evaluations > 0
	m.run.stop()
	if searchLink(*c) == m.run.asked {
		m.askedFor[m.run.Evaluations] = m.budget(c)
		m.sh.EndGesture()
		m.sh.Rewrite(func(c link.Config) link.Config {
			c.Evaluations = m.run.Evaluations
			return c
		})
	}
	if hadResults && m.run.Evaluations == 0 {
		m.sh.Note("The search was stopped within its first round, which no link can repeat, so nothing is kept.")
	}
}
