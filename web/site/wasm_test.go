package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

const wasmHeader = "\x00asm\x01\x00\x00\x00"

func TestJoinDataWritesTheBytesOfTheFormat(t *testing.T) {
	const before, after = "\x00\x02\x01a", "\x00\x02\x01z" // two custom sections
	// The address 64 needs a second byte, or it would be -64. The third segment starts 4096 bytes after the second.
	const cut = "\x0b\x16\x03" + "\x00\x41\xc3\x00\x0b\x01B" + "\x00\x41\xc0\x00\x0b\x01A" + "\x00\x41\xc4\x20\x0b\x01C"
	const joined = "\x0b\x12\x02" + "\x00\x41\xc0\x00\x0b\x04A\x00\x00B" + "\x00\x41\xc4\x20\x0b\x01C"
	got, err := withJoinedData([]byte(wasmHeader + before + cut + after))
	if want := wasmHeader + before + joined + after; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	const passive = "\x0b\x04\x01\x01\x01A"
	if _, err := withJoinedData([]byte(wasmHeader + passive)); err == nil {
		t.Error("a passive segment was taken for an active one")
	}
}

func TestJoinDataKeepsTheMemory(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var segments []segment
	size := 0
	for range 500 {
		size += []int{0, 1, 9, 4095, 4096, 9000}[random.IntN(6)]
		data := bytes.Repeat([]byte{byte(1 + random.IntN(255))}, 1+random.IntN(200))
		segments = append(segments, segment{size, data})
		size += len(data)
	}
	random.Shuffle(len(segments), reflect.Swapper(segments))
	memory := func(segments []segment) []byte {
		all := make([]byte, size)
		for _, s := range segments {
			copy(all[s.address:], s.data)
		}
		return all
	}
	want := memory(segments)
	joined, err := readSegments(writeSegments(joinData(segments)))
	if err != nil || !bytes.Equal(memory(joined), want) {
		t.Fatalf("the memory has changed (%v)", err)
	}
	for i, next := range joined[1:] {
		if gap := next.address - joined[i].address - len(joined[i].data); gap < 4096 {
			t.Fatalf("a gap of %d bytes was left", gap)
		}
	}
}

func TestASmallProgramRunsLikeTheLinkersOwn(t *testing.T) {
	goroot, err := goCommand("env", "GOROOT")
	if err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec_node.js")
	modules, err := compileWasm("./testdata/survivor")
	if err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(t.TempDir(), "survivor.wasm")
	if err := os.WriteFile(file, modules[0], 0o644); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("node", "--stack-size=8192", runner, file)
	command.Env = []string{} // Go has little room for it
	output, err := command.CombinedOutput()
	for _, want := range []string{"12502500\n", "index out of range [7] with length 3", "the end", "main.giveUp"} {
		if !bytes.Contains(output, []byte(want)) {
			t.Errorf("Node.js ended with %v, and without %q:\n%s", err, want, output)
		}
	}
}
