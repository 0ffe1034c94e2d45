package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// An asset is a file whose name carries a hash of its content, so that a page
// never meets a cached file of another release.
type asset struct {
	URL  string `json:"url"`
	Size int    `json:"size"`
}

type builder struct {
	files  map[string][]byte
	assets map[string]asset
	goroot string
}

// build makes the whole site in memory, and then replaces dir with it.
func build(dir string) error {
	goroot, err := goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	b := builder{map[string][]byte{}, map[string]asset{}, strings.TrimSpace(string(goroot))}
	// main.js comes after the files whose names it has to know.
	for _, step := range []struct {
		key, name, source string
		make              func(source string) ([]byte, error)
	}{
		{"app", "app.wasm", "./wasm/app", compileWasm(smallApp...)},
		{"worker", "worker.wasm", "./wasm/worker", compileWasm()},
		{"workerScript", "worker.js", "web/src/worker.js", b.bundle},
		{"main", "main.js", "web/src/main.js", b.bundle},
		{"course", "course.js", "web/src/course.js", b.bundle},
		{"styles", "styles.css", "web/styles/styles.css", b.bundle},
		{"courseStyles", "course.css", "web/styles/course.css", b.bundle},
		{"icon", "icon.svg", "web/static/icon.svg", os.ReadFile},
		{"preview", "preview.png", "docs/screenshot.png", os.ReadFile},
	} {
		content, err := step.make(step.source)
		if err != nil {
			return fmt.Errorf("%s: %w", step.source, err)
		}
		stem, extension, _ := strings.Cut(step.name, ".")
		url := fmt.Sprintf("assets/%s.%.6x.%s", stem, sha256.Sum256(content), extension)
		b.files[url], b.assets[step.key] = content, asset{url, len(content)}
	}
	if b.files["licences.txt"], err = licences(b.goroot); err != nil {
		return err
	}
	if err := b.renderPages("index.html", "course.html"); err != nil {
		return err
	}
	return b.write(dir)
}

// goCommand runs the go tool for js/wasm.
func goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	return command.Output()
}

// smallApp turns inlining off outside the code that every frame runs. Most of the
// app is libraries that Ebitengine links but seldom calls, and this cuts a tenth
// of the download.
var smallApp = []string{
	"-gcflags=all=-l", "-gcflags=checkpointlab/...=", "-gcflags=runtime=", "-gcflags=internal/...=", "-gcflags=math=", "-gcflags=math/bits=",
	"-gcflags=github.com/hajimehoshi/ebiten/v2=",
}

func compileWasm(flags ...string) func(pkg string) ([]byte, error) {
	return func(pkg string) (content []byte, err error) {
		scratch, err := os.MkdirTemp("", "checkpointlab")
		if err != nil {
			return nil, err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
		out := filepath.Join(scratch, "out.wasm")
		args := append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out}, flags...)
		if _, err := goCommand(append(args, pkg)...); err != nil {
			return nil, err
		}
		return os.ReadFile(out)
	}
}

func (b *builder) bundle(source string) ([]byte, error) {
	assets, err := json.Marshal(b.assets)
	if err != nil {
		return nil, err
	}
	result := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{source}, Bundle: true, MinifyWhitespace: true, MinifySyntax: true,
		Charset:  esbuild.CharsetUTF8,
		Alias:    map[string]string{"wasm_exec": filepath.Join(b.goroot, "lib", "wasm", "wasm_exec.js")},
		Define:   map[string]string{"ASSETS": string(assets)},
		LogLevel: esbuild.LogLevelWarning,
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(result.Errors[0].Text)
	}
	return result.OutputFiles[0].Contents, nil
}

func (b *builder) renderPages(names ...string) error {
	pages, err := template.ParseFS(os.DirFS("."), "index.html", "web/parts/*.html")
	if err != nil {
		return err
	}
	data := struct {
		Origin string
		Assets map[string]string
	}{Assets: map[string]string{}}
	// Link previews want a whole address. Netlify sets URL.
	if site := os.Getenv("URL"); site != "" {
		data.Origin = strings.TrimSuffix(site, "/") + "/"
	}
	for key, a := range b.assets {
		data.Assets[key] = a.URL
	}
	for _, name := range names {
		var page bytes.Buffer
		if err := pages.Option("missingkey=error").ExecuteTemplate(&page, name, data); err != nil {
			return err
		}
		b.files[name] = page.Bytes()
	}
	return nil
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
