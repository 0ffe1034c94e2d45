package play

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"checkpointlab/core/game"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/shell"
)

const (
	// secondsPerSave is how long the clock takes from one well-timed save to the next.
	secondsPerSave = 4
	// nowStops is the number of stops of the time's slider.
	nowStops = 200
	// firstK is that of the smallest game that has a real choice.
	firstK = 3
)

type model struct {
	sh             *shell.Shell
	isClockRunning bool
	// hint is the last suggested move, and hinted the game that it was for.
	hint   game.Move
	hinted *link.Config
	// lastGame is the configuration that the view last showed, or nil.
	lastGame *link.Config
}

// The intents of the board.
type (
	// Advance lets the game's time run.
	Advance struct{ Time float64 }
	// GiveUp saves, in place of a checkpoint.
	GiveUp struct{ Position int }
)

func newModel(sh *shell.Shell) shell.Model {
	m := &model{sh: sh}
	return shell.Model{
		Controls: m.controls(), Update: m.update, Enter: m.enter, Point: m.point,
		State:  func() any { return m.shownHint() },
		Motion: func() shell.Motion { return shell.Motion{Works: m.isClockRunning} },
	}
}

func (m *model) controls() []*shell.Control {
	sh := m.sh
	// These set the game's time themselves.
	stopsClock := func(task func() error) func() error {
		return func() error {
			m.isClockRunning = false
			return task()
		}
	}
	untilOver := func(e form.Element) { e.Flag("aria-disabled", m.isOver()) }
	all := []*shell.Control{
		shell.Button("clock", sh.WhenComputed(shell.Does(m.toggleClock))).Writes(untilOver).Writes(m.labelClock),
		// The next game has a button of its own, since a late press on "Stop the clock" must not start it.
		shell.Button("next-game", sh.WhenComputed(m.startNextGame)).Writes(m.labelNextGame),
		shell.Button("hint", stopsClock(m.giveHint)).Writes(untilOver),
		shell.Button("undo", stopsClock(sh.Edits(undo))).Repeats().
			Writes(func(e form.Element) { e.Flag("aria-disabled", len(sh.Config().Moves) == 0) }),
		shell.Button("restart", stopsClock(sh.Edits(restart))),
		sh.Slider("now-slider", m.nowRange, func(stop float64) edit.Edit {
			m.isClockRunning = false
			return advanceBy(stop / nowStops)
		}).Writes(untilOver),
		shell.Output(m.writeNotes),
	}
	for i, id := range form.Numbered("give-up-", link.MaxPlayK) {
		all = append(all, shell.Button(id, sh.Edits(giveUp(i+1))).Writes(func(e form.Element) {
			e.Show(i < sh.Config().K)
			if i < sh.Config().K {
				untilOver(e.Flag("data-hinted", i+1 == m.shownHint().Position))
			}
		}))
	}
	return all
}

// current returns the game on show, and reports whether its start is known.
func (m *model) current() (g game.Game, isKnown bool) {
	c, start := m.sh.Config(), m.sh.Facts().Schedule
	if !m.sh.Shows(id) || start.K != c.K {
		return g, false
	}
	return game.Replay(start, c.Moves, c.Now), true
}

// isOver reports whether the game has reached its finish.
func (m *model) isOver() bool {
	c := m.sh.Config()
	return c.Now >= game.Goal || len(c.Moves) > 0 && c.Moves[len(c.Moves)-1].Time >= game.Goal
}

func (m *model) update(event shell.Event) {
	switch event := event.(type) {
	case shell.Opened, shell.Pause:
		m.isClockRunning = false
	case shell.Changed:
		// A game's first move writes its start out, which changes the schedule but not the game.
		if event.IsNewView || event.IsNewSchedule && len(m.sh.Config().Moves) == 0 {
			m.isClockRunning = false
		}
	case shell.Tick:
		if m.isClockRunning && m.sh.MayAdvance() {
			m.runClock(event.Elapsed)
		}
	case shell.Updated:
		if m.sh.Shows(id) {
			m.lastGame = m.sh.Config()
		}
	}
}

// enter takes up the game that was left here. Otherwise it starts a small one, unless
// one is under way or the visitor has times of their own to start from.
func (m *model) enter(c link.Config) link.Config {
	switch last := m.lastGame; {
	case len(c.Moves) > 0:
	case last != nil && len(last.Moves) > 0:
		c.Spec, c.Moves, c.Now = last.Spec, last.Moves, last.Now
	case c.View != link.Play && (c.Times == nil || c.K > link.MaxPlayK):
		c = edit.WithSpec(c, bestAt(firstK))
	}
	return c
}

func (m *model) point(intent figure.Intent, apply func(edit.Edit) error) error {
	switch i := intent.(type) {
	case Advance:
		m.isClockRunning = false
		return apply(advance(func(game.Game) float64 { return i.Time }))
	case GiveUp:
		return apply(giveUp(i.Position))
	}
	return nil
}

func (m *model) toggleClock() {
	if _, isKnown := m.current(); isKnown && !m.isOver() {
		m.sh.EndGesture()
		m.isClockRunning = !m.isClockRunning
	}
}

func (m *model) labelClock(e form.Element) {
	switch {
	case m.isClockRunning:
		e.Text("Stop the clock")
	case m.isOver():
		e.Text("Finished")
	default:
		e.Text("Run the clock")
	}
}

// startNextGame goes on to one more checkpoint. An exercise has only its own game.
func (m *model) startNextGame() error {
	switch c := m.sh.Config(); {
	case !m.sh.Shows(id) || !m.isOver():
		return nil
	case c.IsExercise():
		return m.sh.Edit(restart)
	}
	return m.sh.Edit(nextGame)
}

func (m *model) labelNextGame(e form.Element) {
	label := fmt.Sprintf("Next game: k = %d", nextK(m.sh.Config().K))
	if m.sh.Config().IsExercise() {
		label = "Play again"
	}
	e.Show(m.isOver()).Text(label)
}

// runClock stops at the finish, and where a save is long overdue.
func (m *model) runClock(elapsed time.Duration) {
	g, _ := m.current()
	_, end := g.Window()
	end = max(min(end, game.Goal), g.Current.Now)
	const usualDiscrepancy = 1.5 // for an exercise, which does not know the best
	growthPerSave := 1 / (1 - cmp.Or(m.sh.Facts().BestKnown, usualDiscrepancy)/float64(m.sh.Config().K+1))
	now := min(g.Current.Now*math.Pow(growthPerSave, min(elapsed, shell.LongestFrame).Seconds()/secondsPerSave), end)
	m.isClockRunning = now < end && format.Round(now, 7) < game.Goal
	m.sh.Advance(func(c link.Config) link.Config {
		c.Now = max(format.Round(now, 7), c.Now)
		return c
	})
	if !m.isClockRunning && !m.isOver() {
		m.sh.Note("The clock waits, since a save is long overdue. Give up a checkpoint.")
	}
}

func (m *model) nowRange() shell.Range {
	g, isKnown := m.current()
	if !isKnown {
		return shell.Range{}
	}
	from, to := g.Window()
	stop := math.Round(nowStops * (g.Current.Now - from) / (to - from))
	return shell.Range{Most: nowStops, Value: stop, Spoken: "time " + format.Number(g.Current.Now, 5)}
}

func (m *model) giveHint() error {
	if limits := m.sh.Limits(); limits != nil && slices.Contains(limits.Hidden, "hint") {
		return nil
	}
	var move game.Move
	err := m.sh.Edit(waitForHint(func(suggested game.Move) { move = suggested }))
	if err == nil {
		m.hint, m.hinted = move, m.sh.Config()
	}
	return err
}

// shownHint returns the hint if the game is still the one that it was for, and otherwise zero.
func (m *model) shownHint() game.Move {
	c := m.sh.Config()
	if m.hinted == nil || m.isOver() || !edit.SameSpec(m.hinted.Spec, c.Spec) ||
		!slices.Equal(m.hinted.Moves, c.Moves) {
		return game.Move{}
	}
	return m.hint
}

func (m *model) writeNotes(f *form.Form) {
	g, isKnown := m.current()
	if !isKnown {
		return
	}
	now, hint, note := format.Number(g.Current.Now, 5), m.shownHint(), ""
	switch at := format.Number(hint.Time, 5); {
	case hint.Position > 0 && at == now:
		note = fmt.Sprintf("The time is set to %s. Give up checkpoint %d now.", at, hint.Position)
	case hint.Position > 0:
		note = fmt.Sprintf("Save at time %s, and give up checkpoint %d.", at, hint.Position)
	case hint.Time > 0:
		note = "No save helps before time " + at + "."
	}
	f.At("now-value").Text(now)
	f.At("hint-note").Text(note)
}
