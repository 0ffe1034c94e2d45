package shell

import (
	"cmp"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// A task is something that the visitor has asked for. Tasks are done in order, and one that
// returns edit.ErrNeedsResult holds up the rest until more of the result has come. So
// what they lead to does not depend on how fast the results come.
type task struct {
	control string // the id of the control that asked for it, or ""
	do      func() error
}

func (sh *Shell) enqueue(control string, do func() error) {
	sh.queue = append(sh.queue, task{control, do})
}

// later does something that cannot fail, in its turn.
func (sh *Shell) later(do func()) { sh.enqueue("", Does(do)) }

func (sh *Shell) work() {
	for len(sh.queue) > 0 {
		next := sh.queue[0]
		if next.control != "" && next.control != Pictures {
			sh.tell(Using{next.control})
		}
		before, links := sh.settings.config, sh.linksOpened
		err := next.do()
		if sh.settings.config != before {
			sh.noteChange(before, next.control, sh.linksOpened != links)
		}
		// A whole result may still lack what a task needs. Then there is nothing to do, as for a dimmed button.
		if err != nil && !needsResult(err) {
			sh.notices.refuse(err)
		}
		sh.refresh()
		if needsResult(err) && (sh.Busy() || sh.filesBeingRead > 0) {
			return
		}
		sh.queue = sh.queue[1:]
	}
}

// noteChange ends what belonged to the configuration before a control's task.
func (sh *Shell) noteChange(before *link.Config, control string, isLink bool) {
	after := sh.settings.config
	sh.forgetSavedWorkOutside(after)
	sh.noteLeaving(before, after)
	changed := Changed{
		Control: control,
		Before:  before,
		Origin:  cmp.Or(sh.gesture.before.config, before),
		IsLink:  isLink,
	}
	changed.IsNewView = sh.table.Of(after) != sh.table.Of(before)
	changed.IsNewSchedule = changed.IsNewView || !edit.SameSpec(after.Spec, before.Spec)
	if changed.IsNewView {
		sh.tab, sh.isTabChosen = 0, false
	}
	if changed.IsNewSchedule {
		sh.holds.endAllBut(control)
	}
	sh.tell(changed)
}

// apply makes an edit but leaves the undo step open, so that all the moves of one drag are undone together.
// The editor names the control. Its edits in a row all start from the same origin.
func (sh *Shell) apply(editor string, change edit.Edit) error {
	return sh.applyKnowing(sh.Facts(), editor, change)
}

func (sh *Shell) applyKnowing(facts edit.Facts, editor string, change edit.Edit) error {
	if err := sh.settings.apply(editor, sh.amended(change), facts); err != nil {
		return err
	}
	sh.notices.clear()
	sh.typing.yieldTo(editor)
	sh.address.edit(sh.settings.config)
	return nil
}

// amended returns an edit as the shell, the views and last the layers have amended it.
func (sh *Shell) amended(change edit.Edit) edit.Edit {
	change = sh.withOwnHiding(sh.fromSavedWork(change))
	for _, m := range slices.Backward(sh.models) {
		if m.Amend != nil {
			change = m.Amend(change)
		}
	}
	return change
}
