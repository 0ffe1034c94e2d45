package match

import (
	"iter"
	"slices"
	"strings"

	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/typed"
)

// PartStart returns the start of the folder's or file's name in which an index of a path lies.
func PartStart(path string, index int) int { return strings.LastIndexByte(path[:index], '/') + 1 }

// IsLetter reports whether b is an ASCII letter.
func IsLetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' }

// Numbers yields the start and the end of each run of digits.
func Numbers(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start := 0; start < len(text); start++ {
			end := start
			for end < len(text) && naming.IsDigit(text[end]) {
				end++
			}
			if end > start && !yield(start, end) {
				return
			}
			start = end
		}
	}
}

// Blank stands for a number in a shape. It is a zero byte, which no file's name can hold.
const Blank = "\x00"

// Shape returns a text with each run of digits replaced by [Blank].
func Shape(text string) string {
	var shape strings.Builder
	shape.Grow(len(text))
	copied := 0
	for start, end := range Numbers(text) {
		shape.WriteString(text[copied:start])
		shape.WriteString(Blank)
		copied = end
	}
	shape.WriteString(text[copied:])
	return shape.String()
}

// decimalLength returns the length of the number that a text starts with, such as 12, 0.25 or 1e-05.
func decimalLength(text string) int {
	length := typed.Digits(text)
	for _, marks := range [][]string{{"."}, {"e-", "e+", "E-", "E+", "e", "E"}} {
		for _, mark := range marks {
			rest, found := strings.CutPrefix(text[length:], mark)
			if found && length > 0 && typed.Digits(rest) > 0 {
				length += len(mark) + typed.Digits(rest)
				break
			}
		}
	}
	return length
}

// Words yields the runs of letters in a text, in lower case.
func Words(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return r < 'a' || r > 'z' })
}

var unfinishedWords = []string{
	"tmp", "temp", "tempstate", "partial", "incomplete", "unfinished", "inprogress", "progress", "pending", "writing",
	"saving", "new", "lock", "crdownload", "filepart", "failed", "corrupt", "broken",
}

// IsUnfinished reports whether a shape has a word with which tools mark a save that is not complete.
func IsUnfinished(shape string) bool {
	for word := range Words(shape) {
		if slices.Contains(unfinishedWords, word) {
			return true
		}
	}
	// The word "part" is not in the list, since before a number it counts the pieces of a complete save.
	return strings.HasSuffix(shape, "part") || strings.Contains(shape, ".part.") || strings.HasSuffix(shape, "~")
}
