// Package marks has the messages between the page and wasm/marker, the program that only a lecturer downloads.
package marks

import (
	"checkpointlab/wasm/internal/job"
)

// Messages has a value of each type that crosses.
var Messages = []any{Marking{}, Packing{}, Marks{}}

// A Packing asks for a SCORM package around the one file.
type Packing struct{ OneFile []byte }

// An Output is what a [Marking] asks for.
type Output int

// The outputs.
const (
	MarksTable Output = iota
	MarksFile
	GradesFile
)

// NoColumn is a column that has not been chosen. The others are counted from 0.
const NoColumn = -1

// A Marking has all that marking a class needs, so that a worker which starts anew can answer it.
type Marking struct {
	Files []job.Upload
	// Round differs for each set of files. The worker marks them again only if it or Column has changed.
	Round  int
	Column int

	Output          Output
	ByVerdict       bool
	Points          string
	Grade, Feedback int
}

// Marks are a class's marks as the page shows them.
type Marks struct {
	Headings []string
	// Column is the one that was read. If it is NoColumn, Choices may have those that the lecturer has to choose from.
	Column  int
	Choices []int
	// Table is HTML. Names says who each of its rows is.
	Summary, Table string
	Names          []string
	// These are proposed for the sheet that goes back to the gradebook.
	Grade, Feedback int
	Points          string
}
