package exercise

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/seal"
	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/link"
)

// This file finds the answers that have no seal. A plain link counts if it carries the exercise's
// question and goal, which also shows that it is whole. Settings that were typed count if they fill their cell.

var (
	// plainLink matches from a # up to the first sign that no written link has.
	plainLink = regexp.MustCompile(`#[a-z]+=[^\s"'<>\[\]#|\x{80}-\x{10FFFF}]*`)
	// wrappedLink matches a link that a redirector has encoded, as the value of a key of its own.
	wrappedLink = regexp.MustCompile(`%(25)*23[a-z]+%(25)*3[Dd][^\s"'<>&]*`)
	// signs undoes what JSON, an HTML editor and Proofpoint make of a link's signs.
	signs = strings.NewReplacer(`\u0026`, "&", "×=", "&times=", "&times;=", "&times=", "&amp;", "&", "*v=1&", "#v=1&")
	// proofpointSigns are an address's escapes, with a - for each %.
	proofpointSigns = regexp.MustCompile(`-([0-9A-F]{2})`)
	lineBreaks      = strings.NewReplacer("\r", "", "\n", "")
)

func (e *Exercise) findPlain(text string) finding {
	text = strings.TrimSpace(signs.Replace(signs.Replace(text)))
	if isSettings(text) {
		return e.findSettings(text)
	}
	found := e.findAmong(foundNothing, linksIn(text))
	if found.presence < certain && strings.ContainsAny(text, "\r\n") {
		found = e.findAmong(found, linksIn(lineBreaks.Replace(text))) // a link that was mailed may have line breaks
	}
	if found.presence < certain {
		found = e.findAmong(found, []string{text}) // a link that was typed may have spaces
	}
	return found
}

// findAmong returns the surest of a finding and some links, unless two of them are different answers.
func (e *Exercise) findAmong(found finding, links []string) finding {
	for _, text := range links {
		next := e.findLink(text)
		if found.plain != "" && next.plain != "" && found.plain != next.plain && !found.read.isSameAs(next.read) {
			return foundTwo
		}
		found = surer(found, next)
	}
	return found
}

// linksIn returns each link among some words, from its # on.
func linksIn(text string) []string {
	// A cell that is far beyond any answer must not hold up the others.
	const most = 20
	if strings.Contains(text, "-23v-3D") {
		text = proofpointSigns.ReplaceAllString(text, "%$1")
	}
	links := plainLink.FindAllString(text, most)
	for _, wrapped := range wrappedLink.FindAllString(text, most) {
		for strings.HasPrefix(wrapped, "%") {
			wrapped, _ = url.PathUnescape(wrapped) // it is empty after an error
		}
		links = append(links, wrapped)
	}
	for i, found := range links {
		found, _, _ = strings.Cut(found, "__;")
		links[i] = strings.TrimRight(found, closingPunctuation)
	}
	return links
}

// closingPunctuation ends no link that the page writes, so it belongs to the sentence.
const closingPunctuation = `.,;:!?)\`

// findLink says what a link is to the exercise.
func (e *Exercise) findLink(text string) finding {
	own, rest := splitTask(text)
	if !strings.ContainsAny(text, "#?") || own == "" && strings.ContainsAny(text, " \n") {
		return foundNothing
	}
	if e.isOwnTask(own) {
		keys := link.Keys(rest)
		if slices.Contains(keys, "work") {
			return e.findUnreadSeal(text, certain)
		}
		read := e.readPlain(rest, keys)
		if read.isParsed && read.Work().Equal(e.task.Work()) {
			return settle(otherLink, Missing, "it is the exercise's own link, with no work in it")
		}
		return finding{presence: certain, plain: text, read: read}
	}
	keys := link.Keys(text)
	_, fragment, _ := strings.Cut(text, "#")
	isCutShort := fragment != "" && strings.HasPrefix(e.ownLink, fragment)
	switch {
	case len(keys) == 0:
		return foundNothing
	case slices.Contains(keys, "work"):
		return e.findUnreadSeal(text, possible)
	case isCutShort:
		return settle(possible, Unreadable, damagedNote)
	case own == "":
		return settle(otherLink, Missing, "its link lacks this exercise's question and goal")
	}
	return foundOther
}

// isOwnTask reports whether a link's ask and goal are this exercise's, however they are escaped.
func (e *Exercise) isOwnTask(text string) bool {
	if text == e.ownTask {
		return true
	}
	task, err := link.Parse(text)
	return err == nil && task.Goal == e.task.Goal &&
		strings.TrimRight(task.Ask, closingPunctuation) == strings.TrimRight(e.task.Ask, closingPunctuation)
}

// findUnreadSeal is for a link with the key work, in which no seal for this exercise was found.
func (e *Exercise) findUnreadSeal(text string, ifDamaged presence) finding {
	// A link may be in any letter case, although a seal among other words may not.
	found := e.findSeal(strings.ToUpper(text[strings.LastIndexByte(text, '=')+1:]))
	if found.seal != "" || found == foundOther {
		return found
	}
	return settle(ifDamaged, Unreadable, damagedNote)
}

// isSettings reports whether a text starts with a key of a link, and so has no address.
func isSettings(text string) bool {
	key, _, hasValue := strings.Cut(strings.TrimPrefix(text, "#"), "=")
	const longestKey = 12
	return hasValue && len(key) <= longestKey && !strings.ContainsAny(key, "/?#") &&
		(key == "v" || len(link.Keys(key+"=1")) > 0)
}

func (e *Exercise) findSettings(text string) finding {
	own, rest := splitTask(text)
	keys := link.Keys(rest)
	if hasSeal := slices.Contains(keys, "work"); hasSeal || own != "" {
		if asLink := e.findLink("#" + strings.TrimPrefix(text, "#")); hasSeal || asLink != foundOther {
			return asLink
		}
	}
	read := e.readPlain(rest, keys)
	if own != "" || !read.isParsed {
		return finding{presence: possible, plain: text, read: read}
	}
	return finding{presence: certain, plain: text, read: read}
}

// splitTask returns a link's own ask and goal, and the rest without those and free. Not even a fault in them counts.
func splitTask(text string) (task, rest string) {
	_, fragment, isAddress := strings.Cut(text, "#")
	if !isAddress {
		fragment = text[strings.IndexByte(text, '?')+1:]
	}
	var taskPairs, others []string
	for pair := range strings.SplitSeq(fragment, "&") {
		switch key, _, _ := strings.Cut(strings.ToLower(pair), "="); key {
		case "ask", "goal":
			taskPairs = append(taskPairs, pair)
		case "free":
		default:
			others = append(others, pair)
		}
	}
	return strings.Join(taskPairs, "&"), "#" + strings.Join(others, "&")
}

var errLeftOut = errors.New("giving none leaves the choice to a default; an answer has to make it")

// A plainAnswer is a plain link that has been read.
// One that was parsed may still have an error, for what it leaves out.
type plainAnswer struct {
	link.Config
	isParsed bool
	err      error
}

func (a *plainAnswer) isSameAs(b *plainAnswer) bool {
	return a.err == nil && b.err == nil && a.Work().Equal(b.Work())
}

// readPlain reads an answer as solve does. Only its keys show whether it gives k and the algorithm.
func (e *Exercise) readPlain(work string, keys []string) *plainAnswer {
	answer, err := link.Parse(work)
	if err != nil {
		return &plainAnswer{err: err}
	}
	gives := func(names ...string) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(names, key) })
	}
	switch {
	case e.Frees("k") && !gives("k"):
		err = &core.KeyError{Key: "k", Err: errLeftOut}
	case !gives("k") && answer.K != e.task.K:
		err = &core.KeyError{Key: "k", Err: fmt.Errorf("the exercise has k=%d, and %w", e.task.K, errLeftOut)}
	case e.Frees("alg") && !gives("alg", "alpha", "pattern", "removal", "times"):
		err = &core.KeyError{Key: "alg", Err: errLeftOut}
	}
	return &plainAnswer{answer, true, err}
}

// lastKeyEnd returns the place after the = of the last key, in a text that starts with a link as the page writes it.
func lastKeyEnd(text string) (end int) {
	isInKey := false
	for i := range len(text) {
		switch b := text[i]; {
		case b == '&' || b == ';' && strings.HasSuffix(text[:i], "amp"):
			isInKey = true
		case b >= 'a' && b <= 'z':
		case b == '=' && isInKey:
			end, isInKey = i+1, false
		case b >= '0' && b <= '9' || b >= 'A' && b <= 'Z' || strings.IndexByte("_%=,.:/-", b) >= 0:
			isInKey = false
		default:
			return end
		}
	}
	return end
}

// linkSpans returns the places in a sheet's text at which no cell can end, although a list or a hand-made table
// has put no quotes around them: the commas of a written link, and the line breaks in a seal that is whole.
func linkSpans(text string) (spans []sheet.Span) {
	from := 0
	for piece := range strings.SplitSeq(text, "#") {
		if from > 0 && strings.HasPrefix(piece, "v=1&") {
			spans = append(spans, sheet.Span{From: from, To: from + lastKeyEnd(piece)})
		}
		from += len(piece) + len("#")
	}
	for _, s := range seal.Find(text) {
		if s.IsWhole && !strings.ContainsAny(text[s.From:s.To], "\"\t,;") {
			spans = append(spans, sheet.Span{From: s.From, To: s.To})
		}
	}
	slices.SortFunc(spans, func(a, b sheet.Span) int { return a.From - b.From })
	return spans
}
