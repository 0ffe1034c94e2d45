package main

import (
	"bytes"
	"io"
	"log"
	"os"
	"path/filepath"
	"sync"

	"github.com/andybalholm/brotli"
)

// programs are the folders of wasm/ that become WebAssembly.
var programs = []string{"app", "painter", "marker"}

// addPrograms adds each program gzipped, and if that is wanted also as Brotli. All are compressed at once.
func (b *builder) addPrograms() error {
	var packing sync.WaitGroup
	modules, zipped, smaller := make([][]byte, len(programs)), make([][]byte, len(programs)), make([][]byte, len(programs))
	for i, name := range programs {
		module, err := compileWasm("./wasm/" + name)
		if err != nil {
			return err
		}
		modules[i] = module
		packing.Go(func() { zipped[i] = compress(module) })
		if b.withBrotli {
			packing.Go(func() { smaller[i] = asBrotli(module, b.dir, name) })
		}
	}
	packing.Wait()
	for i, name := range programs {
		program := b.addAsset(name+".wasm.gz", zipped[i], len(modules[i]))
		if b.withBrotli {
			program.Brotli = new(b.addAsset(name+".wasm.br", smaller[i], len(modules[i])))
		}
		b.assets[name] = program
	}
	return nil
}

// asBrotli takes most of a minute, unless the last build in dir has the same module.
func asBrotli(module []byte, dir, name string) []byte {
	earlier, _ := filepath.Glob(filepath.Join(dir, "assets", name+".*.wasm.br"))
	for _, path := range earlier {
		packed, _ := os.ReadFile(path) // a file that cannot be read does not unpack to the module
		if content, err := io.ReadAll(brotli.NewReader(bytes.NewReader(packed))); err == nil && bytes.Equal(content, module) {
			return packed
		}
	}
	log.Printf("Compressing ./wasm/%s as Brotli, which takes a minute", name)
	var out bytes.Buffer
	// The largest window covers a whole program. It also makes the first byte odd, which download.js relies on.
	writer := brotli.NewWriterOptions(&out, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24})
	_, _ = writer.Write(module) // a buffer cannot fail
	_ = writer.Close()
	return out.Bytes()
}
