package core_test

import (
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

func TestInternalPackagesImportNoPublicPackageAboveThem(t *testing.T) {
	folders := sample.Must(filepath.Glob("internal/*"))
	if len(folders) == 0 {
		t.Fatal("no internal package was found")
	}
	for _, folder := range folders {
		for _, imported := range sample.Must(build.ImportDir(folder, 0)).Imports {
			name, isInCore := strings.CutPrefix(imported, "checkpointlab/core/")
			// Package zones lies below them all. It is public only because the page fills it.
			if isInCore && !strings.HasPrefix(name, "internal/") && name != "zones" {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
	}
}

func TestOnlyTheMarkerHasTheReadersOfSheets(t *testing.T) {
	for program, wanted := range map[string]bool{"app": false, "painter": false, "marker": true} {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", "../wasm/"+program)
		list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		packages := strings.Fields(string(sample.Must(list.Output())))
		if has := slices.Contains(packages, "checkpointlab/core/internal/sheet"); has != wanted {
			t.Errorf("only wasm/marker should import core/internal/sheet, and wasm/%s imports %v", program, packages)
		}
	}
}
