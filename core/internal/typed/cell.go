package typed

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// AsCell keeps a spreadsheet from taking a text for a formula, by putting a ' before it.
// It leaves a number and a lone dash as they are.
func AsCell(text string) string {
	start := strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
	sign, size := utf8.DecodeRuneInString(start)
	number := strings.ToLower(strings.TrimSuffix(start[size:], "%"))
	isNumber := (sign == '-' || sign == '+') && number != "" && numberLength(number, true) == len(number)
	if strings.ContainsRune("=+-@＝＋－＠", sign) && !isNumber && start != "-" {
		return "'" + text
	}
	return text
}
