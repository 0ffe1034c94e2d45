// Package seal writes a student's work in capital letters and digits, which pass unchanged through HTML,
// redirectors and mail scanners. A seal is no secret and no signature: it only shows damage, and its own end.
//
// A seal is CKPT, its whole length in five digits, the exercise's fingerprint and a checksum in
// eight hexadecimal digits each, the values, and X. This form is part of link version 1.
package seal

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
)

// Start is how every seal begins.
const Start = "CKPT"

const (
	lengthEnd      = len(Start) + 5
	fingerprintEnd = lengthEnd + 8
	checksumEnd    = fingerprintEnd + 8
	end            = "X"
)

// A Seal is some values for an exercise.
type Seal struct {
	// Exercise comes from [Fingerprint].
	Exercise string
	// Values is keys and values as a link writes them. Their letter case is not kept.
	Values string
}

// signs has each sign that a link's values can have, and then its letters. No key or name has a j or a z.
var signs = []string{
	",", "J", ".", "ZD", "&", "ZA", "=", "ZE", ":", "ZC", "-", "ZM",
	"%", "ZP", "/", "ZS", "_", "ZU", "J", "ZJ", "Z", "ZZ",
}

var toLetters, toSigns = func() (*strings.Replacer, *strings.Replacer) {
	var swapped []string
	for i := 0; i < len(signs); i += 2 {
		swapped = append(swapped, signs[i+1], signs[i])
	}
	return strings.NewReplacer(signs...), strings.NewReplacer(swapped...)
}()

// Fingerprint returns eight hexadecimal digits that change with any one character of a text.
func Fingerprint(text string) string { return fmt.Sprintf("%08X", crc32.ChecksumIEEE([]byte(text))) }

// String returns the seal as it stands in a link.
func (s Seal) String() string {
	tail := toLetters.Replace(strings.ToUpper(s.Values)) + end
	head := fmt.Sprintf("%s%05d%s", Start, checksumEnd+len(tail), s.Exercise)
	return head + Fingerprint(head+tail) + tail
}

// Read reads a text that is one whole seal, and reports whether it is.
func Read(text string) (s Seal, isWhole bool) {
	if len(text) <= checksumEnd {
		return Seal{}, false
	}
	s = Seal{text[lengthEnd:fingerprintEnd], strings.ToLower(toSigns.Replace(text[checksumEnd : len(text)-len(end)]))}
	return s, s.String() == text
}

// lengthOf returns the length that the start of a seal gives, or 0 if it gives none.
func lengthOf(head []byte) int {
	length, _ := strconv.Atoi(string(head[len(Start):lengthEnd])) // it is 0 after an error
	return length
}
