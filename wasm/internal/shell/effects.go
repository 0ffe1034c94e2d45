package shell

import (
	"checkpointlab/wasm/internal/job"
)

// An Effect is something that the page wants done: one of the types below, or one of a model's own.
type Effect = any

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
	StartTimer struct{ Timer *Timer }
	// WriteAddress changes the address bar. With Push it makes a new entry in the history.
	// Saved is a link to store in the entry, or "".
	WriteAddress struct {
		Address, Saved string
		Push           bool
	}
	// GoBack goes one entry back in the history.
	GoBack struct{}
	// Post sends a message to the page that embeds this one.
	Post struct{ Message map[string]any }
	// KeepState gives embed.js the chosen tab and the link on show, as one text.
	// The first one also says that the figure is ready.
	KeepState struct{ State string }
	// Save downloads a file. If the name ends in .png, the content is SVG to be converted.
	Save struct {
		Name    string
		Content []byte
	}
	// SaveOneFile downloads the whole playground, as a file that opens on a link.
	SaveOneFile struct{ Name, Link string }
	// Solved answers a [Solve], with JSON or with an error's text.
	Solved struct {
		Ticket        int
		JSON, Failure string
	}
)
