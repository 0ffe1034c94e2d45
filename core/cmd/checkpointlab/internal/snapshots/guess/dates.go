package guess

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/typed"
)

// A date is a place in a name that a strftime format could have written.
type date struct {
	start, end int
	format     string
}

const unixFormat = "%s"

// isUnixTime reports whether a number is the seconds from 1970 to a day from 2008 to 2036.
func isUnixTime(number uint64) bool { return number > 1.2e9 && number < 2.1e9 }

// orders are the ways to write a date, as the letters of their codes.
var orders = strings.Fields("Ymd dmY mdY Ybd dbY bdY ymd dmy mdy dby Ym mY md dm bd db")

// fields gives the digits and the range of each code.
var fields = map[byte]struct{ width, least, most int }{
	'Y': {4, 1970, 2099}, 'y': {2, 10, 49}, 'm': {2, 1, 12}, 'd': {2, 1, 31},
	'H': {2, 0, 23}, 'M': {2, 0, 59}, 'S': {2, 0, 60},
}

// datesIn returns every way to read part of a path as a date.
func datesIn(path string) []date {
	var dates []date
	for start := range len(path) {
		if start > 0 && sameClass(path[start-1], path[start]) {
			continue
		}
		for _, order := range orders {
			day, found := scanner{rest: path[start:]}.date(order)
			if !found {
				continue
			}
			// What looks like an hour may be the start of a random tag, so the date also counts alone.
			for _, s := range slices.Compact([]scanner{day, day.clock()}) {
				if !s.inNumber() {
					dates = append(dates, date{start, len(path) - len(s.rest), s.format})
				}
			}
		}
		end := start + typed.Digits(path[start:])
		if number, err := strconv.ParseUint(path[start:end], 10, 64); err == nil && isUnixTime(number) {
			dates = append(dates, date{start, end, unixFormat})
		}
	}
	return dates
}

func sameClass(a, b byte) bool {
	return match.IsDigit(a) && match.IsDigit(b) || match.IsLetter(a) && match.IsLetter(b)
}

// A scanner has read the front of a text, and holds the format of what it has read.
type scanner struct{ format, rest string }

func (s scanner) take(length int, format string) scanner {
	return scanner{s.format + format, s.rest[length:]}
}

// skip takes the first of some marks that the text starts with, if any.
func (s scanner) skip(marks ...string) scanner {
	for _, mark := range marks {
		if strings.HasPrefix(s.rest, mark) {
			return s.take(len(mark), mark)
		}
	}
	return s
}

func (s scanner) inNumber() bool { return typed.Digits(s.rest) > 0 }

func (s scanner) date(order string) (scanner, bool) {
	parted := 0
	for i, code := range []byte(order) {
		before := s
		if i > 0 {
			s = s.skip("-", "_", ".", "/", ", ", " ", "年", "月")
		}
		if s != before {
			parted++
		}
		var found bool
		s, found = s.field(code, len(order) == 3 && strings.Contains(order, "Y") && parted == i)
		if !found {
			return s, false
		}
	}
	switch {
	case strings.Contains(order, "b"):
		return s, true
	case len(order) == 3:
		return s, parted != 1 // 11-2026 is not 11-20-26
	}
	// Four digits alone, or a folder and a name, are too common to be taken for a month and a day.
	return s, strings.Contains(order, "Y") || parted == 1 && !strings.Contains(s.format, "/")
}

// field reads one code. If it may be short, a month or a day can lack its leading zero.
func (s scanner) field(code byte, mayBeShort bool) (scanner, bool) {
	if code == 'b' {
		return s.monthName()
	}
	f := fields[code]
	digits := min(typed.Digits(s.rest), f.width)
	value, _ := strconv.Atoi(s.rest[:digits]) // no digits fail below
	switch {
	case value < f.least || value > f.most:
		return s, false
	case digits == 1 && mayBeShort:
		return s.take(1, "%-"+string(code)), true
	}
	return s.take(digits, "%"+string(code)), digits == f.width
}

func (s scanner) monthName() (scanner, bool) {
	length := 0
	for length < len(s.rest) && match.IsLetter(s.rest[length]) {
		length++
	}
	for month := time.January; month <= time.December; month++ {
		if strings.EqualFold(s.rest[:length], month.String()[:3]) {
			return s.take(length, "%b"), true
		}
		if strings.EqualFold(s.rest[:length], month.String()) {
			return s.take(length, "%B"), true
		}
	}
	return s, false
}

// clock reads as much of a time of day and an offset as follows.
func (s scanner) clock() scanner {
	if strings.Count(s.format, "%") < 3 {
		return s
	}
	next := s.skip("--", "__", "-at-", "_at_", " at ", "-T", "_T", "-", "_", ".", "T", "t", " ", "@", "日")
	if strings.Contains(s.format, "/") {
		next = next.skip("/")
	}
	for _, code := range []byte("HMS") {
		var found bool
		next, found = next.field(code, false)
		if !found {
			break
		}
		if !next.inNumber() {
			s = next
		}
		next = next.skip(":", "-", "_", ".", "h", "m")
	}
	hasSign := strings.HasPrefix(s.rest, "+") || strings.HasPrefix(s.rest, "-") && strings.Contains(s.format, ":")
	switch {
	case !hasSign || !strings.Contains(s.format, "%M"):
		return s
	case typed.Digits(s.rest[1:]) == 4:
		return s.take(len("+0100"), "%z")
	case strings.HasPrefix(match.Shape(s.rest[1:]), match.Blank+":"+match.Blank) && len(s.rest) >= len("+01:00"):
		return s.take(len("+01:00"), "%:z")
	}
	return s
}
