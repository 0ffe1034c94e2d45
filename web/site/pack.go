package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
)

// topFolder holds all of the archive, so that unpacking it overwrites nothing of another site.
const topFolder = "checkpointlab"

// pack writes the files of dir to a .tar.gz.
func pack(dir, archive string) (err error) {
	scratch, err := os.MkdirTemp("", "checkpointlab")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	if err := os.CopyFS(filepath.Join(scratch, topFolder), os.DirFS(dir)); err != nil {
		return err
	}
	var out bytes.Buffer
	files := tar.NewWriter(&out)
	if err := errors.Join(files.AddFS(os.DirFS(scratch)), files.Close()); err != nil {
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
