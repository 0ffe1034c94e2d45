package typed

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestWithVariables is the most bytes that a tidied formula may have.
const longestWithVariables = 400

// A Formula has variables, such as the k and the i of "2i - 1".
type Formula struct {
	read  expression
	scope scope
}

// ReadFormula reads a text from [TidyFormula]. Its variables are the letters of a string.
func ReadFormula(text, variables string) (*Formula, error) {
	if len(text) > longestWithVariables {
		return nil, fmt.Errorf("it is longer than the limit of %d characters", longestWithVariables)
	}
	r := reader{text: text, variables: variables}
	read := r.sum()
	if r.text != "" {
		r.failAtRest()
	}
	return &Formula{read: read}, r.fault
}

// At evaluates the formula, with a value for each variable. A result that is whole but for rounding is made whole.
func (f *Formula) At(values ...float64) (float64, error) {
	f.scope = scope{values: values}
	value := f.scope.exact(f.read(&f.scope))
	return snapped(value), f.scope.fault
}

// notation turns what people write, in print and in LaTeX, into what a link has.
var notation = strings.NewReplacer(
	"⌈", "ceil(", "⌉", ")", "⌊", "floor(", "⌋", ")", "[", "(", "]", ")", "$", "", "➕", "+", "\ufe0f", "", "⁺", "+",
	"×", "*", "·", "*", "⋅", "*", "∗", "*", "∙", "*", "•", "*", "÷", "/",
	"∕", "/", "⁄", "/", "**", "^", "²", "^(2)", "³", "^(3)",
	"≤", "<=", "⩽", "<=", "≥", ">=", "⩾", ">=", "&lt;", "<", "&gt;", ">", "√", "sqrt", "log₂", "log2", "log_2", "log2",
	`\lceil`, "ceil(", `\rceil`, ")", `\lfloor`, "floor(", `\rfloor`, ")", `\left`, "", `\right`, "", `\,`, "",
	`\cdot`, "*", `\times`, "*", `\leq`, "<=", `\le`, "<=", `\geq`, ">=", `\ge`, ">=", `\{`, "(", `\}`, ")",
	`\sqrt`, "sqrt", `\ln`, "ln", `\log_2`, "log2", `\min`, "min", `\max`, "max", `\bmod`, "mod", "ceiling", "ceil",
)

// TidyFormula returns a formula with variables in plain signs, with no spaces and with its brackets closed.
// The doubt says how spaces were read, if they may have been plus signs. It is "" otherwise.
//
// A chat app or a form may turn each + of a link into a space, and each space into a +. Both are undone.
func TidyFormula(text string) (tidy, doubt string, err error) {
	const mostTyped = 8 * longestWithVariables
	if len(text) > mostTyped {
		return "", "", fmt.Errorf("it is longer than the limit of %d characters", longestWithVariables)
	}
	text = notation.Replace(strings.ToLower(Plain(text)))
	pieces := strings.Fields(withoutSparePluses(text))
	if len(pieces) == 0 {
		return "", "", errors.New("it is empty; write a formula, such as 2i - 1")
	}
	joint, isDoubtful := jointFor(text, pieces)
	tidy = pieces[0]
	for i, piece := range pieces[1:] {
		if areOperands(pieces[i], piece) {
			if joint == "*" && Digits(piece) > 0 {
				return "", "", fmt.Errorf("an operator is missing before %s", Quote(piece))
			}
			tidy += joint
		}
		tidy += piece
	}
	tidy += strings.Repeat(")", max(strings.Count(tidy, "(")-strings.Count(tidy, ")"), 0))
	if isDoubtful {
		doubt = fmt.Sprintf("it is read as %s, with %s for each space between values; in a link, write + as %%2B",
			Quote(tidy), joint)
	}
	return tidy, doubt, nil
}

// withoutSparePluses turns each + that does not stand between two values into a space.
func withoutSparePluses(text string) string {
	var out []byte
	for at := 0; at < len(text); {
		run := len(text[at:]) - len(strings.TrimLeft(text[at:], "+ "))
		if run == 0 {
			out = append(out, text[at])
			at++
			continue
		}
		gap, after := text[at:at+run], text[at+run:]
		// A + at the very end is a formula half typed, and is left for the reader to refuse.
		if !areOperands(string(out), after) && after != "" {
			gap = " "
		} else if strings.Contains(gap, "+") {
			gap = "+"
		}
		out = append(out, gap...)
		at += run
	}
	return string(out)
}

// jointFor says what a space between two values stands for. It is a product, as in "2 i", unless the formula
// has no + and has a space that no one would mean as a product, as in "1 k/2" or "2i 1".
func jointFor(text string, pieces []string) (joint string, isDoubtful bool) {
	spaces, bare, isSum := len(pieces)-1, 0, strings.Contains(text, "   ")
	for i, piece := range pieces[1:] {
		if before := pieces[i]; areOperands(before, piece) {
			bare++
			endsInOne := strings.HasSuffix(before, "1") &&
				len(before)-len(strings.TrimRight(before, "0123456789.")) == 1
			isSum = isSum || endsInOne || Digits(piece) > 0
		}
	}
	switch {
	case bare == 0 || strings.Contains(text, "+"):
		return "*", false
	case isSum:
		return "+", true
	}
	// Someone who puts spaces around operators would have put them around a + too.
	return "*", bare == spaces
}

// areOperands reports whether one text ends with a value and the next starts with one.
func areOperands(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	endsInFunction := slices.ContainsFunc(
		functionNames,
		func(name string) bool { return strings.HasSuffix(before, name) },
	)
	endsOperand := unicode.IsLetter(last) || unicode.IsDigit(last) || last == ')' || last == '}'
	isInfix := strings.HasPrefix(after, "mod") && !strings.HasPrefix(after, "mod(")
	return endsOperand && !endsInFunction && startsOperand(first) && !isInfix
}

func startsOperand(first rune) bool {
	return unicode.IsLetter(first) || unicode.IsDigit(first) || strings.ContainsRune(`(\`, first)
}
