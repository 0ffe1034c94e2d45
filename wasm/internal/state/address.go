package state

import (
	"strings"

	"checkpointlab/core/link"
)

// address keeps the address bar in step with the configuration. The browser's
// history is the undo list: each gesture, such as one drag, gets one entry.
type address struct {
	page string // the site's address, without a link
	// inBar is the whole address as it was last read or written.
	inBar string
	// inGesture says that the newest entry is still being edited.
	inGesture bool
	// keyHeld makes a held arrow key one gesture, though each repeat looks like a finished one.
	keyHeld bool
}

func (m *Machine) fullLink(c link.Config) string { return m.address.page + "#" + c.String() }

func (v Visit) applyTo(m *Machine) {
	if v.Address == m.address.inBar {
		m.unseen = true
		return
	}
	m.stop(addressRewrite)
	page, _, _ := strings.Cut(v.Address, "#")
	page, _, _ = strings.Cut(page, "?")
	m.address = address{page: page, inBar: v.Address}
	config, err := link.Parse(v.Address)
	if err == nil || m.host.home == "" {
		m.host.home = v.Address
	}
	if err != nil {
		// The bad address stays in the bar as it was typed, and so does the last good picture.
		m.adopt(m.config)
		m.refuse(err)
		return
	}
	m.open(config)
	m.doubts = link.Warnings(v.Address)
	m.putAddress(false)
}

// writeAddress gives a gesture its entry in the history, and brings that entry up to date at
// each pause. Chromium loads the page's icon again at each change, which would make a drag stutter.
func (m *Machine) writeAddress() {
	if m.address.inGesture {
		m.restart(addressRewrite)
	} else {
		m.address.inGesture = m.putAddress(true)
	}
}

func (m *Machine) endGesture() {
	if m.address.inGesture && !m.address.keyHeld {
		m.stop(addressRewrite)
		m.putAddress(false)
		m.address.inGesture = false
	}
}

// putAddress reports whether the address changed. A framed page leaves its address
// alone: writing would add to the host's history, and on a reload Firefox would
// restore what was written in place of the embed's own link.
func (m *Machine) putAddress(push bool) bool {
	if m.options.Framed {
		return false
	}
	next := m.fullLink(m.config)
	if next == m.address.inBar {
		return false
	}
	m.address.inBar = next
	m.emit(WriteAddress{next, push})
	return true
}

// Safari and Firefox refuse when the address changes too often, so it is tried again later.
func (AddressRefused) applyTo(m *Machine) {
	m.unseen, m.address.inBar = true, ""
	m.start(addressRewrite)
}

func (k HoldKey) applyTo(m *Machine) {
	wasHeld := m.address.keyHeld
	m.unseen, m.address.keyHeld = true, k.Held
	if wasHeld {
		m.endGesture()
	}
}
