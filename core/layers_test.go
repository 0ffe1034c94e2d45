package core_test

import (
	"go/build"
	"path/filepath"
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
			if isInCore && !strings.HasPrefix(name, "internal/") {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
	}
}
