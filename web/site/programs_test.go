package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/andybalholm/brotli"
)

func TestAnEarlierBrotliFileIsTakenOnlyIfItHoldsTheSameModule(t *testing.T) {
	module := []byte(wasmHeader + "the present program, the present program")
	quickly := func(content []byte) []byte {
		var out bytes.Buffer
		writer := brotli.NewWriterLevel(&out, brotli.BestSpeed)
		_, _ = writer.Write(content)
		_ = writer.Close()
		return out.Bytes()
	}
	for name, c := range map[string]struct {
		earlier []byte
		isTaken bool
	}{
		"the same":  {quickly(module), true},
		"another":   {quickly([]byte(wasmHeader + "an older program")), false},
		"cut short": {quickly(module)[:20], false},
	} {
		dir := t.TempDir()
		if err := os.Mkdir(filepath.Join(dir, "assets"), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, "assets", "app.0.wasm.br"), c.earlier, 0o644); err != nil {
			t.Fatal(err)
		}
		packed := asBrotli(module, dir, "app")
		if content, err := io.ReadAll(brotli.NewReader(bytes.NewReader(packed))); !bytes.Equal(content, module) {
			t.Errorf("after %s, it unpacks to %q (%v), want %q", name, content, err, module)
		}
		if isTaken := bytes.Equal(packed, c.earlier); isTaken != c.isTaken {
			t.Errorf("%s: the earlier file is taken: %t, want %t", name, isTaken, c.isTaken)
		}
	}
}
