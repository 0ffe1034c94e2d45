package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// goCommand runs the go tool for js/wasm.
func goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	return command.Output()
}

// compilerFlags make the programs small. Where several rows match a package, the last counts.
var compilerFlags = []struct {
	flags    string
	packages []string
}{
	// Turning inlining off cuts a tenth of the download. The second flag, from the notes of Go 1.25,
	// leaves out the code that tries each new slice on the stack first, which takes 10 kB.
	{"-l -d=variablemakehash=qn", []string{"all"}},
	// These have the inner loops of solving and painting, which need inlining.
	{"", []string{
		"internal/abi", "internal/bytealg", "math", "math/bits", "encoding/binary", "internal/byteorder", "syscall/js",
		"checkpointlab/core", "checkpointlab/core/internal/cycle", "checkpointlab/core/internal/eigen",
		"checkpointlab/core/internal/numeric", "checkpointlab/core/internal/patterns",
		"checkpointlab/core/internal/words", "checkpointlab/wasm/painter",
	}},
	// Drawing computes no result, and its tests run natively, where nil pointers are checked.
	{"-l -d=disablenil=1,variablemakehash=qn", []string{"checkpointlab/wasm/internal/draw/..."}},
	{"-d=disablenil=1", []string{
		"checkpointlab/wasm/internal/draw/scene", "checkpointlab/wasm/internal/draw/frame",
	}},
	// WebAssembly needs code for each check of an index or a nil pointer. In these parts of Go itself the
	// checks take 60 kB. None of them parses a visitor's input, so only a fault in Go could trip one.
	{"-B -d=disablenil=1", []string{"runtime", "internal/runtime/..."}},
	{"-l -B -d=disablenil=1,variablemakehash=qn", []string{
		"reflect", "internal/reflectlite", "encoding/gob", "sync", "internal/sync", "fmt", "context", "errors",
		"io", "os", "internal/poll", "syscall", "internal/bisect", "internal/godebug", "sort",
	}},
	// These keep their checks of indices. No input can make one of their pointers nil.
	{"-l -d=disablenil=1,variablemakehash=qn", []string{
		"time", "strconv", "internal/strconv", "strings", "bytes", "bufio", "encoding/json", "encoding/csv",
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
			args = append(args, "-gcflags="+pattern+"="+row.flags)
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
