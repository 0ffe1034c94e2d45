package solve

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// LinkIn returns the link, without its address, inside a file that the page or the command exported:
// JSON, CSV, LP, SVG, PNG, TikZ or HTML. [link.Parse] has yet to check it. A schedule's JSON or CSV
// that has no link gives that of its pattern and times. So does one whose rows
// have been changed, and no longer are those of its link.
func LinkIn(file []byte) (string, error) {
	found, _, err := Reopen(file)
	return found, err
}

// Reopen is [LinkIn] with a note for the user, which is "" unless a schedule's rows and its link disagree.
func Reopen(file []byte) (found, note string, err error) {
	found, rows, err := readExport(file)
	switch {
	case err != nil:
		return "", "", err
	case rows == nil && found == "":
		return "", "", core.KeyErrorf("file", "it holds no link and no schedule; "+
			"open a file that Checkpoint Lab exported")
	case rows == nil:
		return found, "", nil
	case found == "":
		rebuilt, err := rows.schedule(nil)
		if err != nil {
			return "", "", err
		}
		return rebuilt.String(), "", nil
	}
	return preferRows(found, rows)
}

// scheduleRows are the texts from which [typed.List] reads a schedule's pattern and times.
type scheduleRows struct{ pattern, times string }

// readExport returns a file's link or "", and its schedule's rows or nil.
func readExport(file []byte) (found string, rows *scheduleRows, err error) {
	if bytes.HasPrefix(file, []byte("\x89PNG")) {
		const cause = "this PNG holds no link; an SVG or a data file of the same picture does"
		found, err = linkOrError(fragmentIn(pngSource(file)), cause)
		return found, nil, err
	}
	file, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), file)
	if err != nil {
		return "", nil, &core.KeyError{Key: "file", Err: err}
	}
	text := string(file)
	switch {
	case strings.HasPrefix(strings.TrimSpace(text), "{"):
		return readJSON(file)
	case strings.Contains(text, "<html") || strings.Contains(text, htmlMeta):
		// The rest of a page has other links, as examples.
		_, content, _ := strings.Cut(text, htmlMeta)
		content, _, _ = strings.Cut(content, `"`)
		found, err = linkOrError(fragmentIn("#"+content), "this page was not saved with a link")
		return found, nil, err
	case strings.Contains(text, "removed_position"):
		rows = &scheduleRows{text, text}
	}
	return fragmentIn(placeOfLink(text)), rows, nil
}

func readJSON(file []byte) (found string, rows *scheduleRows, err error) {
	var content struct {
		Link           string
		Pattern, Times []json.Number
		// The output of prove has its schedule here.
		Counterexample json.RawMessage
	}
	if err := json.Unmarshal(file, &content); err != nil {
		return "", nil, core.KeyErrorf("file", "its JSON is damaged, or is not Checkpoint Lab’s; export it again")
	}
	if content.Counterexample != nil {
		return readJSON(content.Counterexample)
	}
	if content.Pattern != nil && content.Times != nil {
		rows = &scheduleRows{fmt.Sprint(content.Pattern), fmt.Sprint(content.Times)}
	}
	return fragmentIn("#" + content.Link), rows, nil
}

// preferRows returns a file's link, with the schedule of its rows if that is another.
func preferRows(stored string, inFile *scheduleRows) (found, note string, err error) {
	c, err := link.Parse(stored)
	if err != nil {
		return stored, "", nil //nolint:nilerr // the caller reads the link, and reports what is wrong with it
	}
	linked, _ := Spec(c.Spec) // a link that cannot be solved has no schedule, and so differs from the rows
	s := linked.Schedule
	rows, err := inFile.schedule(s.Times[:s.K])
	if err != nil {
		return "", "", err
	}
	if s.K == rows.K && slices.Equal(s.Pattern, rows.Pattern) && slices.EqualFunc(s.Times[s.K:], rows.Times, isClose) {
		return stored, "", nil
	}
	c.Spec, c.Moves, c.Now = rows.Spec, nil, 0
	return c.String(), "The file’s rows differ from its link, so the rows are used.", nil
}

// isClose allows for a spreadsheet that saves a file again, and keeps only the ten digits or so that it shows.
func isClose(a, b float64) bool {
	const rounding = 1e-8
	return math.Abs(a-b) <= rounding*a
}

const (
	htmlMeta = `<meta name="checkpointlab-link" content="`
	// linkStart is how every link that we write begins.
	linkStart = "#v="
)

func linkOrError(found, cause string) (string, error) {
	if found == "" {
		return "", core.KeyErrorf("file", "%s", cause)
	}
	return found, nil
}

// pngSource returns the text chunk named Source, or "" if there is none.
func pngSource(file []byte) string {
	const signature, lengthSize, typeSize, checksumSize = 8, 4, 4, 4
	for at := signature; at+lengthSize+typeSize <= len(file); {
		size := typeSize + int(min(binary.BigEndian.Uint32(file[at:]), 1<<30))
		at += lengthSize
		if size > len(file)-at {
			break
		}
		if source, found := strings.CutPrefix(string(file[at:at+size]), "tEXtSource\x00"); found {
			return source
		}
		at += size + checksumSize
	}
	return ""
}

// placeOfLink narrows a file to a text whose last link is the file's own. Snapshot names, which are
// the user's text, may look like links too.
func placeOfLink(text string) string {
	if comments, _, isProgram := strings.Cut(text, `\ Online checkpointing`); isProgram {
		// A long address is cut into several lines of comment.
		return strings.ReplaceAll(strings.ReplaceAll(comments, "\r", ""), "\n\\ ", "")
	}
	if head, _, isSVG := strings.Cut(text, "</desc>"); isSVG {
		return head
	}
	_, rest, _ := strings.Cut(text, linkStart)
	line, _, _ := strings.Cut(rest, "\n")
	return linkStart + line
}

// fragmentIn returns the last link in a text, or "" if there is none.
func fragmentIn(text string) string {
	at := strings.LastIndex(text, linkStart)
	if at < 0 || typed.Digits(text[at+len(linkStart):]) == 0 {
		return ""
	}
	text = text[at+len("#"):]
	for _, ampersand := range []string{"&amp;", "&#38;"} {
		text = strings.ReplaceAll(text, ampersand, "&")
	}
	if end := strings.IndexAny(text, "\"'<>; \t\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}

// schedule returns the rows as the visitor's own times. If the starting times are still those
// that were exported, the steps alone count, and imply new ones.
func (r *scheduleRows) schedule(exported []float64) (link.Config, error) {
	c := link.Default()
	c.Alg = link.Custom
	for _, entry := range typed.List(r.pattern, false, "removed_position") {
		if entry.Err != nil || entry.Value != float64(int(entry.Value)) {
			return link.Config{}, core.KeyErrorf("file", "%s is not a position", typed.Quote(entry.Text))
		}
		c.Pattern = append(c.Pattern, int(entry.Value))
	}
	entries := typed.List(r.times, false, "time")
	c.K = len(entries) - len(c.Pattern)
	if err := c.Pattern.Check(c.K); err != nil {
		return link.Config{}, core.KeyErrorf("file", "its rows make no schedule (%v)", err)
	}
	text := r.times
	isUnchanged := func(time float64, entry typed.Entry) bool { return isClose(time, entry.Value) }
	if slices.EqualFunc(exported, entries[:c.K], isUnchanged) {
		var steps []string
		for _, entry := range entries[c.K:] {
			steps = append(steps, entry.Text)
		}
		text = strings.Join(steps, ";")
	}
	return c.With("times", text)
}
