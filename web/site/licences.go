package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences gathers the notices of Go and of every module linked into the site.
func licences() ([]byte, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	listing, err := goCommand("list", "-deps", "-f", format, "./wasm/app", "./wasm/painter", "./wasm/marker")
	if err != nil {
		return nil, err
	}
	// Debian and Homebrew move Go's own notices out of GOROOT. This module of the Go project has the same.
	goNotices, err := goCommand("list", "-m", "-f", "{{.Dir}}", "golang.org/x/text")
	if err != nil {
		return nil, err
	}
	modules := strings.Split(strings.TrimSpace(string(listing)), "\n")
	slices.Sort(modules)
	out := bytes.NewBufferString("Checkpoint Lab bundles the following software.\n" +
		"Its time zone data, from the IANA database, is in the public domain.\n")
	toolchain := "Go: the runtime, the standard library and wasm_exec.js\t" + strings.TrimSpace(string(goNotices))
	for _, module := range append([]string{toolchain}, slices.Compact(modules)...) {
		name, dir, _ := strings.Cut(module, "\t")
		notices := noticesIn(dir)
		if len(notices) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", name, dir)
		}
		fmt.Fprintf(out, "\n\n%s\n%s\n\n%s", name, strings.Repeat("=", len(name)), notices)
	}
	return out.Bytes(), nil
}

func noticesIn(dir string) (text []byte) {
	for _, name := range []string{"LICENSE", "LICENSE.md", "LICENSE.txt", "NOTICE", "NOTICE.md", "PATENTS"} {
		if notice, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			text = append(append(text, notice...), '\n')
		}
	}
	return text
}
