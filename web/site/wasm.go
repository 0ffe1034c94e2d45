package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// goCommand runs the go tool for js/wasm.
func goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	// The older collector is 10 kB smaller. Only this version of Go has both.
	if strings.HasPrefix(runtime.Version(), "go1.26") {
		command.Env = append(command.Env, "GOEXPERIMENT=nogreenteagc")
	}
	command.Stderr = os.Stderr
	return command.Output()
}

const (
	// small turns inlining off, which cuts a tenth of the download. Its second flag, from the notes of
	// Go 1.25, leaves out the code that tries each new slice on the stack first.
	small = "-l -d=variablemakehash=qn"
	// WebAssembly needs code for each check of a nil pointer or an index. Leaving some out saves 80 kB.
	noNilChecks, noIndexChecks = " -d=disablenil=1", " -B"

	internal = "checkpointlab/wasm/internal/"
)

// compilerFlags keep the programs within their budget. Where several rows match a package, the last counts.
// All of core keeps every check.
var compilerFlags = []struct {
	flags    string
	packages []string
}{
	{small, []string{"all"}},
	// These keep their checks of indices. Their tests run natively, where nil pointers are checked too.
	{small + noNilChecks, []string{"std", internal + "..."}},
	// These have the inner loops of solving and drawing, which need inlining.
	{"", []string{
		"internal/abi", "internal/bytealg", "math", "math/bits", "encoding/binary", "internal/byteorder", "syscall/js",
		"checkpointlab/core", "checkpointlab/core/internal/cycle", "checkpointlab/core/internal/eigen",
		"checkpointlab/core/internal/numeric", "checkpointlab/core/internal/patterns",
		"checkpointlab/core/internal/words", "checkpointlab/wasm/painter",
	}},
	{noNilChecks, []string{internal + "draw/scene", internal + "draw/frame"}},
	// None of these parts of Go parses a visitor's input, so only a fault in Go could trip one of their checks.
	{noNilChecks + noIndexChecks, []string{"runtime", "internal/runtime/..."}},
	{small + noNilChecks + noIndexChecks, []string{
		"reflect", "internal/reflectlite", "encoding/gob", "sync", "internal/sync", "fmt", "context", "errors",
		"io", "os", "internal/poll", "syscall", "internal/bisect", "internal/godebug", "sort",
	}},
	// These take any value, and never leave it to a panic to refuse one.
	{small + noNilChecks + noIndexChecks, []string{
		"time", "strconv", "internal/strconv", "encoding/json", "encoding/base64", "unicode", "internal/fmtsort",
		"encoding/csv", "hash/crc32", "html", "math/rand/v2",
	}},
}

// compileWasm returns some programs, made small. One call of the go tool keeps all cores busy.
func compileWasm(packages ...string) (modules [][]byte, err error) {
	log.Printf("Compiling %s to WebAssembly", strings.Join(packages, ", "))
	scratch, err := os.MkdirTemp("", "checkpointlab")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	args := []string{"build", "-tags=fetchzones", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", scratch}
	for _, row := range compilerFlags {
		for _, pattern := range row.packages {
			args = append(args, "-gcflags="+pattern+"="+strings.TrimSpace(row.flags))
		}
	}
	if _, err := goCommand(append(args, packages...)...); err != nil {
		return nil, err
	}
	for _, pkg := range packages {
		module, err := os.ReadFile(filepath.Join(scratch, filepath.Base(pkg)))
		if err == nil {
			module, err = withJoinedData(module)
		}
		if err != nil {
			return nil, err
		}
		modules = append(modules, module)
	}
	return modules, nil
}
