// Package naming reads the time in a snapshot's name, by the strftime format that wrote it.
// The thin command reads names with it, and Plan checks its own names with it, so the two agree.
package naming

import (
	"path"
	"strings"
)

// Path returns a name with single forward slashes, and without what find, ls -F or a table adds to it.
func Path(name string) string {
	name = strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")
	return path.Clean(strings.TrimRight(name, "/*"))
}

// IsDigit reports whether b is an ASCII digit.
func IsDigit(b byte) bool { return b >= '0' && b <= '9' }
