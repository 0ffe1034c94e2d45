package link

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// split returns the decoded values of each key, which is in lower case. If a key is misspelt,
// it returns them all the same, with the error.
func split(text string) (map[string][]string, error) {
	text = htmlAmpersands.Replace(trimPunctuation(text))
	if !strings.Contains(text, "#") {
		if at := strings.Index(text, "%23"); at >= 0 && !strings.Contains(text[:at], "=") {
			text = text[:at] + "#" + text[at+len("%23"):]
		}
	}
	// What comes before the first value tells an address from a bare link, whose values may hold a # or a ?.
	head, _, hasValue := strings.Cut(unescape(text), "=")
	isAddress := strings.ContainsAny(head, "/?#") || strings.Contains(head, ".htm")
	query, fragment := "", text
	if isAddress {
		var address string
		address, fragment, _ = strings.Cut(text, "#")
		_, query, _ = strings.Cut(address, "?")
	}
	if !hasValue && !isSiteAddress(text) {
		return nil, core.KeyErrorf("link", "%s has no key=value in it; a link is text like k=5&pattern=3,1, "+
			"and not a file", typed.Quote(text))
	}

	values, fromFragment := pairs(query), pairs(fragment)
	dropForeignKeys(values)
	if len(fromFragment) > 0 {
		// Before a real link, ?v=… is someone's cache-buster, and the other keys are the server's own.
		for _, key := range []string{"v", "ask", "goal", "free", workKey} {
			delete(values, key)
		}
	}
	if values["removal"] == nil && fromFragment["removal"] == nil && hasKey(fromFragment) {
		delete(values, "period")
	}
	err := checkSpelling(values, fromFragment)
	maps.Copy(values, fromFragment)
	if !hasKey(values) && fromFragment["v"] == nil && wrapsLink(text) {
		err = core.KeyErrorf("link", "it is wrapped in another site's address; open it, and copy where that leads")
	}
	return values, err
}

// scannerSigns are how mail scanners write the # and the = of a link that they have wrapped.
var scannerSigns = strings.NewReplacer("-23", "#", "*", "#", "-3D", "=")

// wrapsLink reports whether an address has a link inside it, as that of a redirector or a mail scanner has.
func wrapsLink(address string) bool {
	inner := scannerSigns.Replace(unescapeFully(address))
	return slices.ContainsFunc(keyNames, func(key string) bool { return strings.Contains(inner, "#"+key+"=") })
}

// isSiteAddress reports whether a text with no keys is what opens the page's first view.
func isSiteAddress(text string) bool {
	address, fragment, hasMark := strings.Cut(text, "#")
	return fragment == "" &&
		(address == "" || hasMark || strings.Contains(address, "://") || strings.Contains(address, ".htm"))
}

var htmlAmpersands = strings.NewReplacer("&#38;", "&", "&#x26;", "&")

// trimPunctuation drops what a sentence or brackets around a link leave on it.
func trimPunctuation(text string) string {
	text = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(text), "\ufeff"))
	opened := strings.TrimLeft(text, "\ufeff<(\"'`")
	// A question ends in punctuation of its own.
	lastPair := text[strings.LastIndexAny(text, "&#")+1:]
	if opened == text && strings.HasPrefix(strings.TrimPrefix(lastPair, "amp;"), "ask=") {
		return text
	}
	text = opened
	for text != "" && strings.ContainsRune(".,;:!?)]>\"'`", rune(text[len(text)-1])) && !strings.HasSuffix(text, "..") {
		if endsValue(text[strings.LastIndexAny(text, "&#")+1:]) {
			break
		}
		text = text[:len(text)-1]
	}
	return text
}

// endsValue reports whether the last sign of a key=value belongs to the value. It does if it closes
// a quote or a bracket of that value, or if it may be a formula's factorial.
func endsValue(pair string) bool {
	pair = unescape(pair)
	count := func(sign string) int { return strings.Count(pair, sign) }
	switch pair[len(pair)-1] {
	case '"', '\'':
		return count(pair[len(pair)-1:])%2 == 0
	case ')':
		return count("(") >= count(")")
	case ']':
		return count("[") >= count("]")
	case '!':
		return count("removal=")+count("period=") > 0
	}
	return false
}

func pairs(text string) map[string][]string {
	if !strings.Contains(text, "=") {
		text = unescape(text) // encoded as a whole
	}
	values := map[string][]string{}
	for pair := range strings.SplitSeq(text, "&") {
		for _, pair := range cutTracking(pair) {
			key, value, _ := strings.Cut(pair, "=")
			key = strings.TrimLeft(word(unescape(key)), "#?!/")
			for strings.HasPrefix(key, "amp;") {
				key = strings.TrimSpace(key[len("amp;"):])
			}
			key = greekKeys.Replace(key)
			if key == "" {
				continue
			}
			values[key] = append(values[key], unescapeValue(key, value))
		}
	}
	return values
}

var greekKeys = strings.NewReplacer("α", "alpha", "γ", "gamma")

// cutTracking separates a pair from a "?utm_source=…" that was stuck on its end.
func cutTracking(pair string) []string {
	mark := "?"
	if strings.HasPrefix(strings.TrimPrefix(pair, "amp;"), "ask=") {
		mark = "?utm_" // a question may go on after its question mark, as in "Why? Try k=5"
	}
	if before, after, found := strings.Cut(pair, mark); found && strings.Contains(after, "=") {
		after = mark[len("?"):] + after
		return []string{before, after}
	}
	return []string{pair}
}

// unescapeValue also undoes a repeated encoding, except in a question or a format, where % means itself.
// In a format, %06d or %02d is a code that someone did not encode, and never a control character.
func unescapeValue(key, value string) string {
	switch key {
	case "format":
		return unescapeIf(value, func(r rune) bool { return !unicode.IsControl(r) })
	case "ask":
		return unescapeQuestion(value)
	}
	return unescapeFully(value)
}

func unescapeFully(text string) string {
	// Each round makes the text shorter, and no real link is encoded this often.
	const mostRounds = 100
	for before, round := "", 0; text != before && round < mostRounds; round++ {
		before, text = text, unescape(text)
	}
	return text
}

// unescape decodes the percent escapes that spell valid UTF-8 and leaves the
// others, so that a strftime format such as %Y-%m-%d survives unencoded.
func unescape(text string) string { return unescapeIf(text, func(rune) bool { return true }) }

func unescapeIf(text string, allowed func(rune) bool) string {
	var out strings.Builder
	for {
		at := strings.IndexByte(text, '%')
		if at < 0 {
			return out.String() + text
		}
		out.WriteString(text[:at])
		text = text[at:]
		var bytes []byte
		for rest := text; len(rest) >= 3 && rest[0] == '%' && !utf8.FullRune(bytes); rest = rest[3:] {
			b, err := strconv.ParseUint(rest[1:3], 16, 8)
			if err != nil {
				break
			}
			bytes = append(bytes, byte(b))
		}
		if r, _ := utf8.DecodeRune(bytes); len(bytes) > 0 && utf8.Valid(bytes) && allowed(r) {
			out.Write(bytes)
			text = text[3*len(bytes):]
		} else {
			out.WriteByte('%')
			text = text[1:]
		}
	}
}

// escape encodes all but letters, digits and, before the end, harmless punctuation.
func escape(text string) string {
	var out []byte
	for i, b := range []byte(text) {
		plain := b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z'
		if plain || i < len(text)-1 && strings.IndexByte("-_.:/", b) >= 0 {
			out = append(out, b)
		} else {
			out = fmt.Appendf(out, "%%%02X", b)
		}
	}
	return string(out)
}
