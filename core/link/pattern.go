package link

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

var (
	// ellipses are the ways to write that a list goes on.
	ellipses = strings.NewReplacer(`\ldots`, "…", `\dots`, "…", `\cdots`, "…", "...", "…", "..", "…", "⋯", "…")

	errPatternLength = fmt.Errorf("it has more entries than the limit of %d", core.MaxPeriod)
	errRangeEnd      = errors.New("a range needs a number at both ends, as in 1-7, and positions start at 1")
)

// parsePattern reads whole numbers between commas, semicolons or spaces, perhaps in brackets,
// with ranges as 1-7, 1..7 or 1,…,7. An entry may be k itself.
func parsePattern(text string, k int) (core.Pattern, error) {
	text = typed.Plain(ellipses.Replace(typed.Typesetting.Replace(text)))
	for range 2 { // as in array([3, 1])
		text, _ = typed.Inside(text)
	}
	// A form writes the space after a comma as +.
	text = strings.TrimSuffix(strings.ReplaceAll(text, ",+", ","), ",")
	const marks = ",; -…"
	var pattern core.Pattern
	for wasRange := false; text != ""; {
		rest := strings.TrimLeft(text, marks)
		gap, item := text[:len(text)-len(rest)], rest
		if end := strings.IndexAny(rest, marks); end >= 0 {
			item = rest[:end]
		}
		text = rest[len(item):]
		isRange := strings.ContainsAny(gap, "-…")
		position, err := readPosition(item, text, k)
		switch {
		case isRange && (item == "" || len(pattern) == 0):
			return nil, errRangeEnd
		case err != nil:
			return nil, err
		case isRange && wasRange && strings.Contains(gap, "-"):
			return nil, errors.New("a range has only two ends; write 1-5 for a range, or 1,3,5 for a list")
		case isRange:
			pattern, err = fillRange(pattern, gap, position)
		case len(strings.TrimSpace(gap)) > min(len(pattern), 1):
			err = fmt.Errorf("an entry is missing before %s; write one comma between two positions", typed.Quote(rest))
		}
		if err != nil {
			return nil, err
		}
		pattern, wasRange = append(pattern, position), isRange
		if len(pattern) > core.MaxPeriod {
			return nil, errPatternLength
		}
	}
	if len(pattern) == 0 {
		return nil, errors.New("it is empty; give at least a 1, as in 3,1")
	}
	return pattern, nil
}

// readPosition reads one entry, which rest follows.
func readPosition(item, rest string, k int) (int, error) {
	digits := strings.TrimSuffix(item, ".0")
	position, err := strconv.Atoi(digits)
	switch {
	case item == "k" && strings.HasPrefix(strings.TrimLeft(rest, " "), "-"):
		return 0, fmt.Errorf("a - after k could be a minus or a range; write the number, as in %d", k-1)
	case item == "k":
		return k, nil
	case strings.Contains(item, "+"):
		return 0, fmt.Errorf("the + in %s could be a sum or a form's space; write the number, or a comma as in 3,1",
			typed.Quote(item))
	case err != nil || position < 1 || position > core.MaxK:
		return 0, fmt.Errorf("%s is not a position; use whole numbers from 1 to k, as in 3,1", typed.Quote(item))
	}
	return position, nil
}

// fillRange appends the entries between the last of pattern and to.
func fillRange(pattern core.Pattern, gap string, to int) (core.Pattern, error) {
	last := len(pattern) - 1
	from := pattern[last]
	isDash := strings.Contains(gap, "-")
	switch {
	case isDash && (strings.TrimSpace(gap) != "-" || len(gap) > 1 && strings.HasSuffix(gap, "-")):
		return nil, fmt.Errorf("-%d is negative; use positions from 1, or write a range as %d-%d",
			to, min(from, to), max(from, to))
	case to < from:
		return nil, fmt.Errorf("the range from %d to %d runs backwards; list its entries, or put a comma between",
			from, to)
	case !isDash && last > 0 && from-pattern[last-1] > 1:
		return nil, fmt.Errorf("%d,%d,…,%d is ambiguous; list the entries, or write %d-%d for steps of 1",
			pattern[last-1], from, to, from, to)
	}
	pattern = pattern[:last]
	for position := from; position < to; position++ {
		pattern = append(pattern, position)
	}
	return pattern, nil
}
