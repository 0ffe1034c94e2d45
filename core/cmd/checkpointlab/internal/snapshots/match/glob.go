package match

import (
	"errors"
	"strings"
)

// A wildcard stands for any text within one part of a path. Its kind says what that text means.
type wildcard int

const (
	// anyText means nothing.
	anyText wildcard = iota
	// seriesText names a job.
	seriesText
	// star names a job too, unless its text is a decimal fraction such as a score.
	star
	// fileStar is a star that names one of a job's files.
	fileStar
)

// A glob is what a template has on one side of its step or time: literal texts with a wildcard between each two.
type glob struct {
	literals  []string
	wildcards []wildcard
}

func (g *glob) isFixed() bool { return len(g.wildcards) == 0 }

func (g *glob) addWildcard(kind wildcard) error {
	if g.isFixed() || g.literals[len(g.literals)-1] != "" {
		g.literals = append(g.literals, "")
		g.wildcards = append(g.wildcards, kind)
	} else if kind != g.wildcards[len(g.wildcards)-1] {
		return errors.New("has nothing between two wildcards, so it cannot tell where the series ends")
	}
	return nil
}

// blank replaces a text that does not count. No file's name can hold it.
const blank = "\x00"

// A capture is the text from a glob's first wildcard to its last.
type capture struct {
	// series has a blank for each text that means nothing, and job for each fileStar as well.
	series, job string
	// ignored is the texts that mean nothing.
	ignored string
	// ambiguous says that the text can be cut in another way, which gives another series or job.
	ambiguous bool
}

func (g *glob) match(text string) (c capture, matches bool) {
	if g.isFixed() {
		return c, text == g.literals[0]
	}
	text, hasPrefix := strings.CutPrefix(text, g.literals[0])
	text, hasSuffix := strings.CutSuffix(text, g.literals[len(g.wildcards)])
	if !hasPrefix || !hasSuffix {
		return c, false
	}
	// Every other way to cut the text lies between the one with each literal as early as it
	// can stand, and the one with each as late.
	var early capture
	rest := text
	for i, literal := range g.literals[1:len(g.wildcards)] {
		wild, after, found := strings.Cut(rest, literal)
		if !found {
			return c, false
		}
		early, rest = early.then(g.wildcards[i].capture(wild)).then(literalCapture(literal)), after
	}
	early = early.then(g.wildcards[len(g.wildcards)-1].capture(rest))
	if len(g.wildcards) > 1 {
		late := g.captureLate(text)
		early.ambiguous = early.series != late.series || early.job != late.job
	}
	return early, true
}

func (g *glob) captureLate(text string) (c capture) {
	for i := len(g.wildcards) - 1; i > 0; i-- {
		literal := g.literals[i]
		at := strings.LastIndex(text, literal)
		c = literalCapture(literal).then(g.wildcards[i].capture(text[at+len(literal):])).then(c)
		text = text[:at]
	}
	return g.wildcards[0].capture(text).then(c)
}

func literalCapture(text string) capture { return capture{series: text, job: text} }

func (w wildcard) capture(text string) capture {
	switch {
	case w == anyText, w != seriesText && isFraction(text):
		return capture{series: blank, job: blank, ignored: text}
	case w == fileStar:
		return capture{series: text, job: blank}
	}
	return literalCapture(text)
}

// then joins two captures.
func (c capture) then(next capture) capture {
	return capture{series: c.series + next.series, job: c.job + next.job, ignored: joinWords(c.ignored, next.ignored)}
}

func joinWords(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + " " + b
}

// isFraction reports whether a text is a number with a decimal point, such as 0.93 or -1.5e-05.
func isFraction(text string) bool {
	text = strings.TrimPrefix(text, "-")
	return strings.Contains(text, ".") && decimalLength(text) == len(text)
}
