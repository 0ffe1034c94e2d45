// Package state describes all that the page shows, as a value that can only be read.
// Package machine makes a new one after each action, and package render turns it into a screen.
package state

import (
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

// A State is the page at one moment. Nothing that it points to may be changed through it.
type State struct {
	// Config is the last good configuration. Draft is what the controls show:
	// the same, or one that was refused and that a further edit may mend.
	Config, Draft *link.Config
	// Pictured is Config, except in the prologue, when it has the moment and the layout that the pictures show.
	Pictured *link.Config
	// Typed holds, by a field's key, the text that is the visitor's and not the draft's.
	Typed map[string]string
	// Queued names the controls whose edits are still waiting for a result.
	Queued []string
	// StretchedFrom is the schedule whose pattern was stretched to the draft's k, or zero.
	StretchedFrom link.Spec

	// Model is what Content was made from. Content stays the same as long as Revision does.
	Model    view.Model
	Content  *view.Content
	Revision int
	// HasReply says that some question has had a reply, and IsCurrent that Content is for Config.
	HasReply, IsCurrent bool
	// Busy says that more of the result is to come, and Progress is the share that is done.
	Busy     bool
	Progress float64

	// Problem is what is wrong with the input. Message is that or a warning, unless the visitor has closed it.
	Problem               job.Problem
	Message, Announcement string

	// Playing is what the play button says. Animating asks for the next frame.
	Playing, IsClockRunning, Animating bool
	Search                             *view.SearchState
	Hint                               game.Move // zero unless one is on show
	Tab                                int       // the place that a phone shows
	// IsLessonDone is about the lesson on show. FinishedLessons has those that have been done, by their numbers from 1.
	IsLessonDone    bool
	FinishedLessons [link.Lessons]bool
	LastLesson      int // the one that was last open, or 0
	// Approached is the menu entry that a pointer or the focus has come to, if any.
	Approached MenuEntry

	// Exercise is the one that is open, and Task the lecturer's link to it. Both are nil if there is none.
	Exercise *judge.Rules
	Task     *link.Config
	// Author names the row of the marks whose answer is on show, or is "".
	Author string
	// HasEarlierWork says that another visit in this tab has left work on the exercise.
	HasEarlierWork bool
	Recording      Recording
	// CanReturn says that an embed has left its own view.
	CanReturn bool

	// LinksOpened counts the links so far, so that a change shows that another has been opened.
	LinksOpened int
	// IsDragEnded says that a pointer is still down on a picture, but that its drag is over.
	IsDragEnded bool

	// Refusal says which setting is refused, if one is. Nothing may then leave the page.
	Refusal job.Problem
	Share   ShareDialog
	Data    DataDialog
	Marks   MarksDialog

	// Page is the site's address, without a link.
	Page string
	// HasQuery says that the address bar has a query that is not ours, which a shared address leaves out.
	HasQuery               bool
	Framed, Dark, Printing bool
}

// A MenuEntry is an entry's id, and the configuration that it leads to.
type MenuEntry struct {
	ID     string
	Target link.Config
}

// A ShareDialog has the choices for an embed or a saved file, which do not change the page itself.
type ShareDialog struct {
	Open, Loop, ForSlide bool
	Hidden               []string // the names of parts
	Exercise             ExerciseDraft
	// Packing says how the last SCORM package has fared.
	Packing string
}

// A MarksDialog shows a class's marks.
type MarksDialog struct {
	Open, IsBusy bool
	Progress     float64
	// Marks is nil until a sheet has been read. Problem says why the last thing that was asked for has failed.
	Marks   *job.Marks
	Problem string
	// These are the lecturer's choices.
	ByVerdict       bool
	Points          string
	Grade, Feedback int
}

// HasTable reports whether a class has been marked.
func (d MarksDialog) HasTable() bool { return d.Marks != nil && d.Marks.Table != "" }

// A Recording says what a course platform has of an exercise in a SCORM package.
type Recording struct {
	IsPackage, IsConnected bool
	// Status is the last that it took: incomplete, failed, passed or completed.
	Status                string
	IsRefused, IsTooLarge bool
}

// A DataDialog shows a figure as text and as a table, and exports it.
type DataDialog struct {
	Open   bool
	Figure int
	// Preparing counts the files that a worker is still making.
	Preparing int
}

// View returns the view on show.
func (s *State) View() *view.View { return view.Of(s.Config.View) }

// Facts returns what is known about the present configuration, and never about an earlier one.
func (s *State) Facts() edit.Facts {
	if !s.IsCurrent {
		return edit.Facts{}
	}
	return s.Content.Facts
}

// Schedule returns the schedule on show, which may be out of date, and is zero if there is none.
func (s *State) Schedule() core.Schedule { return s.Content.Facts.Schedule }

// RefusalInWords says that nothing leaves the page while a setting is refused, and which setting that is.
func RefusalInWords(refusal job.Problem) string {
	return strings.TrimRight(refusal.Text, ".") + ". Until that is mended, nothing is pinned, shared or exported."
}
