package proof

import (
	"slices"
	"strconv"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
)

// A model runs one proof at a time, on a worker of its own.
type model struct {
	sh     *shell.Shell
	worker shell.Worker
	// claim is what the last run was about. It is on show only while the link has the same.
	claim claim
	run   proofSearch
	// isStopped says that the run did not end by itself, so that its link starts it again.
	isStopped bool
	// shown is a copy of the run. News comes many times a second, and drawing it all would slow the proof.
	shown  *proofSearch
	redraw *shell.Timer
}

// A claim is that no schedule of k checkpoints reaches a bound, where 0 is just below the best known.
type claim struct {
	k     int
	bound float64
}

func claimOf(c *link.Config) claim { return claim{c.K, c.Bound} }

// ChooseWord is the intent that shows a word of the proof.
type ChooseWord struct{ Removals core.Pattern }

// actions are what the buttons do with the proof on show. They are zero unless it lists its words.
type actions struct {
	nextLabel, nextLink string
	// previousLink is "" at the first word.
	previousLink string
	document     func(address string) string
}

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh, worker: sh.NewWorker()}
	m.redraw = sh.NewTimer("proof", 150*time.Millisecond, m.publish)
	return shell.Model{
		Controls: m.controls(), Update: m.update, Claim: m.claimLink, Point: m.point,
		State: func() any { return m.onShow() },
	}
}

func (m *model) publish() {
	m.redraw.Stop()
	m.shown = new(m.run)
}

// onShow returns the run if it is about the link's claim, and otherwise nil.
func (m *model) onShow() *proofSearch {
	if m.claim != claimOf(m.sh.Config()) {
		return nil
	}
	return m.shown
}

func (m *model) controls() []*shell.Control {
	sh := m.sh
	bound := func() string { return sh.Draft().Value("bound") }
	return []*shell.Control{
		shell.Field("bound", bound, func(text string) (edit.Edit, error) { return setBound(text), nil }).
			Empty("default").Waits().OnEnter(shell.Does(m.startUnlessOnShow)),
		shell.Button("proof-start", shell.Does(m.toggle)).Writes(func(e form.Element) {
			label := "Prove it"
			if m.run.running {
				label = "Stop"
			} else if m.hasEnded() {
				label = "Done"
			}
			e.Text(label).Flag("aria-disabled", m.hasEnded())
		}),
		shell.Button("open-proof", m.openFromArgument),
		shell.Button("open-argument", func() error { return sh.Enter(link.Proof) }),
		shell.Button("previous-word", m.turnsTo(func(own actions) string { return own.previousLink })).
			Repeats().OnClicker(-1, nil).Writes(func(e form.Element) {
			own := shell.OwnOf[actions](sh)
			e.Show(own.nextLink != "").Flag("aria-disabled", own.previousLink == "")
		}),
		shell.Button("next-word", m.turnsTo(func(own actions) string { return own.nextLink })).
			Repeats().OnClicker(1, nil).Writes(func(e form.Element) {
			own := shell.OwnOf[actions](sh)
			e.Show(own.nextLink != "").Text(own.nextLabel)
		}),
		shell.Button("save-proof", sh.WhenComputed(shell.Does(m.save))).
			Writes(func(e form.Element) { e.Show(shell.OwnOf[actions](sh).document != nil) }),
		shell.Output(func(f *form.Form) {
			share := 0.0
			if m.hasEnded() {
				share = 1
			} else if shown := m.onShow(); shown != nil {
				share = shown.Share
			}
			f.At("proof-progress").Attr("value", form.Digits(share))
			f.At("proof-claim").Text(claimInWords(claimOf(sh.Config()), m.onShow()))
		}),
	}
}

// firstProof is short enough to follow, and refutes a figure of the paper.
var firstProof = schedule.ProofOf(6, schedule.PublishedAt(6).Discrepancy)

// openFromArgument goes back to the proof that the visitor has left, or else opens the first one.
func (m *model) openFromArgument() error {
	if slices.Contains(m.sh.Hidden(), "improve") {
		return nil
	}
	opened := firstProof
	if c := m.sh.Config(); c.Prove {
		opened = schedule.ProofOf(c.K, c.Bound)
		opened.Word = c.Word
	}
	return m.sh.OpenRow(shell.OpenRow{Link: opened.String()})
}

// claimInWords asks the question, until a run has proved the answer. run may be nil.
func claimInWords(c claim, run *proofSearch) string {
	schedules := "schedule with " + strconv.Itoa(c.k) + " checkpoints"
	switch {
	case run != nil && run.Proved:
		return "Proof that no " + schedules + " has a discrepancy of " + form.Digits(run.Bound) + " or less"
	case c.bound == 0:
		return "Can any " + schedules + " beat the best known?"
	}
	return "Can any " + schedules + " have a discrepancy of " + form.Digits(c.bound) + " or less?"
}

// hasEnded reports whether the run on show has ended by itself, so that another would find the same.
func (m *model) hasEnded() bool { return m.onShow() != nil && !m.run.running && !m.isStopped }

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case shell.Opened:
		m.stopUnlessWanted()
		if !m.sh.Shows(id) {
			return
		}
		// Back and Forward leave a stopped proof as it is.
		if !event.FromHistory || m.onShow() == nil {
			m.startUnlessOnShow()
		}
		if m.sh.Config().Word != nil {
			m.sh.ShowFigure(wordFigure)
		}
	case shell.Changed:
		m.stopUnlessWanted()
	}
}

// stopUnlessWanted ends a run whose claim the link no longer has.
func (m *model) stopUnlessWanted() {
	if c := m.sh.Config(); m.run.running && (m.claim != claimOf(c) || !c.Prove) {
		m.stop()
		m.claim = claim{}
	}
}

func (m *model) toggle() {
	if m.run.running {
		m.stop()
	} else {
		m.startUnlessOnShow()
	}
}

func (m *model) startUnlessOnShow() {
	if m.sh.Shows(id) && (m.onShow() == nil || m.isStopped) {
		m.start()
	}
}

func (m *model) start() {
	if m.run.running {
		m.stop()
	}
	c := m.sh.Config()
	m.claim, m.run, m.isStopped = claimOf(c), proofSearch{prove.Status{K: c.K}, true}, false
	m.publish()
	m.sh.Ask(m.worker, id, schedule.ProofOf(c.K, c.Bound).String(), nil, m.receive)
}

func (m *model) receive(reply job.Reply) {
	if status, isThere := reply.Extra.(prove.Status); isThere {
		m.run.Status = status
	}
	switch {
	case reply.Problem.Text != "":
		m.stop()
		m.claim = claim{} // so that its link tries again
		m.sh.Refuse(reply.Problem)
	case reply.Done:
		m.stop()
		m.isStopped = false
	default:
		m.redraw.Start()
	}
}

func (m *model) stop() {
	m.sh.Dismiss(m.worker)
	m.run.running, m.isStopped = false, true
	m.publish()
}

// claimLink takes over the links to a proof, wherever they are offered.
func (m *model) claimLink(action shell.Action) func() error {
	row, isRow := action.(shell.OpenRow)
	proof, err := link.Parse(row.Link)
	if !isRow || err != nil || !proof.Prove || proof.View != link.Search {
		return nil
	}
	return func() error {
		if err := m.sh.GoTo(link.Search, openProof(proof)); err != nil {
			return err
		}
		if proof.Word == nil {
			m.sh.ShowFigure(shell.Curve.Name)
		} else {
			m.sh.ShowFigure(wordFigure)
		}
		m.startUnlessOnShow()
		return nil
	}
}

func (m *model) point(intent figure.Intent, apply func(edit.Edit) error) error {
	word, isWord := intent.(ChooseWord)
	if !isWord {
		return nil
	}
	m.sh.ShowFigure(wordFigure)
	return apply(chooseWord(word.Removals))
}

// turnsTo returns the task that opens another word of the proof on show, if there is one.
func (m *model) turnsTo(word func(actions) string) func() error {
	return m.sh.WhenComputed(func() error {
		if opened := word(shell.OwnOf[actions](m.sh)); opened != "" {
			m.sh.Announce(m.wordInWords)
			return m.sh.OpenRow(shell.OpenRow{Link: opened})
		}
		return nil
	})
}

func (m *model) wordInWords() string {
	if figures := m.sh.Content().Figures; m.sh.Shows(id) && len(figures) > 1 {
		return figures[1].Title + ". " + figures[1].Summary
	}
	return ""
}

// save saves the proof on show as one document.
func (m *model) save() {
	if write := shell.OwnOf[actions](m.sh).document; write != nil {
		c := *m.sh.Config()
		c.Word = nil
		m.sh.Emit(shell.Save{Name: m.sh.FileName(c, "whole.html"), Content: []byte(write(m.sh.Address(c)))})
	}
}
