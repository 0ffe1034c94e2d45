package machine

import (
	"time"

	"checkpointlab/wasm/internal/job"
)

// An Effect is one of the types below: something that the machine wants done.
type Effect any

type (
	// Render asks for the screen to be shown before the browser next paints.
	Render struct{}
	// Ask sends a request to a worker, and starts the worker if it is not running.
	Ask struct {
		Worker  Worker
		Request job.Request
	}
	// Dismiss ends a worker.
	Dismiss struct{ Worker Worker }
	// StartTimer asks for an [Alarm] after a delay, in place of any earlier one for that timer.
	StartTimer struct {
		Timer Timer
		Delay time.Duration
	}
	// WriteAddress changes the address bar. With Push it makes a new entry in the history.
	// Aside is a link to store in the entry, or "".
	WriteAddress struct {
		Address, Aside string
		Push           bool
	}
	// KeepWork stores a frame's answers, one a line, until the browser's tab is closed.
	KeepWork struct{ Answers string }
	// Record sets some of a course platform's values and commits them. A platform need not know the Extras.
	Record struct{ Values, Extras [][2]string }
	// CopyAnswer puts an address on the clipboard.
	CopyAnswer struct{ Address string }
	// GoBack goes one entry back in the history.
	GoBack struct{}
	// Post sends a message to the page that embeds this one.
	Post struct{ Message map[string]any }
	// Save downloads a file. If the name ends in .png, the content is SVG to be converted.
	Save struct {
		Name    string
		Content []byte
	}
	// SaveOneFile downloads the whole playground, as a file that opens on a link.
	// With ForSCORM, that file comes back as a [OneFileMade] instead.
	SaveOneFile struct {
		Name, Link string
		ForSCORM   bool
	}
	// Solved answers a [Solve], with JSON or with an error's text.
	Solved struct {
		Ticket        int
		JSON, Failure string
	}
)
