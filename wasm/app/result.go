//go:build js

package main

import (
	"html"
	"strings"
	"syscall/js"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/view"
)

const (
	maxStats = 5
	// announceAfter spares a screen reader the values that a drag passes through.
	announceAfter = 700 * time.Millisecond
)

// bindResult shows the screen's numbers and its list.
func bindResult(a *app) {
	type statSlot struct{ box, label, value, note *dom.Element }
	var slots []statSlot
	for _, box := range dom.ByID("stats").Clones("stat-template", maxStats) {
		slots = append(slots, statSlot{box, box.Find("dt"), box.Find(".value"), box.Find(".note")})
	}
	dom.ByID("improve").OnClick(func() {
		if a.screen.Improve != nil {
			a.apply(a.screen.Improve, finished)
		}
	})
	a.followLinksIn(dom.ByID("list"), func() {})

	headline := ""
	announce := dom.NewTimer(func() { dom.ByID("announcement").Text(headline) })
	var listed *view.Result
	a.onRender(func() {
		s := a.screen
		dom.ByID("result-label").Text(s.Label)
		dom.ByID("discrepancy").Text(s.Number())
		dom.ByID("improve").Flag("aria-disabled", s.Improve == nil)
		for i, slot := range slots {
			slot.box.Show(i < len(s.Stats))
			if i < len(s.Stats) {
				slot.label.Text(s.Stats[i].Label)
				slot.value.Text(s.Stats[i].Value)
				slot.note.Text(s.Stats[i].Note)
			}
		}
		dom.ByID("list").Show(s.List != nil)
		if s.List != nil && (listed != a.model.Result || a.config.View == link.Search) {
			listed = a.model.Result
			dom.ByID("list").Prop("innerHTML", tableHTML(*s.List))
		}
		if now := s.Label + ": " + s.Number(); now != headline && a.model.Result != nil {
			headline = now
			announce.After(announceAfter)
		}
	})
}

// tableHTML escapes every text, since a plan's names come from the link.
func tableHTML(t view.Table) string {
	var out strings.Builder
	out.WriteString("<table><caption>" + html.EscapeString(t.Caption) + "</caption><thead><tr>")
	for _, head := range t.Head {
		out.WriteString(`<th scope="col">` + html.EscapeString(head) + "</th>")
	}
	out.WriteString("</tr></thead><tbody>")
	for _, row := range t.Rows {
		out.WriteString("<tr>")
		for i, cell := range row.Cells {
			cell = html.EscapeString(cell)
			if i == 0 && row.Opens.K != 0 {
				cell = `<a href="#` + html.EscapeString(edit.Open(link.Default(), row.Opens).String()) + `">` + cell + "</a>"
			}
			out.WriteString("<td>" + cell + "</td>")
		}
		out.WriteString("</tr>")
	}
	return out.String() + "</tbody></table>"
}

// followLinksIn opens the rows of a table in Explore, keeping pins and plans as they are.
func (a *app) followLinksIn(container *dom.Element, then func()) {
	onPlainClick(container, func(anchor js.Value) {
		if opened, err := link.Parse(anchor.Get("hash").String()); err != nil {
			a.refuse(err)
		} else {
			a.apply(func(c link.Config) link.Config { return edit.Open(c, opened.Spec) }, finished)
		}
		then()
	})
}
