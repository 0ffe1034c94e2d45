package shell

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
)

// openFile returns the task that opens a pasted link, or the link in a file that the page has exported.
// Files are read by wasm/marker, which keeps their readers out of the first download.
func (sh *Shell) openFile(file Open) func() error {
	var reply *job.Reply
	return func() error {
		switch {
		case reply != nil && reply.Problem.Text != "":
			return errors.New(reply.Problem.Text)
		case reply != nil:
			found, _ := reply.Extra.(job.Reopened)
			return sh.openFound(file, found.Link, found.Note)
		case sh.filesBeingRead > 0:
			return edit.ErrNeedsResult
		}
		// The dialogs would cover the picture, or the message.
		sh.dialogs[ShareDialogID], sh.dialogs[dataDialogID] = false, false
		if task := sh.claimed(file); task != nil {
			return task()
		}
		text := strings.TrimSpace(string(file.Content))
		isLine := !strings.ContainsAny(text, "\n<{")
		switch {
		case text == "":
			return fmt.Errorf("%s is a folder, or is empty; drop one file that Checkpoint Lab exported",
				cmp.Or(file.Name, "what was dropped"))
		case isLine && linkAmongWords(text) != "":
			return sh.openFound(file, linkAmongWords(text), "")
		case isLine && file.Name == "":
			return job.ErrNoLink
		}
		sh.filesBeingRead++
		sh.AskMarker("", job.Upload{Name: file.Name, Content: file.Content}, func(last job.Reply) {
			reply = &last
			sh.filesBeingRead--
		})
		return edit.ErrNeedsResult
	}
}

// openFound opens the link that a file has turned out to hold.
func (sh *Shell) openFound(file Open, text, note string) error {
	next, err := sh.parse(text)
	if err != nil {
		return err
	}
	// In the full page, an embed's address would take away the menu, and with it the way out.
	if next.Embed && !sh.settings.config.Embed {
		next = InFull(next)
	}
	// A file with pins is a comparison of its own. Any other leaves the visitor's pins alone.
	if next.Pins[0].K == 0 && next.Pins[1].K == 0 {
		next.Pins = sh.settings.config.Pins
	}
	if err := sh.followTo(next, text); err != nil {
		return err
	}
	sh.notices.note = note
	sh.tell(FileOpened{file})
	return nil
}

// linkAmongWords returns the link in a line such as "my answer: LINK thanks", or "" if there is none.
func linkAmongWords(line string) string {
	words := strings.Fields(line)
	isLink := func(word string) bool { return len(link.Keys(word)) > 0 || strings.Contains(word, "#v=") }
	at := slices.IndexFunc(words, isLink)
	if at < 0 {
		if len(link.Keys(line)) > 0 {
			return line
		}
		return ""
	}
	// A link that the page wrote has no spaces. One that was typed may have some, as in "every=1 day".
	alone, err := link.Parse(words[at])
	if err == nil && strings.Contains(words[at], alone.String()) {
		return words[at]
	}
	rest := strings.Join(words[at:], " ")
	if _, restErr := link.Parse(rest); restErr != nil && err == nil {
		return words[at]
	}
	return rest
}
