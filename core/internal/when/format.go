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

// CheckFormat refuses the parts of a format that would not do what they are written for.
// A % before anything but a code's letter is a percent sign.
func CheckFormat(format string) error {
	sample := time.Date(2027, 3, 4, 5, 6, 7, 0, time.UTC)
	for _, piece := range Pieces(format) {
		text, upper := piece.Text, strings.ToUpper(piece.Text)
		switch written := strftime.Format(text, sample); {
		case piece.IsCode && written == text && isLetter(rune(upper[len(upper)-1])):
			return fmt.Errorf("%s is not a known code; %s", text, insteadOf(text, sample))
		case piece.IsCode && (written == "\t" || written == "\n"):
			return fmt.Errorf("%s is a tab or a line break, which a name cannot hold; write a space", text)
		case !piece.IsCode && (strings.Contains(upper, "YYYY") || strings.Contains(text, "HH") &&
			strings.Contains(upper, "MM")):
			return fmt.Errorf("%s has no codes, so a name would lack its date or time; write %s", typed.Quote(text),
				typed.Quote(otherStyles.Replace(text)))
		}
	}
	return nil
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
