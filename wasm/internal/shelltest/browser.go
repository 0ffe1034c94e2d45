// Package shelltest stands in for the browser, so that the shell and its views can be tested natively.
package shelltest

import (
	"cmp"
	"slices"
	"testing"
	"time"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/exercise"
	"checkpointlab/wasm/internal/views/exercise/marker"
	"checkpointlab/wasm/internal/views/learn"
)

// Site is the page's address.
const Site = "https://example.org/lab/"

// runner is shared, so that Compare's samples are computed once for all tests.
var runner = views.All.Runner(time.Hour)

// A Browser stands in for the page, its history, its timers and its workers.
type Browser struct {
	*testing.T
	Shell   *shell.Shell
	DOM     map[form.Place]string
	History []string
	Entry   int
	saved   map[int]string // by entry
	Asks    []shell.Ask    // not yet answered
	timers  []*shell.Timer // not yet rung
	Posts   []map[string]any
	Saves   []shell.Save
	Solved  []shell.Solved
	// Work is what a frame has stored, Lessons what the tour has, and Copied what is on the clipboard.
	Work, Lessons, Copied string
	// State is what embed.js has been given.
	State string
	// Records are what a course platform has been sent.
	Records []exercise.Record
	marker  marker.Marker
	// RefusesRecords imitates a platform whose commits fail.
	RefusesRecords bool
	// RefusesAddress imitates a browser that limits how often the address may change.
	RefusesAddress bool
	// Table has the page's views, and ids counts the elements with each id.
	Table *shell.Table
	ids   map[string]int
	// newest is the link of the last request for a view.
	newest string
}

// Options say how a page is loaded, and what earlier visits have stored.
type Options struct {
	Framed, Embed, IsFigure bool
	// Resumed is the State of a figure's earlier frame.
	Resumed                    string
	Work, EarlierWork, Lessons string
	Platform                   exercise.Platform
	// Table is set for a page with other views than the site's.
	Table *shell.Table
}

// Load opens a link, and answers nothing yet.
func Load(t *testing.T, text string, framed bool) *Browser {
	return LoadWith(t, text, Options{Framed: framed})
}

// LoadWith opens a link with some options, and answers nothing yet.
func LoadWith(t *testing.T, text string, options Options) *Browser {
	b := &Browser{
		T: t, DOM: map[form.Place]string{}, History: []string{Site + "#" + text}, saved: map[int]string{},
		Work: options.Work, Lessons: options.Lessons, Table: cmp.Or(options.Table, views.All), ids: pageIDs(),
	}
	if options.Table != nil {
		b.ids = idsIn(pageOf(options.Table))
	}
	b.Shell = shell.New(b.Table, shell.Options{
		Framed: options.Framed, Embed: options.Embed, IsFigure: options.IsFigure, Cores: 2, Zone: "Europe/Berlin",
		Now: func() time.Time { return time.Date(2027, 3, 4, 5, 6, 7, 0, time.UTC) },
	})
	// The loader does these first.
	b.Shell.Do(exercise.Stored{Work: options.Work, EarlierWork: options.EarlierWork, Platform: options.Platform})
	b.Shell.Do(learn.Kept{Progress: options.Lessons})
	b.Shell.Do(shell.Surroundings{Visible: true})
	b.Do(shell.Visit{Address: b.History[0], Resumed: options.Resumed})
	return b
}

// Open loads a link and lets the page settle.
func Open(t *testing.T, text string) *Browser { return Load(t, text, false).Settle() }

// Do gives the shell an action and carries out its effects.
func (b *Browser) Do(action shell.Action) *Browser {
	switch a := action.(type) {
	case shell.Input:
		b.MustExist(a.ID)
	case shell.Change:
		b.MustExist(a.ID)
	case shell.Press:
		b.MustExist(a.ID)
	}
	for _, effect := range b.Shell.Do(action) {
		switch e := effect.(type) {
		case shell.Render:
			for _, write := range b.Screen().Form {
				b.MustExist(write.ID)
				b.DOM[write.Place] = write.Value
			}
		case shell.Ask:
			if isView(e) {
				b.newest = e.Request.Link
			}
			if e.Request.Kind != job.Forget {
				b.Asks = append(b.Asks, e)
			}
		case shell.Dismiss:
			b.Asks = slices.DeleteFunc(b.Asks, func(a shell.Ask) bool { return a.Worker == e.Worker })
		case shell.StartTimer:
			if !slices.Contains(b.timers, e.Timer) {
				b.timers = append(b.timers, e.Timer)
			}
		case shell.KeepState:
			b.State = e.State
		case learn.Keep:
			b.Lessons = e.Progress
		case shell.WriteAddress:
			if b.RefusesAddress {
				b.Do(shell.AddressRefused{Write: e})
				continue
			}
			if e.Push {
				b.History, b.Entry = append(b.History[:b.Entry+1], ""), b.Entry+1
			}
			b.History[b.Entry], b.saved[b.Entry] = e.Address, e.Saved
		case exercise.KeepWork:
			b.Work = e.Answers
		case exercise.Record:
			b.Records = append(b.Records, e)
			defer b.Do(exercise.Recorded{IsTaken: !b.RefusesRecords})
		case exercise.CopyAnswer:
			b.Copied = e.Address
		case shell.GoBack:
			defer b.Travel(-1)
		case shell.Post:
			b.Posts = append(b.Posts, e.Message)
		case shell.Save:
			b.Saves = append(b.Saves, e)
		case shell.Solved:
			b.Solved = append(b.Solved, e)
		}
	}
	return b
}

// RepliesTo runs a request as a worker would, and returns its replies.
func RepliesTo(ask shell.Ask) []job.Reply { return slices.Collect(runner.Replies(ask.Request)) }

func isTask(ask shell.Ask) bool { return ask.Request.Kind == job.Task }

func isView(ask shell.Ask) bool { return ask.Request.Kind == job.View }

// isOutdated reports whether a request for a view is not the newest.
func (b *Browser) isOutdated(ask shell.Ask) bool { return ask.Request.Link != b.newest }

// Answer runs the oldest request.
func (b *Browser) Answer() {
	ask := b.Asks[0]
	b.Asks = b.Asks[1:]
	if ask.Worker == shell.Marker {
		b.marker.Answer(ask.Request, func(reply job.Reply) { b.Do(shell.Reply{Reply: reply}) })
		return
	}
	for _, reply := range RepliesTo(ask) {
		b.Do(shell.Reply{Reply: reply})
	}
}

// AnswerViews answers what the pictures wait for, and leaves searches running.
func (b *Browser) AnswerViews() {
	for b.Shell.Busy() {
		b.Asks = slices.DeleteFunc(b.Asks, func(ask shell.Ask) bool { return isView(ask) && b.isOutdated(ask) })
		at := slices.IndexFunc(b.Asks, isView)
		b.Asks = slices.Concat(b.Asks[at:at+1], b.Asks[:at], b.Asks[at+1:])
		b.Answer()
	}
}

// Ring lets the timer of a name run out, if it has been started.
func (b *Browser) Ring(name string) *Browser {
	at := slices.IndexFunc(b.timers, func(timer *shell.Timer) bool { return timer.Name == name })
	if at < 0 {
		return b
	}
	timer := b.timers[at]
	b.timers = slices.Delete(b.timers, at, at+1)
	return b.Do(shell.Alarm{Timer: timer})
}

// ringAll lets every timer run out that has been started.
func (b *Browser) ringAll() {
	for _, timer := range slices.Clone(b.timers) {
		b.Ring(timer.Name)
	}
}

// IsRunning reports whether the timer of a name is running.
func (b *Browser) IsRunning(name string) bool {
	return slices.ContainsFunc(b.timers, func(timer *shell.Timer) bool {
		return timer.Name == name && timer.IsRunning()
	})
}

// TakeOneTurn answers a request, or else rings the shortest timer. It reports whether there was either.
func (b *Browser) TakeOneTurn() bool {
	if len(b.Asks) > 0 {
		b.Answer()
		return true
	}
	if len(b.timers) == 0 {
		return false
	}
	b.Ring(slices.MinFunc(b.timers, func(one, other *shell.Timer) int { return int(one.Delay - other.Delay) }).Name)
	return true
}

// UntilAnswered does what a browser test does: it lets time pass only while the page says that it is busy.
func (b *Browser) UntilAnswered() *Browser {
	b.Helper()
	for b.Shell.IsAnswering() {
		if !b.TakeOneTurn() {
			b.Fatalf("at %s the page stays busy, with nothing to wait for", b.Link())
		}
	}
	return b
}

// Settle answers every request and lets every timer run out.
func (b *Browser) Settle() *Browser {
	for len(b.Asks) > 0 || len(b.timers) > 0 {
		for len(b.Asks) > 0 {
			b.Answer()
		}
		b.ringAll()
	}
	return b
}
