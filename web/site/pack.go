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
	zipped := gzip.NewWriter(&out)
	files := tar.NewWriter(zipped)
	if err := errors.Join(files.AddFS(os.DirFS(dir)), files.Close(), zipped.Close(), os.MkdirAll(filepath.Dir(archive), 0o755)); err != nil {
		return err
	}
	return os.WriteFile(archive, out.Bytes(), 0o644)
}
