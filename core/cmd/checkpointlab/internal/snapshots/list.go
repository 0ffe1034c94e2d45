package snapshots

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
)

// The limits of a list, which keep endless input from using up the memory.
const (
	maxBytes = 256 << 20
	maxNames = 2_000_000
)

var errTooLong = fmt.Errorf("the list is longer than the limit of %d names or %d MiB; thin one folder at a time",
	maxNames, maxBytes>>20)

// Read returns the names in a list as ls, find or PowerShell write it: in UTF-8 or
// UTF-16, with any line ending or with the zeros of find -print0. Blank lines are left out.
func Read(in io.Reader) ([]string, error) {
	// The list is read in chunks, since one growing buffer would take several times the limit on its way there.
	const chunkBytes = 1 << 20
	var chunks [][]byte
	for size := 0; size == len(chunks)*chunkBytes; {
		chunk := bytes.NewBuffer(make([]byte, 0, chunkBytes+bytes.MinRead))
		if _, err := chunk.ReadFrom(io.LimitReader(in, chunkBytes)); err != nil {
			return nil, fmt.Errorf("the names could not be read: %w", err)
		}
		chunks = append(chunks, chunk.Bytes())
		size += chunk.Len()
		if size > maxBytes {
			return nil, errTooLong
		}
	}
	var data strings.Builder
	data.Grow(len(chunks) * chunkBytes)
	for _, chunk := range chunks {
		data.Write(chunk)
	}
	text, err := decode(data.String())
	if err != nil {
		return nil, err
	}
	return splitNames(text)
}

func splitNames(text string) ([]string, error) {
	isSeparator := func(r rune) bool { return r == '\r' || r == '\n' }
	// With -print0 a name may hold a line break, and its halves must not be taken for names.
	if strings.Contains(text, "\x00") {
		isSeparator = func(r rune) bool { return r == 0 }
	}
	names := make([]string, 0, min(strings.Count(text, "\n")+1, maxNames))
	for line := range strings.FieldsFuncSeq(text, isSeparator) {
		name := strings.TrimPrefix(line, "\ufeff")
		if strings.TrimSpace(name) == "" {
			continue
		}
		if len(names) == maxNames {
			return nil, errTooLong
		}
		names = append(names, name)
	}
	return names, nil
}

func decode(data string) (string, error) {
	order := byteOrder(data)
	if order == nil {
		return data, nil
	}
	// A PowerShell pipe can leave a last line break of single bytes.
	if len(data)%2 == 1 {
		data = strings.TrimSuffix(data, "\n")
	}
	if len(data)%2 == 1 {
		return "", errors.New("the list is UTF-16 that ends in the middle of a character; write it again")
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16([]byte(data[2*i : 2*i+2]))
	}
	return string(utf16.Decode(units)), nil
}

// byteOrder returns the byte order of UTF-16 data, and nil for any other. UTF-16 without
// a byte-order mark is known by its zeros, which are every second byte of ASCII text.
func byteOrder(data string) binary.ByteOrder {
	zerosAt := func(first int) bool {
		return len(data) >= 8 && data[first]|data[first+2]|data[first+4]|data[first+6] == 0
	}
	switch {
	case strings.HasPrefix(data, "\xfe\xff") || zerosAt(0) && strings.Contains(data, "\x00\n"):
		return binary.BigEndian
	case strings.HasPrefix(data, "\xff\xfe") || zerosAt(1) && strings.Contains(data, "\n\x00"):
		return binary.LittleEndian
	}
	return nil
}
