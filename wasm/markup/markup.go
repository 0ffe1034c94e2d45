// Package markup fills the page's templates from the Go tables: the views, the
// algorithms, the parts and the colours. So each of those stands once.
package markup

import (
	"bytes"
	"cmp"
	htmltemplate "html/template"
	"io/fs"
	"slices"
	"text/template"

	"checkpointlab/wasm/internal/views/exercise"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/schedule"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

// Tables is what the templates know as .Tables.
var Tables = TablesOf(views.All)

// TablesOf returns the tables for a page with some views.
func TablesOf(table *shell.Table) map[string]any {
	return map[string]any{
		"Views": entriesOf(table.Views), "Menu": entriesOf(table.Menu()),
		"Algorithms": algorithms(), "Parts": labelled(link.Parts()), "Inks": scene.Inks,
		"Settings": labelled(exercise.Settings), "Examples": edit.Examples,
		"Stats": upTo(shell.MostStats), "StepSliders": upTo(schedule.StepSliders),
	}
}

type viewEntry struct {
	*shell.View
	Lead  htmltemplate.HTML // the project's own markup, so it is trusted
	Lacks []string          // parts
}

func entriesOf(some []*shell.View) (all []viewEntry) {
	for _, v := range some {
		all = append(all, viewEntry{v, htmltemplate.HTML(v.Lead), slices.DeleteFunc(link.Parts(), v.Has)})
	}
	return all
}

// labels are what Share calls the parts that a link can hide, and the settings that an exercise can free.
var labels = map[string]string{
	"intro": "Text", "controls": "All controls", "alg": "Algorithm", "alpha": "α", "gamma": "γ", "pattern": "Pattern",
	"result": "Numbers", "timeline": "Timeline", "playback": "Playback", "curve": "Curve", "history": "Over time",
	"table": "Table", "footer": "Footer", "improve": "“Improve” and “see why”", "times": "Times", "moves": "Moves",
}

func labelled(names []string) (all []shell.Part) {
	for _, name := range names {
		all = append(all, shell.Part{Name: name, Label: cmp.Or(labels[name], name)})
	}
	return all
}

type algorithmEntry struct {
	link.AlgorithmInfo
	Number int
}

func algorithms() (all []algorithmEntry) {
	for i, alg := range link.Algorithms() {
		all = append(all, algorithmEntry{alg.Info(), i + 1})
	}
	return all
}

func upTo(count int) (numbers []int) {
	for i := range count {
		numbers = append(numbers, i+1)
	}
	return numbers
}

// Pages reads the templates of the pages, given the project's folder. Each view and layer has an HTML file in its
// folder, if it needs one. {{slot "controls"}} stands for the templates "ID controls" of them all.
func Pages(project fs.FS) (*htmltemplate.Template, error) { return PagesOf(project, views.All) }

// PagesOf is [Pages] for a page with some views.
func PagesOf(project fs.FS, table *shell.Table) (*htmltemplate.Template, error) {
	type owner struct {
		id     string
		markup func() any
	}
	var owners []owner
	for _, v := range table.Views {
		owners = append(owners, owner{v.ID, v.Markup})
	}
	for _, layer := range table.Layers {
		owners = append(owners, owner{layer.ID, layer.Markup})
	}
	pages := htmltemplate.New("index.html")
	slot := func(name string) (htmltemplate.HTML, error) {
		var out bytes.Buffer
		for _, o := range owners {
			part := pages.Lookup(o.id + " " + name)
			if part == nil {
				continue
			}
			var data any
			if o.markup != nil {
				data = o.markup()
			}
			if err := part.Execute(&out, data); err != nil {
				return "", err
			}
		}
		return htmltemplate.HTML(out.String()), nil
	}
	files := []string{"index.html", "web/parts/*.html"}
	for _, o := range owners {
		own, _ := fs.Glob(project, "wasm/internal/views/"+o.id+"/"+o.id+".html") // the pattern is sound
		files = append(files, own...)
	}
	return pages.Funcs(htmltemplate.FuncMap{"slot": slot, "upTo": upTo}).ParseFS(project, files...)
}

// Styles returns the rules that are made from the tables.
func Styles(project fs.FS) ([]byte, error) {
	sheet, err := template.ParseFS(project, "web/styles/tables.css.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = sheet.Option("missingkey=error").Execute(&out, Tables)
	return out.Bytes(), err
}
