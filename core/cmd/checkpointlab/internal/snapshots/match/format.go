package match

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
)

// A Format reads the times that a strftime format writes.
type Format struct {
	// The text before the first code and after the last is compared as it is,
	// since go-strftime cannot parse a format with digits in its text.
	prefix, codes, suffix string
	zone                  *time.Location
	hasOffset             bool
	folders               int
	// What it writes is from shortest to longest bytes long.
	shortest, longest int
	startsWithDigit   bool
}

// NewFormat refuses a format whose names cannot be read, or cannot be put in order.
func NewFormat(format string, zone *time.Location) (*Format, error) {
	format = strings.TrimRight(format, "/")
	f := cutFormat(format)
	f.zone = zone
	if strings.HasSuffix(format, "*") {
		return nil, errors.New(StarWarning(format))
	}
	if _, err := strftime.Layout(f.codes); err != nil && f.codes != "%s" {
		return nil, fmt.Errorf("%s can write names but not read them (%w); keep digits out from between the codes, "+
			"and use %%Y, %%m, %%d, %%H, %%M and %%S", typed.Quote(format), err)
	}
	afternoon := time.Date(2027, 11, 24, 15, 6, 7, 0, zone)
	name := strftime.Format(format, afternoon)
	read, _, err := f.read(name)
	if err != nil || read.In(zone).Year() != afternoon.Year() || read.In(zone).Month() != afternoon.Month() {
		return nil, fmt.Errorf("%s does not give a name its date; it needs at least %%Y and %%m, "+
			"as in backup-%%Y-%%m-%%d", typed.Quote(format))
	}
	hasHalfDay := slices.ContainsFunc(when.Pieces(format), func(p when.Piece) bool {
		return p.IsCode && strings.ContainsAny(p.Text, "Il")
	})
	if hasHalfDay && name == strftime.Format(format, afternoon.Add(-12*time.Hour)) {
		return nil, fmt.Errorf("%s cannot tell morning from afternoon; use %%H, or add %%p", typed.Quote(format))
	}
	f.folders = strings.Count(name, "/")
	f.startsWithDigit = IsDigit(name[0]) && !strings.HasPrefix(format, "%e")
	f.measure(format)
	return f, nil
}

// StarWarning explains what to write in place of a format with a * in it. It returns "" for any other format.
func StarWarning(format string) string {
	if !strings.Contains(format, "*") {
		return ""
	}
	cause := typed.Quote(format) + " has a *, which stands for any text only in -match; "
	f := cutFormat(format)
	pattern := f.prefix + "{time}" + f.suffix
	if f.codes == "" || strings.ContainsAny(f.codes, "*&#?'") {
		return cause + "leave only the time's own codes in the format, and write the rest around {time} there"
	}
	return fmt.Sprintf("%swrite 'format=%s' in the link, and give %s", cause, f.codes, Flag(pattern))
}

func cutFormat(format string) *Format {
	f := new(Format)
	pieces := when.Pieces(format)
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
		f.hasOffset = f.hasOffset || piece.IsCode && strings.HasSuffix(piece.Text, "z")
	}
	return f
}

// measure adds up how short and how long each piece can be, over a year of days and hours.
func (f *Format) measure(format string) {
	for _, piece := range when.Pieces(format) {
		shortest, longest := math.MaxInt, 0
		for i := range 60 {
			length := len(strftime.Format(piece.Text, time.Date(2027, 1, 1+6*i, i, i, i, 0, f.zone)))
			shortest = min(shortest, length)
			longest = max(longest, length)
		}
		f.shortest += shortest
		f.longest += longest
	}
}

// canStart is a quick test that spares most places in a name the parser.
func (f *Format) canStart(text string) bool {
	return strings.HasPrefix(text, f.prefix) && (!f.startsWithDigit || IsDigit(text[0]))
}

var errOtherZone = errors.New("the time zone in the name is not the link's")

// read returns the first and the last instant that a text can mean.
func (f *Format) read(text string) (first, last time.Time, err error) {
	text, hasPrefix := strings.CutPrefix(text, f.prefix)
	text, hasSuffix := strings.CutSuffix(text, f.suffix)
	if !hasPrefix || !hasSuffix {
		return first, last, ErrNoMatch
	}
	if f.codes == "%s" {
		seconds, err := strconv.ParseInt(text, 10, 36)
		if err != nil || !typed.IsDigits(text) {
			return first, last, ErrNoMatch
		}
		return time.Unix(seconds, 0), time.Unix(seconds, 0), nil
	}
	// Writing the time again catches whatever the parser is lenient about.
	writesIt := func(t time.Time) bool { return strings.EqualFold(strftime.Format(f.codes, t), text) }
	parsed, err := strftime.Parse(f.codes, text)
	if err != nil || !writesIt(parsed) {
		return first, last, ErrNoMatch
	}
	if f.hasOffset {
		return parsed, parsed, nil
	}
	first, last, _ = when.OnClock(when.Reading(parsed), f.zone)
	switch {
	case !strings.Contains(f.codes, "%Z"):
		return first, last, nil
	case writesIt(first):
		return first, first, nil
	case writesIt(last):
		return last, last, nil
	}
	return first, last, errOtherZone
}
