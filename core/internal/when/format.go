package when

import (
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/typed"
)

// A Piece of a strftime format is one code, such as %Y or %-d, or the text between two.
type Piece struct {
	Text   string
	IsCode bool
}

// Pieces splits a format. It also takes what other tools would see as one code, such as %3N.
func Pieces(format string) (pieces []Piece) {
	for format != "" {
		end := strings.IndexByte(format, '%')
		if end < 0 {
			end = len(format)
		}
		isCode := end == 0
		if isCode {
			end = len(format) - len(strings.TrimLeft(format[1:], "-_^#:0123456789EO"))
			if end < len(format) && format[end] < unicode.MaxASCII {
				end++
			}
		}
		pieces, format = append(pieces, Piece{format[:end], isCode}), format[end:]
	}
	return pieces
}

// otherStyles turns the placeholders of other tools into codes.
var otherStyles = strings.NewReplacer(
	"YYYY", "%Y", "yyyy", "%Y", "HH:MM", "%H:%M", "HHMM", "%H%M", "HH-MM", "%H-%M", "MM", "%m", "DD", "%d", "dd", "%d",
	"HH", "%H", "hh", "%H", "mm", "%M", "SS", "%S", "ss", "%S",
)

// FormatWarning tells of the parts of a format that do not do what their writer thinks, or returns "".
func FormatWarning(format string) string {
	sample := time.Date(2027, 3, 4, 5, 6, 7, 0, time.UTC)
	var warnings []string
	if strings.ContainsFunc(strftime.Format(format, sample), unicode.IsControl) {
		warnings = append(warnings, "a name cannot hold a tab or a line break, so each becomes a space")
	}
	for _, piece := range Pieces(format) {
		switch text := piece.Text; {
		case piece.IsCode && strftime.Format(text, sample) == text:
			warnings = append(warnings, fmt.Sprintf("%s is not a known code, and stays as it is; %s",
				typed.WithoutControls(text), insteadOf(text, sample)))
		case !piece.IsCode && (strings.Contains(strings.ToUpper(text), "YYYY") || strings.Contains(text, "HH")):
			warnings = append(warnings, fmt.Sprintf("%s has no codes, and stays as it is; write %s", typed.Quote(text),
				otherStyles.Replace(text)))
		}
	}
	return strings.Join(warnings, "; ")
}

func insteadOf(code string, sample time.Time) string {
	letter := "%" + code[len(code)-1:]
	switch {
	case code == "%3N":
		return "use %L for milliseconds"
	case code == "%6N":
		return "use %f for microseconds"
	case letter == "%d" && typed.Digits(code[1:]) > 0 && code != "%02d":
		return "a name holds a time and not a step, so use %d for the day, or %s for a number that grows"
	case len(code) > 2 && strftime.Format(letter, sample) != letter:
		return "use " + letter
	}
	return "use %Y, %m, %d, %H, %M and %S, or %% for a percent sign"
}
