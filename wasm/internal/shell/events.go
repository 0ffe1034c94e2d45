package shell

import "checkpointlab/core/link"

// An Event is what a [Model] hears of: one of the types below, or an [Action] just after the shell has seen it.
// A model may change what an event that comes as a pointer leads to.
type Event = any

type (
	// Opening comes, as a pointer, before a link takes the place of the last.
	Opening struct {
		Config link.Config
		// MayResume says that work which was stored earlier may take the place of the link's own.
		MayResume bool
	}
	// Opened says that a link has taken the place of the last.
	Opened struct {
		// FromHistory says that it came from the address bar, as it does on Back and Forward.
		FromHistory bool
		// IsBare says that the page has just loaded, with no link at all.
		IsBare bool
	}
	// FileOpened comes after Opened, if the link was in a file or a pasted text.
	FileOpened struct{ File Open }
	// BadLink says that the browser has gone to an address that cannot be read.
	BadLink struct{ Address string }

	// Using comes before the task of a control, other than the pictures.
	Using struct{ Control string }
	// Held says that the visitor has taken hold of a slider or of something in a picture.
	Held struct{}
	// Released says that the pointer has let go of the pictures.
	Released struct{}
	// Undone says that the gesture under way has been taken back.
	Undone struct{}
	// Changed says that a task has changed the configuration. The result is still the one from before.
	Changed struct {
		Control string
		// Before is the configuration before the task, and Origin the one before the whole gesture.
		Before, Origin *link.Config
		// IsNewView and IsNewSchedule compare with Before. A new view counts as a new schedule.
		IsNewView, IsNewSchedule bool
		// IsLink says that the task has opened a link.
		IsLink bool
	}
	// Pause asks all that moves by itself to stop.
	Pause struct{}
	// Updated comes last in every action, when the content is up to date.
	Updated struct{}

	// Posting comes, as a pointer, before a result goes to the page that embeds this one.
	Posting struct{ Message map[string]any }
	// Sharing says that Share is being opened, which was last opened on Last, or never if that is nil.
	// After it, each [Handout] comes as a pointer too.
	Sharing struct{ Last *link.Config }
)

// tell passes an event to the layers, and then to the views.
func (sh *Shell) tell(event Event) {
	for i := range sh.models {
		if update := sh.models[i].Update; update != nil {
			update(event)
		}
	}
}
