package shell

import (
	"errors"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// This file has what a model may read and do, beside declaring controls, opening links and asking workers.

// Config returns the last good configuration. It is replaced, and must never be changed.
func (sh *Shell) Config() *link.Config { return sh.settings.config }

// Draft returns what the controls show: Config, or a configuration that was refused and that a further edit may fix.
func (sh *Shell) Draft() *link.Config { return sh.settings.draft }

// View returns the view on show, as its layer has made it.
func (sh *Shell) View() *View {
	if sh.found.config != sh.settings.config {
		sh.found.config, sh.found.view = sh.settings.config, sh.table.Of(sh.settings.config)
	}
	return sh.found.view
}

// Shows reports whether a view is on show.
func (sh *Shell) Shows(id string) bool { return sh.View().ID == id }

// ViewOf returns the view of a configuration, or nil if this site lacks it.
func (sh *Shell) ViewOf(c link.Config) *View { return sh.table.Of(&c) }

// HasView reports whether this site has the view of a configuration.
func (sh *Shell) HasView(c link.Config) bool { return sh.table.Of(&c) != nil }

// Limits returns what a layer leaves of the view on show, or nil.
func (sh *Shell) Limits() *Limits {
	for i := range 1 + len(sh.table.Layers) {
		m := &sh.models[i]
		if m.Limits == nil {
			continue
		}
		if limits := m.Limits(sh.settings.config); limits != nil {
			return limits
		}
	}
	return nil
}

// Shown returns what the content on show was made from. It may be out of date.
func (sh *Shell) Shown() Source { return sh.display.source }

// Content returns the content on show. It may be out of date.
func (sh *Shell) Content() *Content { return &sh.display.content }

// Result returns the newest result, which may be out of date, or nil.
func (sh *Shell) Result() *Result { return sh.request.result }

// IsCurrent reports whether the content on show is for the present configuration.
func (sh *Shell) IsCurrent() bool { return sh.request.isCurrent() }

// Facts returns what has been computed for the present configuration, and never about an earlier one.
func (sh *Shell) Facts() edit.Facts {
	if !sh.request.isCurrent() {
		return edit.Facts{}
	}
	return sh.display.content.Facts
}

// Busy reports whether more of the result for the present configuration is to come.
func (sh *Shell) Busy() bool { return sh.request.isOpen() }

// IsComputing reports whether the present configuration has neither a result nor a failure yet.
func (sh *Shell) IsComputing() bool { return sh.Busy() && !sh.request.isCurrent() }

// Failure returns why the present configuration has no result, or zero.
func (sh *Shell) Failure() job.Problem { return sh.request.failure }

// Surroundings returns the browser's settings.
func (sh *Shell) Surroundings() Surroundings { return sh.surroundings }

// Address returns the address of a configuration on this site.
func (sh *Shell) Address(c link.Config) string { return sh.Page() + "#" + c.String() }

// Page returns the site's address, without a link.
func (sh *Shell) Page() string { return sh.address.page }

// IsAnimating reports whether the view on show is playing, in sight and with something to draw.
func (sh *Shell) IsAnimating() bool {
	motion := sh.Motion()
	return (motion.Plays || motion.Works) && sh.surroundings.Visible && sh.request.result != nil
}

// MayAdvance reports whether a [Tick] may let time pass. It may not while the result or an edit is waiting.
func (sh *Shell) MayAdvance() bool {
	return sh.IsAnimating() && sh.Facts().K != 0 && len(sh.queue) == 0
}

// IsDragging reports whether a slider or a picture is on the move.
func (sh *Shell) IsDragging() bool {
	return sh.gesture.control != "" && !sh.isField(sh.gesture.control)
}

// IsInHand reports whether the visitor is dragging something, or holding a key down.
func (sh *Shell) IsInHand() bool { return sh.IsDragging() || sh.address.keyHeld }

// IsHeld reports whether a pointer is down on a control.
func (sh *Shell) IsHeld(id string) bool {
	_, isHeld := sh.holds.isEnded[id]
	return isHeld
}

// IsWorkAtRest reports whether neither the visitor nor the view is changing the work.
func (sh *Shell) IsWorkAtRest() bool {
	// A field's gesture lasts until the field is left, which may be never.
	isHandOn := len(sh.holds.isDown) > 0 || sh.IsInHand()
	return !isHandOn && !sh.typing.rest.isRunning && !sh.Motion().Works && len(sh.queue) == 0
}

// Queued returns how many tasks are waiting.
func (sh *Shell) Queued() int { return len(sh.queue) }

// Does returns a task that cannot fail.
func Does(do func()) func() error {
	return func() error {
		do()
		return nil
	}
}

// Edits returns a task that makes an edit as an undo step of its own.
func (sh *Shell) Edits(change edit.Edit) func() error {
	return func() error { return sh.Edit(change) }
}

// Edit makes an edit as an undo step of its own. Only a task may call it, and has to return its error.
func (sh *Shell) Edit(change edit.Edit) error {
	sh.EndGesture()
	err := sh.apply("", change)
	sh.EndGesture()
	return err
}

// WhenComputed makes a task wait until the result is on show, or has failed.
func (sh *Shell) WhenComputed(task func() error) func() error {
	return func() error {
		if sh.IsComputing() {
			return edit.ErrNeedsResult
		}
		return task()
	}
}

// Queue does a task in its turn, for an action that no control has.
func (sh *Shell) Queue(task func() error) {
	sh.enqueue("", task)
	sh.finish("")
}

// Flush applies at once what has been typed, for a page that is closing.
func (sh *Shell) Flush() {
	sh.typing.pause.ring()
	sh.work()
}

// Advance lets time pass in the configuration. That is no edit: it makes no undo step, and a refused draft
// stays refused. But what was said about the last input may no longer be true.
func (sh *Shell) Advance(pass func(link.Config) link.Config) {
	sh.settings.move(pass)
	if sh.gesture.control != "" {
		sh.gesture.before.move(pass)
	}
	sh.notices.refusal = sh.settings.refusal
	sh.address.follow(sh.settings.config)
}

// Rewrite makes the link say what is on show already. It makes no undo step.
func (sh *Shell) Rewrite(change func(link.Config) link.Config) {
	sh.settings.move(change)
	sh.address.replace(sh.settings.config)
}

// Pause stops all that moves by itself.
func (sh *Shell) Pause() { sh.tell(Pause{}) }

// Note says what an edit has done besides what was asked. It goes with the next edit or link.
func (sh *Shell) Note(text string) { sh.notices.note = text }

// Refuse shows a problem that did not come from a task.
func (sh *Shell) Refuse(problem job.Problem) { sh.notices.refusal = problem }

// StopWaiting forgets the text that waits in a field, since the visitor has set its value in another way.
func (sh *Shell) StopWaiting(key string) { sh.settings.stopWaiting(key) }

// OriginOf returns the schedule from before the edits of a control, if that was the last to change it, or zero.
func (sh *Shell) OriginOf(id string) link.Spec {
	if sh.settings.editor != id {
		return link.Spec{}
	}
	return sh.settings.origin.Spec
}

// Emit asks the browser for an effect.
func (sh *Shell) Emit(effect Effect) { sh.out.emit(effect) }

// SetDialog opens or closes the dialog with an id.
func (sh *Shell) SetDialog(id string, isOpen bool) { sh.dialogs[id] = isOpen }

// IsOpen reports whether the dialog with an id is open.
func (sh *Shell) IsOpen(id string) bool { return sh.dialogs[id] }

// Announce tells a screen reader what a button has done to a picture. It asks for the words once the page is at rest.
func (sh *Shell) Announce(words func() string) {
	sh.display.saying = words
	sh.display.announcing.Restart()
}

// FigureInSight returns the name of the figure that a phone shows, or "" for the list.
func (sh *Shell) FigureInSight() string {
	if figures := sh.View().Figures; sh.tab < len(figures) {
		return figures[sh.tab].Name
	}
	return ""
}

// ShowFigure turns a phone to one of the figures of the view on show.
func (sh *Shell) ShowFigure(name string) { sh.tab = max(sh.View().PlaceOf(name), 0) }

func needsResult(err error) bool { return errors.Is(err, edit.ErrNeedsResult) }
