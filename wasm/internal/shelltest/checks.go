package shelltest

import (
	"fmt"
	"reflect"
	"slices"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
)

// act does something that a visitor could do. It checks that a refused edit changes nothing but the draft and
// the message, and that a text which waits in a field is not lost.
func (c *Chaos) act(action shell.Action) {
	sh := c.Shell
	config, shown, message := sh.Config(), sh.Shown(), c.message()
	waiting, links, wasIdle := sh.WaitingTexts(), c.Screen().LinksOpened, sh.Queued() == 0 && !c.IsRunning("typing")
	c.Do(action)
	if !wasIdle || sh.Queued() > 0 {
		return
	}
	if c.Screen().LinksOpened == links {
		c.checkStillWaiting(action, waiting)
	}
	press, isPress := action.(shell.Press)
	if !isPress {
		return
	}
	c.refused.id = ""
	if now := c.message(); now != message && len(waiting) == 0 && c.isRefusal(now) {
		c.refused.id, c.refused.message = press.ID, now
		if sh.Config() != config || sh.Shown() != shown {
			c.Fatalf("%+v was refused (%s), but changed %s to %s", action, now, config, sh.Config())
		}
	}
}

func (c *Chaos) message() string { return c.Screen().Form.Get(form.Place{ID: "message"}) }

// isRefusal reports whether a message says why a task was not done, where the settings themselves are sound.
func (c *Chaos) isRefusal(message string) bool {
	return message != "" && message == c.Shell.Problem().Text && c.Shell.Refusal().Text == ""
}

// checkStillWaiting allows a text to go only by Escape, by an edit of its field, or by having been taken.
func (c *Chaos) checkStillWaiting(action shell.Action, waiting map[string]string) {
	var edited []string
	switch a := action.(type) {
	case shell.Escape:
		return
	case shell.Drag, shell.Tap:
		edited = []string{"pattern", "times"} // the timeline is a handle on these two
	case shell.Input:
		edited = c.editedBy(a.ID)
	case shell.Change:
		edited = c.editedBy(a.ID)
	}
	for key, text := range waiting {
		typed, err := c.Shell.Config().With(key, text)
		isTaken := err == nil && typed.Value(key) == c.Shell.Config().Value(key)
		if c.Shell.FieldText(key) != text && !isTaken && !slices.Contains(edited, key) {
			c.Fatalf("%+v lost the text %q that waited in %s, at %s", action, text, key, c.Shell.Config())
		}
	}
}

// editedBy returns the fields whose value a control sets.
func (c *Chaos) editedBy(id string) []string {
	all := c.Shell.Controls()
	at := slices.IndexFunc(all, func(control *shell.Control) bool { return control.ID == id })
	return append([]string{id}, all[at].Replaced...)
}

// checkMessageIsTrue checks the message on show against the state on show. A refusal of a press has
// to come again if that is pressed again, and one of a setting has to have a field that shows it.
func (c *Chaos) checkMessageIsTrue() {
	message := c.message()
	if c.refused.id != "" && message == c.refused.message {
		before := c.Shell.Config()
		c.Do(shell.Press{ID: c.refused.id})
		if c.Shell.Config() != before || c.message() != message {
			c.Fatalf("%q was on show at %s, but #%s is no longer refused so", message, before, c.refused.id)
		}
	}
	key := c.Shell.Refusal().Key
	isField := func(control *shell.Control) bool { return control.ID == key && control.Kind == shell.FieldKind }
	hasField := slices.ContainsFunc(c.Shell.Controls(), isField)
	if c.Shell.Failure().Text != "" || c.Shell.Draft() != c.Shell.Config() || !hasField {
		return
	}
	fresh := LoadWith(c.T, c.Shell.Config().String(), Options{Table: c.ownTable()})
	fresh.AnswerViews()
	differs := func(control *shell.Control) bool {
		return control.Kind == shell.FieldKind && c.Shell.FieldText(control.ID) != fresh.Shell.FieldText(control.ID)
	}
	if !slices.ContainsFunc(c.Shell.Controls(), differs) {
		c.Fatalf("%q is on show, but every field is as at %s", message, c.Shell.Config())
	}
}

func (c *Chaos) ownTable() *shell.Table {
	if c.Table == views.All {
		return nil
	}
	return c.Table
}

// CheckShown checks that the pictures come from the answer to their own configuration,
// and that only an answer to the newest request ever takes their place. If edits
// waited for that answer, they have moved on by now.
func (c *Chaos) CheckShown(before *shell.Result, waited bool) {
	sh := c.Shell
	if err := sh.Config().Check(); err != nil {
		c.Fatalf("the configuration is bad: %v", err)
	}
	shown := sh.Shown()
	if shown.Result == nil {
		return
	}
	answers := c.requests[shown.Result.ID]
	switch {
	case answers != shown.Request().String():
		c.Fatalf("%s is drawn from the answer to %s", shown.Config, answers)
	case shown.Result != before && answers != c.newest && !waited:
		c.Fatalf("the late answer to %s was taken at %s", answers, sh.Config())
	case shown.Result != before && before != nil && shown.Result.ID == before.ID && shown.Result.Serial < before.Serial:
		c.Fatalf("reply %d took the place of reply %d", shown.Result.Serial, before.Serial)
	case answers != c.newest && c.Screen().Form.Get(form.Place{Kind: form.Attribute, Name: "data-stale"}) == "":
		c.Fatalf("an old answer is not marked as such at %s", sh.Config())
	}
}

// CheckLinkRestores opens the address in a new page, and reports whether the two could be compared.
func (c *Chaos) CheckLinkRestores() bool {
	sh := c.Shell
	if sh.Busy() {
		c.Fatalf("the page is stuck at %s", sh.Config())
	}
	screen := c.Screen()
	for _, write := range screen.Form {
		if c.DOM[write.Place] != screen.Form.Get(write.Place) {
			c.Fatalf("%+v was never shown: the page has %q", write, c.DOM[write.Place])
		}
	}
	if again := c.Screen(); !reflect.DeepEqual(again.Form, screen.Form) || again.Revision != screen.Revision {
		c.Fatal("showing changed the state")
	}
	defer c.checkMessageIsTrue()
	// After bad input the last good picture stays, and a search's progress is not in its link.
	inBar, err := link.Parse(c.Link())
	if err != nil || !sh.HasView(inBar) || sh.Failure().Text != "" || sh.Config().View == link.Search {
		return false
	}
	fresh := LoadWith(c.T, c.Link(), Options{Table: c.ownTable()}).Settle().Shell
	if got, want := describe(fresh), describe(sh); got != want {
		c.Fatalf("%s opens as\n%.600s\nbut the page shows\n%.600s", c.Link(), got, want)
	}
	return true
}

// describe writes out the numbers, the words and every shape of every picture.
func describe(sh *shell.Shell) string {
	src := sh.Shown()
	src.State = nil // a hint, an animation and the marks of former times are not in the link
	content := src.Content()
	text := fmt.Sprint(src.Config, content.Number(), content.Meaning, src.Result.Warning, content.Stats)
	for _, figure := range content.Figures {
		if figure.Draw != nil {
			text += fmt.Sprint(figure.Summary, figure.Draw(500, 260).Shapes)
		}
	}
	return text
}
