package state

import (
	"fmt"

	"checkpointlab/wasm/internal/form"
)

// MostStats is how many numbers the page has room for beside the large one.
const MostStats = 5

var (
	statBoxes  = form.Numbered("stat-", MostStats)
	statLabels = form.Numbered("stat-label-", MostStats)
	statValues = form.Numbered("stat-value-", MostStats)
	statNotes  = form.Numbered("stat-note-", MostStats)
)

func init() {
	buttons["improve"] = func(m *Machine) {
		if m.content.Improve.Edit != nil {
			Tap{m.content.Improve.Edit}.applyTo(m)
		}
	}
}

func (m *Machine) writeResult(f *form.Form) {
	s := m.content
	f.At("result-label").Text(s.Label)
	f.At("discrepancy").Text(s.Number())
	f.At("meaning").Text(s.Meaning).Flag("data-warning", s.Warns)
	f.At("announcement").Text(m.announced)
	f.At("improve").Show(s.Improve.Label != "").Text(s.Improve.Label).Flag("aria-disabled", s.Improve.Edit == nil)
	for i, box := range statBoxes {
		if f.At(box).Show(i < len(s.Stats)); i < len(s.Stats) {
			f.At(statLabels[i]).Text(s.Stats[i].Label)
			f.At(statValues[i]).Text(s.Stats[i].Value)
			f.At(statNotes[i]).Text(s.Stats[i].Note)
		}
	}
	if f.At("scale").Show(s.Standing.Bound > 0); s.Standing.Bound > 0 {
		// The scale runs from 1, which is even, to Doubling's 2.
		place := func(q float64) float64 { return min(q-1, 1) }
		f.At("scale").Set(form.Style, fmt.Sprintf("--bound:%.3f;--known:%.3f;--value:%.3f",
			place(s.Standing.Bound), place(max(s.Standing.BestKnown, s.Standing.Bound)), place(s.Discrepancy)))
		f.At("scale-best").Text(s.Standing.String())
	}
}

// noteHeadline has a screen reader say the large number, once that has come to rest.
func (m *Machine) noteHeadline() {
	if headline := m.content.Label + ": " + m.content.Number(); headline != m.headline && m.shown.Result != nil {
		m.headline = headline
		m.restart(announceDelay)
	}
}
