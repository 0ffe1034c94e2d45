//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

// repositoryOfWorkingTree commits the module and its core, as they are on the disk, to a new repository named lab.git.
// So the project itself need not be a git checkout.
func repositoryOfWorkingTree(t *testing.T) (folder, commit string) {
	t.Helper()
	sample.SkipIfShort(t, "it compiles a copy of the project")
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	folder = t.TempDir()
	commit = bash(t, folder, `set -e; mkdir lab.git; cp -R "$1"/{go.mod,go.sum,core} lab.git; cd lab.git
		git -c init.defaultBranch=main init -q; git add -A
		git -c user.name=Test -c user.email=test@example.org commit -qm Test
		git rev-parse HEAD`, sample.Must(filepath.Abs("../../..")))
	if t.Failed() {
		t.FailNow()
	}
	return folder, strings.TrimSpace(commit)
}

// inDocs returns the first match of a pattern's group in the library's reference.
func inDocs(t *testing.T, pattern string) string {
	t.Helper()
	found := regexp.MustCompile(pattern).FindSubmatch(sample.Must(os.ReadFile("../../../docs/library.md")))
	if found == nil {
		t.Fatalf("docs/library.md has nothing that matches %s", pattern)
	}
	return string(found[1])
}

func TestACloneInstallsACommandThatSolvesAndKnowsItsCommit(t *testing.T) {
	folder, commit := repositoryOfWorkingTree(t)
	t.Setenv("GOBIN", t.TempDir())
	bash(t, folder, `git clone -q "file://$PWD/lab.git" clone`)
	clone, install := filepath.Join(folder, "clone"), inDocs(t, `(?m)^(go install .*)$`)
	for _, c := range []struct{ change, want string }{
		{"true", "-" + commit[:12] + "\n"},
		{"touch notes.txt", "-" + commit[:12] + "+dirty\n"},
		{"rm -rf .git", " unknown ("},
	} {
		got := bash(t, clone, c.change+" && "+install+` && "$GOBIN/checkpointlab" version`)
		if !strings.Contains(got, c.want) {
			t.Errorf("after %q the version is %q, want %q in it", c.change, got, c.want)
		}
	}
	const link = "k=5&pattern=3,1"
	if got, want := bash(t, folder, `"$GOBIN/checkpointlab" solve "$1"`, link), output(t, "solve", link); got != want {
		t.Errorf("the installed command prints %s, want %s", got, want)
	}
}

func TestAModuleTakesTheLibraryFromAGitURLAsTheDocsSay(t *testing.T) {
	folder, _ := repositoryOfWorkingTree(t)
	// Git reads the docs' host as our folder. The module gets a cache of its own, filled from the usual one.
	script := `set -e; mkdir example; cd example; printf %s "$2" >main.go
		export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$1/.insteadOf"
		export GIT_CONFIG_VALUE_0=https://git.example.org/you/
		export GOPROXY="file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)" GOSUMDB=off
		export GOMODCACHE="$1/modules" GOFLAGS=-modcacherw
		go mod init example
		` + inDocs(t, "(?s)```sh\n(export GOPRIVATE.*?)```") + "go run ."
	got := bash(t, folder, script, folder, inDocs(t, "(?s)```go\n(.*?)```"))
	if want := inDocs(t, "(?s)```text\n(.*?)```"); !strings.HasSuffix(got, "\n"+want) {
		t.Errorf("the docs' program prints\n%s\nwant at its end\n%s", got, want)
	}
}
