package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"testing"
)

func TestHardCompressionGivesTheSameBytesBack(t *testing.T) {
	source, err := os.ReadFile("deflate.go")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 0))
	var mixed []byte
	for len(mixed) < 3*blockSize {
		from := random.IntN(len(source))
		mixed = append(mixed, source[from:min(from+random.IntN(40), len(source))]...)
		mixed = append(mixed, byte(random.Uint32()))
	}
	for _, content := range [][]byte{nil, {7}, source, make([]byte, blockSize), mixed[:2*blockSize], mixed} {
		packed := compressHard(content)
		reader, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			t.Fatal(err)
		}
		if back, err := io.ReadAll(reader); err != nil || !bytes.Equal(back, content) || !reader.ModTime.IsZero() {
			t.Errorf("%d bytes come back as %d, made at %v (%v)", len(content), len(back), reader.ModTime, err)
		}
	}
	if hard, usual := len(compressHard(mixed)), len(compress(mixed)); hard >= usual {
		t.Errorf("it gives %d bytes, and the standard library %d", hard, usual)
	}
}
