package shell

import (
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"html"
	"strconv"
	"strings"

	"checkpointlab/core/link"
)

// This file writes a figure for each place that it can go to.

// A destination is where a figure goes. Its value ends the id of its button in Share.
type destination string

const (
	toPage     destination = "page"
	toMarkdown destination = "markdown"
	toFrame    destination = "frame"
	toSlide    destination = "slide"
)

var destinations = []destination{toPage, toMarkdown, toFrame, toSlide}

func (d destination) hasPicture() bool { return d == toPage || d == toMarkdown }

// A frame shows everything from the usual height. A slide of reveal.js is 700 high, which leaves room for a heading.
const usualHeight, slideHeight = 480, 560

// These take the embed's address, its title, its height and the address in full.
// Without data-external, pandoc and Quarto would copy the page into a self-contained document, where it cannot run.
const (
	frameSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" style="border:0" data-external="1"></iframe>
<p><a href="%s">Open in Checkpoint Lab</a></p>`
	slideSnippet = `<iframe src="%s" title="%s" width="100%%" height="%d" ` +
		`style="border:0;max-width:none;max-height:none;margin:0" data-external="1"></iframe>
<p style="font-size:16px;margin:0"><a href="%s">Open in Checkpoint Lab</a></p>`
)

// asFrame returns a handout as an iframe that shows a configuration.
func (sh *Shell) asFrame(h Handout, embedded link.Config) string {
	snippet := frameSnippet
	if embedded.Slide {
		snippet, h.Height = slideSnippet, slideHeight
	}
	return fmt.Sprintf(snippet, html.EscapeString(sh.Address(embedded)), html.EscapeString("Checkpoint Lab: "+h.Title),
		h.Height, html.EscapeString(sh.Address(InFull(h.Config))))
}

// scriptAddress returns the address of embed.js, or "" for the one file, which has none beside it.
func (sh *Shell) scriptAddress() string {
	folder := strings.TrimSuffix(sh.Page(), "index.html")
	if !strings.HasSuffix(folder, "/") {
		return ""
	}
	return folder + "embed.js"
}

// scriptTag returns the HTML that loads embed.js, or "".
func (sh *Shell) scriptTag() string {
	if sh.scriptAddress() == "" {
		return ""
	}
	return `<script src="` + html.EscapeString(sh.scriptAddress()) + `" defer data-external="1"></script>`
}

// asHTML returns a link around a picture, with the picture inside it. The long part comes last.
func (sh *Shell) asHTML(p Picture) string {
	const figure = `%s
<p><a href="%s"><img alt="%s" width="%d" height="%d" style="max-width:100%%;height:auto" ` +
		`src="data:image/svg+xml;base64,%s"></a></p>`
	return strings.TrimSpace(fmt.Sprintf(figure, sh.scriptTag(), html.EscapeString(p.Address),
		html.EscapeString(p.Words), p.Width, p.Height, base64.StdEncoding.EncodeToString([]byte(p.SVG))))
}

// asMarkdown returns a link around a picture that is a file of its own. It ends in a space of no width.
// Quarto gives a picture that is alone in its paragraph a caption, and then drops its link from a PDF.
func asMarkdown(p Picture) string {
	address := strings.NewReplacer("(", "%28", ")", "%29", " ", "%20").Replace(p.Address)
	return "[![" + inMarkdown(p.Words) + "](" + p.fileName() + ")](" + address + ")&#8203;"
}

// inMarkdown keeps a text from being read as markup, as mathematics or as a template. Dialects differ in
// what a backslash may escape, but all of them take a character's number. VitePress leaves any
// escaped character out of a text alternative, so one that stands between spaces stays as it is.
func inMarkdown(text string) string {
	var out strings.Builder
	for i, r := range text {
		isAlone := strings.HasSuffix(text[:i], " ") && strings.HasPrefix(text[i+1:], " ")
		if strings.ContainsRune("\\`[]{}", r) || strings.ContainsRune("*_<&$@^~", r) && !isAlone {
			out.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// fileName is the same for the same figure, so that the line of Markdown and the saved file agree.
func (p Picture) fileName() string {
	return fmt.Sprintf("checkpointlab-%08x.svg", crc32.ChecksumIEEE([]byte(p.Address)))
}
