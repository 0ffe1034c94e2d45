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

// addPrograms adds each program gzipped, and if that is wanted also as Brotli. All are compressed at once.
func (b *builder) addPrograms() error {
	packages := []string{"./wasm/app", "./wasm/painter", "./wasm/marker"}
	modules, err := compileWasm(packages...)
	if err != nil {
		return err
	}
	var packing sync.WaitGroup
	packed := make([]struct{ gzip, brotli []byte }, len(modules))
	for i, module := range modules {
		packing.Go(func() { packed[i].gzip = compress(module) })
		if b.withBrotli {
			packing.Go(func() { packed[i].brotli = asBrotli(module, b.dir, filepath.Base(packages[i])) })
		}
	}
	packing.Wait()
	for i, module := range modules {
		name := filepath.Base(packages[i])
		program := b.addAsset(name+".wasm.gz", packed[i].gzip, len(module))
		if b.withBrotli {
			program.Brotli = new(b.addAsset(name+".wasm.br", packed[i].brotli, len(module)))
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
		content, err := io.ReadAll(brotli.NewReader(bytes.NewReader(packed)))
		if err == nil && bytes.Equal(content, module) {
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
