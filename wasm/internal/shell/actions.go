package shell

import (
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/job"
)

// An Action is something that has happened to the page: one of the types below, or one that only a model knows.
type Action = any

// What the visitor does with the controls. An id that no control has is ignored.
type (
	// Input is a slider on the move, or a field being typed in.
	Input struct{ ID, Value string }
	// Change is a slider let go, a field left or entered, or a choice made. A tick box
	// has the value "true" or "".
	Change struct{ ID, Value string }
	// Submit is the Enter key in a field, after its Change.
	Submit struct{ ID string }
	// Press is a click on a button or a menu entry.
	Press struct{ ID string }
	// PressAgain is the second click of a double click, or a later one.
	PressAgain struct{ ID string }
	// Grab is a pointer going down on a slider or on the [Pictures].
	Grab struct{ ID string }
	// Release is that pointer letting go.
	Release struct{ ID string }
	// Scroll is the browser taking that pointer away from a slider, to scroll the page with it.
	Scroll struct{ ID string }
	// Escape is the Escape key, where no dialog or menu has a use for it.
	Escape struct{}
	// Activity is any key, press or turn of the wheel, wherever it goes.
	Activity struct{}
	// Approach is the pointer or the focus arriving on an element.
	Approach struct{ ID string }
	// OpenRow is a click on a table's link to a schedule.
	OpenRow struct {
		Link string
		Row  int // from 0
	}
	// Open is a dropped file, or with no Name a pasted text.
	Open struct {
		Name    string
		Content []byte
		// Others are the further files that came with it.
		Others []job.Upload
	}
	// Close is a dialog closing.
	Close struct{ ID string }
	// HoldKey says whether a key is down and repeating.
	HoldKey struct{ Held bool }
)

// What the visitor does with the pictures.
type (
	// Drag is one move of a drag, which a [Release] ends.
	Drag struct{ Intent figure.Intent }
	// Tap is a click on something in a picture.
	Tap struct{ Intent figure.Intent }
)

// What the browser and the host page do.
type (
	// Visit gives the whole address: at the start, and whenever it may have changed.
	// Saved is what a [WriteAddress] has stored in that entry of the history, or "".
	// Resumed is the last [KeepState] of the frame whose place this one takes, or "".
	Visit struct{ Address, Saved, Resumed string }
	// AddressRefused says that the browser did not carry out a [WriteAddress].
	AddressRefused struct{ Write WriteAddress }
	// SetLink is the host's checkpointLab.set message, whose link may be any value.
	SetLink struct {
		Link   string
		IsText bool
	}
	// Solve is a script's call of checkpointLab.solve. A [Solved] with the same ticket answers it.
	Solve struct {
		Ticket int
		Link   string
	}
	// Surroundings are the browser's settings and whether the page is in view.
	Surroundings struct{ Visible, Dark, ReducedMotion bool }
	// Printing comes just before the browser prints, and again afterwards.
	Printing struct{ Now bool }
	// Leave says that the page is being hidden or closed, perhaps for good.
	Leave struct{}
	// Tick is a frame of the animation.
	Tick struct{ Elapsed time.Duration }
	// Alarm is a timer running out.
	Alarm struct{ Timer *Timer }
)

// What the workers do.
type (
	// Reply is what a worker sends back. It may come late, or twice.
	Reply struct{ Reply job.Reply }
	// Lost says that a worker has died or was ended, and will send no more replies.
	// Forbidden adds that no worker has ever started, as under a policy against them.
	Lost struct {
		Worker    Worker
		Forbidden bool
	}
)
