package when

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
)

const (
	// LongestSpan is how far a calendar may reach: 250 years, with up to 61 leap days and a day
	// for changes of the clocks. It stays within the range of time.Duration.
	LongestSpan = (250*365 + 62) * Day
	// DefaultEvery is the length of a step in link version 1.
	DefaultEvery = "1 h"
)

// A Length is a length of time. Months and steps have no fixed length, so they are counted apart.
type Length struct {
	Nominal time.Duration
	// WholeDays says that Nominal was given in days or weeks, which keep the time of day.
	WholeDays     bool
	Months, Steps int64
}

// Times returns the instant n lengths after start, leaving out Months and Steps. If a
// length of whole days ends at a time that the clocks repeat, the first counts.
func (l Length) Times(n int64, start time.Time) time.Time {
	elapsed := time.Duration(n) * l.Nominal
	if !l.WholeDays || n == 0 {
		return start.Add(elapsed)
	}
	instant, _, _ := OnClock(Reading(start).Add(elapsed), start.Location())
	return instant
}

type unit struct {
	length        time.Duration
	months, steps float64
	names         []string
}

var units = []unit{
	{length: time.Millisecond, names: []string{"ms", "msec", "millisecond"}},
	{length: time.Second, names: []string{"s", "sec", "second"}},
	{length: time.Minute, names: []string{"m", "min", "minute"}},
	{length: time.Hour, names: []string{"h", "hr", "hour", "hourly"}},
	{length: Day, names: []string{"d", "day", "daily", "night", "nightly"}},
	{length: 7 * Day, names: []string{"w", "wk", "week", "weekly"}},
	{length: 14 * Day, names: []string{"fortnight", "fortnightly"}},
	{months: 1, names: []string{"mo", "mon", "month", "monthly"}},
	{months: 12, names: []string{"y", "yr", "year", "yearly", "annually"}},
	{steps: 1, names: []string{"step"}},
}

// ErrNoLength says that a text is nothing like a length of time.
var ErrNoLength = errors.New("is not a length of time; write one like 90s, 15 min, 2 h, 1 day or 1 week")

// ReadLength reads numbers with units ("90s", "1 hour and 30 minutes"), ISO 8601 ("PT15M") or a clock ("00:15:00").
func ReadLength(text string) (length Length, warning string, err error) {
	plain, err := spelledOut(text)
	if err != nil {
		return Length{}, "", err
	}
	var nominal, months, steps float64
	var before unit
	onlyDays := true
	for rest, first := plain, true; rest != ""; first = false {
		var digits, name string
		digits, rest = takeRun(rest, "0123456789.,_eE")
		name, rest = takeRun(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
		u, known := unitNamed(strings.ToLower(name))
		count, countErr := typed.Decimal(strings.ToLower(cmp.Or(digits, "1")))
		switch next := strings.ToLower(strings.TrimLeft(rest, "0123456789., ")); {
		case name == "" && countErr == nil && digits != "" && rest == "":
			return Length{}, "", fmt.Errorf("%[1]s has no unit after %[2]s; "+
				"write %[2]ss, %[2]s min, %[2]s h or %[2]s days", typed.Quote(text), digits)
		case !known || digits == "" && !first:
			return Length{}, "", fmt.Errorf("%s %w", typed.Quote(text), ErrNoLength)
		case typed.Grouped(digits, ",") && strings.Count(digits, ",") == 1 && u.steps == 0:
			return Length{}, "", typed.BothReadings(digits)
		case name == "M" && before.length < time.Hour && !strings.HasPrefix(next, "s"),
			name == "M" && before.length > time.Hour:
			return Length{}, "", fmt.Errorf("%s could mean minutes or months; write min, or a number of days",
				typed.Quote(text))
		case u.steps > 0:
			whole, err := typed.Whole(strings.ToLower(cmp.Or(digits, "1")), 1, 1<<53)
			count, countErr = float64(whole), err
		case name == "m" && (before.months > 0 || strings.HasPrefix(next, "d") || strings.HasPrefix(next, "w")):
			warning = fmt.Sprintf("in %s, m is minutes, not months", typed.Quote(text))
		}
		if countErr != nil {
			return Length{}, "", countErr
		}
		nominal, months, steps = nominal+count*float64(u.length), months+count*u.months, steps+count*u.steps
		before, onlyDays = u, onlyDays && (u.length >= Day || u.length == 0)
	}
	const mostMonths, longest = 3000, 290 * 365 * Day
	if months != math.Floor(months) {
		return Length{}, "", fmt.Errorf("%s has part of a month, which has no fixed length; use days",
			typed.Quote(text))
	}
	length = Length{
		Nominal: time.Duration(math.Round(min(nominal, float64(longest)))),
		Months:  int64(min(months, mostMonths+1)),
		Steps:   int64(min(steps, 1<<53)),
	}
	length.WholeDays = onlyDays && length.Nominal%Day == 0
	return length, warning, nil
}

var numberWords = map[string]string{
	"a": "1", "an": "1", "one": "1", "two": "2", "other": "2", "three": "3", "four": "4", "five": "5", "six": "6",
	"ten": "10", "half": "0.5",
	"every": "", "each": "", "per": "", "once": "", "and": "", "after": "", "in": "", "for": "",
}

// spelledOut turns the other ways of writing a length into numbers with units.
func spelledOut(text string) (string, error) {
	plain := strings.TrimSpace(strings.NewReplacer("+", " ", ", ", " ", "@", "").Replace(typed.Plain(text)))
	if clock := strings.Split(plain, ":"); len(clock) > 1 && typed.IsDigits(clock[0]) && typed.IsDigits(clock[1]) {
		if len(clock) == 2 {
			return "", fmt.Errorf("%[1]s could be %[2]d h %[3]d min or %[2]d min %[3]d s; write one of those",
				typed.Quote(text), number(clock[0]), number(clock[1]))
		}
		return clock[0] + "h" + clock[1] + "min" + strings.Join(clock[2:], ":") + "s", nil
	}
	// In ISO 8601, M is months before the T and minutes after it.
	iso, found := strings.CutPrefix(strings.ToLower(plain), "p")
	if found && typed.Digits(strings.TrimPrefix(iso, "t")) > 0 {
		date, clock, _ := strings.Cut(iso, "t")
		return strings.ReplaceAll(date, "m", "mo") + strings.ReplaceAll(clock, "m", "min"), nil
	}
	var words []string
	for _, word := range strings.Fields(plain) {
		digits, isWord := numberWords[strings.ToLower(word)]
		switch {
		case !isWord:
			words = append(words, word)
		case digits == "1" && slices.Equal(words, []string{"0.5"}): // the "an" of "half an hour"
		case digits != "":
			words = append(words, digits)
		}
	}
	return strings.Join(words, " "), nil
}

func takeRun(text, belonging string) (run, rest string) {
	rest = strings.TrimLeft(text, belonging)
	if strings.HasPrefix(belonging, "0") && typed.Digits(strings.TrimLeft(text, ".,")) == 0 {
		rest = text // an e is part of a number only after digits
	}
	return text[:len(text)-len(rest)], strings.TrimSpace(rest)
}

func unitNamed(name string) (unit, bool) {
	for _, spelling := range []string{name, strings.TrimSuffix(name, "s")} {
		for _, u := range units {
			if slices.Contains(u.names, spelling) {
				return u, true
			}
		}
	}
	return unit{}, false
}
