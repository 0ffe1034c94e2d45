package typed

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// An Entry is one item of a list of numbers.
type Entry struct {
	Text     string
	IsNumber bool
	Value    float64
	// Rounding is half a unit in the last digit that was typed. It is 0 for a formula.
	Rounding float64
}

// typesetting turns LaTeX, and the marks around a list in a program, into plain separators.
var typesetting = strings.NewReplacer(
	`\\`, "\n", "\r", "\n", "{,}", ".", "、", ",", "np.array(", " ", "array(", " ", "tensor(", " ",
	"np.float64(", " ", "np.float32(", " ", "np.int64(", " ", `\approx`, "=", "≈", "=",
	"$", "", "~", "", `\,`, "", `\!`, "", `\left`, "", `\right`, "", `\hline`, "", `\midrule`, "", `\bottomrule`, "",
	`\;`, " ", `\ `, " ", `\quad`, " ", `\{`, " ", `\}`, " ", `\(`, " ", `\)`, " ", `\langle`, " ", `\rangle`, " ",
	"⟨", " ", "⟩", " ", "[", " ", "]", " ", "'", " ", "“", " ", "”", " ", "`", " ",
)

// List reads numbers and formulas between any usual separators and brackets. From JSON or a table
// it takes the array, column or row that has one of the names. A comma between digits is a decimal
// comma if something else parts the entries, or if single says that one number is expected.
func List(text string, single bool, names ...string) []Entry {
	// A link's own list has nothing to tidy, and is read at every frame of a drag.
	if strings.Trim(text, "0123456789.,") != "" {
		text = withoutComments(withoutIndices(strings.ToLower(arrayIn(text, names))), names)
		text = typesetting.Replace(text)
		text = closeUp(Plain(namedCells(text, names)))
	}
	if !single && strings.Trim(text, "0123456789.+") == "" {
		text = strings.ReplaceAll(text, "+", " ") // this is how a form writes a space
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(` ;&|"`, r) })
	words = slices.DeleteFunc(words, isPunctuation)
	var entries []Entry
	for _, word := range words {
		if single || len(words) > 1 {
			word = withDecimalPoint(strings.Trim(word, ","))
		}
		for item := range strings.SplitSeq(word, ",") {
			if !isPunctuation(item) {
				entries = append(entries, readEntry(item))
			}
		}
	}
	return entries
}

func isPunctuation(word string) bool { return strings.Trim(word, ",+(){}") == "" }

// arrayIn returns the inside of a named array of JSON, or else the whole text.
func arrayIn(text string, names []string) string {
	for _, name := range names {
		_, value, _ := strings.Cut(text, `"`+name+`":`)
		if strings.HasPrefix(strings.TrimSpace(value), "[") {
			array, _, _ := strings.Cut(value, "]")
			return array
		}
	}
	return text
}

// withoutIndices drops the [1] and the [7] with which R starts each line of a vector.
func withoutIndices(text string) string {
	if !strings.HasPrefix(strings.TrimSpace(text), "[1] ") {
		return text
	}
	isIndex := func(word string) bool {
		return strings.HasPrefix(word, "[") && strings.HasSuffix(word, "]") && IsDigits(word[1:len(word)-1])
	}
	return strings.Join(slices.DeleteFunc(strings.Fields(text), isIndex), " ")
}

// withoutComments drops the lines that start with #. A line that is the heading of a table, as NumPy writes it,
// loses only its #. A spreadsheet's errors also start with one, and have to stay.
func withoutComments(text string, names []string) string {
	var kept []string
	for line := range strings.Lines(text) {
		trimmed := strings.Trim(Plain(line), `"`)
		comment, isComment := strings.CutPrefix(trimmed, "#")
		isOneWord := !strings.Contains(comment, " ")
		isError := strings.HasPrefix(comment, "n/a") || isOneWord && strings.ContainsAny(comment, "!?")
		switch {
		case !isComment || isError:
			kept = append(kept, line)
		case isHeading(comment, names):
			kept = append(kept, comment+"\n")
		}
	}
	return strings.Join(kept, "")
}

// isHeading reports whether a row of a table has several cells, of which one has one of the names.
func isHeading(row string, names []string) bool {
	isNamed := func(cell string) bool { return slices.Contains(names, cell) }
	for _, mark := range cellMarks {
		cells := splitRow(row, mark)
		if len(cells) > 1 && slices.ContainsFunc(cells, isNamed) {
			return true
		}
	}
	return false
}

// cellMarks are what may part the cells of a row.
const cellMarks = "\t&|;,"

// namedCells returns a table's named column or row as a list, or else the whole text.
func namedCells(text string, names []string) string {
	// A field of one line turns line breaks into spaces.
	for _, lineBreak := range []string{"\n", " "} {
		if cells := cellsIn(strings.Split(text, lineBreak), names); cells != nil {
			return strings.Join(cells, ";")
		}
	}
	return text
}

// cellsIn returns the cells under a table's heading, or those beside it if they are numbers.
// It returns nil if no row of several cells has such a heading.
func cellsIn(rows, names []string) []string {
	for i, row := range rows {
		for _, mark := range cellMarks {
			cells := splitRow(row, mark)
			column := slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(names, cell) })
			if column < 0 || len(cells) == 1 {
				continue
			}
			if column+1 < len(cells) && readEntry(cells[column+1]).IsNumber {
				return cells[column+1:]
			}
			return columnOf(rows[i+1:], mark, column)
		}
	}
	return nil
}

func columnOf(rows []string, mark rune, column int) []string {
	var found []string
	for _, row := range rows {
		if cells := splitRow(row, mark); column < len(cells) {
			found = append(found, cells[column])
		}
	}
	return found
}

// splitRow parts a row of a table at each mark that is not between quotes, and trims the cells.
func splitRow(row string, mark rune) []string {
	var cells []string
	start, isQuoted := 0, false
	for at, r := range row + string(mark) {
		if r == '"' {
			isQuoted = !isQuoted
		}
		if r == mark && !isQuoted {
			cells = append(cells, strings.Trim(Plain(row[start:at]), `"`))
			start = at + 1
		}
	}
	return cells
}

// closeUp drops the spaces within formulas, so that those that remain part entries.
func closeUp(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	for _, operator := range []string{"+", "*", "/", "^", "×", "·", "÷", "=", `\cdot`, `\times`} {
		text = strings.ReplaceAll(text, " "+operator, operator)
		text = strings.ReplaceAll(text, operator+" ", operator)
	}
	for _, spaced := range []string{" - ", "( ", " )", "√ ", "sqrt "} {
		text = strings.ReplaceAll(text, spaced, strings.TrimSpace(spaced))
	}
	return text
}

// withDecimalPoint rewrites 1,5 or 1,234.5 or 1.234,5. It leaves the commas of anything else.
func withDecimalPoint(word string) string {
	beforePoint, _, hasPoint := strings.Cut(word, ".")
	before, after, _ := strings.Cut(word, ",")
	isBetweenDigits := before != "" && IsDigits(before[len(before)-1:]) && Digits(after) > 0
	switch {
	case hasPoint && Grouped(beforePoint, ","):
		return strings.ReplaceAll(word, ",", "")
	case Grouped(before, ".") && IsDigits(after):
		return strings.ReplaceAll(before, ".", "") + "." + after
	case !hasPoint && isBetweenDigits && !strings.Contains(after, ","):
		return before + "." + after
	}
	return word
}

// readEntry passes over a label, as in "t_1=1.5", and over the brackets of the list around it.
func readEntry(text string) Entry {
	afterLabel := max(strings.LastIndexByte(text, '='), strings.LastIndexByte(text, ':')) + 1
	formula := strings.TrimPrefix(text[afterLabel:], "c(")
	// A formula may lack its closing brackets, so those of the list can go with them.
	formula = strings.TrimRight(strings.TrimLeft(formula, "+"), ")}.")
	value, isNumber := evaluate(formula)
	return Entry{text, isNumber, value, rounding(strings.TrimLeft(formula, "({"))}
}

// rounding takes the zeros at the end of a whole number as rounded away.
func rounding(number string) float64 {
	if _, err := strconv.ParseFloat(number, 64); err != nil {
		return 0
	}
	digits, power, _ := strings.Cut(number, "e")
	exponent, _ := strconv.Atoi(power) // none is 0
	whole, fraction, hasPoint := strings.Cut(digits, ".")
	if !hasPoint {
		exponent += len(whole) - len(strings.TrimRight(whole, "0"))
	}
	return math.Pow10(exponent-len(fraction)) / 2
}
