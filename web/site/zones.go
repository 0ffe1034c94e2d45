package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"slices"
)

// sortedZones rewrites Go's uncompressed zip of the time zones with like zones side by
// side. gzip then finds what they share, which saves a third.
func sortedZones(file string) (content []byte, err error) {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	// A zone's file ends in its present rule, so zones are compared from the end.
	data, backwards := map[string][]byte{}, map[string][]byte{}
	for _, zone := range archive.File {
		data[zone.Name], err = fs.ReadFile(archive, zone.Name)
		if err != nil {
			return nil, err
		}
		backwards[zone.Name] = slices.Clone(data[zone.Name])
		slices.Reverse(backwards[zone.Name])
	}
	zones := slices.Clone(archive.File)
	slices.SortStableFunc(zones, func(a, b *zip.File) int {
		return bytes.Compare(backwards[a.Name], backwards[b.Name])
	})

	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, zone := range zones {
		size := uint64(len(data[zone.Name]))
		// Go's time package reads no checksum, and gzip has one for the whole.
		header := zip.FileHeader{Name: zone.Name, CompressedSize64: size, UncompressedSize64: size}
		entry, err := writer.CreateRaw(&header)
		if err == nil {
			_, err = entry.Write(data[zone.Name])
		}
		if err != nil {
			return nil, err
		}
	}
	err = writer.Close()
	return out.Bytes(), err
}
