// Package zones holds the IANA time zone database, which is in the public domain.
//
// Every program takes its zones from here, and never from the system or from Go's release,
// so that a link means the same instants in the page, the command and the library.
//
// `make zones` writes the database. It is a line with its version, and then for each zone
// [Separator], the zone's name on a line, and its TZif file (RFC 9636). A zip file would
// add its reader to the page's first download.
package zones

import (
	"strings"
	"time"
)

// Separator stands before each zone of the database.
const Separator = "\x00Zone "

// Load returns the zone with an IANA name in any letter case, or nil if there is none.
func Load(name string) *time.Location {
	if strings.EqualFold(name, "UTC") {
		return time.UTC // the page shows it before it has the database
	}
	_, all, _ := strings.Cut(database, Separator)
	for entry := range strings.SplitSeq(all, Separator) {
		if spelling, file, _ := strings.Cut(entry, "\n"); strings.EqualFold(spelling, name) {
			zone, _ := time.LoadLocationFromTZData(spelling, []byte(file)) // a test reads them all
			return zone
		}
	}
	return nil
}

// Use takes the content of zones.dat. It is only for the page's program, which is built with
// the tag fetchzones and so carries no database. It must not run at the same time as [Load].
func Use(content string) { database = content }
