// Command tables prints the page's tables as JSON. The site builder makes the
// menus, the colours and the rules for hiding parts from them, so that each stands once.
package main

import (
	"encoding/json"
	"log"
	"os"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

type entry = map[string]any

func views() (all []entry) {
	for _, v := range view.All {
		var lacks []string
		for _, part := range view.Parts {
			if !v.Has(part.Name) {
				lacks = append(lacks, part.Name)
			}
		}
		all = append(all, entry{"Name": v.Name, "Title": v.Title, "Lead": v.Lead, "Lacks": lacks})
	}
	return all
}

func algorithms() (all []entry) {
	for _, alg := range link.Algorithms() {
		all = append(all, entry{"Name": alg, "Title": alg.Info().Title, "TakesPattern": alg.Info().TakesPattern})
	}
	return all
}

func colours(palette scene.Palette) entry {
	named := entry{}
	for ink, colour := range palette {
		named[scene.InkNames[ink]] = colour.String()
	}
	return named
}

func main() {
	err := json.NewEncoder(os.Stdout).Encode(entry{
		"Views": views(), "Algorithms": algorithms(), "Parts": view.Parts, "Lines": view.Lines, "Light": colours(scene.Light), "Dark": colours(scene.Dark),
		"Stats": state.MostStats, "StepSliders": state.StepSliders, "GiveUpButtons": link.MaxPlayK,
	})
	if err != nil {
		log.Fatal(err)
	}
}
