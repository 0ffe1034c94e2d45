package naming

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/internal/when"
)

// ErrStar is for a format with a * in it, whose writer most likely meant a wildcard.
var ErrStar = errors.New("a * in a format is no wildcard; leave only the codes of the time in the format, " +
	"and give the rest in -match, as in -match '*_{time}.sql'")

// check refuses a format that is of no use for any list of names.
func (f *Format) check() error {
	if strings.Contains(f.text, "*") {
		return ErrStar
	}
	if err := f.checkPieces(); err != nil {
		return err
	}
	afternoon := time.Date(2027, 11, 24, 15, 6, 7, 0, f.zone)
	read, _, err := f.Read(f.name(afternoon))
	if err != nil && strings.Contains(f.codes, "%Z") {
		return f.whyUnread(f.name(afternoon))
	}
	if err != nil || read.In(f.zone).Year() != afternoon.Year() || read.In(f.zone).Month() != afternoon.Month() {
		return fmt.Errorf("%s does not give a name its date; it needs at least %%Y and %%m, "+
			"as in backup-%%Y-%%m-%%d", typed.Quote(f.text))
	}
	hasHalfDay := slices.ContainsFunc(when.Pieces(f.codes), func(p when.Piece) bool {
		return p.IsCode && strings.Contains(p.Text, "I")
	})
	if hasHalfDay && f.name(afternoon) == f.name(afternoon.Add(-12*time.Hour)) {
		return fmt.Errorf("%s cannot tell morning from afternoon; use %%H, or add %%p", typed.Quote(f.text))
	}
	// Without leading zeros, 11 January and 1 November are both 111.
	ones := time.Date(2027, 1, 11, 1, 11, 1, 0, f.zone)
	if f.Truncate(ones).After(ones) {
		return fmt.Errorf("%s can mean two times; put a mark between the codes, or keep their leading zeros",
			typed.Quote(f.name(ones)))
	}
	return nil
}

// checkPieces names the first piece of the format that go-strftime cannot parse.
func (f *Format) checkPieces() error {
	if f.codes == unixCode {
		return nil
	}
	parsed := ""
	for _, piece := range when.Pieces(f.codes) {
		parsed += piece.Text
		if !canParse(parsed) {
			return whyUnparsed(piece)
		}
	}
	return nil
}

// canParse tells a format that go-strftime refuses from one that merely does not fit a name.
func canParse(format string) bool {
	_, err := strftime.Parse(format, "")
	var misfit *time.ParseError
	return err == nil || errors.As(err, &misfit)
}

func whyUnparsed(piece when.Piece) error {
	switch code := piece.Text; {
	case !piece.IsCode:
		return fmt.Errorf("thin cannot read %s between two codes, where digits, Jan, Mon, MST, PM and pm count as "+
			"part of the time; move it before the first code or after the last", typed.Quote(piece.Text))
	case code == unixCode:
		return errors.New("thin reads %s only as the one code of a format; leave the others out")
	case code == "%Q":
		return errors.New("thin cannot read %Q, the milliseconds since 1970; use %s, the seconds")
	case canParse(code):
		return fmt.Errorf("thin cannot read %s straight after _; use another mark, or a code with leading zeros", code)
	case canParse("." + code):
		return fmt.Errorf("thin reads %s only after a point or a comma, as in %%S.%[1]s", code)
	case strings.ContainsAny(code, "GgUVW"):
		return fmt.Errorf("thin cannot read %s, which belongs to a date by weeks; use %%Y, %%m and %%d", code)
	}
	return fmt.Errorf("thin cannot read the code %s; use %%Y, %%m, %%d, %%H, %%M and %%S", typed.Quote(piece.Text))
}

func (f *Format) whyUnread(name string) error {
	cause := "use %Y, %m, %d, %H, %M and %S, with plain text between them"
	switch {
	case strings.Contains(f.codes, "%Z"):
		cause = "%Z needs a zone with a name in letters, and a time of day where the clocks change; use %z"
	case strings.Contains(f.codes, "%-"):
		cause = "nothing shows where a code without leading zeros ends; put a mark after it, or keep the zeros"
	}
	return fmt.Errorf("thin cannot read %s: %s", typed.Quote(name), cause)
}

// CheckNames reports the first name that is not read, or that is read out of order.
// The names come oldest first, each with the instant that it was written for.
func (f *Format) CheckNames(names iter.Seq2[string, time.Time]) error {
	// A format has a year and a month at least, so no name may be read as much older than it is.
	const longestMonth = 32 * when.Day
	var previous time.Time
	for name, instant := range names {
		first, last, err := f.Read(Path(name))
		switch {
		case err != nil:
			return f.whyUnread(name)
		case last.Before(previous) || instant.Sub(last) > longestMonth || first.Sub(instant) > when.Day:
			return fmt.Errorf("thin would take %s for %s, and put the names out of order; "+
				"use %%Y, and leave out no code between it and the finest one",
				typed.Quote(name), first.In(f.zone).Format(time.DateTime))
		}
		previous = first
	}
	return nil
}
