// Package shell is what all views share: the queue of edits, undo and the address, typing, gestures,
// workers, the host, Share and exports. It knows no view by name, and gets them in a [Table].
//
// An action goes in, and effects come out: what to compute, to write to the address bar, or to wait for.
// [Shell.Screen] then says what to show, and changes nothing. The package is pure Go: it never touches
// the browser, reads no clock and starts no goroutine.
package shell

import (
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/job"
)

// Options are what stays the same for the life of a page.
type Options struct {
	// Framed says that the page is in an iframe.
	Framed bool
	// IsFigure says that embed.js has made that iframe, and may take it away.
	IsFigure bool
	// Embed is the loader's guess from the address. It counts only if the first link is bad.
	Embed bool
	Cores int
	// Now gives the local time, and Zone is its IANA name or "".
	Now  func() time.Time
	Zone string
}

// A Shell is the state of one page. It has nothing to show until its first [Visit].
// The browser calls Do and Screen. api.go has what a view's model calls.
type Shell struct {
	Options
	table *Table
	// models are the shell's own, then the layers' and then the views'.
	models   []model
	controls map[string]*Control

	// found is the view of a configuration. Each frame asks for it dozens of times.
	found struct {
		config *link.Config
		view   *View
	}

	surroundings Surroundings
	out          outbox
	queue        []task

	settings settings
	notices  notices
	calls    calls
	request  request
	display  display
	address  address
	typing   typing
	gesture  gesture
	holds    holds
	saved    savedWork
	hiding   hiding
	host     host
	share    shareDialog
	data     dataDialog
	// dialogs says which are open, by their ids.
	dialogs map[string]bool

	// filesBeingRead counts those that wasm/marker has yet to answer.
	filesBeingRead int

	linksOpened int
	approached  string // the last menu entry that a pointer or the focus came to
	tab         int    // the place that a phone shows
	isTabChosen bool   // by the visitor, and so the page has tabs
	isPrinting  bool
}

// A model is a [Model] with its view, which is nil for a layer's.
type model struct {
	Model
	view *View
}

// New returns the shell of a page that has not read its address yet.
func New(table *Table, options Options) *Shell {
	sh := &Shell{
		Options: options, table: table, surroundings: Surroundings{Visible: true},
		controls: map[string]*Control{}, dialogs: map[string]bool{},
	}
	start := link.Default()
	start.Embed = options.Embed
	sh.settings.adopt(start)
	sh.calls = calls{out: &sh.out, open: map[int]*call{}, lastWorker: Marker}
	// The controls' labels wait this long for a result, and then update without it.
	sh.request = request{calls: &sh.calls, wait: sh.NewTimer("result", 40*time.Millisecond, nil)}
	// Browsers limit how often the address may change.
	rewrite := sh.NewTimer("address", 350*time.Millisecond, sh.address.catchUp)
	sh.address = address{out: &sh.out, rewrite: rewrite, framed: options.Framed}
	// A screen reader is spared the values that a drag passes through.
	sh.display.announcing = sh.NewTimer("announcement", 700*time.Millisecond, sh.announce)
	sh.typing = sh.newTyping()
	sh.holds = holds{isEnded: map[string]bool{}, isDown: map[string]bool{}}

	sh.models = []model{{Model: Model{Controls: sh.ownControls()}}}
	for _, layer := range table.Layers {
		sh.models = append(sh.models, model{Model: layer.New(sh)})
	}
	for _, v := range table.Views {
		m := model{view: v}
		if v.New != nil {
			m.Model = v.New(sh)
		}
		sh.models = append(sh.models, m)
	}
	for _, c := range sh.Controls() {
		if c.Kind != OutputKind {
			sh.controls[c.ID] = c
		}
	}
	return sh
}

// Do applies an action, and returns what has to happen because of it, in order.
func (sh *Shell) Do(action Action) []Effect {
	revision := sh.display.revision
	isQuiet := sh.handle(action)
	sh.tell(action)
	if sh.address.page == "" {
		return sh.out.take() // there has been no visit yet
	}
	sh.refresh()
	sh.work()
	sh.tell(Updated{})
	sh.drawSharedPicture()
	sh.address.store(sh.saved.config)
	sh.notices.forgetDismissal(sh.message())
	sh.tellHost()
	// Most results come at once, and then one frame shows both the edit and its result.
	if (!isQuiet || sh.display.revision != revision) && !sh.request.wait.isRunning {
		sh.out.emit(Render{})
	}
	return sh.out.take()
}

// handle reports whether the action needs no new screen unless it changes the content.
func (sh *Shell) handle(action Action) (isQuiet bool) {
	switch a := action.(type) {
	case Input:
		sh.input(a.ID, a.Value)
	case Change:
		sh.change(a.ID, a.Value)
	case Submit:
		sh.submit(a.ID)
	case Press:
		sh.press(a.ID)
	case PressAgain:
		if sh.control(a.ID).repeats {
			sh.press(a.ID)
		}
	case Grab:
		sh.grab(a.ID)
	case Release:
		sh.release(a.ID)
	case Scroll:
		sh.later(func() { sh.undoSlide(a.ID) })
		sh.release(a.ID)
	case Escape:
		sh.enqueue("", sh.escape)
	case Approach:
		sh.approached = a.ID
	case OpenRow:
		sh.Queue(func() error { return sh.OpenRow(a) })
	case Close:
		sh.dialogs[a.ID] = false
	case HoldKey:
		sh.later(func() { sh.address.holdKey(a.Held) })
	case Drag:
		sh.enqueue(Pictures, func() error { return sh.drag(a.Intent) })
	case Tap:
		sh.enqueue(Pictures, func() error { return sh.tap(a.Intent) })
	case Open:
		sh.enqueue("", sh.openFile(a))
	case Visit:
		sh.visit(a)
	case AddressRefused:
		sh.address.retry(a.Write)
	case SetLink:
		sh.setLink(a)
	case Solve:
		sh.calls.askFile(solve.ScheduleJSON, a.Link, "", func(reply job.Reply) {
			sh.out.emit(Solved{a.Ticket, string(reply.File), reply.Problem.Text})
		})
	case Surroundings:
		sh.surroundings = a
	case Printing:
		sh.isPrinting = a.Now
		sh.request.wait.Stop() // the browser prints what is there when this action ends
	case Alarm:
		a.Timer.ring()
	case Reply:
		return sh.calls.receive(a.Reply)
	case Lost:
		sh.calls.lose(a.Worker, a.Forbidden)
	}
	return false
}

// onShow returns the model of the view on show.
func (sh *Shell) onShow() *Model { return sh.modelOf(sh.View()) }

func (sh *Shell) modelOf(v *View) *Model {
	for i := range sh.models {
		if m := &sh.models[i]; m.view != nil && m.view.ID == v.ID {
			return &m.Model
		}
	}
	return new(Model)
}

// refresh asks anew if the request has changed, and shows the result if it is there.
func (sh *Shell) refresh() {
	src := Source{View: sh.View(), Config: sh.settings.config, Limits: sh.Limits()}
	if state := sh.onShow().State; state != nil {
		src.State = state()
	}
	sh.request.ask(src, sh.Cores)
	src.Result, src.Failed = sh.request.result, sh.request.failure.Text != ""
	// An old result stays on show with its own configuration.
	if src.Result == nil || sh.request.isCurrent() {
		sh.display.show(src)
	}
}

// Motion returns what the view on show is moving.
func (sh *Shell) Motion() Motion {
	if motion := sh.onShow().Motion; motion != nil {
		return motion()
	}
	return Motion{}
}

// IsAnswering reports whether the screen or the address will still change because of the last input.
// What a view does by itself, such as playing or searching, does not count.
func (sh *Shell) IsAnswering() bool {
	return sh.Busy() || sh.filesBeingRead > 0 || sh.Motion().Eases || sh.typing.isPending() ||
		!sh.IsDragging() && !sh.IsAnimating() && sh.address.isBehind()
}
