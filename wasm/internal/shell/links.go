package shell

import (
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// visit opens an address that the browser has gone to. It drops the queued tasks, which were meant for the last one.
func (sh *Shell) visit(v Visit) {
	address := v.Address
	if address == sh.address.inBar {
		sh.address.skipSpareEntry()
		return
	}
	sh.queue = nil
	sh.holds.catchUp()
	sh.gesture = gesture{}
	sh.address.read(address)
	config, err := sh.parse(address)
	if err == nil || sh.host.home == "" {
		sh.host.home = address
	}
	if err != nil {
		sh.tell(BadLink{address})
		// The last good picture stays, and stands still so that the bad address can stay too.
		sh.settings.takeBackRefused()
		sh.Pause()
		sh.typing.forget()
		sh.notices.refuse(err)
		return
	}
	sh.host.place, sh.host.left = sh.table.placeOf(&config), nil
	isFirst := sh.linksOpened == 0
	// In a tab of its own, Back and Forward lead to addresses that hold their work.
	opening := Opening{Config: config, MayResume: sh.Framed || isFirst}
	sh.open(opening, Opened{FromHistory: true, IsBare: isFirst && isBare(address)}, address)
	sh.readSavedWork(v.Saved)
	sh.address.replace(sh.settings.config)
	if isFirst && v.Resumed != "" {
		sh.resume(v.Resumed)
	}
}

// parse reads a link as the layers complete it.
func (sh *Shell) parse(text string) (link.Config, error) {
	c, err := link.Parse(text)
	for _, m := range sh.models {
		if err == nil && m.Read != nil {
			c, err = m.Read(c, text)
		}
	}
	if err != nil {
		return c, err
	}
	return c, sh.table.check(c)
}

// isBare reports whether an address names the site and nothing more.
func isBare(address string) bool {
	_, fragment, _ := strings.Cut(address, "#")
	return fragment == "" && len(link.Keys(address)) == 0
}

// Follow goes to a link that the page offers, as an undo step. It stays within an embed.
func (sh *Shell) Follow(text string) error {
	next, err := sh.parse(text)
	if err != nil {
		return err
	}
	return sh.followTo(next, text)
}

// followTo goes to a configuration that was read from a text.
func (sh *Shell) followTo(next link.Config, text string) error {
	given := link.Keys(text)
	next = edit.Within(*sh.settings.config, next, given)
	if !slices.Contains(given, "hide") {
		next = sh.withHidingOnArrival(sh.settings.config, next)
	}
	// The keys that the link takes over from the page may make it longer than a link may be.
	if err := next.Check(); err != nil {
		return err
	}
	sh.openAsStep(Opening{Config: next}, text)
	return nil
}

// openAsStep opens a checked configuration as a new undo step.
func (sh *Shell) openAsStep(opening Opening, text string) {
	sh.EndGesture()
	sh.open(opening, Opened{}, text)
	sh.address.edit(sh.settings.config)
	sh.EndGesture()
}

// OpenBehind shows a checked configuration behind the message about a [BadLink].
func (sh *Shell) OpenBehind(c link.Config) { sh.open(Opening{Config: c}, Opened{}, "") }

// open shows a link as a visitor gets it.
func (sh *Shell) open(opening Opening, opened Opened, text string) {
	sh.noteHiding(&opening.Config)
	sh.tell(&opening)
	sh.show(opening.Config, opened)
	sh.notices.warnings = link.Warnings(text)
}

// Replace puts a checked configuration in the place of the last, as an undo step and with no [Opening].
func (sh *Shell) Replace(c link.Config) {
	sh.EndGesture()
	sh.show(c, Opened{})
	sh.address.edit(sh.settings.config)
	sh.EndGesture()
}

// show puts a configuration in the place of the last, and ends all that belonged to the last.
func (sh *Shell) show(config link.Config, opened Opened) {
	if sh.table.isInLayer(&config) && !sh.table.isInLayer(sh.settings.config) {
		sh.saveAllWork(sh.table.placeOf(&config))
	}
	sh.forgetSavedWorkOutside(&config)
	sh.linksOpened++
	sh.holds.endAllBut("")
	sh.settings = settings{}
	sh.settings.adopt(config)
	sh.request.isForNewLink = true
	sh.typing.forget()
	sh.notices.clear()
	sh.tab, sh.isTabChosen = 0, false
	sh.tell(opened)
}

// claimed returns the task of the first model that takes an action over, or nil.
func (sh *Shell) claimed(action Action) func() error {
	for _, m := range sh.models {
		if m.Claim == nil {
			continue
		}
		if task := m.Claim(action); task != nil {
			return task
		}
	}
	return nil
}

// OpenRow opens the link of a table's row. Unless a model claims it, only its schedule is taken,
// so that the visitor's other settings stay as they are.
func (sh *Shell) OpenRow(row OpenRow) error {
	sh.dialogs[dataDialogID] = false
	if task := sh.claimed(row); task != nil {
		return task()
	}
	opened, err := link.Parse(row.Link)
	if err != nil {
		return err
	}
	return sh.Edit(sh.OpenSchedule(opened.Spec))
}

// OpenSchedule returns the edit that shows a schedule in the first view.
func (sh *Shell) OpenSchedule(spec link.Spec) edit.Edit {
	return edit.Plain(func(c *link.Config) {
		*c = sh.table.inView(edit.WithSpec(*c, spec), sh.table.Views[0].Name)
		c.Enlarge = 0
	})
}
