package sheet

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"checkpointlab/core/internal/typed"
)

// A finder finds links among other text.
type finder struct{ isLink func(string) bool }

// These end the search in a row that is far beyond any answer, so that it cannot hold up the others.
const (
	mostLinks    = 20
	mostTries    = 100       // words with a "=" in them
	mostSearched = 256 << 10 // bytes, which is four times the longest link
)

// entities are those that editors write in and around a link. A general decoder
// would not do, since it reads the "&times" of "&times=1.3" as a multiplication sign.
var entities = strings.NewReplacer(
	"&amp;", "&", "&#38;", "&", "&#038;", "&", "&#x26;", "&", "&#44;", ",", "&#61;", "=", "&#x3D;", "=",
	"&lt;", "<", "&gt;", ">", "&quot;", `"`, "&#34;", `"`, "&#39;", "'", "&#039;", "'", "&nbsp;", " ", "&#160;", " ",
	// These only say where a long word may break.
	"<wbr>", "", "<wbr/>", "", "<wbr />", "", "\u200b", "", "\u00ad", "", "&shy;", "",
)

// withPlainAmpersands undoes what HTML has done to the & before each key, however often it was escaped.
// It comes before the rows are cut up, since a semicolon may part the cells too.
func withPlainAmpersands(text string) string {
	pieces := strings.Split(text, "&amp;")
	for i := 1; i < len(pieces); i++ {
		rest := pieces[i]
		for strings.HasPrefix(rest, "amp;") {
			rest = rest[len("amp;"):]
		}
		if strings.HasPrefix(strings.TrimLeftFunc(rest, unicode.IsLower), "=") {
			pieces[i] = "&" + rest
		} else {
			pieces[i] = "&amp;" + pieces[i]
		}
	}
	// An editor may also have taken the key times for an entity.
	return strings.NewReplacer("×=", "&times=", "&times;=", "&times=").Replace(strings.Join(pieces, ""))
}

// endsInEntity reports whether a semicolon after a text would close an HTML entity.
func endsInEntity(text string) bool {
	name := text[strings.LastIndex(text, "&")+1:]
	const longest = len("#x0000")
	if len(name) == len(text) || len(name) > longest {
		return false
	}
	return strings.HasPrefix(name, "#") || entities.Replace("&"+name+";") != "&"+name+";"
}

func (f finder) linksInRow(cells []string) (links []Link) {
	for column, cell := range cells {
		if !strings.ContainsAny(cell, "=%") {
			continue
		}
		for _, text := range f.linksInCell(cell, mostLinks-len(links)) {
			links = append(links, Link{text, column})
		}
	}
	return links
}

func (f finder) linksInCell(cell string, most int) (links []string) {
	text := f.withoutAnchorTexts(entities.Replace(cell[:min(len(cell), mostSearched)]))
	for tries := 0; len(links) < most && tries < mostTries; tries++ {
		start, end := f.firstLink(text)
		if start < 0 {
			break
		}
		end = f.pastSpacedList(text, end)
		// A student's words may have a "k=5" in them. One key is a link only if the cell has nothing else.
		if found := text[start:end]; strings.ContainsAny(found, "#&%") || found == strings.TrimSpace(cell) {
			links = append(links, unwrapped(found))
		}
		text = text[end:]
	}
	return links
}

// withoutAnchorTexts blanks the words of each HTML anchor that leads to a link. They are often that link cut short.
func (f finder) withoutAnchorTexts(text string) string {
	var kept strings.Builder
	for {
		before, anchor, found := strings.Cut(text, "<a ")
		tag, inner, isClosed := strings.Cut(anchor, ">")
		words, after, hasEnd := strings.Cut(inner, "</a>")
		if !found || !isClosed || !hasEnd {
			return kept.String() + text
		}
		kept.WriteString(before + " " + tag + " ")
		if start, _ := f.firstLink(tag); start < 0 {
			kept.WriteString(words + " ")
		}
		text = after
	}
}

// endsWord reports whether a character cannot be part of a link that was not typed by hand.
func endsWord(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("\"<>“”«»|", r) }

// firstLink returns where the first link of a text starts and ends, or a start of -1.
// The text may be a whole row, with the separators of its cells.
func (f finder) firstLink(text string) (start, end int) {
	text = text[:min(len(text), mostSearched)]
	for from, tries := 0, 0; from < len(text) && tries < mostTries; {
		length := strings.IndexFunc(text[from:], endsWord)
		if length < 0 {
			length = len(text) - from
		}
		word := text[from : from+length]
		if start, end = linkInWord(word); start >= 0 {
			if f.isLink(word[start:end]) {
				return from + start, from + end
			}
			tries++
		}
		_, size := utf8.DecodeRuneInString(text[from+length:])
		from += length + max(size, 1)
	}
	return -1, 0
}

// linkInWord returns the part of a word that has the form of a link, or a start of -1.
func linkInWord(word string) (start, end int) {
	value := strings.Index(word, "=")
	if value < 0 {
		value = strings.Index(strings.ToUpper(word), "%3D")
	}
	if value < 0 || value >= len(word) {
		return -1, 0
	}
	// Other cells, a label or the opening of a Markdown link may come straight before it.
	start = strings.LastIndexAny(word[:value], ",;(['") + 1
	if scheme := strings.Index(word[start:], "http"); scheme > 0 && start+scheme < value {
		start += scheme
	} else if label, _, found := strings.Cut(word[start:value], ":"); found && !strings.Contains(word[:value], "/") {
		start += len(label) + len(":")
	}
	lastValue := value
	for end = value; end < len(word); end++ {
		switch word[end] {
		case '=':
			// A formula's test has a = of its own.
			if strings.Contains(word[lastValue:end], "&") {
				lastValue = end
			}
		case ';':
			if !endsInEntity(word[max(end-10, 0):end]) && !goesOn(word[end+1:]) {
				return start, end
			}
		case ',':
			key := word[strings.LastIndexAny(word[:lastValue], "&#?;,")+1 : lastValue]
			if !continuesValue(key, word[lastValue+1:end], word[end+1:]) && !goesOn(word[end+1:]) {
				return start, end
			}
		case ']':
			if strings.HasPrefix(word[end:], "](") {
				return start, end
			}
		}
	}
	return start, end
}

// goesOn reports whether what follows a comma or a semicolon soon leads to a further key of the same link.
func goesOn(rest string) bool {
	const soon = 200
	rest = rest[:min(len(rest), soon)]
	before, _, found := strings.Cut(rest, "=")
	return found && strings.Contains(before, "&") && !strings.ContainsAny(before, "#/?")
}

// listedNames are what a link's lists of settings and of parts may hold after a comma.
var listedNames = strings.Fields("k alg alpha gamma pattern times moves " +
	"controls result timeline playback curve history table footer improve")

// continuesValue reports whether what follows a comma belongs to a key's value so far.
func continuesValue(key, value, rest string) bool {
	switch strings.ToLower(key) {
	case "pattern", "times", "moves":
		return typed.Digits(rest) > 0
	case "alpha", "gamma", "goal":
		return len(value) == 1 && typed.Digits(rest) > 0 // a decimal comma
	case "removal", "period":
		return strings.Count(value, "(") > strings.Count(value, ")")
	case "free", "hide":
		name := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLower))]
		return slices.Contains(listedNames, name)
	}
	return false
}

// pastSpacedList returns the end of a link that was typed with spaces in a list, as in "pattern=3, 1&gamma=1.75".
// Stopping at the space would mark another answer than the one that was meant.
func (f finder) pastSpacedList(text string, end int) int {
	const mostEntries = 10_000
	for range mostEntries {
		rest, isListed := strings.CutPrefix(text[end:], ", ")
		if !isListed {
			rest, isListed = strings.CutPrefix(text[end:], " &")
		}
		word := rest
		if length := strings.IndexFunc(rest, endsWord); length >= 0 {
			word = rest[:length]
		}
		word = strings.TrimRight(word, ",")
		pair := text[strings.LastIndexAny(text[:end], "&#")+1 : end]
		key, _, _ := strings.Cut(pair, "=")
		isNextKey := text[end:] != "" && text[end] == ' ' && f.isLink(word)
		if !isListed || !isNextKey && !continuesValue(key, "", word) {
			return end
		}
		end += len(", ") + len(word)
	}
	return end
}

// unwrapped returns a link without the closing punctuation of its sentence, and without
// the address of a mail scanner or a search engine that has encoded it as a whole.
func unwrapped(text string) string {
	if at := strings.Index(strings.ToUpper(text), "%23V%3D"); at >= 0 && !strings.Contains(text, "#v=") {
		inner, _, _ := strings.Cut(text[min(at+len("%23"), len(text)):], "&")
		return strings.NewReplacer("%26", "&", "%3D", "=", "%3d", "=", "%25", "%").Replace(inner)
	}
	return strings.TrimRight(text, ".,;:!?)]'’")
}
