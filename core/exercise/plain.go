package exercise

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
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
	// A link that was typed may have spaces, and one that was mailed may have line breaks.
	found := foundNothing
	for _, links := range [][]string{linksIn(text), linksIn(lineBreaks.Replace(text)), {text}} {
		for _, candidate := range links {
			next := e.findLink(candidate)
			if found.plain != "" && next.plain != "" && !e.isSameWork(found.plain, next.plain) {
				return foundTwo
			}
			found = surer(found, next)
		}
		if found.presence == certain {
			break
		}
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
	keys := link.Keys(text)
	own, _ := splitTask(text)
	isOurs := e.isOwnTask(own)
	_, fragment, _ := strings.Cut(text, "#")
	isCutShort := fragment != "" && strings.HasPrefix(e.ownLink, fragment)
	switch {
	case len(keys) == 0 || !strings.ContainsAny(text, "#?") || own == "" && strings.ContainsAny(text, " \n"):
		return foundNothing
	case slices.Contains(keys, "work"):
		return e.findUnreadSeal(text, isOurs)
	case isOurs && e.isStart(text):
		return settle(otherLink, Missing, "it is the exercise's own link, with no work in it")
	case isOurs:
		return finding{presence: certain, plain: text}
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

// isStart reports whether a plain link has the exercise's own values.
func (e *Exercise) isStart(text string) bool {
	_, work := splitTask(text)
	answer, err := link.Parse(work)
	return err == nil && reflect.DeepEqual(answer.Work(), e.task.Work())
}

// findUnreadSeal is for a link with the key work, in which no seal for this exercise was found.
func (e *Exercise) findUnreadSeal(text string, isOurs bool) finding {
	// A link may be in any letter case, although a seal among other words may not.
	found := e.findSeal(strings.ToUpper(text[strings.LastIndexByte(text, '=')+1:]))
	switch {
	case found.seal != "" || found == foundOther:
		return found
	case isOurs:
		return settle(certain, Unreadable, damagedNote)
	}
	return settle(possible, Unreadable, damagedNote)
}

// isSettings reports whether a text starts with a key of a link, and so has no address.
func isSettings(text string) bool {
	key, _, hasValue := strings.Cut(strings.TrimPrefix(text, "#"), "=")
	const longestKey = 12
	return hasValue && len(key) <= longestKey && !strings.ContainsAny(key, "/?#") &&
		(key == "v" || len(link.Keys(key+"=1")) > 0)
}

func (e *Exercise) findSettings(text string) finding {
	own, _ := splitTask(text)
	asLink := e.findLink("#" + strings.TrimPrefix(text, "#"))
	_, err := e.readPlain(text)
	switch {
	case slices.Contains(link.Keys(text), "work") || own != "" && asLink != foundOther:
		return asLink
	case own != "" || err != nil && !errors.Is(err, errLeftOut):
		return finding{presence: possible, plain: text}
	}
	return finding{presence: certain, plain: text}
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

// readPlain reads an answer as solve does. Only its keys show whether it gives k and the algorithm.
func (e *Exercise) readPlain(text string) (link.Config, error) {
	_, work := splitTask(text)
	answer, err := link.Parse(work)
	keys := link.Keys(work)
	gives := func(names ...string) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(names, key) })
	}
	switch {
	case err != nil:
	case e.Frees("k") && !gives("k"):
		err = &core.KeyError{Key: "k", Err: errLeftOut}
	case !gives("k") && answer.K != e.task.K:
		err = &core.KeyError{Key: "k", Err: fmt.Errorf("the exercise has k=%d, and %w", e.task.K, errLeftOut)}
	case e.Frees("alg") && !gives("alg", "alpha", "pattern", "removal", "times"):
		err = &core.KeyError{Key: "alg", Err: errLeftOut}
	}
	return answer, err
}

func (e *Exercise) isSameWork(a, b string) bool {
	first, firstErr := e.readPlain(a)
	second, secondErr := e.readPlain(b)
	return a == b || firstErr == nil && secondErr == nil &&
		e.task.WithWork(first.Work()).Seal() == e.task.WithWork(second.Work()).Seal()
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
