package when

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
)

// ErrNoDate says that a text does not start with anything like a date.
var ErrNoDate = errors.New("it is not a date; write year-month-day, as in 2027-03-04 09:30")

func isLetter(r rune) bool { return r >= 'A' && r <= 'Z' }

// takeToken splits off a leading run of digits or of letters.
func takeToken(text string) (token, rest string) {
	rest = text[typed.Digits(text):]
	if rest == text {
		rest = strings.TrimLeftFunc(text, isLetter)
	}
	return text[:len(text)-len(rest)], rest
}

// named returns the number, from 1, of the name that a word of three letters or more begins, or 0.
func named(word, names string) int {
	for i, name := range strings.Fields(names) {
		if len(word) >= 3 && strings.HasPrefix(name, word) {
			return i + 1
		}
	}
	return 0
}

const (
	months   = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
	weekdays = "SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY"
)

// takeDate reads the date at the front of a text in upper case, as midnight in UTC.
func takeDate(text string) (date time.Time, rest string, err error) {
	weekday := 0
	if word, after := takeToken(text); named(word, weekdays) > 0 {
		weekday = named(word, weekdays)
		_, text = takeMark(after)
	}
	parts, rest := splitDate(text)
	year, month, day, err := orderDate(parts)
	if err != nil {
		return time.Time{}, "", err
	}
	date = time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	switch days := time.Date(year, time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day(); {
	case month < 1 || month > 12:
		err = fmt.Errorf("there is no month %d; write year-month-day, as in 2027-03-04", month)
	case day < 1 || day > days:
		err = fmt.Errorf("there is no day %d in %s %d, which has %d days", day, time.Month(month), year, days)
	case weekday > 0 && date.Weekday() != time.Weekday(weekday-1):
		err = fmt.Errorf("%s is a %s, not a %s; fix the date, or leave the weekday out", date.Format("2 January 2006"),
			date.Weekday(), time.Weekday(weekday-1))
	}
	return date, rest, err
}

// takeMark splits off what may stand between two parts of a date. A + is how a form writes a space.
func takeMark(text string) (mark, rest string) {
	for _, mark := range []string{", ", ",+", ". ", ",", " ", "+", "-", "/", "."} {
		if rest, found := strings.CutPrefix(text, mark); found {
			return mark, rest
		}
	}
	return "", text
}

// splitDate returns the three parts of the date at the front of a text, or empty ones.
func splitDate(text string) (parts [3]string, rest string) {
	if n := typed.Digits(text); n == 8 || n == 12 || n == 14 {
		return [3]string{text[:4], text[4:6], text[6:8]}, text[8:]
	}
	var marks [3]string
	rest, isInWords := text, false
	for i := range parts {
		if i > 0 {
			marks[i], rest = takeMark(rest)
		}
		parts[i], rest = takeToken(rest)
		ending, after := takeToken(rest)
		if len(parts[i]) <= 2 && slices.Contains([]string{"ST", "ND", "RD", "TH"}, ending) {
			rest, isInWords = after, true
		}
		if after, found := strings.CutPrefix(rest, " OF "); found && i == 0 && len(parts[0]) <= 2 {
			rest, isInWords = " "+after, true
		}
	}
	// In "2027-03 09", the 09 may be an hour.
	if typed.IsDigits(parts[0]+parts[1]+parts[2]) && (marks[1] != marks[2] || isInWords) {
		return [3]string{}, ""
	}
	return parts, rest
}

// orderDate finds out which of three parts is which.
func orderDate(parts [3]string) (year, month, day int, err error) {
	isYear := func(part string) bool { return typed.IsDigits(part) && len(part) == 4 }
	isSmall := func(part string) bool { return typed.IsDigits(part) && len(part) <= 2 }
	a, b, c := parts[0], parts[1], parts[2]
	switch {
	case isYear(a) && isSmall(b) && isSmall(c):
		return number(a), number(b), number(c), nil
	case isYear(a) && named(b, months) > 0 && isSmall(c):
		return number(a), named(b, months), number(c), nil
	case isSmall(a) && named(b, months) > 0 && isYear(c):
		return number(c), named(b, months), number(a), nil
	case named(a, months) > 0 && isSmall(b) && isYear(c):
		return number(c), named(a, months), number(b), nil
	case isSmall(a) && isSmall(b) && isSmall(c):
		return 0, 0, 0, errors.New("its year needs four digits; write year-month-day, as in 2027-03-04")
	case !isSmall(a) || !isSmall(b) || !isYear(c):
		return 0, 0, 0, ErrNoDate
	case number(a) > 12 || number(a) == number(b) || number(a) == 0:
		return number(c), number(b), number(a), nil
	case number(b) > 12 || number(b) == 0:
		return number(c), number(a), number(b), nil
	}
	return 0, 0, 0, fmt.Errorf("it could be %[1]d %[2]s or %[3]d %[4]s; "+
		"write year-month-day: %[5]s-%02[3]d-%02[1]d or %[5]s-%02[1]d-%02[3]d",
		number(a), time.Month(number(b)), number(b), time.Month(number(a)), c)
}
