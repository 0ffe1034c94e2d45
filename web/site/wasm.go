package main

import (
	"cmp"
	"encoding/binary"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// goCommand runs the go tool for js/wasm. The older garbage collector is smaller, and as quick on one thread.
func goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOEXPERIMENT=nogreenteagc")
	command.Stderr = os.Stderr
	return command.Output()
}

// inlined are the packages with the inner loops of solving and drawing. Turning
// inlining off in all others cuts a tenth of the download.
var inlined = []string{
	"runtime", "internal/runtime/...", "internal/abi", "internal/bytealg", "math", "math/bits", "encoding/binary",
	"internal/byteorder", "syscall/js", "github.com/hajimehoshi/ebiten/v2/...",
	"checkpointlab/core", "checkpointlab/core/internal/...",
	"checkpointlab/wasm/internal/scene", "checkpointlab/wasm/internal/frame", "checkpointlab/wasm/painter",
}

func compileWasm(pkg string) (content []byte, err error) {
	scratch, err := os.MkdirTemp("", "checkpointlab")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	out := filepath.Join(scratch, "out.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out, "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	args = append(args, "-gcflags=checkpointlab/core/internal/when=-l", "-gcflags=checkpointlab/core/internal/typed=-l")
	if _, err := goCommand(append(args, pkg)...); err != nil {
		return nil, err
	}
	if content, err = os.ReadFile(out); err != nil {
		return nil, err
	}
	return joinData(content)
}

// From the WebAssembly binary format.
const (
	headerSize  = 8
	dataSection = 11
	i32Const    = 0x41
	end         = 0x0b
)

// joinData joins the segments of a module's initial memory. Go's linker cuts it into
// up to 100,000 of them to leave out short runs of zeros, but gzip packs zeros far
// better than it packs the segments' addresses. This saves 7% of the download.
func joinData(module []byte) ([]byte, error) {
	out, rest := slices.Clone(module[:headerSize]), cursor(module[headerSize:])
	for len(rest) > 0 {
		id := rest.take(1)[0]
		section := rest.take(rest.number())
		if id == dataSection {
			segments, err := readSegments(section)
			if err != nil {
				return nil, err
			}
			section = writeSegments(joined(segments))
		}
		out = append(binary.AppendUvarint(append(out, id), uint64(len(section))), section...)
	}
	return out, nil
}

type segment struct {
	address int
	data    []byte
}

func readSegments(section cursor) ([]segment, error) {
	segments := make([]segment, section.number())
	for i := range segments {
		if head := section.take(2); head[0] != 0 || head[1] != i32Const {
			return nil, errors.New("a data segment is of a kind that Go's linker did not use to write")
		}
		segments[i].address = section.number() // signed, but never negative
		section.take(1)
		segments[i].data = section.take(section.number())
	}
	return segments, nil
}

// joined leaves gaps of a page or more, since memory that is never written costs nothing.
func joined(segments []segment) (all []segment) {
	const page = 4096
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	for _, next := range segments {
		if len(all) > 0 {
			last := &all[len(all)-1]
			if gap := next.address - last.address - len(last.data); gap >= 0 && gap < page {
				last.data = append(append(last.data, make([]byte, gap)...), next.data...)
				continue
			}
		}
		all = append(all, segment{next.address, slices.Clone(next.data)})
	}
	return all
}

func writeSegments(segments []segment) []byte {
	out := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		out = binary.AppendUvarint(append(out, 0, i32Const), uint64(s.address))
		if last := len(out) - 1; out[last]&0x40 != 0 { // this bit would be read as a minus sign
			out = append(out[:last], out[last]|0x80, 0)
		}
		out = append(binary.AppendUvarint(append(out, end), uint64(len(s.data))), s.data...)
	}
	return out
}

// A cursor reads a module that Go's linker has just written, so it need not check lengths.
type cursor []byte

func (c *cursor) take(count int) (taken []byte) {
	taken, *c = (*c)[:count], (*c)[count:]
	return taken
}

func (c *cursor) number() int {
	value, size := binary.Uvarint(*c)
	c.take(size)
	return int(value)
}
