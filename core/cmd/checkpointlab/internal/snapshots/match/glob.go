package match

import "strings"

// A glob is what a pattern has on one side of its step or time: literal texts with a wildcard between each two.
type glob struct {
	literals []string
	// isSeries says for each wildcard whether it is {series}. The others are *.
	isSeries []bool
}

func (g glob) isFixed() bool { return len(g.literals) == 1 }

// A capture is the text that a glob's wildcards stand for.
type capture struct {
	series string
	stars  []string
	// ambiguous says that the series could be cut out in another way.
	ambiguous bool
}

func (g glob) match(text string) (c capture, matches bool) {
	if g.isFixed() {
		return c, text == g.literals[0]
	}
	text, hasPrefix := strings.CutPrefix(text, g.literals[0])
	text, hasSuffix := strings.CutSuffix(text, g.literals[len(g.literals)-1])
	if !hasPrefix || !hasSuffix {
		return c, false
	}
	inner := g.literals[1 : len(g.literals)-1]
	rest := text
	for i, isSeries := range g.isSeries {
		wild := rest
		if i < len(inner) {
			var found bool
			wild, rest, found = strings.Cut(rest, inner[i])
			if !found {
				return capture{}, false
			}
		}
		if isSeries {
			c.series += wild + " "
		} else {
			c.stars = append(c.stars, wild)
		}
	}
	c.ambiguous = len(inner) > 0 && c.series != g.seriesFromTheRight(text)
	return c, true
}

// seriesFromTheRight returns the series with each inner literal placed as late as it can stand.
// The match method places them as early, so the two agree only if the text has one reading.
func (g glob) seriesFromTheRight(text string) (series string) {
	for i := len(g.isSeries) - 1; i >= 0; i-- {
		wild := text
		if i > 0 {
			at := strings.LastIndex(text, g.literals[i])
			wild = text[at+len(g.literals[i]):]
			text = text[:at]
		}
		if g.isSeries[i] {
			series = wild + " " + series
		}
	}
	return series
}
