package when

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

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
	names         string
}

// units go from the largest to the smallest, as they have to in a length.
var units = []unit{
	{steps: 1, names: "step"},
	{months: 12, names: "y yr year"},
	{months: 1, names: "mo month"},
	{length: 14 * Day, names: "fortnight"},
	{length: 7 * Day, names: "w wk week"},
	{length: Day, names: "d night day"},
	{length: time.Hour, names: "h hr hour"},
	{length: time.Minute, names: "m min minute"},
	{length: time.Second, names: "s sec second"},
	{length: time.Millisecond, names: "ms msec millisecond"},
}

// ErrNoLength says that a text is nothing like a length of time.
var ErrNoLength = errors.New("is not a length of time; write one like 90s, 15 min, 2 h, 1 day or 1 week")

// adverbs are the words that are a whole interval.
var adverbs = map[string]string{
	"hourly": "1 h", "daily": "1 d", "nightly": "1 d", "weekly": "1 w", "fortnightly": "2 w",
	"monthly": "1 mo", "yearly": "1 y",
}

// ReadLength reads how often something happens, as in "15 min", "every hour", "once a day" or "daily".
func ReadLength(text string) (Length, error) {
	plain := spaced(text)
	lower := strings.ToLower(plain)
	if meaning, isAdverb := adverbs[strings.TrimPrefix(lower, "@")]; isAdverb {
		plain = meaning
	}
	// A unit of one or two letters needs its number, since "every m" is more likely cut short than meant.
	isUnitAlone := func(text string) bool { return unitNamed(strings.ToLower(text)) >= 0 && len(text) > 2 }
	plain, _ = cutWords(plain, "every", "each", "per", "once every", "once per", "once a", "once an")
	if unit, found := strings.CutPrefix(lower, "every other "); found && isUnitAlone(unit) {
		plain = "2 " + unit
	} else if isUnitAlone(plain) {
		plain = "1 " + plain
	}
	length, err := readTerms(plain, text)
	isRate := func(word string) bool { return strings.Contains(lower, word) }
	if errors.Is(err, ErrNoLength) && slices.ContainsFunc([]string{"per ", "/", "times", "twice", " a "}, isRate) {
		err = fmt.Errorf("%w; for a rate, write the time between two steps, as 15 min for 4 per hour", err)
	}
	return length, err
}

// ReadSpan reads how long something lasts, as in "30 days", "after 720 steps" or "for a year".
func ReadSpan(text string) (Length, error) {
	plain, _ := cutWords(spaced(text), "after", "for", "in")
	return readTerms(plain, text)
}

// spaced has one space between words. A + may be a form's space or a sum, which mean the same here.
func spaced(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(typed.Plain(text), "+", " ")), " ")
}

// cutWords drops the first of some phrases that a text starts with, in any letter case.
func cutWords(text string, phrases ...string) (rest string, found bool) {
	for _, phrase := range phrases {
		if n := len(phrase) + 1; len(text) > n && strings.EqualFold(text[:n], phrase+" ") {
			return text[n:], true
		}
	}
	return text, false
}

// A term is a number with its unit, both as they were typed.
type term struct{ count, name string }

// readTerms reads numbers with units ("90s", "1 hour and 30 minutes"), ISO 8601 ("PT15M") or a clock ("00:15:00").
// Its messages quote text.
func readTerms(plain, text string) (Length, error) {
	plain, err := withUnits(plain)
	if err != nil {
		return Length{}, err
	}
	terms := splitTerms(plain)
	if len(terms) == 0 {
		return Length{}, fmt.Errorf("%s %w", typed.Quote(text), ErrNoLength)
	}
	var nominal, months, steps float64
	before, onlyDays := -1, true
	for i, t := range terms {
		at := unitNamed(strings.ToLower(t.name))
		switch {
		case t.name == "" && i > 0:
			return Length{}, fmt.Errorf("%s has no unit after %s; give each number one, as in 1 h 30 min",
				typed.Quote(text), t.count)
		case t.name == "" && len(terms) == 1:
			return Length{}, fmt.Errorf("%[1]s has no unit after %[2]s; "+
				"write %[2]ss, %[2]s min, %[2]s h or %[2]s days", typed.Quote(text), t.count)
		case at < 0:
			return Length{}, fmt.Errorf("%s %w", typed.Quote(text), ErrNoLength)
		case mayBeMonths(terms, i):
			return Length{}, fmt.Errorf("%[1]s could mean minutes or months; write %[2]s min or %[2]s months, "+
				"with the largest unit first", typed.Quote(text), t.count)
		case at <= before:
			return Length{}, fmt.Errorf("%s has its units out of order; write each once, and the largest first, "+
				"as in 1 h 30 min", typed.Quote(text))
		}
		u := units[at]
		count, err := typed.Decimal(t.count)
		if u.steps > 0 {
			var whole int64
			whole, err = typed.Whole(t.count, 1, 1<<53)
			count = float64(whole)
		}
		if err != nil {
			return Length{}, err
		}
		nominal, months, steps = nominal+count*float64(u.length), months+count*u.months, steps+count*u.steps
		before, onlyDays = at, onlyDays && (u.length >= Day || u.length == 0)
	}
	if months != math.Floor(months) {
		return Length{}, fmt.Errorf("%s has part of a month, which has no fixed length; use days", typed.Quote(text))
	}
	// Both are beyond LongestSpan, and so are refused, but they do not overflow.
	const tooManyMonths, tooLong = 3001, 290 * 365 * Day
	length := Length{
		Nominal: time.Duration(math.Round(min(nominal, float64(tooLong)))),
		Months:  int64(min(months, tooManyMonths)),
		Steps:   int64(steps),
	}
	length.WholeDays = onlyDays && length.Nominal%Day == 0
	return length, nil
}

// mayBeMonths reports whether a term's unit is an m or an M that its neighbours do not show to be minutes.
func mayBeMonths(terms []term, i int) bool {
	neighbour := func(j int) unit {
		if j < 0 || j == len(terms) || unitNamed(strings.ToLower(terms[j].name)) < 0 {
			return unit{}
		}
		return units[unitNamed(strings.ToLower(terms[j].name))]
	}
	before, after := neighbour(i-1), neighbour(i+1)
	if terms[i].name == "M" {
		return before.length != time.Hour && after.length != time.Second
	}
	return terms[i].name == "m" && (before.months > 0 || after.length >= Day)
}

// withUnits writes a clock and ISO 8601 as numbers with units, and leaves any other text as it is.
func withUnits(plain string) (string, error) {
	if clock := strings.Split(plain, ":"); len(clock) > 1 && typed.IsDigits(clock[0]) && typed.IsDigits(clock[1]) {
		if len(clock) == 2 {
			return "", fmt.Errorf("%[1]s could be %[2]d h %[3]d min or %[2]d min %[3]d s; write one of those",
				typed.Quote(plain), number(clock[0]), number(clock[1]))
		}
		if len(clock) == 3 && strings.Trim(clock[2], "0123456789.") == "" {
			return clock[0] + "h" + clock[1] + "min" + clock[2] + "s", nil
		}
	}
	// In ISO 8601, M is months before the T and minutes after it.
	iso, found := strings.CutPrefix(strings.ToLower(plain), "p")
	date, clock, hasClock := strings.Cut(iso, "t")
	if found && strings.Trim(date, "0123456789.,ymwd") == "" && strings.Trim(clock, "0123456789.,hms") == "" &&
		(!hasClock || typed.Digits(clock) > 0 && !strings.ContainsAny(date[max(len(date)-1, 0):], "0123456789")) {
		return strings.ReplaceAll(date, "m", "mo") + strings.ReplaceAll(clock, "m", "min"), nil
	}
	return plain, nil
}

// numberWords are tried in order, so "half an" comes before "half".
var numberWords = [][2]string{
	{"half an", "0.5"},
	{"half a", "0.5"},
	{"half", "0.5"},
	{"a", "1"},
	{"an", "1"},
	{"one", "1"},
	{"two", "2"},
	{"three", "3"},
	{"four", "4"},
	{"five", "5"},
	{"six", "6"},
	{"ten", "10"},
}

// splitTerms returns nil unless the whole text is numbers, each with the letters after it.
func splitTerms(text string) (terms []term) {
	for text != "" {
		var t term
		takesWord := len(terms) == 0
		if !takesWord {
			text, takesWord = cutWords(text, ", and", ",", "and")
		}
		length := typed.Digits(strings.TrimPrefix(text, "."))
		if length > 0 {
			length = len(text) - len(strings.TrimLeft(text, "0123456789.,_eE"))
		}
		t.count, text = strings.ToLower(text[:length]), strings.TrimPrefix(text[length:], " ")
		for _, word := range numberWords {
			// "1 hour a day" is a rate, so a later word counts only after "and".
			if rest, found := cutWords(text, word[0]); found && t.count == "" && takesWord {
				t.count, text = word[1], rest
			}
		}
		rest := strings.TrimLeftFunc(text, unicode.IsLetter)
		t.name, text = text[:len(text)-len(rest)], strings.TrimPrefix(rest, " ")
		if t.count == "" {
			return nil
		}
		terms = append(terms, t)
	}
	return terms
}

// unitNamed returns a unit's place in units, or -1.
func unitNamed(name string) int {
	return slices.IndexFunc(units, func(u unit) bool {
		names := strings.Fields(u.names)
		return slices.Contains(names, name) || len(name) > 2 && slices.Contains(names, strings.TrimSuffix(name, "s"))
	})
}
