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
	// notation turns what formulas and typesetting have into plain marks.
	notation = strings.NewReplacer(
		`\ldots`, "…", `\dots`, "…", `\cdots`, "…", "...", "…", "..", "…", "⋯", "…", " to ", "…",
		`\left`, "", `\right`, "", `\langle`, "(", `\rangle`, ")", `\{`, "(", `\}`, ")", `\,`, " ", "、", ",",
	)

	errPatternLength = fmt.Errorf("it has more entries than the limit of %d", core.MaxPeriod)
)

// parsePattern reads whole numbers between any usual separators and brackets,
// with ranges as 1-7, 1..7 or 1,…,7. An entry may be k itself.
func parsePattern(text string, k int) (core.Pattern, error) {
	const separators = ",; +|\"'()[]{}⟨⟩\u2329\u232a\u3008\u3009⟪⟫《》‹›«»⟦⟧【】「」“”‘’"
	// Only at the ends are < and > brackets: 1->3 must not become a range.
	text = strings.Trim(notation.Replace(text), "<> ")
	var pattern core.Pattern
	for text != "" {
		rest := strings.TrimLeft(text, separators+"-…")
		gap := text[:len(text)-len(rest)]
		isRange := strings.ContainsAny(gap, "-…")
		if rest == "" && !isRange {
			break
		}
		if rest == "" || isRange && len(pattern) == 0 {
			return nil, errors.New("a range needs a number at both ends, as in 1-7, and positions start at 1")
		}
		end := strings.IndexAny(rest, separators+"-…")
		if end < 0 {
			end = len(rest)
		}
		position, err := strconv.Atoi(strings.TrimSuffix(rest[:end], ".0"))
		if rest[:end] == "k" {
			if strings.HasPrefix(strings.TrimLeft(rest[end:], " "), "-") {
				return nil, fmt.Errorf("a - after k could be a minus or a range; write the number, as in %d", k-1)
			}
			position, err = k, nil
		}
		if err != nil || position < 1 || position > core.MaxK {
			return nil, fmt.Errorf("%s is not a position; use whole numbers from 1 to k, as in 3,1",
				typed.Quote(rest[:end]))
		}
		if isRange {
			pattern, err = fillRange(pattern, gap, position)
			if err != nil {
				return nil, err
			}
		}
		pattern = append(pattern, position)
		if len(pattern) > core.MaxPeriod {
			return nil, errPatternLength
		}
		text = rest[end:]
	}
	if len(pattern) == 0 {
		return nil, errors.New("it is empty; give at least a 1, as in 3,1")
	}
	return pattern, nil
}

// fillRange appends the entries between the last of pattern and to.
func fillRange(pattern core.Pattern, gap string, to int) (core.Pattern, error) {
	last := len(pattern) - 1
	from := pattern[last]
	listed := strings.ContainsAny(gap, ",;")
	switch {
	case strings.Contains(gap, "-") && (listed || len(gap) > 1 && strings.HasSuffix(gap, "-")):
		return nil, fmt.Errorf("-%d is negative; use positions from 1, or write a range as %d-%d",
			to, min(from, to), max(from, to))
	case to < from:
		return nil, fmt.Errorf("the range from %d to %d runs backwards; list its entries, or part them with a comma",
			from, to)
	case listed && last > 0 && from-pattern[last-1] > 1:
		return nil, fmt.Errorf("%d,%d,…,%d is ambiguous; list the entries, or write %d-%d for steps of 1",
			pattern[last-1], from, to, from, to)
	}
	pattern = pattern[:last]
	for position := from; position < to; position++ {
		pattern = append(pattern, position)
	}
	return pattern, nil
}
