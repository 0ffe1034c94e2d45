package names

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
)

// A timeFormat reads the times in names. The text before the first code and after the
// last is compared as it is, since go-strftime cannot parse a format with digits in its text.
type timeFormat struct {
	prefix, codes, suffix string
	folders               int
	zone                  *time.Location
	hasOffset             bool
}

func newTimeFormat(format string, zone *time.Location) (timeFormat, error) {
	sample := time.Date(2027, 11, 24, 15, 6, 7, 0, zone)
	f := timeFormat{folders: strings.Count(strftime.Format(format, sample), "/"), zone: zone}
	pieces := when.Pieces(format)
	if last := len(pieces) - 1; last > 0 && !pieces[last].IsCode {
		f.suffix, pieces = pieces[last].Text, pieces[:last]
	}
	if len(pieces) > 0 && !pieces[0].IsCode {
		f.prefix, pieces = pieces[0].Text, pieces[1:]
	}
	for _, piece := range pieces {
		f.codes += piece.Text
	}
	f.hasOffset = slices.ContainsFunc(pieces, func(p when.Piece) bool { return p.IsCode && strings.HasSuffix(p.Text, "z") })
	if _, err := strftime.Layout(f.codes); err != nil && f.codes != "%s" {
		return f, fmt.Errorf("%s can write names but not read them (%w); keep digits out from between the codes, and use %%Y, %%m, %%d, %%H, %%M and %%S", typed.Quote(format), err)
	}
	// A format with no year or no month gives names that cannot be put in order.
	if first, _, err := f.read(strftime.Format(format, sample)); err != nil || first.In(zone).Year() != sample.Year() || first.In(zone).Month() != sample.Month() {
		return f, fmt.Errorf("%s does not give a name its date; it needs at least %%Y and %%m, as in backup-%%Y-%%m-%%d", typed.Quote(format))
	}
	if strings.ContainsAny(f.codes, "Il") && !strings.ContainsAny(f.codes, "pP") && strftime.Format(format, sample) == strftime.Format(format, sample.Add(-12*time.Hour)) {
		return f, fmt.Errorf("%s cannot tell morning from afternoon; use %%H, or add %%p", typed.Quote(format))
	}
	return f, nil
}

var errNoMatch = errors.New("it does not match the format")

// read returns the first and the last instant that a name can mean.
func (f timeFormat) read(name string) (first, last time.Time, err error) {
	text, hasPrefix := strings.CutPrefix(strings.ReplaceAll(tail(name, 1+f.folders), `\`, "/"), f.prefix)
	text, hasSuffix := strings.CutSuffix(text, f.suffix)
	if !hasPrefix || !hasSuffix {
		return first, last, errNoMatch
	}
	if f.codes == "%s" {
		seconds, err := strconv.ParseInt(text, 10, 36)
		if err != nil || !typed.IsDigits(text) {
			return first, last, errNoMatch
		}
		return time.Unix(seconds, 0), time.Unix(seconds, 0), nil
	}
	// Writing the time again catches whatever the parser is lenient about.
	writesIt := func(t time.Time) bool { return strings.EqualFold(strftime.Format(f.codes, t), text) }
	parsed, err := strftime.Parse(f.codes, text)
	if err != nil || !writesIt(parsed) {
		return first, last, errNoMatch
	}
	if f.hasOffset {
		return parsed, parsed, nil
	}
	first, last, _ = when.OnClock(when.Reading(parsed), f.zone)
	if strings.Contains(f.codes, "%Z") {
		switch {
		case writesIt(first):
			last = first
		case writesIt(last):
			first = last
		default:
			return first, last, fmt.Errorf("its time zone is not that of %s", f.zone)
		}
	}
	return first, last, nil
}
