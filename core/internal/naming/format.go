package naming

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
)

// The reasons why a name is not read.
var (
	ErrNoMatch   = errors.New("the name does not match")
	errOtherZone = errors.New("the time zone in the name is not the link's")
)

// unixCode writes the seconds since 1970. go-strftime cannot parse it, so Read does.
const unixCode = "%s"

// A Format reads the times that a strftime format writes. Make one with [NewFormat].
type Format struct {
	text string
	// The text before the first code and after the last is compared as it is,
	// since go-strftime cannot parse a format with digits in its text.
	prefix, codes, suffix string
	zone                  *time.Location
	hasOffset             bool
	// shortest and longest bound the length of a name, in bytes.
	shortest, longest int
	startsWithDigit   bool
}

// NewFormat refuses a format whose names cannot be read, or cannot be put in order. The error names the cause.
func NewFormat(text string, zone *time.Location) (*Format, error) {
	f := &Format{text: text, zone: zone}
	f.cut()
	if err := f.check(); err != nil {
		return nil, err
	}
	f.measure()
	return f, nil
}

// cut splits the format into its prefix, its codes and its suffix.
func (f *Format) cut() {
	pieces := when.Pieces(Path(f.text))
	if last := len(pieces) - 1; last > 0 && !pieces[last].IsCode {
		f.suffix = pieces[last].Text
		pieces = pieces[:last]
	}
	if len(pieces) > 0 && !pieces[0].IsCode {
		f.prefix = pieces[0].Text
		pieces = pieces[1:]
	}
	for _, piece := range pieces {
		f.codes += piece.Text
		f.hasOffset = f.hasOffset || isOffset(piece)
	}
}

func isOffset(piece when.Piece) bool { return piece.IsCode && strings.HasSuffix(piece.Text, "z") }

// zulu writes the offset of UTC as ISO 8601 may.
var zulu = strings.NewReplacer("+00:00", "Z", "+0000", "Z")

// measure adds up how short and how long each piece can be, over a year of days and hours.
func (f *Format) measure() {
	for _, piece := range when.Pieces(Path(f.text)) {
		shortest, longest := math.MaxInt, 0
		for i := range 60 {
			length := len(strftime.Format(piece.Text, time.Date(2027, 1, 1+6*i, i, i, i, 0, f.zone)))
			shortest = min(shortest, length)
			longest = max(longest, length)
		}
		if isOffset(piece) {
			shortest = len("Z")
		}
		f.shortest += shortest
		f.longest += longest
	}
	// On the first of a month, %e would start with a space.
	f.startsWithDigit = IsDigit(f.name(time.Date(2027, 1, 1, 0, 0, 0, 0, f.zone))[0])
}

func (f *Format) name(instant time.Time) string {
	return f.prefix + strftime.Format(f.codes, instant.In(f.zone)) + f.suffix
}

// Folders returns the number of slashes in a name.
func (f *Format) Folders() int { return strings.Count(f.name(time.Time{}), "/") }

// Spans yields the start and the end of each place in a text where a name could stand. None cuts a number in two.
func (f *Format) Spans(text string) iter.Seq2[int, int] {
	cutsNumber := func(at int) bool { return at > 0 && at < len(text) && IsDigit(text[at-1]) && IsDigit(text[at]) }
	return func(yield func(start, end int) bool) {
		for start := range len(text) {
			canStart := strings.HasPrefix(text[start:], f.prefix) && (!f.startsWithDigit || IsDigit(text[start]))
			if !canStart || cutsNumber(start) {
				continue
			}
			for end := start + f.shortest; end <= min(start+f.longest, len(text)); end++ {
				if !cutsNumber(end) && !yield(start, end) {
					return
				}
			}
		}
	}
}

// Read returns the first and the last instant that a name can mean. They differ in the hour
// that repeats when the clocks go back.
func (f *Format) Read(name string) (first, last time.Time, err error) {
	text, hasPrefix := strings.CutPrefix(name, f.prefix)
	text, hasSuffix := strings.CutSuffix(text, f.suffix)
	if !hasPrefix || !hasSuffix {
		return first, last, ErrNoMatch
	}
	if f.codes == unixCode {
		seconds, err := strconv.ParseInt(text, 10, 36)
		if err != nil || !typed.IsDigits(text) {
			return first, last, ErrNoMatch
		}
		return time.Unix(seconds, 0), time.Unix(seconds, 0), nil
	}
	// Writing the time again catches whatever the parser is lenient about. The space with
	// which %e pads a day may be missing, since Path trims it.
	writesText := func(t time.Time) bool {
		written := strftime.Format(f.codes, t)
		return strings.EqualFold(written, text) || strings.EqualFold(strings.TrimPrefix(written, " "), text) ||
			f.hasOffset && strings.EqualFold(zulu.Replace(written), text)
	}
	parsed, err := strftime.Parse(f.codes, text)
	if err != nil || !writesText(parsed) {
		return first, last, ErrNoMatch
	}
	if f.hasOffset {
		return parsed, parsed, nil
	}
	first, last, _ = when.OnClock(when.Reading(parsed), f.zone)
	switch {
	case !strings.Contains(f.codes, "%Z"):
		return first, last, nil
	case writesText(first):
		return first, first, nil
	case writesText(last):
		return last, last, nil
	}
	return first, last, errOtherZone
}

// Truncate returns the time that the name of an instant is read as, such as the midnight before it.
func (f *Format) Truncate(instant time.Time) time.Time {
	read, _, err := f.Read(f.name(instant))
	if err != nil {
		return instant
	}
	return read
}
