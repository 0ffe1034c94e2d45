// Package markup fills the page's templates from the Go tables: the views, the
// algorithms, the parts and the colours. So each of those stands once.
package markup

import (
	"bytes"
	htmltemplate "html/template"
	"io/fs"
	"text/template"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// Tables is what the templates know as .Tables.
var Tables = map[string]any{
	"Views": views(), "Lessons": lessons(),
	"Algorithms": algorithms(), "Parts": link.Parts(), "Lines": link.Lines(), "Inks": scene.Inks,
	"Settings": settings(), "Examples": edit.Examples,
	"Stats": upTo(view.MostStats), "StepSliders": upTo(view.StepSliders), "GiveUpButtons": upTo(link.MaxPlayK),
}

type viewEntry struct {
	Name  link.View
	Title string
	Lead  htmltemplate.HTML // the project's own markup, so it is trusted
	Lacks []string          // parts
}

func views() (all []viewEntry) {
	for _, v := range view.All {
		entry := viewEntry{Name: v.Name, Title: v.Title, Lead: htmltemplate.HTML(v.Lead)}
		for _, part := range link.Parts() {
			if !v.Has(part.Name) {
				entry.Lacks = append(entry.Lacks, part.Name)
			}
		}
		all = append(all, entry)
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

// settings lists what an exercise can leave to the student.
func settings() (all []link.Part) {
	labels := map[string]string{"times": "Times", "moves": "Moves"}
	for _, part := range link.Parts() {
		labels[part.Name] = part.Label
	}
	for _, name := range state.Settings {
		all = append(all, link.Part{Name: name, Label: labels[name]})
	}
	return all
}

type lessonEntry struct {
	Number int
	Title  string
}

// lessons lists them in the order of the tour.
func lessons() (all []lessonEntry) {
	for _, number := range view.Tour {
		all = append(all, lessonEntry{number, view.Lessons[number-1].Title})
	}
	return all
}

func upTo(count int) (numbers []int) {
	for i := range count {
		numbers = append(numbers, i+1)
	}
	return numbers
}

// Pages reads the templates of the pages, given the project's folder.
func Pages(project fs.FS) (*htmltemplate.Template, error) {
	return htmltemplate.ParseFS(project, "index.html", "web/parts/*.html")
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
