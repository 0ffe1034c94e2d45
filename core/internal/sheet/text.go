package sheet

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The byte-order marks.
const (
	utf8Mark     = "\xef\xbb\xbf"
	littleEndian = "\xff\xfe"
	bigEndian    = "\xfe\xff"
)

var errNoText = errors.New("this is neither text, an .xlsx workbook nor a zip; " +
	"save the sheet as .xlsx, or as CSV in UTF-8")

// decode returns a file's text and its byte-order mark. Any encoding but UTF-16 keeps its bytes: an
// answer is ASCII, so there is no need to know which it is.
func decode(file []byte) (text, mark string, err error) {
	for _, known := range []string{utf8Mark, littleEndian, bigEndian} {
		if bytes.HasPrefix(file, []byte(known)) {
			mark = known
		}
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), file)
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 || bytes.HasPrefix(decoded, []byte("%PDF")) {
		return "", "", errNoText
	}
	return string(decoded), mark, nil
}

// Readable returns a cell as a person would see it: without HTML, and in UTF-8.
// Other bytes are shown as Windows-1252, since nothing says what they are.
func Readable(cell string) string {
	if !utf8.ValidString(cell) {
		cell, _ = charmap.Windows1252.NewDecoder().String(cell) // it takes any bytes
	}
	return strings.TrimSpace(WithoutHTML(cell))
}

// htmlTag matches what hardly any plain text has, unlike a lone < or a link in angle brackets.
var htmlTag = regexp.MustCompile(`(?i)</[a-z][a-z0-9]*>|<w?br ?/?>`)

var blockTags = []string{"br", "p", "div", "li", "tr", "td", "h1", "h2", "h3", "h4", "pre", "desc", "text"}

// WithoutHTML returns the words of a text that is HTML, with the address of each link. Any other text stays as it is.
func WithoutHTML(text string) string {
	if !strings.Contains(text, "<") || !htmlTag.MatchString(text) {
		return text
	}
	var out strings.Builder
	// A browser would show the &times of a link's &times= as a multiplication sign.
	tokens := html.NewTokenizer(strings.NewReader(strings.ReplaceAll(text, "&times=", "&amp;times=")))
	address, labelStart, isHidden := "", 0, false
	for tokens.Next() != html.ErrorToken {
		switch t := tokens.Token(); {
		case t.Type == html.TextToken && !isHidden:
			out.WriteString(t.Data)
		case t.Type == html.TextToken || t.Type == html.CommentToken:
		case t.Data == "script" || t.Data == "style":
			isHidden = t.Type == html.StartTagToken
		case t.Data == "a" && t.Type == html.StartTagToken:
			if at := slices.IndexFunc(t.Attr, func(a html.Attribute) bool { return a.Key == "href" }); at >= 0 {
				address, labelStart = t.Attr[at].Val, out.Len()
			}
		case t.Data == "a":
			if !strings.Contains(out.String()[labelStart:], address) {
				out.WriteString(" " + address + " ")
			}
			address = ""
		case slices.Contains(blockTags, t.Data) && out.Len() > 0 && !strings.HasSuffix(out.String(), "\n"):
			out.WriteByte('\n')
		}
	}
	return out.String() + address
}
