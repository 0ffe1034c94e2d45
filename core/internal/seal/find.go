package seal

import (
	"bytes"
	"iter"
	"strconv"
	"strings"
)

// A Found is a seal in a text, or what is left of one.
type Found struct {
	// Text is its letters and digits. Unless IsWhole, they may run on into whatever follows.
	Text    string
	IsWhole bool
	// From and To are its place in the text that was searched.
	From, To int
}

// IsFor reports whether the seal names an exercise's fingerprint, even if it is damaged further on.
func (f Found) IsFor(exercise string) bool { return strings.HasPrefix(f.Text[lengthEnd:], exercise) }

// MayBeCopyOf reports whether a damaged seal is another one cut short, as the label of a link often is.
// The first digit of the checksum is the last that is compared, since a cut may come at any place.
func (f Found) MayBeCopyOf(whole Found) bool {
	return strings.HasPrefix(whole.Text, f.Text[:min(len(f.Text), fingerprintEnd+1)])
}

// Find returns the seals in a text. It reads across whatever is no capital letter or digit, such as
// a line break, a quoted mail's > or a <br>. The length and the checksum make that safe.
func Find(text string) (all []Found) {
	var (
		run    []byte // the letters since the last Start, or else the last few
		places [len(Start)]int
		open   = Found{From: -1}
	)
	finish := func(letters []byte, canBeWhole bool) {
		if open.From >= 0 && len(letters) >= lengthEnd && lengthOf(letters) > 0 {
			open.Text = string(letters)
			_, isWhole := Read(open.Text)
			open.IsWhole = isWhole && canBeWhole
			all = append(all, open)
		}
		open.From = -1
	}
	for l := range letters(text) {
		run = append(run, l.value)
		places = [...]int{places[1], places[2], places[3], l.from}
		// After a seal that has lost its last letter, the X of a word such as Xavier must not make it whole.
		startsWord := l.from > open.To && l.to < len(text) && isLetter(text[l.to])
		open.To = l.to
		switch {
		case bytes.HasSuffix(run, []byte(Start)):
			finish(run[:len(run)-len(Start)], false)
			run, open.From = append(run[:0], Start...), places[0]
		case open.From < 0:
			run = append(run[:0], run[max(len(run)-len(Start), 0):]...)
		case len(run) >= lengthEnd && len(run) >= lengthOf(run):
			finish(run, !startsWord)
		}
	}
	finish(run, false)
	return all
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// A letter is a capital letter or a digit, with its place in a text.
type letter struct {
	value    byte
	from, to int
}

// letters yields the capital letters and digits of a text, with its escapes undone.
func letters(text string) iter.Seq[letter] {
	return func(yield func(letter) bool) {
		for at := 0; at < len(text); {
			value, end := characterAt(text, at, mostNested)
			isWanted := value >= 'A' && value <= 'Z' || value >= '0' && value <= '9'
			if isWanted && !yield(letter{byte(value), at, end}) {
				return
			}
			at = end
		}
	}
}

// mostNested is how deep escapes are undone within the signs of another escape.
const mostNested = 3

// characterAt returns the character at a place in a text, and where it ends. It undoes the escapes of addresses,
// JSON and HTML, in any order and however often. Otherwise the digits of a line break's %0A would be read.
func characterAt(text string, at, depth int) (value rune, end int) {
	if at == len(text) {
		return 0, at
	}
	value, end = rune(text[at]), at+1
	for depth > 0 && (value == '%' || value == '\\' || value == '&') {
		meant, length := escaped(value, text[end:], depth-1)
		if length == 0 {
			break
		}
		value, end = meant, end+length
	}
	return value, end
}

// escaped reads what follows the first sign of an escape. The length is 0 if that is no escape.
func escaped(sign rune, rest string, depth int) (value rune, length int) {
	// number reads up to so many digits from a place on.
	number := func(from, most, base int) (rune, int) {
		for to := min(from+most, len(rest)); to > from; to-- {
			if n, err := strconv.ParseUint(rest[from:to], base, 31); err == nil {
				return rune(n), to
			}
		}
		return 0, 0
	}
	switch {
	case sign == '%':
		if value, length = number(0, 2, 16); length == 2 {
			return value, length
		}
	case sign == '\\' && strings.HasPrefix(rest, "u"):
		return number(1, 4, 16)
	case sign == '&' && strings.HasPrefix(rest, "amp"):
		if next, end := characterAt(rest, len("amp"), depth); next == ';' {
			return '&', end
		}
	case sign == '&':
		next, end := characterAt(rest, 0, depth)
		if next == '#' && strings.HasPrefix(rest[end:], "x") {
			return number(end+1, 4, 16)
		} else if next == '#' {
			return number(end, 5, 10)
		}
	}
	return 0, 0
}
