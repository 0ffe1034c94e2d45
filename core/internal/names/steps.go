package names

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"checkpointlab/core/internal/typed"
	"checkpointlab/core/plan"
)

// endsInDate matches a text that ends in a date, perhaps with a time of day. Its last
// number is then a day or a second, which must not be taken for a step.
var endsInDate = regexp.MustCompile(`(^|\D)((19|20)\d\d([-_.])[01]\d[-_.][0-3]\d|[0-3]\d[-_.][0-3]\d[-_.](19|20)\d\d|(19|20)\d\d[01]\d[0-3]\d[-_.T ][0-2]\d)([-_.T :+]?\d{2,6}){0,6}$`)

// stepOf returns the last whole number in a file's own name, and the text before it.
func stepOf(name string) (step int64, before string, err error) {
	text := withoutExtensions(tail(name, 1))
	for end := len(text); ; {
		end = strings.LastIndexAny(text[:end], "0123456789") + 1
		if end == 0 {
			return 0, "", errors.New("it has no whole number")
		}
		start := len(strings.TrimRight(text[:end], "0123456789"))
		// The quick test spares most names the regular expression.
		if start > 1 && typed.IsDigits(text[start-2:start-1]) && endsInDate.MatchString(text[:end]) {
			return 0, "", errors.New("its last number is part of a date; give the link a format")
		}
		// A score such as 0.25 or 1e-5 is not a whole number.
		if head := strings.TrimRight(text[:start], "e-"); len(head) == start-2 && text[start-2] == 'e' && endsInDigit(head) || strings.HasSuffix(text[:start], ".") && endsInDigit(text[:start-1]) {
			end = len(strings.TrimRight(strings.TrimRight(text[:start], "e-"), "0123456789."))
			continue
		}
		if step, err = strconv.ParseInt(text[start:end], 10, 64); err != nil || step > plan.MaxStep {
			return 0, "", errors.New("its number is above 2^53")
		}
		return step, text[:start], nil
	}
}

func endsInDigit(text string) bool { return text != "" && typed.IsDigits(text[len(text)-1:]) }

// withoutExtensions drops endings such as .tar.bz2 and .h5, whose digits are no step.
func withoutExtensions(name string) string {
	const longest = 6
	for {
		dot := strings.LastIndexByte(name, '.')
		extension := name[dot+1:]
		digits := len(extension) - len(strings.Trim(extension, "0123456789"))
		if dot <= 0 || len(extension) > longest || digits == len(extension) || digits > 1 && !strings.HasPrefix(extension, "sha") {
			return name
		}
		name = name[:dot]
	}
}
