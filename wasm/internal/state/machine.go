// Package state owns everything that the page knows. An action goes in, and
// effects come out: what to compute, to write to the address bar, or to wait for.
// [Machine.Screen] then says what to show, and changes nothing.
//
// It is pure Go: it never touches the browser, reads no clock and starts no goroutine.
package state

import (
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// Options are what stays the same for the life of a page.
type Options struct {
	// Framed says that the page is in an iframe.
	Framed bool
	// Embed is the loader's guess from the address. It counts only if the first link is bad.
	Embed bool
	Cores int
	// Now gives the local time, for a new plan and the names of saved files. Zone is its IANA name.
	Now  func() time.Time
	Zone string
}

// A Machine is the state of one page. It has nothing to show until its first [Visit].
type Machine struct {
	options      Options
	surroundings Surroundings

	// config is the last good configuration. draft is what the controls show: the
	// same, or one that was refused and that a further edit may mend.
	config, draft link.Config
	// beforeK is the schedule as it was before the present change of k.
	beforeK link.Spec
	// refusal says why the last input was refused; failure, why the newest question has no answer.
	refusal, failure job.Problem
	doubts           []string // about the link or the field that was last read
	dismissed        string   // the message that the visitor has closed

	asked, answered string // the newest question, and the one that shown.Result answers
	progress        float64
	started         bool // some question has had a reply
	// shown is what the pictures are made from, and content is what they are.
	// Whoever changes shown or failure sets outdated.
	shown    view.Model
	content  view.Screen
	outdated bool
	revision int

	calls    calls
	address  address
	typing   typing
	period   periodDrag
	playback playback
	search   searching
	host     host
	share    shareDialog
	data     dataDialog
	// approached is the last menu entry that a pointer or the focus came to.
	approached          string
	headline, announced string
	tab                 int // the place that a phone shows
	lessonDone          int // the lesson whose "Try it" has been done
	printing            bool

	running [TimerCount]bool
	effects []Effect
	// unseen says that the present action changes nothing that has to be shown at once.
	unseen bool
}

// New returns the machine of a page that has not read its address yet.
func New(options Options) *Machine {
	m := &Machine{options: options, surroundings: Surroundings{Visible: true}, config: link.Default(), draft: link.Default()}
	m.config.Embed = options.Embed
	m.calls.open = map[int]*call{}
	return m
}

// Do applies an action, and returns what has to happen because of it, in order.
func (m *Machine) Do(action Action) []Effect {
	m.effects, m.unseen = nil, false
	action.applyTo(m)
	if m.outdated {
		m.content, m.outdated = view.Build(m.shown), false
		m.revision++
		m.noteHeadline()
		m.noteLesson()
	}
	if m.dismissed != m.message() {
		m.dismissed = ""
	}
	m.tellHost()
	// Most answers come at once, and then one frame shows both the question and its answer.
	if !m.unseen && !m.running[answerWait] {
		m.emit(Render{})
	}
	return m.effects
}

// Busy reports whether more of the answer to the present configuration is to come.
func (m *Machine) Busy() bool { return m.calls.open[m.calls.view] != nil }

func (m *Machine) emit(effect Effect) { m.effects = append(m.effects, effect) }
