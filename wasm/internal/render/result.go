package render

import (
	"fmt"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

var (
	statBoxes  = form.Numbered("stat-", view.MostStats)
	statLabels = form.Numbered("stat-label-", view.MostStats)
	statValues = form.Numbered("stat-value-", view.MostStats)
	statNotes  = form.Numbered("stat-note-", view.MostStats)
)

func writeResult(f *form.Form, s *state.State) {
	content := s.Content
	f.At("result-label").Text(content.Label)
	f.At("discrepancy").Text(content.Number())
	f.At("meaning").Text(content.Meaning).Flag("data-warning", content.Warns)
	f.At("announcement").Text(s.Announcement)
	improve := f.At("improve").Show(content.Improve != "").Text(content.Improve)
	improve.Flag("data-proof", content.ProofLink != "")
	improve.Flag("aria-disabled", content.Facts.Better.K == 0 && content.ProofLink == "")
	for i, box := range statBoxes {
		f.At(box).Show(i < len(content.Stats))
	}
	for i, stat := range content.Stats {
		f.At(statLabels[i]).Text(stat.Label)
		f.At(statValues[i]).Text(stat.Value)
		f.At(statNotes[i]).Text(stat.Note)
	}
	f.At("scale").Show(content.Standing.Bound > 0)
	if content.Standing.Bound > 0 {
		// The scale runs from 1, which is even, to Doubling's 2.
		place := func(q float64) float64 { return min(q-1, 1) }
		bound, known := content.Standing.Bound, content.Standing.BestKnown
		f.At("scale").Set(form.Style, fmt.Sprintf("--bound:%.3f;--known:%.3f;--value:%.3f",
			place(bound), place(max(known, bound)), place(content.Discrepancy)))
		f.At("scale-best").Text(content.Standing.String())
	}
}
