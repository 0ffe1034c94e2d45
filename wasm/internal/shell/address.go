package shell

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
)

// address keeps the address bar in step with the configuration. The browser's
// history is the undo list: each gesture, such as one drag, gets one entry.
type address struct {
	out     *outbox
	rewrite *Timer
	// A framed page leaves its address alone. Writing would add to the host's history, and on
	// a reload Firefox would restore what was written in place of the embed's own link.
	framed bool
	page   string // the site's address, without a query or a link
	// query is the part of the address's query that is not ours, with its "?". A server may need it on a reload.
	query string
	inBar string // the whole address, as it was last read or written
	// wanted is what the bar should show. It is nil while a bad address stays there as it was typed.
	wanted *link.Config

	// saved is what the present entry stores beside its address, or nil.
	saved *link.Config

	// previous is the address of the entry before the newest, if this page added the newest.
	previous string
	// isStepOpen says that the newest entry is still being edited.
	isStepOpen bool
	// keyHeld makes a held arrow key one undo step, though each repeat looks like a finished gesture.
	keyHeld bool
	// refused are the writes that the browser has refused so far, and the later ones that have to follow them.
	refused []WriteAddress
}

// read takes an address that the browser has gone to.
func (a *address) read(text string) {
	a.rewrite.Stop()
	page, _, _ := strings.Cut(text, "#")
	page, query, _ := strings.Cut(page, "?")
	*a = address{out: a.out, rewrite: a.rewrite, framed: a.framed, page: page, query: foreignQuery(query), inBar: text}
}

// foreignQuery leaves the keys of a link out of a query, and the rest exactly as it is.
func foreignQuery(query string) string {
	isOurs := func(pair string) bool { return pair == "" || pair == "v=1" || len(link.Keys("?"+pair)) > 0 }
	pairs := slices.DeleteFunc(strings.Split(query, "&"), isOurs)
	if len(pairs) == 0 {
		return ""
	}
	return "?" + strings.Join(pairs, "&")
}

// replace rewrites the present entry of the history.
func (a *address) replace(c *link.Config) {
	a.wanted = c
	a.flush()
}

// edit opens an undo step with an entry in the history, and brings that entry up to date at each
// pause. Chromium loads the page's icon again at each change, which would make a drag stutter.
func (a *address) edit(c *link.Config) {
	a.wanted = c
	if a.isStepOpen {
		a.rewrite.Restart()
	} else {
		a.isStepOpen = a.write(!a.isEntrySpare())
	}
}

// isEntrySpare reports whether the newest entry is the same as the one before, as it is after a gesture
// that was undone. A page cannot remove an entry, so the next undo step takes it over, and Back skips it.
func (a *address) isEntrySpare() bool { return a.inBar == a.previous }

// skipSpareEntry goes on backwards if Back has only led from a spare entry to its twin.
func (a *address) skipSpareEntry() {
	if a.isEntrySpare() && !a.isStepOpen {
		a.previous = ""
		a.out.emit(GoBack{})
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
	a.rewrite.Start()
}

func (a *address) closeStep() {
	if a.isStepOpen && !a.keyHeld {
		a.flush()
		a.isStepOpen = false
	}
}

func (a *address) holdKey(held bool) {
	wasHeld := a.keyHeld
	a.keyHeld = held
	if wasHeld {
		a.closeStep()
	}
}

// retry keeps a write for later. Browsers refuse when the address changes too often.
func (a *address) retry(write WriteAddress) {
	// Of two writes to one entry only the later matters.
	if last := len(a.refused) - 1; last >= 0 && !write.Push {
		a.refused[last].Address, a.refused[last].Saved = write.Address, write.Saved
	} else {
		a.refused = append(a.refused, write)
	}
	a.rewrite.Start()
}

// catchUp tries the refused writes again, in order, and then brings the newest entry up to date.
func (a *address) catchUp() {
	a.flush()
	for _, write := range a.refused {
		a.out.emit(write)
	}
	a.refused = nil
}

func (a *address) flush() { a.write(false) }

// next returns the whole address that the bar should show.
func (a *address) next() string {
	if a.framed || a.wanted == nil {
		return a.inBar
	}
	return a.page + a.query + "#" + a.wanted.String()
}

// isBehind reports whether the bar will change at the next pause.
func (a *address) isBehind() bool { return a.rewrite.isRunning && a.next() != a.inBar }

// write reports whether the address changed.
func (a *address) write(push bool) bool {
	next := a.next()
	if next == a.inBar {
		return false
	}
	if push {
		a.previous = a.inBar
	}
	a.inBar = next
	a.send(push)
	return true
}

// store keeps the visitor's own configuration in the present entry, or with nil clears that.
func (a *address) store(own *link.Config) {
	if own == a.saved || a.framed || a.wanted == nil {
		return
	}
	a.saved = own
	a.send(false)
}

func (a *address) send(push bool) {
	write := WriteAddress{Address: a.inBar, Push: push}
	if a.saved != nil {
		write.Saved = a.saved.String()
	}
	if len(a.refused) > 0 {
		a.retry(write)
	} else {
		a.out.emit(write)
	}
}
