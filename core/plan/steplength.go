package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/internal/typed"
)

type stepLength struct {
	nominal   time.Duration
	wholeDays bool
}

var units = []struct {
	length time.Duration
	names  []string
}{
	{time.Millisecond, []string{"ms", "msec", "millisecond"}},
	{time.Second, []string{"s", "sec", "second"}},
	{time.Minute, []string{"m", "min", "minute"}},
	{time.Hour, []string{"h", "hr", "hour", "hourly"}},
	{day, []string{"d", "day", "daily"}},
	{7 * day, []string{"w", "wk", "week", "weekly"}},
}

// parseStepLength reads numbers with units, as in "90s", "1.5 hours" or "1 h 30 min".
func parseStepLength(text string) (stepLength, error) {
	const longest = 3650 * day
	rest := strings.TrimSpace(strings.ReplaceAll(typed.Plain(text), "+", " "))
	total, onlyDays := 0.0, true
	for first := true; rest != ""; first = false {
		var number, name string
		number, rest = takeRun(rest, func(r rune) bool { return r >= '0' && r <= '9' || r == '.' || r == ',' })
		name, rest = takeRun(rest, func(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' })
		if name == "M" {
			return stepLength{}, fmt.Errorf("%s could mean minutes or months; write min, or a number of days", typed.Quote(text))
		}
		unit := unitNamed(strings.ToLower(name))
		if number == "" && first {
			number = "1"
		}
		if unit == 0 || number == "" {
			return stepLength{}, fmt.Errorf("%s is not a length of time; write one like 90s, 15 min, 2 h, 1 day or 1 week", typed.Quote(text))
		}
		count, problem := typed.Decimal(number)
		if problem != "" {
			return stepLength{}, errors.New(problem)
		}
		total += count * float64(unit)
		onlyDays = onlyDays && unit >= day
	}
	if total < float64(time.Millisecond) || total > float64(longest) {
		return stepLength{}, fmt.Errorf("%s is out of range; use 1 ms to 3650 days", typed.Quote(text))
	}
	nominal := time.Duration(math.Round(total))
	return stepLength{nominal, onlyDays && nominal%day == 0}, nil
}

func takeRun(text string, belongs func(rune) bool) (run, rest string) {
	rest = strings.TrimLeftFunc(text, belongs)
	return text[:len(text)-len(rest)], strings.TrimSpace(rest)
}

func unitNamed(name string) time.Duration {
	for _, spelling := range []string{name, strings.TrimSuffix(name, "s")} {
		for _, unit := range units {
			if slices.Contains(unit.names, spelling) {
				return unit.length
			}
		}
	}
	return 0
}
