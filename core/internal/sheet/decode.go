package sheet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// windowsExtras are the characters from 0x80 to 0x9f in Windows-1252. Its others are Unicode's first 256.
var windowsExtras = []rune("€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ")

// decode returns a file's text, with "\n" at the end of each line.
func decode(file []byte) (string, error) {
	var text string
	switch order := utf16Order(file); {
	case bytes.HasPrefix(file, []byte("PK\x03\x04")), bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")):
		return "", errors.New("this is a workbook or an archive; unpack it, or save the sheet as CSV")
	case bytes.HasPrefix(file, []byte("%PDF")), bytes.HasPrefix(file, []byte("\x89PNG")):
		return "", errors.New("this is a picture or a PDF; give the links as text, or a sheet saved as CSV")
	case order != nil:
		text = fromUTF16(file, order)
	default:
		text = fromBytes(file)
	}
	text = strings.TrimPrefix(text, "\ufeff")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "").Replace(text), nil
}

// utf16Order returns the byte order of a file in UTF-16, or nil for any other file.
// Without a byte-order mark, the zero halves of its ASCII give the order away.
func utf16Order(file []byte) binary.ByteOrder {
	const sampleSize = 200
	var zeros [2]int
	sample := file[:min(len(file), sampleSize)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(file, []byte("\xff\xfe")):
		return binary.LittleEndian
	case bytes.HasPrefix(file, []byte("\xfe\xff")), zeros[0] > len(sample)/4:
		return binary.BigEndian
	case zeros[1] > len(sample)/4:
		return binary.LittleEndian
	}
	return nil
}

func fromUTF16(file []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(file)/2)
	for i := range units {
		units[i] = order.Uint16(file[2*i:])
	}
	return string(utf16.Decode(units))
}

// fromBytes reads UTF-8, and any other byte as Windows-1252, in which Excel saves a plain CSV in the West.
// It decides byte by byte, so that one damaged name spoils no other.
func fromBytes(file []byte) string {
	if utf8.Valid(file) {
		return string(file)
	}
	var text strings.Builder
	for len(file) > 0 {
		r, size := utf8.DecodeRune(file)
		if r == utf8.RuneError && size == 1 {
			r = rune(file[0])
			if extra := int(r) - 0x80; extra < len(windowsExtras) {
				r = windowsExtras[extra]
			}
		}
		text.WriteRune(r)
		file = file[size:]
	}
	return text.String()
}
