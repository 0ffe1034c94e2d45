package machine

import (
	"strings"

	"checkpointlab/core/link"
)

// address keeps the address bar in step with the configuration. The browser's
// history is the undo list: each gesture, such as one drag, gets one entry.
type address struct {
	out *outbox
	// A framed page leaves its address alone. Writing would add to the host's history, and on
	// a reload Firefox would restore what was written in place of the embed's own link.
	framed bool
	page   string // the site's address, without a link
	inBar  string // the whole address, as it was last read or written
	// wanted is what the bar should show. It is nil while a bad address stays there as it was typed.
	wanted *link.Config
	// inGesture says that the newest entry is still being edited.
	inGesture bool
	// keyHeld makes a held arrow key one gesture, though each repeat looks like a finished one.
	keyHeld bool
}

func (a *address) of(c link.Config) string { return a.page + "#" + c.String() }

// read takes an address that the browser has gone to.
func (a *address) read(text string) {
	a.out.stop(addressRewrite)
	page, _, _ := strings.Cut(text, "#")
	page, _, _ = strings.Cut(page, "?")
	*a = address{out: a.out, framed: a.framed, page: page, inBar: text}
}

// replace rewrites the present entry of the history.
func (a *address) replace(c *link.Config) {
	a.wanted = c
	a.flush()
}

// edit gives a gesture its entry in the history, and brings that entry up to date at each
// pause. Chromium loads the page's icon again at each change, which would make a drag stutter.
func (a *address) edit(c *link.Config) {
	a.wanted = c
	if a.inGesture {
		a.out.restart(addressRewrite)
	} else {
		a.inGesture = a.write(true)
	}
}

// follow keeps the address up with the playback, which makes no undo steps. If the bar
// holds a bad address, that keeps its entry in the history, and the playback gets a new one.
func (a *address) follow(c *link.Config) {
	wasBad := a.wanted == nil
	a.wanted = c
	if wasBad {
		a.write(true)
	}
	a.out.start(addressRewrite)
}

func (a *address) endGesture() {
	if a.inGesture && !a.keyHeld {
		a.out.stop(addressRewrite)
		a.flush()
		a.inGesture = false
	}
}

func (a *address) holdKey(held bool) {
	wasHeld := a.keyHeld
	a.keyHeld = held
	if wasHeld {
		a.endGesture()
	}
}

// retry writes again later. Safari and Firefox refuse when the address changes too often.
func (a *address) retry() {
	a.inBar = ""
	a.out.start(addressRewrite)
}

func (a *address) flush() { a.write(false) }

// write reports whether the address changed.
func (a *address) write(push bool) bool {
	if a.framed || a.wanted == nil {
		return false
	}
	next := a.of(*a.wanted)
	if next == a.inBar {
		return false
	}
	a.inBar = next
	a.out.emit(WriteAddress{next, push})
	return true
}
