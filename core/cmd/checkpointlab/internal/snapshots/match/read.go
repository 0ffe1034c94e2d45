package match

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/plan"
)

// A Reading is what a name says about its snapshot.
type Reading struct {
	// At is the step or, for a time, the seconds since 1970.
	At float64
	// Repeat is how much later the same time comes again. It is 0 unless the clocks go back then.
	Repeat time.Duration
	// Names are of one series only if Series is the same. If Folder differs in numbers alone, they still may be.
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
	// Extension may be a random tag, which only the whole list can show. Mark never is.
	Extension, Mark string
}

// The reasons why a name is not read.
var (
	ErrNoMatch   = errors.New("the name does not match")
	ErrTooLarge  = errors.New("the step is above 2^53")
	errAmbiguous = errors.New("the name matches in more than one way; put more of its text into -match")
)

// Read matches as many parts at the end of a name's path as the pattern has or, failing that, the whole path.
func (p *Pattern) Read(name string) (Reading, error) {
	path := Path(name)
	from := PartStart(path, len(path))
	for range p.folders {
		from = PartStart(path, max(from-1, 0))
	}
	reading, err := p.readFrom(path, from)
	if errors.Is(err, ErrNoMatch) && from > 0 {
		return p.readFrom(path, 0)
	}
	return reading, err
}

func (p *Pattern) readFrom(path string, from int) (Reading, error) {
	text := path[from:]
	var reading Reading
	err := ErrNoMatch
	matchedTo := 0
	for start, end := range p.spans(text) {
		if p.format == nil && start < matchedTo {
			continue // the 5 of 0.5
		}
		before, beforeMatches := p.before.match(text[:start])
		after, afterMatches := p.after.match(text[end:])
		if !beforeMatches || !afterMatches {
			continue
		}
		next, nextErr := p.position(text[start:end])
		if errors.Is(nextErr, ErrNoMatch) {
			continue
		}
		if matchedTo > 0 || before.ambiguous || after.ambiguous {
			return Reading{}, errAmbiguous
		}
		reading, err, matchedTo = next, nextErr, end
		reading.Folder = path[:PartStart(path, from+start)]
		reading.Series = strings.TrimSuffix(before.series+after.series, " ")
		reading.Ending = endingOf(before.other+after.other, text[end:])
	}
	return reading, err
}

// spans yields the places in a text where the step or the time could stand. None cuts a number in two.
func (p *Pattern) spans(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		switch {
		case p.format == nil:
			for start, end := range Numbers(text) {
				if p.stepSize > 0 {
					end = start + DecimalLength(text[start:])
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
			p.timeSpans(text, yield)
		}
	}
}

func (p *Pattern) timeSpans(text string, yield func(start, end int) bool) {
	cutsNumber := func(at int) bool { return at > 0 && at < len(text) && IsDigit(text[at-1]) && IsDigit(text[at]) }
	for start := range len(text) {
		if cutsNumber(start) || !p.format.canStart(text[start:]) {
			continue
		}
		for end := start + p.format.shortest; end <= min(start+p.format.longest, len(text)); end++ {
			if !cutsNumber(end) && !yield(start, end) {
				return
			}
		}
	}
}

func (p *Pattern) position(text string) (Reading, error) {
	if p.format != nil {
		first, last, err := p.format.read(text)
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

// endingOf sums up the text that a name has for *. That may be a score or a random tag,
// so it cannot count as it is: each name would be the newest with its ending.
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
