package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
)

// pack writes the files of dir to a .tar.gz.
func pack(dir, archive string) error {
	var out bytes.Buffer
	files := tar.NewWriter(&out)
	if err := errors.Join(files.AddFS(os.DirFS(dir)), files.Close()); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(archive), 0o755); err != nil {
		return err
	}
	return os.WriteFile(archive, compress(out.Bytes()), 0o644)
}

func compress(content []byte) []byte {
	var out bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	_, _ = writer.Write(content) // a buffer cannot fail
	_ = writer.Close()
	return out.Bytes()
}
