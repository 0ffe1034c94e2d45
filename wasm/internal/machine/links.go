package machine

import (
	"errors"
	"fmt"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// visit opens an address that the browser has gone to. It drops the queued tasks, which were meant for the last one.
func (m *Machine) visit(address string) {
	if address == m.address.inBar {
		return
	}
	m.queue, m.grabbed = nil, nil
	m.address.read(address)
	config, err := parseWithLesson(address)
	if err == nil || m.host.home == "" {
		m.host.home = address
	}
	if err != nil {
		// The last good picture stays, and stands still so that the bad address can stay too.
		m.settings.adopt(*m.settings.config)
		m.playback.playing = false
		m.typing.forget()
		m.notices.refuse(err)
		return
	}
	m.open(config, address)
	m.address.replace(m.settings.config)
}

// follow goes to a link that the page or its host offers.
func (m *Machine) follow(text string) error {
	next, err := parseWithLesson(text)
	if err != nil {
		return err
	}
	next = edit.Within(*m.settings.config, next)
	// The keys that the link takes over from the page may make it longer than a link may be.
	if err := next.Check(); err != nil {
		return err
	}
	m.open(next, text)
	m.address.edit(m.settings.config)
	m.address.endGesture()
	return nil
}

// open shows a link as a visitor gets it, with whatever it starts by itself.
func (m *Machine) open(config link.Config, text string) {
	m.settings = settings{}
	m.settings.adopt(config)
	m.typing.forget()
	m.notices.clear()
	m.notices.warnings = link.Warnings(text)
	m.lessonDone, m.tab = 0, m.firstTab()
	m.playback = playback{playing: config.Loop && !m.surroundings.ReducedMotion, position: m.moment()}
	m.search.repeat(config)
}

// openFile opens a link, or the one in a file that the page has exported.
func (m *Machine) openFile(file Open) error {
	m.share.Open, m.data = false, state.DataDialog{} // they would cover the picture, or the message
	text := strings.TrimSpace(string(file.Content))
	if !strings.ContainsAny(text, "\n<{") && len(link.Keys(text)) > 0 {
		return m.follow(text)
	}
	text, err := solve.LinkIn(file.Content)
	switch {
	case err == nil:
		return m.follow(text)
	case file.Name == "":
		return errors.New("the pasted text is neither a link nor an export; to use it as times, paste it into Times")
	}
	return fmt.Errorf("%s: %w", file.Name, errors.Unwrap(err))
}

func (m *Machine) openRow(text string) error {
	m.data = state.DataDialog{}
	opened, err := link.Parse(text)
	if err != nil {
		return err
	}
	if opened.Prove {
		return m.openProof(opened)
	}
	// Only the schedule is taken, so that pins and plans stay as they are.
	return m.commits(edit.Open(opened.Spec))()
}

func (m *Machine) goTo(v *view.View) edit.Edit {
	return edit.Plain(func(c *link.Config) { *c = v.Go(*c, m.visitor()) })
}

func (m *Machine) visitor() view.Visitor {
	return view.Visitor{Now: m.options.Now(), Zone: m.options.Zone}
}
