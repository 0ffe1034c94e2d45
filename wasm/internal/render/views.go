package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// This file writes the controls that belong to one view.

func writeGame(f *form.Form, s *state.State) {
	c, start := s.Config, s.Facts().Schedule
	if start.K != c.K {
		return
	}
	g := edit.Game(*c, start)
	from, to := g.Window()
	now := format.Number(g.Current.Now, 5)
	f.At("now-slider").Slider(0, state.NowStops, math.Round(state.NowStops*(g.Current.Now-from)/(to-from)), "time "+now)
	f.At("now-value").Text(now)
	hint, note := s.Hint, ""
	for i, id := range ids.GiveUpButtons {
		f.At(id).Show(i < c.K).Flag("data-hinted", i+1 == hint.Position)
	}
	switch at := format.Number(hint.Time, 5); {
	case hint.Position > 0 && at == now:
		note = fmt.Sprintf("The time is set to %s. Give up checkpoint %d now.", at, hint.Position)
	case hint.Position > 0:
		note = fmt.Sprintf("Save at time %s, and give up checkpoint %d.", at, hint.Position)
	case hint.Time > 0:
		note = "No save helps before time " + at + "."
	}
	clock := "Run the clock"
	switch {
	case s.IsClockRunning:
		clock = "Stop the clock"
	case g.Counts() && s.Exercise != nil:
		clock = "Play again"
	case g.Counts():
		clock = fmt.Sprintf("Next game: k = %d", edit.NextK(c.K))
	}
	f.At("clock").Text(clock)
	f.At("hint-note").Text(note)
	f.At("undo").Flag("aria-disabled", len(c.Moves) == 0)
}

func writeSearch(f *form.Form, s *state.State) {
	draft, label := s.Draft, "Start"
	if s.Search.Running {
		label = "Stop"
	}
	f.At("search-start").Text(label)
	f.At("search-progress").Attr("value", form.Digits(s.Search.Share()))
	f.At("search-options").Show(!draft.Prove)
	f.At("bound-row").Show(draft.Prove)
	f.At("rules-notes").Show(draft.Prove)
	f.At("save-proof").Show(s.Content.ProofDocument != nil)
	f.At("length").Attr("placeholder", strconv.Itoa(2*draft.K))
	f.At("evaluations").Attr("placeholder", strconv.Itoa(edit.UsualEvaluations(draft.K)))
}

func writeCompare(f *form.Form, s *state.State) {
	draft := s.Draft
	for _, line := range lines {
		f.At("line-"+line.Name).Switch(form.Checked, !slices.Contains(draft.Omit, line.Name))
	}
	first, last := view.RangeOf(s.Config)
	f.At("kmin").Attr("placeholder", strconv.Itoa(first))
	f.At("kmax").Attr("placeholder", strconv.Itoa(last))
	// Explore has the pattern's own field.
	note := ""
	if draft.Removal != "" && s.Draft == s.Config && s.IsCurrent {
		note = fmt.Sprintf("At k = %d: (%s)", draft.K, format.Shorten(s.Schedule().Pattern.String(), 80))
	}
	f.At("family-note").Text(note)
	f.At(form.Root).Flag("data-pinned", draft.Pins[0].K != 0 || draft.Pins[1].K != 0)
	for i, name := range ids.Pins {
		f.At("open-"+name).Flag("disabled", draft.Pins[i].K == 0)
		f.At("clear-"+name).Flag("disabled", draft.Pins[i].K == 0)
	}
}

func writePlan(f *form.Form, s *state.State) {
	f.At("format-preview").Text(s.Content.ExampleName)
	thinning := s.Content.Thinning
	if s.Refusal.Text != "" {
		// The plan on show is an earlier one, whose command would thin by other settings than the fields show.
		thinning = view.Thinning{Obstacle: "a setting has to be mended first"}
	}
	f.At("thin-commands").Show(thinning.Obstacle == "")
	f.At("thin-refusal").Show(thinning.Obstacle != "")
	f.At("thin-obstacle").Text(thinning.Obstacle)
	f.At("share-command").Set(form.Value, thinning.Command)
	f.At("share-cron").Set(form.Value, thinning.CronLine)
	f.At("thin-zfs").Show(thinning.IsForZFS)
	f.At("thin-folder").Show(!thinning.IsForZFS)
	f.At("cron-too-long").Show(thinning.IsTooLongForCron())
}
