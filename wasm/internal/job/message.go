package job

import (
	"errors"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
	"checkpointlab/core/solve"
)

// A Kind is what a request asks for.
type Kind int

// The kinds. A View or a Proof ends the work on an earlier one of its kind, and so does a
// Forget that names the kind. The others always get their reply.
const (
	View Kind = iota
	Forget
	File
	SearchTask
	Proof
	// These two are for wasm/marker.
	Mark
	Pack
)

// A Request asks for work.
type Request struct {
	ID     int
	Kind   Kind
	Ends   Kind // of a Forget
	Link   string
	Format solve.Format // of a File
	Page   string       // the site's address, which a File carries
	Task   *search.Task
	// Marking is what a Mark does with the exercise in Link. OneFile is the page that a Pack puts in a SCORM zip.
	Marking *Marking
	OneFile []byte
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
	Task  *search.Task // after it has run
	Proof *prove.Status
	Marks *Marks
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
