// Package names thins a list of snapshots' names: it reads each name's place in time,
// and asks a plan which to keep. What it cannot read, it keeps.
package names

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
)

// Lines returns the names in a list as ls, find or PowerShell write it: in UTF-8 or
// UTF-16, with any line ending or with the zeros of find -print0. Blank lines are left out.
func Lines(data []byte) ([]string, error) {
	text := string(data)
	if order := byteOrder(data); order != nil {
		// A PowerShell pipe can leave a last line break of single bytes.
		if len(data)%2 == 1 {
			if data = bytes.TrimSuffix(data, []byte("\n")); len(data)%2 == 1 {
				return nil, errors.New("the list is UTF-16 that ends in the middle of a character; write it again")
			}
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	// With -print0 a name may hold a line break, and its halves must not be taken for names.
	separators := "\r\n"
	if strings.Contains(text, "\x00") {
		separators = "\x00"
	}
	var lines []string
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < ' ' && strings.ContainsRune(separators, r) }) {
		if line = strings.TrimPrefix(line, "\ufeff"); strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}

// byteOrder returns nil unless data is UTF-16. Without a mark, that shows in every second byte being zero.
func byteOrder(data []byte) binary.ByteOrder {
	zerosAt := func(first int) bool {
		return len(data) >= 8 && data[first] == 0 && data[first+2] == 0 && data[first+4] == 0 && data[first+6] == 0 &&
			bytes.Contains(data, []byte{0, '\n', 0}[first:first+2])
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}) || zerosAt(0):
		return binary.BigEndian
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}) || zerosAt(1):
		return binary.LittleEndian
	}
	return nil
}

// tail returns the last parts of a path, without what ls -F or a table's padding adds.
func tail(name string, parts int) string {
	name = strings.TrimRight(strings.TrimSpace(name), `/\*`)
	start := len(name)
	for ; parts > 0 && start >= 0; parts-- {
		start = strings.LastIndexAny(name[:start], `/\`)
	}
	return name[start+1:]
}
