package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"strings"

	"checkpointlab/wasm/poster"
)

// largestPoster is the most that a poster may weigh, gzipped. A larger one would hold up the program that replaces it.
const largestPoster = 60_000

// addPosters makes the first screen's poster, which goes into the page, and a file for each other poster.
func (b *builder) addPosters() error {
	first, err := poster.First(false)
	if err != nil {
		return err
	}
	content, err := posterJSON(first)
	if err != nil {
		return err
	}
	// A script element ends at the first closing tag that looks like its own, and a comment may hide that.
	b.firstPoster = template.JS(strings.NewReplacer("</", `<\/`, "<!", `\u003c!`).Replace(string(content)))

	b.posters = map[string]string{}
	still, err := poster.First(true)
	if err != nil {
		return err
	}
	if err := b.addPoster(still, ""); err != nil {
		return err
	}
	for _, spellings := range poster.Links() {
		made, err := poster.Of(spellings[0])
		if err == nil {
			err = b.addPoster(made, spellings...)
		}
		if err != nil {
			return fmt.Errorf("the poster of %s: %w", spellings[0], err)
		}
	}
	return nil
}

func (b *builder) addPoster(made poster.Poster, links ...string) error {
	content, err := posterJSON(made)
	if err != nil {
		return err
	}
	packed := compress(content)
	if len(packed) > largestPoster {
		lighter, isLighter := made.WithFewerSizes()
		if !isLighter {
			return errors.New("it is too heavy even in one size")
		}
		return b.addPoster(lighter, links...)
	}
	url := b.addFile("poster.json.gz", packed)
	for _, link := range links {
		b.posters[link] = url
	}
	return nil
}

func posterJSON(made poster.Poster) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // a poster is mostly tags
	err := encoder.Encode(made)
	return out.Bytes(), err
}
