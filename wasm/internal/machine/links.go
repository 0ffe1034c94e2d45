package machine

import (
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// visit opens an address that the browser has gone to. It drops the queued tasks, which were meant for the last one.
func (m *Machine) visit(v Visit) {
	address := v.Address
	if address == m.address.inBar {
		m.address.skipSpareEntry()
		return
	}
	m.queue = nil
	m.holds.catchUp()
	m.gesture, m.motion = gesture{}, motion{}
	m.address.read(address)
	config, err := parseWithLesson(address)
	if err == nil || m.host.home == "" {
		m.host.home = address
	}
	if err != nil {
		m.openWithoutWork(address)
		// The last good picture stays, and stands still so that the bad address can stay too.
		m.settings.takeBackRefused()
		m.playback.playing, m.isClockRunning = false, false
		m.typing.forget()
		m.notices.refuse(err)
		return
	}
	m.host.place, m.host.left = placeOf(&config), nil
	m.open(config, address)
	// In a tab of its own, Back and Forward lead to addresses that hold their work.
	if m.options.Framed || m.linksOpened == 1 {
		m.restoreWork()
	}
	m.prologue.isOnShow = m.linksOpened == 1 && isBare(address)
	if m.surroundings.ReducedMotion {
		m.prologue.stop()
	}
	if stored := asideAt(config, v.Aside); stored.own != nil {
		m.aside = stored
	}
	m.search.showOrStart(config)
	m.address.replace(m.settings.config)
}

// openWithoutWork shows the exercise of a damaged answer, where the page would else be the full playground.
func (m *Machine) openWithoutWork(address string) {
	text, _, isAnswer := strings.Cut(address, link.BeforeSeal)
	if task, err := link.Parse(text); isAnswer && err == nil && task.IsExercise() && m.assignment.task == nil {
		m.open(task, text)
	}
}

// isBare reports whether an address names the site and nothing more.
func isBare(address string) bool {
	_, fragment, _ := strings.Cut(address, "#")
	return fragment == "" && len(link.Keys(address)) == 0
}

// follow goes to a link that the page offers.
func (m *Machine) follow(text string) error {
	if m.assignment.rules != nil {
		return core.KeyErrorf("view", "an exercise stays in its own view")
	}
	next, err := parseWithLesson(text)
	if err != nil {
		return err
	}
	return m.followTo(next, text)
}

// followTo goes to a configuration that was read from a text.
func (m *Machine) followTo(next link.Config, text string) error {
	given := link.Keys(text)
	next = edit.Within(*m.settings.config, next, given)
	if !slices.Contains(given, "hide") {
		next = m.hiding.onArrival(m.settings.config, next)
	}
	// The keys that the link takes over from the page may make it longer than a link may be.
	if err := next.Check(); err != nil {
		return err
	}
	m.openAsStep(next, text)
	return nil
}

// openAsStep opens a checked configuration as a new undo step.
func (m *Machine) openAsStep(next link.Config, text string) {
	m.endGesture()
	m.open(next, text)
	m.search.repeat(next)
	m.address.edit(m.settings.config)
	m.endGesture()
}

// open shows a link as a visitor gets it.
func (m *Machine) open(config link.Config, text string) {
	m.hiding.note(&config)
	m.show(m.assign(config))
	m.notices.warnings = link.Warnings(text)
}

// show puts a configuration in the place of the last, and ends all that belonged to the last.
func (m *Machine) show(config link.Config) {
	if config.Tour > 0 && m.settings.config.Tour == 0 {
		m.setAsideForTour()
	}
	m.forgetAsideOutside(&config)
	m.linksOpened++
	m.holds.endAllBut("")
	m.motion, m.prologue, m.former = motion{}, prologue{}, nil
	m.settings = settings{}
	m.settings.adopt(config)
	m.typing.forget()
	m.notices.clear()
	m.followLesson(&config)
	m.tab, m.tour.isDone, m.isClockRunning = 0, false, false
	if config.View == link.Search && config.Word != nil {
		m.showWord()
	}
	m.playback = playback{playing: config.Loop && !m.surroundings.ReducedMotion, position: m.moment()}
}

func (m *Machine) openRow(row OpenRow) error {
	m.data.Open = false
	opened, err := link.Parse(row.Link)
	if err != nil {
		return err
	}
	if m.assignment.rules != nil {
		return m.openAnswer(opened, row.Row)
	}
	if opened.Prove {
		return m.openProof(opened)
	}
	// Only the schedule is taken, so that pins and plans stay as they are.
	return m.commits(edit.Open(opened.Spec))()
}
