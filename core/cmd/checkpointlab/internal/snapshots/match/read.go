package match

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/plan"
)

// A Reading is what a name says about its snapshot.
type Reading struct {
	// At is the step or, for a time, the seconds since 1970.
	At float64
	// Repeat is how much later the same time comes again. It is 0 unless the clocks go back then.
	Repeat time.Duration
	// Names with the same Series are thinned by one plan. Those with the same Job and step are one save's files.
	Series, Job Key
	// Ignored is the text that was taken to mean nothing.
	Ignored string
}

// A Key tells one series or job from the others.
type Key struct {
	// Folder is the start of the path, which the template does not span. It ends in a slash, or is empty.
	Folder string
	// before and after are what the wildcards stand for on each side of the step or the time.
	before, after string
}

// Text returns what the wildcards stand for, with a * for each text that does not count.
func (k Key) Text() string {
	text := strings.Trim(k.before+" "+k.after, " "+blank)
	return strings.ReplaceAll(text, blank, "*")
}

// The reasons why a name is not read, besides those of package naming.
var (
	errTooLarge  = errors.New("the step is above 2^53")
	errAmbiguous = errors.New("the name matches in more than one way; put more of its text into -match")
)

// Read returns what a name says. The template is tried on as many parts at the end of the name's path as it has
// itself. If its last part is a wildcard alone, that stands for a file at any depth.
func (p *Pattern) Read(name string) (Reading, error) {
	path := naming.Path(name)
	partBefore := func(start int) int { return strings.LastIndexByte(path[:max(start-1, 0)], '/') + 1 }
	last := partBefore(len(path) + 1)
	from := last
	for range p.folders {
		from = partBefore(from)
	}
	reading, err := p.read(path[:from], path[from:])
	for p.reachesDeeper && from > 0 && errors.Is(err, naming.ErrNoMatch) {
		from, last = partBefore(from), partBefore(last)
		reading, err = p.read(path[:from], path[from:last]+strings.ReplaceAll(path[last:], "/", `\`))
	}
	return reading, err
}

// read tries every place for the step or the time, and fails if more than one fits.
func (p *Pattern) read(folder, text string) (reading Reading, err error) {
	err = naming.ErrNoMatch
	matchedTo := 0
	for start, end := range p.spans(text) {
		if p.format == nil && start < matchedTo {
			continue // the 5 of 0.5 is no second step
		}
		before, beforeMatches := p.before.match(text[:start])
		if !beforeMatches {
			continue
		}
		after, afterMatches := p.after.match(text[end:])
		if !afterMatches {
			continue
		}
		at, repeat, positionErr := p.position(text[start:end])
		if errors.Is(positionErr, naming.ErrNoMatch) {
			continue
		}
		if matchedTo > 0 || before.ambiguous || after.ambiguous {
			return Reading{}, errAmbiguous
		}
		reading = Reading{
			At: at, Repeat: repeat, Ignored: joinWords(before.ignored, after.ignored),
			Series: Key{folder, before.series, after.series}, Job: Key{folder, before.job, after.job},
		}
		matchedTo, err = end, positionErr
	}
	return reading, err
}

// spans yields the places in a text where the step or the time could stand. None cuts a number in two.
func (p *Pattern) spans(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		switch {
		case p.format == nil:
			for start := range len(text) {
				if !naming.IsDigit(text[start]) || start > 0 && naming.IsDigit(text[start-1]) {
					continue
				}
				length := typed.Digits(text[start:])
				if p.stepSize > 0 {
					length = decimalLength(text[start:])
				}
				if !yield(start, start+length) {
					return
				}
			}
		case p.before.isFixed() && p.after.isFixed():
			start, end := len(p.before.literals[0]), len(text)-len(p.after.literals[0])
			if start < end {
				yield(start, end)
			}
		default:
			p.format.Spans(text)(yield)
		}
	}
}

func (p *Pattern) position(text string) (at float64, repeat time.Duration, err error) {
	if p.format != nil {
		first, last, err := p.format.Read(text)
		return float64(first.Unix()) + float64(first.Nanosecond())/1e9, last.Sub(first), err
	}
	if p.stepSize == 0 {
		step, err := strconv.ParseInt(text, 10, 64)
		if err != nil || step > plan.MaxStep {
			return 0, 0, errTooLarge
		}
		return float64(step), 0, nil
	}
	value, err := strconv.ParseFloat(text, 64)
	step := value / p.stepSize
	if err != nil || step > plan.MaxStep {
		return 0, 0, errTooLarge
	}
	// In float64, 0.3/0.1 falls just short of 3.
	const rounding = 1e-15
	if whole := math.Round(step); math.Abs(step-whole) <= rounding*whole {
		step = whole
	}
	return step, 0, nil
}

// decimalLength returns the length of the number that a text starts with, such as 12, 0.25 or 1e-05.
func decimalLength(text string) int {
	length := typed.Digits(text)
	for _, marks := range [][]string{{"."}, {"e-", "e+", "E-", "E+", "e", "E"}} {
		for _, mark := range marks {
			rest, found := strings.CutPrefix(text[length:], mark)
			if found && length > 0 && typed.Digits(rest) > 0 {
				length += len(mark) + typed.Digits(rest)
				break
			}
		}
	}
	return length
}
