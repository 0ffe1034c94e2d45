package main

import (
	"bytes"
	"encoding/json"
	htmltemplate "html/template"
	"os"
	"os/exec"
	"text/template"
)

// tables are what ./wasm/tables prints: the views, the algorithms, the parts and the colours.
type tables map[string]any

func readTables() (t tables, err error) {
	command := exec.Command("go", "run", "./wasm/tables")
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return nil, err
	}
	return t, json.Unmarshal(out, &t)
}

func (t tables) viewNames() (names []any) {
	for _, view := range t["Views"].([]any) {
		names = append(names, view.(map[string]any)["Name"])
	}
	return names
}

var templateFuncs = template.FuncMap{
	// upTo returns 1..count. JSON has made count a float.
	"upTo": func(count float64) (numbers []int) {
		for i := range int(count) {
			numbers = append(numbers, i+1)
		}
		return numbers
	},
	// The tables are the project's own, so their markup is trusted.
	"markup": func(text string) htmltemplate.HTML { return htmltemplate.HTML(text) },
}

// styles returns the rules that are made from the tables.
func (t tables) styles() ([]byte, error) {
	sheet, err := template.New("tables.css.tmpl").Funcs(templateFuncs).Option("missingkey=error").ParseFiles("web/styles/tables.css.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = sheet.Execute(&out, t)
	return out.Bytes(), err
}
