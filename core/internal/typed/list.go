package typed

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An Entry is one item of a list of numbers.
type Entry struct {
	Text  string
	Value float64
	// Rounding is half a unit in the last digit that was typed. It is 0 for a formula.
	Rounding float64
	// Err says why the entry is no number.
	Err error
}

// Typesetting turns LaTeX's brackets and spaces into plain ones.
var Typesetting = strings.NewReplacer(
	`\\`, "\n", "\r", "\n", "{,}", ".", `\approx`, "=", "≈", "=", `\,`, " ", `\;`, " ", `\ `, " ", `\quad`, " ",
	`\left(`, "(", `\right)`, ")", `\left[`, "[", `\right]`, "]", `\left\{`, "{", `\right\}`, "}", `\{`, "{", `\}`, "}",
	`\langle`, "⟨", `\rangle`, "⟩", `\hline`, " ", `\toprule`, " ", `\midrule`, " ", `\bottomrule`, " ",
)

// List reads numbers and formulas between any usual separators and brackets. From JSON or a table
// it takes the array, column or row that has one of the names, which may also label the list or its entries.
// A comma between digits is a decimal comma if something else separates the entries, or if single
// says that one number is expected.
func List(text string, single bool, names ...string) []Entry {
	// A link's own list has nothing to tidy, and is read at every frame of a drag.
	if strings.Trim(text, "0123456789.,") != "" {
		text = withoutComments(strings.ToLower(arrayIn(text, names)), names)
		cells, err := cellsIn(Typesetting.Replace(text), names)
		if err != nil {
			return []Entry{{Text: text, Err: err}}
		}
		text = closeUp(Plain(cells))
	}
	l := list{names: names}
	l.read(text, single, 0)
	// One comma that cannot mark thousands shows that none does.
	isSettled := slices.ContainsFunc(l.entries, func(e Entry) bool {
		return e.Err == nil && strings.Contains(e.Text, ",")
	})
	for i, entry := range l.entries {
		if isSettled && Grouped(entry.Text, ",") {
			l.entries[i] = readEntry(strings.Replace(entry.Text, ",", ".", 1))
		}
	}
	return l.entries
}

type list struct {
	names   []string
	entries []Entry
	// firstIndex is the index of the first entry plus 1, once a label such as t_6 has shown it.
	firstIndex int
}

// read adds the entries of a text. isOne says that the text is expected to be one number.
func (l *list) read(text string, isOne bool, depth int) {
	words := slices.DeleteFunc(splitOutside(text, " ;&|"), func(word string) bool { return word == "" || word == "," })
	isFromR := len(words) > 1 && words[0] == "[1]" && words[1][0] != '['
	isOne = isOne || len(words) > 1
	for i, word := range words {
		isIndex := isFromR && word == "["+strconv.Itoa(len(l.entries)+1)+"]"
		if isIndex || i == 0 && depth == 0 && slices.Contains(l.names, word) {
			continue
		}
		word = l.withoutLabel(strings.TrimSuffix(word, ","))
		if isOne && numberLength(word, true) == len(word) || depth > deepestNesting {
			l.entries = append(l.entries, readEntry(word))
			continue
		}
		items := splitOutside(word, ",")
		for _, item := range items {
			item = l.withoutLabel(item)
			if inside, isEnclosed := Inside(item); isEnclosed && inside != "" {
				l.read(inside, isOne || len(items) > 1, depth+1)
			} else {
				l.entries = append(l.entries, readEntry(item))
			}
		}
	}
}

// withoutLabel drops a label such as "times:" before the list, or "t_6=" if its index follows the others.
func (l *list) withoutLabel(word string) string {
	at := strings.IndexAny(word, "=:")
	if at < 0 {
		return word
	}
	label := OutOfMath(word[:at])
	if slices.Contains(l.names, label) && len(l.entries) == 0 {
		return word[at+1:]
	}
	for _, name := range l.names {
		digits, _ := Inside(strings.TrimPrefix(strings.TrimPrefix(label, name), "_"))
		index, err := strconv.Atoi(digits)
		first := index - len(l.entries) + 1
		if strings.HasPrefix(label, name) && IsDigits(digits) && err == nil && cmp.Or(l.firstIndex, first) == first {
			l.firstIndex = first
			return word[at+1:]
		}
	}
	return word
}

// listClosers has the closing bracket or quote of each opening one.
var listClosers = map[rune]rune{'(': ')', '[': ']', '{': '}', '⟨': '⟩', '"': '"', '\'': '\'', '$': '$'}

// groupEnd returns the length of the first character of a text, or of all that it encloses if it opens
// a bracket or a quote. A group that stays open runs to the end.
func groupEnd(text string) (length int, isClosed bool) {
	var open []rune
	for at, r := range text {
		if last := len(open) - 1; last >= 0 && r == open[last] {
			open = open[:last]
		} else if closer, opens := listClosers[r]; opens {
			open = append(open, closer)
		}
		if len(open) == 0 {
			_, size := utf8.DecodeRuneInString(text[at:])
			return at + size, at > 0
		}
	}
	return len(text), false
}

// splitOutside splits a text at each separator that is outside brackets and quotes.
func splitOutside(text, separators string) (parts []string) {
	start := 0
	for at := 0; at < len(text); {
		length := 1
		if strings.IndexByte(separators, text[at]) >= 0 {
			parts, start = append(parts, text[start:at]), at+1
		} else if text[at] < '.' || text[at] > '9' {
			length, _ = groupEnd(text[at:])
		}
		at += length
	}
	return append(parts, text[start:])
}

// constructors are what NumPy, PyTorch and R print before the bracket around a list or a number.
var constructors = strings.Fields("np.array array tensor np.float64 np.float32 np.int64 c")

// Inside returns what stands within the brackets or quotes around a whole text, or else the text.
func Inside(text string) (inside string, isEnclosed bool) {
	group := text
	if name, _, found := strings.Cut(text, "("); found && slices.Contains(constructors, name) {
		group = text[len(name):]
	}
	if length, isClosed := groupEnd(group); !isClosed || length < len(group) {
		return text, false
	}
	_, size := utf8.DecodeRuneInString(group)
	return strings.TrimSpace(group[size : len(group)-size]), true
}

// closeUp drops the spaces within formulas and labels, so that those that remain separate entries.
func closeUp(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	for _, operator := range []string{"*", "/", "^", "×", "·", "÷", "=", ":", `\cdot`, `\times`} {
		text = strings.ReplaceAll(text, " "+operator, operator)
		text = strings.ReplaceAll(text, operator+" ", operator)
	}
	for _, spaced := range []string{" + ", " - ", "√ ", "sqrt "} {
		text = strings.ReplaceAll(text, spaced, strings.TrimSpace(spaced))
	}
	return text
}

func readEntry(text string) Entry {
	value, err := Decimal(text)
	return Entry{text, value, rounding(strings.Replace(text, ",", ".", 1)), err}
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
