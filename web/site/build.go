package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strings"

	"checkpointlab/wasm/markup"
)

// An asset is a file whose name carries a hash of its content, so that a page
// never meets a cached file of another release.
type asset struct {
	URL  string `json:"url"`
	Size int    `json:"size"`
	// Unpacked is the size of what a packed file holds.
	Unpacked int `json:"unpacked"`
	// Brotli is a smaller file with the same content, if there is one.
	Brotli *asset `json:"brotli,omitempty"`
}

type builder struct {
	dir        string
	withBrotli bool
	files      map[string][]byte
	assets     map[string]asset
	goroot     string
	worker     []byte // the workers' script, which main.js carries as text
	// firstPoster is JSON for the page. posters has the address of each other poster, by its link.
	firstPoster template.JS
	posters     map[string]string
}

// build makes the whole site in memory, and then replaces dir with it.
func build(dir string, withBrotli bool) error {
	goroot, err := goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	b := builder{
		dir: dir, withBrotli: withBrotli, goroot: strings.TrimSpace(string(goroot)),
		files: map[string][]byte{}, assets: map[string]asset{},
	}
	b.worker, err = b.bundle("web/src/worker.js")
	if err != nil {
		return err
	}
	if err := errors.Join(b.addCourse(), b.addPosters()); err != nil {
		return err
	}
	if err := b.addPrograms(); err != nil {
		return err
	}
	// main.js comes after the files whose names it has to know.
	for _, step := range []struct {
		key, name, source string
		make              func(source string) ([]byte, error)
	}{
		{"zones", "zones.dat.gz", "core/zones/zones.dat", os.ReadFile},
		{"main", "main.js", "web/src/main.js", b.bundle},
		{"styles", "styles.css", "web/styles/styles.css", b.bundleStyles},
		{"icon", "icon.svg", "web/static/icon.svg", os.ReadFile},
		{"preview", "preview.png", "docs/screenshot.png", os.ReadFile},
	} {
		content, err := step.make(step.source)
		if err != nil {
			return fmt.Errorf("%s: %w", step.source, err)
		}
		stored := content
		if filepath.Ext(step.name) == ".gz" { // so that it is small from a server that does not compress
			stored = compress(content)
		}
		b.assets[step.key] = b.addAsset(step.name, stored, len(content))
	}
	b.files[fallbackScript], err = b.bundleFallback()
	if err != nil {
		return err
	}
	b.files[embedScript], err = b.bundle("web/src/" + embedScript)
	if err != nil {
		return err
	}
	b.files["licences.txt"], err = licences()
	if err != nil {
		return err
	}
	rules, err := readHeaderRules()
	if err != nil {
		return err
	}
	b.files["_headers"], b.files[".htaccess"] = netlifyHeaders(rules), apacheHeaders(rules)
	if err := b.renderPage(); err != nil {
		return err
	}
	b.files[oneFileName], err = b.oneFile()
	if err != nil {
		return err
	}
	b.files[notFoundPage], err = os.ReadFile("web/static/" + notFoundPage)
	if err != nil {
		return err
	}
	return b.write()
}

// addFile adds a file under a name with a hash of its content, and returns its address.
func (b *builder) addFile(name string, content []byte) string {
	stem, extension, _ := strings.Cut(name, ".")
	url := fmt.Sprintf("assets/%s.%.6x.%s", stem, sha256.Sum256(content), extension)
	b.files[url] = content
	return url
}

func (b *builder) addAsset(name string, stored []byte, unpacked int) asset {
	return asset{URL: b.addFile(name, stored), Size: len(stored), Unpacked: unpacked}
}

func (b *builder) renderPage() error {
	pages, err := markup.Pages(os.DirFS("."))
	if err != nil {
		return err
	}
	data := struct {
		Origin string
		Assets map[string]string
		Tables map[string]any
		Poster template.JS
	}{Poster: b.firstPoster, Assets: map[string]string{}, Tables: markup.Tables}
	// Link previews want a whole address. Netlify sets URL.
	if site := os.Getenv("URL"); site != "" {
		data.Origin = strings.TrimSuffix(site, "/") + "/"
	}
	for key, a := range b.assets {
		data.Assets[key] = a.URL
	}
	var page bytes.Buffer
	err = pages.Option("missingkey=error").ExecuteTemplate(&page, "index.html", data)
	b.files["index.html"] = page.Bytes()
	return err
}

func (b *builder) write() error {
	assets := filepath.Join(b.dir, "assets")
	if err := errors.Join(os.RemoveAll(assets), os.MkdirAll(assets, 0o755)); err != nil {
		return err
	}
	for name, content := range b.files {
		if err := os.WriteFile(filepath.Join(b.dir, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
