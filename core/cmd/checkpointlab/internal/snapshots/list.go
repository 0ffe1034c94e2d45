package snapshots

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The limits of a list, which keep endless input from using up the memory.
const (
	maxBytes = 256 << 20
	maxNames = 2_000_000
)

var errTooLong = fmt.Errorf("the list is longer than the limit of %d names or %d MiB; thin one folder at a time",
	maxNames, maxBytes>>20)

// Read returns the names in a list as ls, find or PowerShell write it: in UTF-8, or in UTF-16 with a
// byte-order mark, and with any line ending or with the zeros of find -print0. Blank lines are left out.
func Read(in io.Reader) ([]string, error) {
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(in, unicode.BOMOverride(transform.Nop)), maxBytes+1))
	if err != nil {
		return nil, fmt.Errorf("the names could not be read: %w", err)
	}
	if len(data) > maxBytes {
		return nil, errTooLong
	}
	text := string(data)
	if strings.HasSuffix(text, "\ufffd") {
		return nil, errors.New("the list ends in the middle of a character; write it again, in UTF-8")
	}
	return splitNames(text)
}

func splitNames(text string) ([]string, error) {
	isSeparator := func(r rune) bool { return r == '\r' || r == '\n' }
	// With -print0 a name may hold a line break, and its halves must not be taken for names.
	hasZeros := strings.Contains(text, "\x00")
	if hasZeros {
		isSeparator = func(r rune) bool { return r == 0 }
	}
	names := make([]string, 0, min(strings.Count(text, "\n")+1, maxNames))
	for line := range strings.FieldsFuncSeq(text, isSeparator) {
		name := strings.TrimPrefix(line, "\ufeff") // lists that were joined have a mark each
		if hasZeros && name == "\n" {
			return nil, errors.New("the list has both zero bytes and lines; " +
				"write it in UTF-8, in UTF-16 with a byte-order mark, or with find -print0 alone")
		}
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
