package typed

import "strings"

var functionsOfOne = map[string]operation{
	"sqrt": squareRoot, "floor": floor, "ceil": ceil, "round": floor, "ln": ln, "log2": log2, "ruler": ruler,
}

// function reads the arguments after a function's name.
func (r *reader) function(name string) *node {
	if operation, takesOne := functionsOfOne[name]; takesOne {
		argument := r.argument(name)
		if name == "round" {
			argument = join(add, argument, literal("0.5"))
		}
		return join(operation, argument, nil)
	}
	opener := r.peek()
	if !strings.ContainsAny(opener, "([{") {
		return r.fail("%s needs brackets around its values, as in %[1]s(…)", name)
	}
	r.next++
	if name == "if" {
		return r.choice(closers[opener])
	}
	values := r.values(r.sum())
	switch {
	case name == "mod" && len(values) != 2:
		return r.fail("mod(a, b) takes two values")
	case len(values) < 2:
		return r.fail("%s takes two values or more", name)
	}
	r.expect(closers[opener])
	value := values[0]
	for _, other := range values[1:] {
		value = join(map[string]operation{"mod": remainder, "min": smaller, "max": larger}[name], value, other)
	}
	return value
}

// argument reads a function's one value. Without brackets, nothing may follow that could be part of it.
func (r *reader) argument(name string) *node {
	first := r.peek()
	if name == "sqrt" && first == "[" {
		return r.fail("write a root as a power, as in i^(1/3), or a square root as sqrt(i)")
	}
	value := r.term()
	next, after := r.peek(), r.tokens[min(r.next+1, len(r.tokens)-1)].text
	isPower := next == "^" || next == "²" || next == "³"
	_, startsFunction := functionsOfOne[after]
	// LaTeX does not print braces, so \ln{k}^2 looks like ln k².
	looksOpen := first == "{" && isPower && (name == "ln" || name == "log2")
	// Everyone reads √3/2 and ln k/ln 2 one way.
	isUsual := name == "sqrt" && isNumber(first) || startsFunction
	goesOn := isPower || startsValue(next) || (next == "*" || next == "/") && !isUsual
	if !looksOpen && (closers[first] != "" || !goesOn) {
		return value
	}
	sign := "*"
	if isPower || next == "/" {
		sign = strings.NewReplacer("²", "^", "³", "^").Replace(next)
	}
	return r.fail("it is unclear whether %s is inside %s; add brackets, as in %[2]s(a%[3]sb) or (%[2]s(a))%[3]sb",
		r.rest(), name, sign)
}

// values reads the values that follow a first one. They have one separator, since min(1,5; 2) may hold a 1.5.
func (r *reader) values(first *node) []*node {
	values := []*node{first}
	for separator := r.peek(); (separator == "," || separator == ";") && r.take(separator); {
		values = append(values, r.sum())
	}
	return values
}

// choice reads the rest of if(test, a, b).
func (r *reader) choice(closer string) *node {
	const usage = "if takes a test with = < <= > or >=, and two values, as in if(i = 1, 2, 3)"
	left, sign := r.sum(), r.peek()
	if !strings.ContainsAny(sign, "<=>") {
		return r.fail(usage)
	}
	r.next++
	values := r.values(join(subtract, left, r.sum()))
	if len(values) != 3 {
		return r.fail(usage)
	}
	r.expect(closer)
	n := &node{operation: choose, a: values[0]}
	for i, relation := range []string{"<", "=", ">"} {
		n.choices[i] = values[2]
		if strings.Contains(sign, relation) {
			n.choices[i] = values[1]
		}
	}
	return n
}
