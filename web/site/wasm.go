package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

// goCommand runs the go tool for js/wasm.
func goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	return command.Output()
}

// inlined are the packages with the inner loops of solving and drawing. Turning
// inlining off in all others cuts a tenth of the download.
var inlined = []string{
	"runtime", "internal/runtime/...", "internal/abi", "internal/bytealg", "math", "math/bits", "encoding/binary",
	"internal/byteorder", "syscall/js",
	"checkpointlab/core", "checkpointlab/core/internal/...",
	"checkpointlab/wasm/internal/scene", "checkpointlab/wasm/internal/frame", "checkpointlab/wasm/painter",
}

// notInlined are the exceptions to that list.
var notInlined = []string{
	"checkpointlab/core/internal/when", "checkpointlab/core/internal/typed", "checkpointlab/core/internal/naming",
}

// compileWasm returns a program, made small.
func compileWasm(pkg string) (content []byte, err error) {
	log.Printf("Compiling %s to WebAssembly", pkg)
	scratch, err := os.MkdirTemp("", "checkpointlab")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	out := filepath.Join(scratch, "out.wasm")
	args := []string{
		"build", "-tags=fetchzones", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out, "-gcflags=all=-l",
	}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if _, err := goCommand(append(args, pkg)...); err != nil {
		return nil, err
	}
	content, err = os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	return withJoinedData(content)
}
