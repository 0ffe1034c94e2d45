package main

import (
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// oldestBrowsers are the first that have upright sliders, their ticks, and light-dark colours.
// web/src/browser.js tells each from its predecessor, and has to change with this table.
var oldestBrowsers = []struct {
	engine        esbuild.EngineName
	name, version string
}{
	{esbuild.EngineChrome, "Chrome", "124"},
	{esbuild.EngineFirefox, "Firefox", "128"},
	{esbuild.EngineSafari, "Safari", "17.5"},
}

// supportedBrowsers gives oldestBrowsers as esbuild's target, and in words.
func supportedBrowsers() (engines []esbuild.Engine, words string) {
	var names []string
	for _, browser := range oldestBrowsers {
		engines = append(engines, esbuild.Engine{Name: browser.engine, Version: browser.version})
		names = append(names, browser.name+" "+browser.version)
	}
	return engines, strings.Join(names, ", ") + " or later"
}
