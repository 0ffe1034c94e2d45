// Package machine changes the page's state. An action goes in, and effects come out: what to compute,
// to write to the address bar, or to wait for. [Machine.State] then says what to show, and changes nothing.
//
// It is pure Go: it never touches the browser, reads no clock and starts no goroutine.
package machine

import (
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/state"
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
	// Work is what the last [KeepWork] stored before a reload. EarlierWork is what other visits in this tab have left.
	Work, EarlierWork string
	Platform          Platform
}

// A Machine is the state of one page. It has nothing to show until its first [Visit].
// Its parts do not know of it: it alone connects them.
type Machine struct {
	options      Options
	surroundings Surroundings
	controls     controls
	out          outbox
	queue        []task

	settings settings
	notices  notices
	calls    calls
	question question
	display  display
	address  address
	typing   typing
	playback playback
	prologue prologue
	tour     tour
	motion   motion
	gesture  gesture
	holds    holds
	search   searcher
	hint     hint
	host     host
	share    state.ShareDialog
	data     state.DataDialog
	hiding   hiding

	assignment assignment
	marking    marking
	storage    storage
	course     course

	aside aside
	// lastGame is the configuration that Play last showed, or nil.
	lastGame *link.Config
	// former is the run whose times the present ones have improved on, or nil.
	former *figure.Run
	// sharedLast is the configuration for which Share was last opened, or nil.
	sharedLast *link.Config

	linksOpened    int
	approached     string // the last menu entry that a pointer or the focus came to
	tab            int    // the place that a phone shows
	isTabChosen    bool   // by the visitor, and so the page has tabs
	hasCompared    bool
	printing       bool
	isClockRunning bool // in Play
}

// New returns the machine of a page that has not read its address yet.
func New(options Options) *Machine {
	m := &Machine{options: options, surroundings: Surroundings{Visible: true}}
	start := link.Default()
	start.Embed = options.Embed
	m.settings.adopt(start)
	m.calls = calls{out: &m.out, open: map[int]*call{}}
	m.question = question{out: &m.out, calls: &m.calls}
	m.search = searcher{out: &m.out, calls: &m.calls, notices: &m.notices, cores: options.Cores}
	m.search.publish()
	m.address = address{out: &m.out, framed: options.Framed}
	m.typing.out, m.display.out, m.host.out = &m.out, &m.out, &m.out
	m.holds = holds{isEnded: map[string]bool{}, isDown: map[string]bool{}}
	m.storage = storage{answers: strings.Fields(options.Work), earlier: strings.Fields(options.EarlierWork)}
	m.course = newCourse(options.Platform, options.Now())
	m.forgetMarks()
	m.controls = m.newControls()
	return m
}

// Do applies an action, and returns what has to happen because of it, in order.
func (m *Machine) Do(action Action) []Effect {
	revision := m.display.revision
	m.handle(action)
	if m.address.page == "" {
		return m.out.take() // there has been no visit yet
	}
	m.refresh()
	m.work()
	if m.settings.config.View == link.Play {
		m.lastGame = m.settings.config
	}
	if placeOf(m.settings.config) == place(link.Compare) {
		m.hasCompared = true
	}
	m.judgeLesson()
	m.address.store(m.aside.own)
	m.keepWork()
	m.awaitCommit()
	m.notices.forgetDismissal(m.message())
	m.tellHost()
	// A search's replies come many times a second, and it shows its news at its own pace.
	_, isReply := action.(Reply)
	quiet := isReply && m.search.Running && m.display.revision == revision
	// Most results come at once, and then one frame shows both the question and its result.
	if !quiet && !m.out.running[resultWait] {
		m.out.emit(Render{})
	}
	return m.out.take()
}

func (m *Machine) handle(action Action) {
	switch a := action.(type) {
	case Input:
		m.input(a.ID, a.Value)
	case Change:
		m.change(a.ID, a.Value)
	case Press:
		m.press(a.ID)
	case PressAgain:
		if m.controls.buttons[a.ID].repeats {
			m.press(a.ID)
		}
	case Grab:
		m.grab(a.ID)
	case Release:
		m.release(a.ID)
	case Scroll:
		m.later(func() { m.undoSlide(a.ID) })
		m.release(a.ID)
	case Escape:
		m.enqueue("", m.escape)
	case Stir:
		m.prologue.stop()
	case Approach:
		m.approached = a.ID
	case OpenRow:
		m.enqueue("", func() error { return m.openRow(a) })
		m.finish("")
	case Close:
		m.closeDialog(a.ID)
	case HoldKey:
		m.later(func() { m.address.holdKey(a.Held) })
	case Drag:
		m.enqueue(Pictures, func() error { return m.drag(a.Intent) })
	case Tap:
		m.enqueue(Pictures, func() error { return m.tap(a.Intent) })
	case PickStep:
		m.enqueue("", func() error { return m.pickStep(a.By) })
		m.finish("")
	case Open:
		m.enqueue("", func() error { return m.openFile(a) })
	case Visit:
		m.visit(a)
	case AddressRefused:
		m.address.retry(a.Write)
	case SetLink:
		m.setLink(a)
	case Solve:
		m.calls.askFile(solve.ScheduleJSON, a.Link, "", func(reply job.Reply) {
			m.out.emit(Solved{a.Ticket, string(reply.File), reply.Problem.Text})
		})
	case Surroundings:
		m.surroundings = a
		if a.ReducedMotion {
			m.prologue.stop()
		}
	case Printing:
		m.printing, m.prologue = a.Now, prologue{}
		m.out.stop(resultWait) // the browser prints what is there when this action ends
	case Leave:
		m.commit()
	case Recorded:
		m.course.hear(a.IsTaken)
	case OneFileMade:
		m.packSCORM(a)
	case Tick:
		m.tick(a.Elapsed)
	case Alarm:
		m.ring(a.Timer)
	case Reply:
		m.calls.receive(a.Reply)
	case Lost:
		m.calls.lose(a.Worker, a.Forbidden)
	}
}

func (m *Machine) ring(timer Timer) {
	if !m.out.running[timer] {
		return
	}
	m.out.stop(timer)
	switch timer {
	case addressRewrite:
		m.address.catchUp()
	case typingPause:
		m.applyTypedAfterPause()
	case searchRedraw:
		m.search.publish()
	case announceDelay:
		m.display.announce()
	case commitDelay:
		m.commit()
	}
}

func (m *Machine) closeDialog(id string) {
	switch id {
	case "share-dialog":
		m.share.Open = false
	case "data-dialog":
		m.data.Open = false
	case "marks-dialog":
		m.marking.dialog.Open = false
	}
}

// refresh asks anew if the question has changed, and shows the result if it is there.
func (m *Machine) refresh() {
	model := view.Model{Config: m.settings.config, Hint: m.hint.at(m.settings.config), Exercise: m.assignment.rules}
	if model.Config.View == link.Search {
		model.Search = m.search.published
	}
	m.question.ask(model)
	model.Result, model.Failed = m.question.result, m.question.failure.Text != ""
	model.Motion, model.Former = m.motion.shown(), m.former
	if model.Result != nil && !m.question.isCurrent() {
		return // an old result stays on show with its own configuration
	}
	if model.Result != nil {
		model.Config = m.prologue.picture(model.Config, model.Result.Run())
	}
	m.display.show(model)
}

// Busy reports whether more of the result for the present configuration is to come.
func (m *Machine) Busy() bool { return m.calls.open[m.calls.view] != nil }

// IsAnswering reports whether the screen or the address will still change because of the last input.
// Playback and a search go on by themselves, so they do not count.
func (m *Machine) IsAnswering() bool {
	return m.Busy() || m.IsMoving() || m.typing.isPending() ||
		!m.gesture.isDrag() && !m.animating() && m.address.isBehind()
}
