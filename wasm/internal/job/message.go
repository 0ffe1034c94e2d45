package job

import (
	"errors"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// A Kind is what a request asks for.
type Kind int

// The kinds. A View ends the work on the one before it. The others always get their reply, unless a Forget ends them.
const (
	View Kind = iota
	Forget
	File
	// A Task is work that a view has asked for by itself, or that is for wasm/marker.
	Task
)

// A Request asks for work.
type Request struct {
	ID   int
	Kind Kind
	Link string
	// A View may be split among Shares workers, of which this one does the Share with a number from 0.
	Share, Shares int
	Ends          int          // the ID of the request that a Forget ends
	Format        solve.Format // of a File
	Page          string       // the site's address, which a File carries
	// View is the ID of the view that does a Task, and Payload is of a type which that view chooses.
	View    string
	Payload any

	// parsed is Link as a configuration, or nil. Gob leaves it out, so only the page's own thread has it.
	parsed *link.Config
}

// ForView returns the request for a view's result. The configuration has to be a checked one.
func ForView(c *link.Config, text string, share, shares int) Request {
	return Request{Kind: View, Link: text, Share: share, Shares: shares, parsed: c}
}

// A Reply answers a request. A View gets several, each with all that is known so far.
type Reply struct {
	ID int
	// Serial counts the replies to one request from 1, so that a late one can be told.
	Serial   int
	Done     bool
	Progress float64
	// IsInterim marks a reply that only ends a slice of time, and so need not be delivered.
	IsInterim bool
	// Rest is how long to wait before working on, in case a newer request comes.
	Rest    time.Duration
	Problem Problem
	Warning string

	// Solved has the schedules that the view asked for, in its order. An empty pin has a zero one.
	Solved []solve.Solution
	// Extra is the rest of the view's result, of a type that the view chooses.
	Extra any
	File  []byte
}

// A Problem is an error as plain data, which can cross to the page. Its zero value is none.
type Problem struct {
	Key  string // of the input at fault, if there is one
	Text string
}

// ProblemOf describes an error.
func ProblemOf(err error) Problem {
	problem := Problem{Text: err.Error()}
	if wrong, hasKey := errors.AsType[*core.KeyError](err); hasKey {
		problem.Key = wrong.Key
	}
	return problem
}

// An Upload is a file that was dropped or chosen. A pasted text has no name.
type Upload struct {
	Name    string
	Content []byte
}

// Reopened answers a Task whose payload is an [Upload], with the link in that file and a note about it or "".
type Reopened struct{ Link, Note string }

// ErrNoLink refuses a pasted text that holds nothing to open.
var ErrNoLink = errors.New("that text is neither a link nor an export; to use it as times, paste it into Times")
