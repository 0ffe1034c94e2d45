package shell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/edit"
)

// host is the page's side of the messages in docs/embedding.md.
type host struct {
	// home is what Reset goes back to: the frame's own link, or the last that its host set.
	home string
	// place is where that link leads. left is what was on show there, while the visitor is elsewhere, or nil.
	place place
	left  *link.Config
	// result and failure tell what was last posted, so that it is not posted again.
	result, failure string
	// kept is the state that embed.js last got, or "".
	kept string
}

// tellFailure posts an error, if it is a new one.
func (sh *Shell) tellFailure(failure string) {
	h := &sh.host
	if failure != h.failure && failure != "" {
		sh.out.emit(Post{map[string]any{"subject": "checkpointLab.error", "message": failure}})
	}
	h.failure = failure
}

// tellResult posts a result, if it is a new one.
func (sh *Shell) tellResult() {
	h, c, content := &sh.host, *sh.settings.config, &sh.display.content
	isSettled := sh.IsWorkAtRest() && !sh.Motion().Plays
	// The animation alone makes no new result.
	result := fmt.Sprint(edit.WithMoment(c, 0), " ", content.Number(), isSettled)
	if sh.Motion().Works {
		result = "running" // or there would be a result at every frame
	}
	if result == h.result {
		return
	}
	h.result = result
	message := map[string]any{
		"subject": "checkpointLab.result", "link": c.String(), "view": string(c.View), "k": c.K, "discrepancy": nil,
		"settled": isSettled,
	}
	if content.Discrepancy > 0 {
		message["discrepancy"] = content.Discrepancy
	}
	if solved := content.Facts; solved.K != 0 {
		pattern := make([]any, len(solved.Pattern))
		for i, position := range solved.Pattern {
			pattern[i] = position
		}
		message["alg"], message["pattern"], message["gamma"] = string(c.Alg), pattern, solved.Gamma
	}
	sh.tell(&Posting{message})
	sh.out.emit(Post{message})
}

// tellHost posts the result or the error. Any host may listen, since a link holds no secret.
func (sh *Shell) tellHost() {
	if !sh.Framed {
		return
	}
	sh.tellFailure(sh.Problem().Text)
	if sh.host.failure == "" && sh.request.isCurrent() {
		sh.tellResult()
	}
	// A figure whose link is bad has no result, so it never gets ready, and stays a picture.
	if h := &sh.host; sh.IsFigure && (h.kept != "" || h.result != "") {
		if state := strconv.Itoa(sh.tab) + " " + sh.settings.config.String(); state != h.kept {
			h.kept = state
			sh.out.emit(KeepState{state})
		}
	}
}

// resume shows what the reader had before the figure gave up its frame. Reset still leads to the frame's own link.
func (sh *Shell) resume(state string) {
	own := sh.settings.config
	tab, text, _ := strings.Cut(state, " ")
	if next, err := sh.parse(text); err == nil && next.String() != own.String() {
		sh.open(Opening{Config: next}, Opened{}, "")
		sh.noteLeaving(own, sh.settings.config)
	}
	sh.tab, _ = strconv.Atoi(tab) // any other text means the first tab
	sh.isTabChosen = sh.tab != 0
}

// setLink shows the host's link. Only a worker can tell whether some links are bad, such as one
// with an unknown time zone. So the task after it waits for the result, and takes such a link back.
func (sh *Shell) setLink(message SetLink) {
	var takeBack func()
	sh.enqueue("", func() error {
		sh.host.result, sh.host.failure = "", "" // the host hears back even if nothing changes
		sh.typing.complaint.Stop()
		if !message.IsText {
			return core.KeyErrorf(
				"link",
				`the message needs a string, as in {subject: "checkpointLab.set", link: "k=5"}`,
			)
		}
		before, host, hiding := *sh.settings.config, sh.host, sh.hiding
		if err := sh.showHostLink(message.Link, !slices.Contains(link.Keys(message.Link), "work")); err != nil {
			return err
		}
		takeBack = func() {
			sh.open(Opening{Config: before}, Opened{}, "")
			sh.host.home, sh.host.place, sh.host.left, sh.hiding = host.home, host.place, host.left, hiding
		}
		return nil
	})
	sh.enqueue("", func() error {
		if takeBack == nil || sh.View().IsLight {
			return nil
		}
		if sh.IsComputing() {
			return edit.ErrNeedsResult
		}
		if failure := sh.request.failure; failure.Text != "" {
			takeBack()
			sh.notices.refusal = failure
		}
		return nil
	})
}

// showHostLink shows a link that the host has chosen, and makes it the one that Reset goes back to.
// It keeps the hidden parts in any view, as docs/embedding.md promises.
func (sh *Shell) showHostLink(text string, mayResume bool) error {
	next, err := sh.parse(text)
	if err != nil {
		return err
	}
	frame := *sh.settings.config
	frame.Hide = sh.hiding.parts
	next = edit.Within(frame, next, link.Keys(text))
	// The keys that the link takes over from the page may make it longer than a link may be.
	if err := next.Check(); err != nil {
		return err
	}
	sh.hiding = hiding{}
	sh.host.home, sh.host.place, sh.host.left = text, sh.table.placeOf(&next), nil
	sh.openAsStep(Opening{next, mayResume}, text)
	return nil
}
