package solve

import (
	"encoding/binary"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// LinkIn returns the link, without its address, inside a file that the page or the command exported:
// JSON, CSV, LP, SVG, PNG, TikZ or HTML. [link.Parse] has yet to check it. A schedule's JSON or CSV
// that has no link gives that of its pattern and times.
func LinkIn(file []byte) (string, error) {
	text := string(file)
	if strings.HasPrefix(text, "\x89PNG") {
		const cause = "this PNG holds no link; an SVG or a data file of the same picture does"
		return linkOrError(fragmentIn(pngSource(file)), cause)
	}
	// Without its zero bytes, the ASCII in a spreadsheet's UTF-16 reads as it is.
	text = strings.ReplaceAll(text, "\x00", "")
	if strings.Contains(text, "<html") || strings.Contains(text, htmlMeta) {
		// The rest of a page has other links, as examples.
		_, content, _ := strings.Cut(text, htmlMeta)
		content, _, _ = strings.Cut(content, `"`)
		return linkOrError(fragmentIn("#"+content), "this page was not saved with a link")
	}
	if found := fragmentIn(placeOfLink(text)); found != "" {
		return found, nil
	}
	return rebuiltLink(text)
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
	if _, value, isJSON := strings.Cut(text, `"link":`); isJSON {
		value, _, _ = strings.Cut(strings.TrimLeft(value, ` "`), `"`)
		return "#" + value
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
	for _, ampersand := range []string{"&amp;", "&#38;", `\u0026`} {
		text = strings.ReplaceAll(text, ampersand, "&")
	}
	if end := strings.IndexAny(text, "\"'<>; \t\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}

func rebuiltLink(text string) (string, error) {
	const none = "it holds no link and no schedule; open a file that Checkpoint Lab exported"
	if !strings.Contains(text, "removed_position") && !strings.Contains(text, `"pattern":`) {
		return linkOrError("", none)
	}
	c := link.Default()
	c.Alg = link.Custom
	for _, entry := range typed.List(text, false, "removed_position", "pattern") {
		if !entry.IsNumber || entry.Value != float64(int(entry.Value)) {
			return linkOrError("", none)
		}
		c.Pattern = append(c.Pattern, int(entry.Value))
	}
	c.K = len(typed.List(text, false, "time", "times")) - len(c.Pattern)
	if c.Pattern.Check(c.K) != nil {
		return linkOrError("", none)
	}
	c, err := c.With("times", text)
	if err != nil {
		return "", err
	}
	return c.String(), nil
}
