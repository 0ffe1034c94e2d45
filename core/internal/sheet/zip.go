package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

func damaged(cause error) error {
	return fmt.Errorf("the zip or workbook cannot be read (%w); download it again, or save the sheet as CSV", cause)
}

// readZip reads a workbook, a zipped sheet, or a file for each student.
func readZip(file []byte, whole func(string) []Span) ([]Table, error) {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // a name is only ever shown
		return nil, damaged(err)
	}
	files, err := unpack(archive)
	has := func(name string) bool { return slices.ContainsFunc(files, func(f File) bool { return f.Name == name }) }
	switch {
	case err != nil:
		return nil, err
	case has("xl/workbook.xml"):
		return readWorkbook(archive)
	case has("[Content_Types].xml") || has("mimetype"):
		return nil, errors.New("this is a document that is no .xlsx workbook; save the sheet as .xlsx or as CSV")
	case len(files) == 1 && strings.EqualFold(path.Ext(files[0].Name), ".csv"):
		return readCSV(files[0].Content, whole) // as Google Forms gives it
	}
	return readFiles(files)
}

// unpack returns the files of an archive. Reading them all also checks that none is damaged.
func unpack(archive *zip.Reader) (files []File, err error) {
	// Package zip refuses a file that turns out larger than it says, so the limit can be checked first.
	var size uint64
	for _, f := range archive.File {
		size += min(f.UncompressedSize64, MaxBytes+1)
	}
	if size > MaxBytes {
		return nil, fmt.Errorf("unpacked, %w", errTooLarge)
	}
	for _, f := range archive.File {
		isOfMacOS := strings.HasPrefix(f.Name, "__MACOSX/") || path.Base(f.Name) == ".DS_Store"
		if isOfMacOS || f.FileInfo().IsDir() {
			continue
		}
		var content []byte
		reader, err := f.Open()
		if err == nil {
			content, err = io.ReadAll(reader)
		}
		if err != nil {
			return nil, damaged(err)
		}
		files = append(files, File{f.Name, content})
	}
	return files, nil
}
