// Package match reads a snapshot's step or time and its series from its name, by a template as -match gives it.
package match

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/typed"
)

// A Pattern describes whole names, as -match does. Make one with [Compile].
type Pattern struct {
	// before and after match the text on each side of the step or the time.
	before, after glob
	// format is set for {time}, and stepSize for {step:SIZE}.
	format   *naming.Format
	stepSize float64
	folders  int
	// reachesDeeper says that the template ends in "/*" or the like.
	reachesDeeper bool
}

var wildcards = map[string]wildcard{"*": star, "{series}": seriesText, "{any}": anyText}

// Compile reads a template. The format, which may be nil, says what {time} stands for.
func Compile(template string, format *naming.Format) (*Pattern, error) {
	text := path.Clean(strings.ReplaceAll(template, `\`, "/"))
	p := &Pattern{before: glob{literals: []string{""}}, after: glob{literals: []string{""}}}
	p.folders = strings.Count(text, "/")
	_, p.reachesDeeper = wildcards[path.Base(text)]
	side := &p.before
	for text != "" {
		token := nextToken(text)
		text = text[len(token):]
		var err error
		switch kind, isWildcard := wildcards[token]; {
		case isWildcard:
			err = side.addWildcard(kind)
		case !strings.ContainsAny(token, "{}"):
			side.literals[len(side.literals)-1] = token
		default:
			err = p.setPosition(token, format)
			if err == nil && side == &p.after {
				err = errors.New("has more than one {step} or {time}; keep one, and write {any} for the others")
			}
			side = &p.after
		}
		if err != nil {
			return nil, fmt.Errorf("%s %w", typed.Quote(template), err)
		}
	}
	if side != &p.after {
		return nil, fmt.Errorf("%s has no {step} or {time}; write one like 'checkpoint-{step}'", typed.Quote(template))
	}
	left, right := p.before.literals[len(p.before.literals)-1], p.after.literals[0]
	if p.format == nil && (left != "" && naming.IsDigit(left[len(left)-1]) || typed.Digits(right) > 0) {
		return nil, fmt.Errorf("%s has a digit next to {step}, which stands for all of a number's digits; leave it out",
			typed.Quote(template))
	}
	p.markFileStars()
	return p, nil
}

// HasFileStars reports whether two series can be of one job.
func (p *Pattern) HasFileStars() bool {
	return slices.Contains(p.before.wildcards, fileStar) || slices.Contains(p.after.wildcards, fileStar)
}

// markFileStars finds each * that does not name a job: any beside a {series}, and the one in an ending such as ".*".
func (p *Pattern) markFileStars() {
	hasSeries := slices.Contains(slices.Concat(p.before.wildcards, p.after.wildcards), seriesText)
	for _, g := range []*glob{&p.before, &p.after} {
		for i, kind := range g.wildcards {
			lead := g.literals[i]
			isLast := g == &p.after && i == len(g.wildcards)-1 && g.literals[i+1] == ""
			isEnding := isLast && (lead == "" || strings.HasSuffix(lead, ".") || strings.HasSuffix(lead, "/"))
			if kind == star && (hasSeries || isEnding) {
				g.wildcards[i] = fileStar
			}
		}
	}
}

// nextToken returns the *, the placeholder or the literal text at the front.
func nextToken(text string) string {
	end := strings.IndexAny(text, "*{")
	switch text[0] {
	case '*':
		end = 1
	case '{':
		end = strings.IndexByte(text, '}') + 1
	}
	if end <= 0 {
		return text
	}
	return text[:end]
}

func (p *Pattern) setPosition(token string, format *naming.Format) error {
	size, hasSize := strings.CutPrefix(token, "{step:")
	switch {
	case token == "{time}" && format == nil:
		return errors.New("has {time}, but the link has no format; add one like &format=%Y-%m-%d")
	case token == "{time}":
		p.format = format
		p.folders += format.Folders()
	case hasSize && strings.HasSuffix(size, "}"):
		value, err := typed.Decimal(strings.ToLower(typed.Plain(strings.TrimSuffix(size, "}"))))
		if err != nil || value <= 0 {
			return errors.New("needs a number above 0 as the size of a step, as in {step:0.001}")
		}
		p.stepSize = value
	case token != "{step}":
		return fmt.Errorf("has %s, which is unknown; use {step}, {step:0.001}, {time}, {series}, {any} or *",
			typed.Quote(token))
	}
	return nil
}
