package exercise

import (
	"cmp"
	"slices"

	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

// This file is the exercise's part of Share.

// exerciseHeight is that of an embed, which needs room for its question too.
const exerciseHeight = 560

type (
	// MakeOneFile is the effect that makes the whole playground as one file, for a SCORM package.
	MakeOneFile struct{ Name, Link string }
	// OneFileMade is the action that brings that file.
	OneFileMade struct {
		Name, Link string
		Content    []byte
	}
)

func (m *model) draftControls() []*shell.Control {
	d := &m.draft
	all := []*shell.Control{
		shell.Output(m.writeDraft),
		shell.Text("exercise-ask", &d.Ask),
		shell.Text("exercise-goal", &d.Goal),
		// In an open exercise, taking the tick off would put the answer in the preview.
		shell.TickBox("share-exercise", func() bool { return d.IsOn }, func(ticked bool) error {
			d.IsOn = ticked || m.rules != nil
			return nil
		}).Writes(func(e form.Element) { e.Flag("disabled", m.rules != nil) }),
		shell.Button("share-scorm", m.sh.UnlessRefused(shell.Does(m.askForOneFile))),
	}
	for _, setting := range Settings {
		isFree := func() bool { return slices.Contains(d.Free, setting) }
		all = append(all, shell.TickBox("free-"+setting, isFree, func(ticked bool) error {
			d.Free, d.IsFreeChosen = shell.WithTick(d.Free, setting, ticked), true
			return nil
		}))
	}
	for _, control := range all {
		control.In(shell.ShareDialogID)
	}
	return all
}

// openDraft keeps the draft from the last time, unless that was for another view or another exercise.
func (m *model) openDraft(last *link.Config) {
	c, d := m.sh.Config(), &m.draft
	isOtherTask := last == nil || last.View != c.View ||
		last.Ask != c.Ask || last.Goal != c.Goal || !slices.Equal(last.Free, c.Free)
	switch {
	case c.IsExercise() && isOtherTask:
		*d = draft{IsOn: true, Ask: c.Ask, Goal: c.Value("goal"), Free: freeSettings(m.rules)}
	case c.IsExercise():
	case isOtherTask || last.Alg != c.Alg && !d.IsFreeChosen:
		// A question that was typed stays, since the lecturer may have left only to look something up.
		d.IsOn = d.IsOn && !isOtherTask
		d.Free, d.IsFreeChosen = usuallyFree(*c), false
	}
	d.packing = ""
}

func freeSettings(rules *judge.Rules) []string {
	return slices.DeleteFunc(slices.Clone(Settings), func(name string) bool { return !rules.Frees(name) })
}

// usuallyFree returns the settings that a new exercise starts with. There is always one.
func usuallyFree(c link.Config) []string {
	rules, err := judge.New(asExercise(c))
	if err != nil || len(freeSettings(rules)) == 0 {
		return []string{"alg"}
	}
	return freeSettings(rules)
}

// offer returns the exercise that the draft leads to, which is zero if the lecturer sets none.
func (m *model) offer() (o offer, err error) {
	if m.draft.IsOn && m.canSet() {
		err = m.setExercise(&o)
	}
	return o, err
}

func (m *model) amendHandout(h *shell.Handout) {
	var o offer
	o, h.Obstacle = m.offer()
	if o.task.IsExercise() {
		h.Config = o.task
	}
	if h.Config.IsExercise() {
		// The schedule on show may be the answer, so the title does not name it.
		h.Title, h.Height, h.IsApart = "an exercise", exerciseHeight, true
		// An exercise hides what it has to by itself, and has no use without the controls of what is free.
		h.Hideable = []string{"result", "timeline", "playback", "history", "footer"}
	}
}

func (m *model) writeDraft(f *form.Form) {
	o, obstacle := m.offer()
	var wrong job.Problem
	if obstacle != nil {
		wrong = job.ProblemOf(obstacle)
		o.warning = asSentence(wrong.Text)
	}
	f.At("share-task").Show(m.canSet())
	f.At("share-not-work").Show(m.rules != nil)
	f.At("exercise-draft").Show(m.draft.IsOn)
	f.At("exercise-ask").Flag("aria-invalid", wrong.Key == "ask")
	f.At("exercise-goal").Flag("aria-invalid", wrong.Key == "goal")
	label := "Goal: a discrepancy below"
	if m.sh.Config().View == link.Play {
		label = "Goal: a final score below"
	}
	f.At("exercise-goal-label").Text(label)
	for _, setting := range Settings {
		f.At("free-label-" + setting).Show(m.canFree(setting))
	}
	f.At("exercise-advice").Text(o.advice)
	f.At("exercise-warning").Text(o.warning)
	f.At("share-package").Show(o.task.IsExercise())
	f.At("share-preview").Flag("data-exercise", o.task.IsExercise())
	f.At("packing").Text(m.draft.packing)
}

func (m *model) askForOneFile() {
	if h := m.sh.Handout(); m.sh.IsOpen(shell.ShareDialogID) && h.Obstacle == nil && h.Config.IsExercise() {
		c := m.sh.Cut(h)
		m.draft.packing = ""
		m.sh.Emit(MakeOneFile{m.sh.FileName(c, "scorm.zip"), c.String()})
	}
}

func (m *model) packSCORM(file OneFileMade) {
	m.draft.packing = "Packing…"
	m.sh.AskMarker(file.Link, marks.Packing{OneFile: file.Content}, func(reply job.Reply) {
		m.draft.packing = cmp.Or(reply.Problem.Text, "Downloaded.")
		if reply.Problem.Text == "" {
			m.sh.Emit(shell.Save{Name: file.Name, Content: reply.File})
		}
	})
}
