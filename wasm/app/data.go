//go:build js

package main

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/dom"
	"checkpointlab/wasm/internal/message"
	"checkpointlab/wasm/internal/svg"
	"checkpointlab/wasm/internal/view"
)

// A dataDialog shows a figure as text and as a table, and exports it.
type dataDialog struct {
	*app
	index  int // of the figure
	tabled *view.Result
	files  []*dom.Element
}

func newDataDialog(a *app) *dataDialog {
	d := &dataDialog{app: a, files: dom.ByID("data-dialog").All("[data-format]")}
	for _, kind := range []string{"svg", "png"} {
		dom.ByID("export-" + kind).OnClick(func() { d.savePicture(kind) })
	}
	for _, button := range d.files {
		button.OnClick(func() { d.saveFile(solve.Format(button.Data("format"))) })
	}
	a.followLinksIn(dom.ByID("data-table"), func() { dom.ByID("data-dialog").Call("close") })
	a.onRender(func() {
		if d.tabled != a.model.Result && dom.ByID("data-dialog").Get("open").Bool() {
			d.fill()
		}
	})
	return d
}

func (d *dataDialog) open(index int) {
	d.index = index
	dom.ByID("data-dialog").Call("showModal")
	d.fill()
}

func (d *dataDialog) fill() {
	figure := d.stage.figure(d.index)
	if d.tabled = d.model.Result; figure.Table == nil {
		dom.ByID("data-dialog").Call("close")
		return
	}
	dom.ByID("data-title").Text(figure.Title)
	dom.ByID("data-summary").Text(figure.Summary)
	dom.ByID("data-table").Prop("innerHTML", tableHTML(figure.Table()))
	for _, button := range d.files {
		button.Show(slices.Contains(figure.Files, solve.Format(button.Data("format"))))
	}
}

// subject returns the link of what the figure shows, which for a pin is not the page's.
func (d *dataDialog) subject() link.Config {
	c := d.model.Config
	if d.isCurrent() {
		c = d.shared()
	}
	if c.View == link.Compare && d.index > 0 {
		pin := c.Pins[d.index-1]
		c = link.Default()
		c.Spec = pin
	}
	return c
}

func fileName(c link.Config, content string) string {
	name := fmt.Sprintf("checkpointlab-%s-k%d", c.Alg, c.K)
	if c.Pattern != nil {
		pattern, _, _ := strings.Cut(view.Shorten(c.Pattern.String(), 24), "…")
		name += "-p" + strings.ReplaceAll(pattern, ",", "_")
	}
	if c.Alpha != 0 {
		name += fmt.Sprintf("-alpha%.6g", c.Alpha)
	}
	if c.Gamma != 0 {
		name += fmt.Sprintf("-gamma%.6g", c.Gamma)
	}
	extension := path.Ext(content)
	return name + "-" + strings.TrimSuffix(content, extension) + strftime.Format("-%Y%m%d-%H%M%S", time.Now()) + extension
}

func (d *dataDialog) savePicture(kind string) {
	figure, c := d.stage.figure(d.index), d.subject()
	caption := svg.Caption{Title: figure.Title, Subtitle: "Checkpoint Lab", Summary: figure.Summary, Link: fullLink(c)}
	if figure.Subject.K != 0 {
		caption.Subtitle = view.Describe(figure.Subject) + " · " + caption.Subtitle
	}
	content := figure.Part
	if c.View != link.Explore {
		content = string(c.View) + "-" + content
	}
	slide := svg.Slide(figure.Draw(svg.PictureWidth, svg.PictureHeight).Picture, d.stage.palette, caption)
	host.Call(map[string]string{"svg": "save", "png": "savePNG"}[kind], slide, fileName(c, content+"."+kind))
}

func (d *dataDialog) saveFile(format solve.Format) {
	c := d.subject()
	d.solver.askFile(format, c.String(), pageAddress(), func(reply message.Reply) {
		if reply.Error != "" {
			dom.ByID("data-dialog").Call("close")
			d.refuse(errors.New(reply.Error))
			return
		}
		host.Call("save", dom.Array(reply.Data), fileName(c, string(format)))
	})
}
