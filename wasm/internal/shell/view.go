package shell

import (
	"slices"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// This file is what a view declares. docs/architecture.md walks through it.

// A View is one of the page's views. ID, Name, Title, Lead, Figures, Compute and Show are needed.
// Its functions keep no state, since a worker calls some of them. What changes is in its [Model].
type View struct {
	// ID is its folder's name. The markup knows the view by it, in data-view and data-views.
	ID string
	// Name is the value of the link's key view.
	Name link.View
	// Takes is for a view that shares another's Name, and says which of those links are its own.
	// Such a view has no entry in the menu.
	Takes func(*link.Config) bool
	// Under is the entry of the menu that such a view belongs to.
	Under link.View
	Title string
	Lead  string // one sentence, as HTML

	// Figures has a name from [link.Parts] and a tab's label for each figure. Parts names the other
	// things that not every view has, such as the schedule's controls "alg", "alpha", "gamma" and "pattern".
	Figures []Part
	Parts   []string
	// TakeTurns says that its second and third figure share one place, as long as all three are on show.
	TakeTurns bool
	// Panel is the part that hides the view's own controls, such as "controls", or "" if it has none.
	Panel string
	// MostK ends the k slider early.
	MostK int
	// ScheduleAt is for a view that brings its own schedule for each k. The visitor's is set aside meanwhile.
	ScheduleAt func(k int) link.Spec

	// Request adds to a request, which has the link's schedule, whatever else the result
	// depends on. Compute sees only the request, so the two cannot disagree.
	Request func(src Source, request *link.Config)
	Compute func(*job.Job) error
	// IsLight says that the work for a small schedule is quick enough for the page's own thread.
	IsLight bool
	// Splits reports whether a request is worth computing on all cores. Each worker then does its
	// [job.Request.Share]. If Merge is set, it makes one reply of the latest replies, of which there may be only one.
	Splits func(request *link.Config) bool
	Merge  func([]job.Reply) job.Reply
	// Task does the work that the view's model asks for with [Shell.Ask].
	Task func(*job.Job) error
	// Messages has a value of each type that goes in a reply's Extra or a request's Payload.
	Messages []any

	Show func(Source) Content
	// Freeze writes out whatever a later release might compute differently, for a link that is shared.
	// By default that is the best known schedule.
	Freeze func(link.Config, *Result) link.Config
	// FileName names a link's subject in the name of a file. By default that is its schedule.
	FileName func(link.Config) string
	// Restricted is the view with the visitor's own schedule and nothing better, or nil if it has no such form.
	Restricted *Restricted

	// Markup returns the data for the templates in the view's HTML file. It is called when the site is built.
	Markup func() any
	// New returns the view's model for a page. It is nil for a view with no state and no controls.
	New func(*Shell) Model
}

// A Restricted has what takes the place of a view's Compute and Show, where that must give no answer away.
type Restricted struct {
	Compute func(*job.Job) error
	Show    func(Source) Content
}

// A Part is something that the link's key hide can name, with what the page calls it.
type Part struct{ Name, Label string }

// The usual figures.
var (
	Timeline = Part{"timeline", "Timeline"}
	Curve    = Part{"curve", "Curve"}
	History  = Part{"history", "Over time"}
)

// A Layer is not a view, but lies over whichever view is on show. ID and New are needed.
type Layer struct {
	ID string
	// Covers reports whether a link is one of the layer's. Without it, the layer has no links of its own.
	Covers func(*link.Config) bool
	// Over returns what a view becomes in the layer's links.
	Over func(View) View
	// Leave takes a link out of the layer. If it is set, the layer is a place of its own: the visitor's whole
	// configuration is set aside while they are there, and hidden parts hold for all its views.
	Leave    func(*link.Config)
	Messages []any
	Markup   func() any
	New      func(*Shell) Model
}

// A Model is the part of a view or a layer that changes, for the life of a page. Every field may be nil.
type Model struct {
	Controls []*Control
	// Update hears of every [Event], whichever view is on show.
	Update func(Event)
	// Amend wraps every edit, whichever view is on show. It must change no state, since an edit may be tried twice.
	Amend func(edit.Edit) edit.Edit
	// Claim takes over an [Open] or an [OpenRow] by returning its task, or returns nil.
	Claim func(Action) func() error

	// The next four are for a view alone, and but for Enter are called only while it is on show.

	// State returns what Request and Show need besides the link, as a value that == can compare.
	// What it points to must never change. The content is made anew whenever it differs.
	State func() any
	// Enter adapts a configuration when the view is chosen in the menu, even if it is there already.
	// It must change no state.
	Enter func(link.Config) link.Config
	// Point carries out a click or a drag in one of the view's figures, by passing an edit to apply.
	Point func(intent figure.Intent, apply func(edit.Edit) error) error
	// Motion says what is moving by itself. While something is, the view gets a [Tick] for each frame.
	Motion func() Motion

	// The last two are for a layer alone.

	// Read completes or refuses a link that has just been parsed from a text. It must change no state.
	Read func(c link.Config, text string) (link.Config, error)
	// Limits returns what the layer leaves of the view in a configuration, or nil. Equal limits have the same pointer.
	Limits func(*link.Config) *Limits
}

// LongestFrame is the most time that one [Tick] should count for, so that a stall makes no jump.
const LongestFrame = 250 * time.Millisecond

// A Motion says what a view is moving by itself.
type Motion struct {
	// Eases says that the pictures are still on their way to the result.
	Eases bool
	// Plays says that the moment on show is moving, and Works that the visitor's work is.
	Plays, Works bool
}

// Limits are what a layer takes away from the view beneath it.
type Limits struct {
	// Hidden names parts, and details of parts that a link cannot hide.
	Hidden []string
	// Offers reports whether an algorithm is in the menu. Nil offers all.
	Offers func(link.Algorithm) bool
	// MostK ends the k slider early.
	MostK int
	// IsGuided says that a text speaks of each figure, and that no control may lead to a dead end.
	IsGuided bool
}

// everywhere are the parts that all views have.
var everywhere = []string{"intro", "controls", "k", "result", "footer"}

// Has reports whether the view has a part or a figure.
func (v *View) Has(part string) bool {
	return slices.Contains(v.Parts, part) || slices.Contains(everywhere, part) || v.PlaceOf(part) >= 0
}

// PlaceOf returns the index of the view's first figure of a name, or -1.
func (v *View) PlaceOf(figure string) int {
	return slices.IndexFunc(v.Figures, func(part Part) bool { return part.Name == figure })
}

// MenuID returns the id of the view's entry in the menu.
func (v *View) MenuID() string { return "menu-" + string(v.Name) }
