package machine

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
)

// openFile opens a pasted link, or the link in a file that the page has exported. On an exercise, it marks them.
func (m *Machine) openFile(file Open) error {
	m.share.Open, m.data.Open = false, false // they would cover the picture, or the message
	if m.course.IsPackage {
		return errors.New("this exercise opens no files or links; to use a text, paste it into a field")
	}
	if m.assignment.rules != nil {
		return m.markFiles(file)
	}
	text, note, err := linkIn(file)
	if err != nil {
		return err
	}
	next, err := parseWithLesson(text)
	if err != nil {
		return err
	}
	// In the full page, an embed's address would take away the menu, and with it the way out.
	if next.Embed && !m.settings.config.Embed {
		next.Embed, next.Slide, next.Hide = false, false, nil
	}
	for place, pin := range next.Pins {
		if pin.K == 0 {
			next.Pins[place] = m.settings.config.Pins[place]
		}
	}
	if err := m.followTo(next, text); err != nil {
		return err
	}
	m.notices.note = note
	isSheet := bytes.Count(file.Content, []byte("#v=")) > 1 && !bytes.Contains(file.Content, []byte("<html"))
	if isSheet && next.IsExercise() {
		m.notices.note = "This is one link of several. To mark them all, open your own exercise, and drop them on that."
	}
	return nil
}

// linkIn returns the link that a file or a pasted text holds, and a note about it or "".
func linkIn(file Open) (text, note string, err error) {
	text = strings.TrimSpace(string(file.Content))
	if text == "" {
		return "", "", fmt.Errorf("%s is a folder, or is empty; drop one file that Checkpoint Lab exported",
			cmp.Or(file.Name, "what was dropped"))
	}
	if !strings.ContainsAny(text, "\n<{") {
		if found := linkAmongWords(text); found != "" {
			return found, "", nil
		}
	}
	text, note, err = solve.Reopen(file.Content)
	switch {
	case err == nil:
		return text, note, nil
	case file.Name == "":
		return "", "", errors.New("that text is neither a link nor an export; to use it as times, paste it into Times")
	}
	return "", "", fmt.Errorf("%s: %w", file.Name, errors.Unwrap(err))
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
