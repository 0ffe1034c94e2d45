package typed

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// Digits returns the length of the run of ASCII digits that text starts with.
func Digits(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }

// IsDigits reports whether text is one or more ASCII digits.
func IsDigits(text string) bool { return text != "" && Digits(text) == len(text) }

// Grouped reports whether text is digits in groups of three, as in "1,440" with a comma as the mark.
func Grouped(text, mark string) bool {
	groups := strings.Split(text, mark)
	for i, group := range groups {
		if !IsDigits(group) || len(group) > 3 || i > 0 && len(group) < 3 {
			return false
		}
	}
	return len(groups) > 1 && text[0] != '0'
}

// BothReadings says what a number such as "1,440" may mean.
func BothReadings(text string) error {
	whole, fraction := text[:Digits(text)], text[Digits(text)+1:]
	decimal := strings.TrimRight(strings.TrimRight(whole+"."+fraction, "0"), ".")
	return fmt.Errorf("%s is ambiguous; write %s or %s", Quote(text), decimal, whole+fraction)
}

// Whole reads a whole number from least to most, also as 1e6, 2^10, 1_000 or 1,000,000.
// Text must be in lower case.
func Whole(text string, least, most int64) (int64, error) {
	digits := text
	switch {
	case Grouped(text, ",") || Grouped(text, "_"):
		digits = groupMarks.Replace(text)
	case Grouped(text, ".") && text[Digits(text):] == ".000":
		return 0, BothReadings(text)
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		f, err := ReadFormula(digits, "")
		x := 0.0
		if err == nil {
			x, err = f.At()
		}
		switch {
		case errors.Is(err, errInexact) && math.Abs(f.root.estimate()) >= largestWhole, math.Abs(x) > largestWhole:
			n = least - 1
		case err != nil || x != math.Floor(x):
			return 0, fmt.Errorf("%s is not a whole number; use one from %d to %s", Quote(text), least, limitText(most))
		default:
			n = int64(x)
		}
	}
	if n < least || n > most {
		return 0, RangeError{fmt.Errorf("%s is out of range; use a whole number from %d to %s",
			Quote(text), least, limitText(most))}
	}
	return n, nil
}

// A RangeError says that a number was read, but is too large or too small.
type RangeError struct{ error }

func limitText(most int64) string {
	if most > 1<<32 && bits.OnesCount64(uint64(most)) == 1 {
		return "2^" + strconv.Itoa(bits.TrailingZeros64(uint64(most)))
	}
	return strconv.FormatInt(most, 10)
}

var groupMarks = strings.NewReplacer("_", "", ",", "")

// Decimal reads a number with a decimal point or comma, or a formula such as 3/2, φ or
// (1+√5)/2. It refuses a comma that may as well mark thousands, as in "2,500".
// Text must be in lower case.
func Decimal(text string) (float64, error) {
	switch {
	case Grouped(text, "_"), Grouped(text, ",") && strings.Count(text, ",") > 1:
		text = groupMarks.Replace(text)
	case Grouped(text, ","):
		return 0, BothReadings(text)
	}
	value := math.NaN()
	// Most texts are plain numbers, and a long list of times is read at each move of a drag.
	if text != "" && numberLength(text, false) == len(text) {
		value, _ = strconv.ParseFloat(text, 64) // beyond float64 it is infinite
	} else if f, err := ReadFormula(text, ""); err == nil {
		value = f.root.estimate()
	}
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%s is not a finite number; write one like 1.75, 7/4 or √3", Quote(text))
	}
	return value, nil
}
