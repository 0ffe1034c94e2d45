package typed

import (
	"fmt"
	"strings"
	"unicode"
)

// A token is a number, a name or a sign of a formula.
type token struct {
	// text is the usual spelling. It is "" at the end of the formula.
	text string
	// at is where the token starts in the formula, and isSpaced says that a space comes before it.
	at       int
	isSpaced bool
}

// spellings gives the usual spelling of each name and sign. A list starts with the usual one.
var spellings = func() map[string]string {
	usual := map[string]string{}
	for _, list := range []string{
		"+", "-", `* × · ⋅ \cdot \times`, "/ ÷", "^ **", "²", "³", ",", ";",
		"(", ")", "[", "]", "{", "}", `\{`, `\}`, `⌊ \lfloor`, `⌋ \rfloor`, `⌈ \lceil`, `⌉ \rceil`,
		"=", "==", "<", ">", `<= ≤ \le \leq`, `>= ≥ \ge \geq`,
		"φ", "ϕ", "phi", `\phi`, `\varphi`, "π", "pi", `\pi`, `\frac`, `\tfrac`, `\dfrac`, `sqrt √ \sqrt`,
		"floor", "ceil ceiling", "round", "ruler", `ln \ln`, `log2 log₂ log_2 \log_2 \log_{2}`,
		`mod \bmod`, `min \min`, `max \max`, "if",
	} {
		words := strings.Fields(list)
		for _, word := range words {
			usual[word] = words[0]
		}
	}
	return usual
}()

// closers has the closing bracket of each opening one.
var closers = map[string]string{"(": ")", "[": "]", "{": "}", `\{`: `\}`, "⌊": "⌋", "⌈": "⌉"}

// sizes are LaTeX's words for the size of the bracket that follows. A longer word comes before its beginning.
var sizes = strings.Fields(`\left \right \biggl \biggr \bigg \bigl \bigr \big`)

// tokenize splits a formula in lower case. If it has no variables, a comma between digits is a decimal comma.
func tokenize(text, variables string) ([]token, error) {
	var tokens []token
	for at := 0; ; {
		rest := strings.TrimLeft(text[at:], " ")
		next := token{at: len(text) - len(rest), isSpaced: len(rest) < len(text[at:])}
		if rest == "" {
			return append(tokens, next), nil
		}
		length := numberLength(rest, variables == "")
		next.text = rest[:length]
		if length == 0 {
			next.text, length = nameAt(rest, variables)
		}
		if length == 0 {
			return nil, unknown(text, next.at, variables)
		}
		if next.text != "" {
			tokens = append(tokens, next)
		}
		at = next.at + length
	}
}

// numberLength returns the length of the plain number that a text starts with, or 0.
func numberLength(text string, takesComma bool) int {
	end := Digits(text)
	if rest := text[end:]; strings.HasPrefix(rest, ".") && end+Digits(rest[1:]) > 0 ||
		takesComma && end > 0 && strings.HasPrefix(rest, ",") && Digits(rest[1:]) > 0 {
		end += 1 + Digits(rest[1:])
	}
	for _, mark := range []string{"e", "e+", "e-"} {
		if exponent, found := strings.CutPrefix(text[end:], mark); found && end > 0 && Digits(exponent) > 0 {
			return end + len(mark) + Digits(exponent)
		}
	}
	return end
}

// nameAt returns the usual spelling and the length of the longest name or sign that a text starts with.
func nameAt(text, variables string) (usual string, length int) {
	const longest, thinSpace = len(`\log_{2}`), `\,`
	if strings.HasPrefix(text, thinSpace) {
		return "", len(thinSpace)
	}
	for _, size := range sizes {
		if rest, found := strings.CutPrefix(text, size); found {
			bracket, length := nameAt(strings.TrimLeft(rest, " "), "")
			if !strings.ContainsAny(bracket, "()[]{}⌊⌋⌈⌉") {
				return "", 0
			}
			return bracket, len(text) - len(strings.TrimLeft(rest, " ")) + length
		}
	}
	// In "ifloor(k)", the i is the variable.
	for length := min(longest, len(text)); length > 0 && !strings.HasPrefix(text, "ifloor"); length-- {
		if usual, known := spellings[text[:length]]; known {
			return usual, length
		}
	}
	if text != "" && strings.Contains(variables, text[:1]) {
		return text[:1], 1
	}
	return "", 0
}

// unknown names the whole word or the sign at a place in a formula.
func unknown(text string, at int, variables string) error {
	if text[at] == '%' {
		return errInfixMod
	}
	word := string([]rune(text[at:])[0])
	if rest := strings.TrimLeftFunc(strings.TrimPrefix(text[at:], `\`), unicode.IsLetter); rest != text[at:] {
		word = text[len(strings.TrimRightFunc(text[:at], unicode.IsLetter)) : len(text)-len(rest)]
	}
	return fmt.Errorf("%s is unknown here; use %s, + - * / ^, or mod, floor, ceil, round, min, max, sqrt, ln, log2, "+
		"if or ruler", Quote(word), strings.Join(strings.Split(variables, ""), " and "))
}
