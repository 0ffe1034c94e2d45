package match

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/internal/naming"
	"checkpointlab/core/plan"
)

// A Reading is what a name says about its snapshot.
type Reading struct {
	// At is the step or, for a time, the seconds since 1970.
	At float64
	// Repeat is how much later the same time comes again. It is 0 unless the clocks go back then.
	Repeat time.Duration
	// Two names are of one series only if their Series is the same. Their Folder has to be the same
	// too, or to differ only in its numbers.
	Folder, Series string
	// Ending tells apart the names of one save, such as a model and its settings.
	Ending Ending
}

// Time returns At as an instant, to the microsecond.
func (r *Reading) Time() time.Time {
	seconds, fraction := math.Modf(r.At)
	return time.Unix(int64(seconds), 1e3*int64(math.Round(1e6*fraction)))
}

// An Ending is the kind of one name among those of a save.
type Ending struct {
	// Extension may turn out to be a random tag, which only the whole list can show.
	Extension string
	// Mark is whatever else tells the kinds apart, such as a rank.
	Mark string
}

// The reasons why a name is not read.
var (
	ErrTooLarge  = errors.New("the step is above 2^53")
	errAmbiguous = errors.New("the name matches in more than one way; put more of its text into -match")
)

// Read returns what a name says, and the text that each * of the pattern stands for in it. The pattern is
// tried on as many parts at the end of the name's path as it has itself, and then on the whole path.
func (p *Pattern) Read(name string) (reading Reading, stars []string, err error) {
	path := naming.Path(name)
	from := PartStart(path, len(path))
	for range p.folders {
		from = PartStart(path, max(from-1, 0))
	}
	reading, stars, err = p.readFrom(path, from)
	if errors.Is(err, naming.ErrNoMatch) && from > 0 {
		return p.readFrom(path, 0)
	}
	return reading, stars, err
}

// readFrom tries every place for the step or the time in path[from:], and fails if more than one fits.
func (p *Pattern) readFrom(path string, from int) (reading Reading, stars []string, err error) {
	text := path[from:]
	err = naming.ErrNoMatch
	matchedTo := 0
	for start, end := range p.spans(text) {
		if p.format == nil && start < matchedTo {
			continue // the 5 of 0.5 is no second step
		}
		before, beforeMatches := p.before.match(text[:start])
		after, afterMatches := p.after.match(text[end:])
		if !beforeMatches || !afterMatches {
			continue
		}
		position, positionErr := p.position(text[start:end])
		if errors.Is(positionErr, naming.ErrNoMatch) {
			continue
		}
		if matchedTo > 0 || before.ambiguous || after.ambiguous {
			return Reading{}, nil, errAmbiguous
		}
		reading, err = position, positionErr
		stars = before.stars
		stars = append(stars, after.stars...)
		reading.Folder = path[:PartStart(path, from+start)]
		reading.Series = strings.TrimSuffix(before.series+after.series, " ")
		reading.Ending = endingOf(strings.Join(stars, ""), text[end:])
		matchedTo = end
	}
	return reading, stars, err
}

// spans yields the places in a text where the step or the time could stand. None cuts a number in two.
func (p *Pattern) spans(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		switch {
		case p.format == nil:
			for start, end := range Numbers(text) {
				if p.stepSize > 0 {
					end = start + decimalLength(text[start:])
				}
				if !yield(start, end) {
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

func (p *Pattern) position(text string) (Reading, error) {
	if p.format != nil {
		first, last, err := p.format.Read(text)
		return Reading{At: float64(first.Unix()) + float64(first.Nanosecond())/1e9, Repeat: last.Sub(first)}, err
	}
	if p.stepSize == 0 {
		step, err := strconv.ParseInt(text, 10, 64)
		if err != nil || step > plan.MaxStep {
			return Reading{}, ErrTooLarge
		}
		return Reading{At: float64(step)}, nil
	}
	value, err := strconv.ParseFloat(text, 64)
	step := value / p.stepSize
	if err != nil || step > plan.MaxStep {
		return Reading{}, ErrTooLarge
	}
	// In float64, 0.3/0.1 falls just short of 3.
	const rounding = 1e-15
	if whole := math.Round(step); math.Abs(step-whole) <= rounding*whole {
		step = whole
	}
	return Reading{At: step}, nil
}

// endingOf returns the kind of a name, given the text that it has for *. That text may be a score or
// a random tag. If it were the kind itself, every name would be the newest of its kind, and would stay.
func endingOf(wild, afterPosition string) Ending {
	if wild == "" {
		return Ending{}
	}
	ending := Ending{Mark: "*"}
	if IsUnfinished(Shape(wild)) {
		ending.Mark = "unfinished"
	}
	if dot := strings.LastIndexByte(afterPosition, '.'); dot >= 0 {
		ending.Extension = Shape(afterPosition[dot:])
	}
	return ending
}
