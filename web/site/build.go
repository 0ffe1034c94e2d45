package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strings"

	"checkpointlab/wasm/markup"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// An asset is a file whose name carries a hash of its content, so that a page
// never meets a cached file of another release.
type asset struct {
	URL  string `json:"url"`
	Size int    `json:"size"`
	// Unpacked is the size of what a packed file holds.
	Unpacked int `json:"unpacked"`
}

type builder struct {
	files  map[string][]byte
	assets map[string]asset
	goroot string
	worker []byte // the workers' script, which main.js carries as text
	// firstPoster is JSON for the page. posters has the address of each other poster, by its link.
	firstPoster template.JS
	posters     map[string]string
}

// build makes the whole site in memory, and then replaces dir with it.
func build(dir string) error {
	goroot, err := goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	b := builder{files: map[string][]byte{}, assets: map[string]asset{}, goroot: strings.TrimSpace(string(goroot))}
	b.worker, err = b.bundle("web/src/worker.js")
	if err != nil {
		return err
	}
	lectureLinks, err := b.addCourse()
	if err != nil {
		return err
	}
	if err := b.addPosters(lectureLinks); err != nil {
		return err
	}
	// main.js comes after the files whose names it has to know.
	for _, step := range []struct {
		key, name, source string
		make              func(source string) ([]byte, error)
	}{
		{"app", "app.wasm.gz", "./wasm/app", compileWasm},
		{"painter", "painter.wasm.gz", "./wasm/painter", compileWasm},
		{"marker", "marker.wasm.gz", "./wasm/marker", compileWasm},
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
		b.assets[step.key] = b.addAsset(step.name, content)
	}
	b.files["licences.txt"], err = licences(b.goroot)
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
	return b.write(dir)
}

// addFile adds a file under a name with a hash of its content, and returns its address.
func (b *builder) addFile(name string, content []byte) string {
	stem, extension, _ := strings.Cut(name, ".")
	url := fmt.Sprintf("assets/%s.%.6x.%s", stem, sha256.Sum256(content), extension)
	b.files[url] = content
	return url
}

// addAsset stores a file compressed if its name says so. It is then small from a server that does not compress.
func (b *builder) addAsset(name string, content []byte) asset {
	stored := content
	if filepath.Ext(name) == ".gz" {
		stored = compress(content)
	}
	return asset{URL: b.addFile(name, stored), Size: len(stored), Unpacked: len(content)}
}

func (b *builder) bundleStyles(source string) ([]byte, error) {
	written, err := b.bundle(source)
	if err != nil {
		return nil, err
	}
	made, err := markup.Styles(os.DirFS("."))
	return append(written, made...), err
}

func (b *builder) bundle(source string) ([]byte, error) {
	constants := map[string]string{}
	for name, value := range map[string]any{
		"ASSETS": b.assets, "POSTERS": b.posters, "HINTS": markup.Hints(), "WORKER_SCRIPT": string(b.worker),
	} {
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		constants[name] = string(text)
	}
	result := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{
			source,
		},
		Bundle:            true,
		MinifyWhitespace:  true,
		MinifySyntax:      true,
		MinifyIdentifiers: true,
		Charset:           esbuild.CharsetUTF8,
		Alias:             map[string]string{"wasm_exec": filepath.Join(b.goroot, "lib", "wasm", "wasm_exec.js")},
		Define:            constants,
		LogLevel:          esbuild.LogLevelWarning,
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(result.Errors[0].Text)
	}
	return result.OutputFiles[0].Contents, nil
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

func (b *builder) write(dir string) error {
	assets := filepath.Join(dir, "assets")
	if err := errors.Join(os.RemoveAll(assets), os.MkdirAll(assets, 0o755)); err != nil {
		return err
	}
	for name, content := range b.files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
