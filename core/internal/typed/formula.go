package typed

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// The reader of formulas is our own, since a library of expressions adds 610 kB, gzipped, to the page's program.

const (
	// longestFormula is the most bytes that a tidied formula may have.
	longestFormula = 400
	deepestNesting = 30
	// longestShown is the most bytes of a formula that a message writes out.
	longestShown = 80
)

var (
	errLong     = fmt.Errorf("it is longer than the limit of %d characters", longestFormula)
	errInfixMod = errors.New("write mod(a, b) in place of a mod b or a % b")
)

// A Formula is arithmetic that has been read. It may have variables, such as the k and the i of "2i - 1".
type Formula struct {
	root   *node
	tokens []token
}

// ReadFormula reads a formula as people write it, in print or in LaTeX. Its variables are the letters of a string.
// With variables come functions, and products without a sign, as in 2i.
func ReadFormula(text, variables string) (*Formula, error) {
	const mostTyped = 8 * longestFormula
	if len(text) > mostTyped {
		return nil, errLong
	}
	text = OutOfMath(strings.ToLower(Plain(text)))
	if text == "" {
		return nil, errors.New("it is empty; write a formula, such as 2i - 1")
	}
	tokens, err := tokenize(text, variables)
	if err != nil {
		return nil, err
	}
	r := reader{text: text, tokens: tokens, variables: variables}
	f := &Formula{r.sum(), tokens}
	r.expect("")
	if r.fault == nil && len(f.String()) > longestFormula {
		return nil, errLong
	}
	return f, r.fault
}

// plainSigns are how a link writes the signs that a keyboard lacks, or that only typesetting needs.
var plainSigns = map[string]string{
	"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "[": "(", "]": ")", `\{`: "(", `\}`: ")", "²": "^(2)", "³": "^(3)",
}

// String returns the formula in plain signs and with no spaces, so that equal formulas are written alike.
func (f *Formula) String() string {
	var out strings.Builder
	for _, t := range f.tokens {
		if plain, isOther := plainSigns[t.text]; isOther {
			t.text = plain
		}
		out.WriteString(t.text)
	}
	return out.String()
}

// A reader turns tokens into a tree. After a fault it stays at the last token, and the tree has no use.
type reader struct {
	text, variables string
	tokens          []token
	next, depth     int
	fault           error
}

func (r *reader) fail(format string, args ...any) *node {
	if r.fault == nil {
		r.fault = fmt.Errorf(format, args...)
	}
	r.next = len(r.tokens) - 1
	return nil
}

func (r *reader) peek() string { return r.tokens[r.next].text }

// rest quotes the text from the next token on.
func (r *reader) rest() string { return Quote(r.text[r.tokens[r.next].at:]) }

func (r *reader) take(text string) bool {
	if r.peek() != text {
		return false
	}
	r.next++
	return true
}

// expect takes the bracket that has to follow a value, or with "" the end, and says why another token cannot follow.
func (r *reader) expect(closer string) {
	switch next := r.peek(); {
	case next == closer:
		r.next = min(r.next+1, len(r.tokens)-1)
	case next == "":
		r.fail("a bracket is still open at its end; close it with %s", closer)
	case strings.ContainsAny(next, "<=>"):
		r.fail("a test such as %s belongs at the start of if(test, a, b)", r.rest())
	case next == "," || next == ";":
		r.fail("%s cannot be read; a decimal number needs a point", r.rest())
	case !strings.ContainsAny(next, ")]}⌋⌉"):
		r.fail("an operator is missing before %s", r.rest())
	case closer == "":
		r.fail("the bracket at %s closes nothing; take it out", r.rest())
	default:
		r.fail("the bracket at %s does not match the open one; write %s", r.rest(), closer)
	}
}

func (r *reader) sum() *node {
	for value := r.product(); ; {
		switch {
		case r.take("+"):
			value = join(add, value, r.product())
		case r.take("-"):
			value = join(subtract, value, r.product())
		default:
			return value
		}
	}
}

func (r *reader) product() *node {
	value, isOpen := r.power()
	for {
		var factor *node
		switch next, before := r.tokens[r.next], r.tokens[max(r.next-1, 0)]; {
		case r.take("*"): // the factor is read below
		case r.take("/"):
			factor, _ = r.power()
			value, isOpen = join(divide, value, factor), true
			continue
		case r.variables == "" || !startsValue(next.text):
			return value
		case next.text == "mod" && r.tokens[r.next+1].text != "(":
			return r.fail("%w", errInfixMod)
		case next.isSpaced:
			// A chat app or a form may have turned a + into this space.
			a, b := strings.TrimSpace(r.text[:next.at]), r.text[next.at:]
			if len(r.text) > longestShown {
				return r.fail("the space before %s could be a sum or a product; write + or * in its place, "+
					"and in a link + as %%2B", r.rest())
			}
			return r.fail(`a space between two values could be a sum or a product; write "%s+%s" or "%[1]s*%[2]s", `+
				"and in a link + as %%2B", a, b)
		case isNumber(next.text):
			return value
		case isOpen:
			return r.fail("it is unclear what %s multiplies; add brackets, as in k/(2i) or (k/2)i", r.rest())
		case isNumber(before.text) && r.startsPlainFraction():
			return r.fail("a number before %s could be added or multiplied; write + or * between them", r.rest())
		}
		factor, isOpen = r.power()
		value = join(multiply, value, factor)
	}
}

// startsPlainFraction reports whether a fraction of two numbers follows, as in the mixed number 1\frac{1}{2}.
func (r *reader) startsPlainFraction() bool {
	t := r.tokens[r.next:]
	return strings.HasSuffix(t[0].text, "frac") && len(t) > 6 && isNumber(t[2].text) && t[3].text == "}" &&
		isNumber(t[5].text) && t[6].text == "}"
}

func isNumber(token string) bool { return Digits(strings.TrimPrefix(token, ".")) > 0 }

func startsValue(token string) bool {
	return token != "" && (isNumber(token) || !strings.ContainsAny(token, "+-*/^²³,;)]}⌋⌉<=>"))
}

// power also reports whether what it has read ends openly, as 2^k does. A factor
// straight after that might belong to the exponent.
func (r *reader) power() (value *node, isOpen bool) {
	r.depth++
	defer func() { r.depth-- }()
	switch {
	case r.depth > deepestNesting:
		return r.fail("it is nested deeper than the limit of %d", deepestNesting), false
	case r.take("+"):
		r.tokens[r.next-1].text = "" // the tidied formula does without it
		return r.power()
	case r.take("-"):
		value, isOpen = r.power()
		return join(subtract, whole(0), value), isOpen
	}
	switch base := r.term(); {
	case r.take("²"):
		return join(raise, base, whole(2)), false
	case r.take("³"):
		return join(raise, base, whole(3)), false
	case r.take("^"):
		exponent, _ := r.power()
		return join(raise, base, exponent), !strings.ContainsAny(r.tokens[r.next-1].text, ")]}⌋⌉")
	default:
		return base, false
	}
}

func (r *reader) term() *node {
	name := r.peek()
	switch {
	case name == "":
		return r.fail("it ends where a value is needed")
	case name == "/" && r.next > 0 && r.tokens[r.next-1].text == "/":
		return r.fail("write floor(a/b) in place of a//b")
	case !startsValue(name):
		return r.fail("a value is needed before %s", r.rest())
	case Grouped(name, ","):
		return r.fail("%w", BothReadings(name))
	}
	r.next++
	switch {
	case isNumber(name):
		return literal(strings.Replace(name, ",", ".", 1))
	case strings.HasSuffix(name, "phi") || name == "φ" || name == "ϕ":
		return irrational(math.Phi)
	case strings.HasSuffix(name, "pi") || name == "π":
		return irrational(math.Pi)
	case strings.HasSuffix(name, "frac"):
		return join(divide, r.partOfFraction(true), r.partOfFraction(false))
	case strings.Contains(r.variables, name) && len(name) == 1:
		return &node{operation: variable, index: strings.Index(r.variables, name)}
	case closers[name] != "" && name != "⌊" && name != "⌈":
		return r.upTo(closers[name])
	case r.variables == "" && name != "sqrt":
		return r.fail("a number cannot have %s", name)
	case name == "⌊":
		return join(floor, r.upTo("⌋"), nil)
	case name == "⌈":
		return join(ceil, r.upTo("⌉"), nil)
	}
	return r.function(name)
}

func (r *reader) upTo(closer string) *node {
	value := r.sum()
	r.expect(closer)
	return value
}

// partOfFraction needs braces around all but a letter or a last digit, since LaTeX reads \frac12 as a half.
func (r *reader) partOfFraction(isFirst bool) *node {
	if next := r.peek(); closers[next] == "" && (len(next) != 1 || isFirst && isNumber(next)) {
		return r.fail(`write a fraction with braces, as in \frac{k}{2}`)
	}
	return r.term()
}
