package main

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"checkpointlab/wasm/markup"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// fallbackScript has no hash in its name and is not cached for long, so that it
// runs even if the browser has cached the whole assets folder as missing.
const fallbackScript = "fallback.js"

// embedScript is for other people's pages, so its name never changes.
const embedScript = "embed.js"

// bundle makes a script or a style sheet for the oldest browsers that the site supports.
func (b *builder) bundle(source string) ([]byte, error) {
	engines, _ := supportedBrowsers()
	return b.bundleFor(esbuild.BuildOptions{Engines: engines}, source)
}

func (b *builder) bundleStyles(source string) ([]byte, error) {
	written, err := b.bundle(source)
	if err != nil {
		return nil, err
	}
	made, err := markup.Styles(os.DirFS("."))
	return append(written, made...), err
}

// bundleFallback makes the one script that any browser can parse.
func (b *builder) bundleFallback() ([]byte, error) {
	return b.bundleFor(esbuild.BuildOptions{Target: esbuild.ES5}, "web/src/"+fallbackScript)
}

// bundleFor adds all other options to those that name a target.
func (b *builder) bundleFor(options esbuild.BuildOptions, source string) ([]byte, error) {
	_, browsers := supportedBrowsers()
	options.Define = map[string]string{}
	for name, value := range map[string]any{
		"ASSETS": b.assets, "POSTERS": b.posters, "HINTS": markup.Hints(), "WORKER_SCRIPT": string(b.worker),
		"OLDEST_BROWSERS": browsers,
	} {
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		options.Define[name] = string(text)
	}
	options.EntryPoints = []string{source}
	options.Bundle = true
	options.MinifyWhitespace, options.MinifySyntax, options.MinifyIdentifiers = true, true, true
	options.Charset = esbuild.CharsetUTF8
	options.Alias = map[string]string{"wasm_exec": filepath.Join(b.goroot, "lib", "wasm", "wasm_exec.js")}
	options.LogLevel = esbuild.LogLevelWarning
	result := esbuild.Build(options)
	if len(result.Errors) > 0 {
		return nil, errors.New(result.Errors[0].Text)
	}
	return result.OutputFiles[0].Contents, nil
}
