package guess

import (
	"iter"
	"regexp"
	"strings"
	"sync"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
)

// isUnixTime reports whether a number is the seconds from 1970 to a day from 2008 to 2036.
func isUnixTime(number uint64) bool { return number > 1.2e9 && number < 2.1e9 }

// The ways to write a date, with the letters of strftime's codes. M and D are a month and a day that may lack
// their leading zero. A dash is any mark, and a dot is any mark but a slash. Four digits alone, or a folder and a
// name, are too common to be taken for a month and a day.
const (
	wholeDates = "Ymd dmY mdY ymd dmy mdy Y-M-D D-M-Y M-D-Y y-m-d d-m-y m-d-y " +
		"Y-?b-?d Y-b-D D-?b-?Y b-?d-?Y b-D-Y d-?b-?y"
	partDates = "Y-?m m-?Y m.d d.m b-?d d-?b"
)

var dateCodes = strings.NewReplacer(
	" ", "|",
	"Y", `(?:19[7-9]|20\d)\d`,
	"y", `[1-4]\d`,
	"m", `(?:0[1-9]|1[0-2])`,
	"M", `(?:0?[1-9]|1[0-2])`,
	"d", `(?:0[1-9]|[12]\d|3[01])`,
	"D", `(?:0?[1-9]|[12]\d|3[01])`,
	"b", `(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|`+
		`oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`,
	"-", `(?:[-_./ 年月]|, )`,
	".", `(?:[-_. 年月]|, )`,
)

// timeOfDay is an hour and as much as follows of its minutes, its seconds and its offset from UTC.
const timeOfDay = `(?:--|__|[-_ ]at[-_ ]|[-_]T|[-_./Tt @日])?(?:[01]\d|2[0-3])` +
	`(?:[-_.:hm]?[0-5]\d(?:[-_.:hm]?(?:[0-5]\d|60))?(?:[-+]\d\d:?\d\d)?)?`

// dateAtStart matches the longest date at the start of a text, as its first group. No digit may follow the date.
var dateAtStart = sync.OnceValue(func() *regexp.Regexp {
	whole, part := dateCodes.Replace(wholeDates), dateCodes.Replace(partDates)
	date := regexp.MustCompile(`^((?:` + whole + `)(?:` + timeOfDay + `)?|` + part + `)(?:\D|$)`)
	date.Longest()
	return date
})

// dates yields the start and the end of each date in a path. A date starts where a word or a number does.
func dates(path string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start := range len(path) {
			if start > 0 && sameClass(path[start-1], path[start]) {
				continue
			}
			found := dateAtStart().FindStringSubmatchIndex(path[start:])
			if found != nil && !yield(start, start+found[3]) {
				return
			}
		}
	}
}

func sameClass(a, b byte) bool {
	return naming.IsDigit(a) && naming.IsDigit(b) || match.IsLetter(a) && match.IsLetter(b)
}

// IsInDate reports whether an index of a path lies within something that looks like a date.
func IsInDate(path string, index int) bool {
	for start, end := range dates(path) {
		if start <= index && index < end {
			return true
		}
	}
	return false
}
