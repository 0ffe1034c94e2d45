package guess

import (
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A role is what one of a name's numbers stands for.
type role int

const (
	mayBeStep role = iota
	inDecimal      // on either side of a point
	part           // a rank or a shard
	series         // a seed or a host
	version
	ignored // a score, or the 16 of fp16
)

// A shape is the names whose last parts differ only in their numbers.
type shape struct {
	text    string   // see match.Shape
	between []string // the text before each number, and after the last
	indices []int    // of its names in the list
	values  []uint64 // the numbers of one name after the other
	roles   []role
	// step says which number is the step, or is -1. With no better one, it is the end of a decimal.
	step int
}

// shapesOf sorts paths into shapes, in the order of their first names. It stops once they are too many.
func shapesOf(paths []string) []*shape {
	var shapes []*shape
	byText := map[string]*shape{}
	for index, path := range paths {
		base := baseOf(path)
		if !strings.ContainsAny(base, "0123456789") {
			continue
		}
		if len(shapes) > mostShapes {
			break
		}
		text := match.Shape(base)
		s := byText[text]
		if s == nil {
			s = &shape{text: text, between: strings.Split(text, match.Blank)}
			byText[text] = s
			shapes = append(shapes, s)
		}
		s.indices = append(s.indices, index)
		for start, end := range match.Numbers(base) {
			value, _ := strconv.ParseUint(base[start:end], 10, 64) // too large a number gives the largest
			s.values = append(s.values, value)
		}
	}
	for _, s := range shapes {
		s.assignRoles()
	}
	return shapes
}

func baseOf(path string) string { return path[match.PartStart(path, len(path)):] }

// row returns the numbers of the shape's i-th name.
func (s *shape) row(i int) []uint64 {
	width := len(s.between) - 1
	return s.values[i*width : (i+1)*width]
}

// distinct returns the values that a number takes, in order.
func (s *shape) distinct(column int) []uint64 {
	values := make([]uint64, len(s.indices))
	for i := range values {
		values[i] = s.row(i)[column]
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func (s *shape) varies(column int) bool { return len(s.distinct(column)) > 1 }

// isDense reports whether sorted values leave few out between them, as those of ranks and hosts do.
func isDense(values []uint64) bool { return values[len(values)-1]-values[0] < 2*uint64(len(values)) }

// countsUp reports whether sorted values are 0, 1, 2… or 1, 2, 3….
func countsUp(values []uint64) bool {
	return values[0] <= 1 && len(values) > 1 && values[len(values)-1]-values[0] == uint64(len(values)-1)
}

func (s *shape) assignRoles() {
	s.step = -1
	for column := range len(s.between) - 1 {
		r := s.roleOf(column)
		s.roles = append(s.roles, r)
		if r == mayBeStep || r == inDecimal && (s.step < 0 || s.roles[s.step] == inDecimal) {
			s.step = column
		}
	}
}

func isPoint(between string) bool { return between == "." || between == "e-" || between == "e+" }

func isOf(between string) bool { return strings.EqualFold(strings.Trim(between, "-_. "), "of") }

// roleOf needs the roles of the numbers before the column.
func (s *shape) roleOf(column int) role {
	before, after := s.between[column], s.between[column+1]
	isLast := column == len(s.between)-2
	word, glued := labelOf(before)
	m := meanings[word]
	switch {
	case s.isSevenZip(column):
		return ignored
	case column > 0 && isPoint(before):
		return s.roles[column-1]
	case column > 0 && isOf(before):
		return ignored
	case m == scoreWord || m == typeWord && glued || s.isInWord(column) || s.followsScoreName(column):
		return ignored
	case word == "lr" && s.step >= 0:
		return ignored // after the step a learning rate changes with it, and before the step it names a run
	case m == seriesWord || word == "lr":
		return series
	case m == versionWord:
		return version
	case !isLast && isPoint(after) && !s.isSevenZip(column+1):
		return inDecimal
	case m == counterWord:
		return mayBeStep
	case m == partWord || !isLast && isOf(after):
		return part
	case m == machineWord && (glued || !s.looksLikeSteps(column)):
		return series
	case m == archiveWord && strings.HasSuffix(before, ".") && !s.looksLikeSteps(column):
		return part
	case m != saveWord && glued && s.isInExtension(column, word):
		return part
	}
	return mayBeStep
}

// looksLikeSteps reports whether a number is too large and too far spread to count machines or pieces.
func (s *shape) looksLikeSteps(column int) bool {
	values := s.distinct(column)
	return values[len(values)-1] >= 100 && (len(values) == 1 || !isDense(values))
}

func (s *shape) isSevenZip(column int) bool {
	after := strings.ToLower(s.between[column+1])
	return strings.HasSuffix(s.between[column], ".") && (after == "z" || strings.HasPrefix(after, "z."))
}

// isInWord finds the digits of val_f1= and 8bit.
func (s *shape) isInWord(column int) bool {
	before, after := s.between[column], strings.ToLower(s.between[column+1])
	word, glued := labelOf(before)
	isF1 := glued && word == "f" && column > 0 && slices.Equal(s.distinct(column), []uint64{1})
	return isF1 || glued && strings.HasPrefix(after, "=") || strings.HasPrefix(after, "bit")
}

// followsScoreName finds the 84 of f1=84 and top1_84.
func (s *shape) followsScoreName(column int) bool {
	if column == 0 || s.roles[column-1] != ignored {
		return false
	}
	word, glued := labelOf(s.between[column-1])
	return s.between[column] == "=" || len(s.between[column]) == 1 && glued && (word == "f" || word == "top")
}

// isInExtension finds the digits of .h5 and .bz2, and of .z01 after a step.
func (s *shape) isInExtension(column int, word string) bool {
	before := s.between[column]
	if !strings.HasSuffix(before[:len(before)-len(word)], ".") {
		return false
	}
	values := s.distinct(column)
	return values[len(values)-1] < 10 || s.step >= 0 && len(word) <= 3 && !s.looksLikeSteps(column)
}

// prefix returns the shape up to its step.
func (s *shape) prefix() string {
	length := s.step
	for _, text := range s.between[:s.step+1] {
		length += len(text)
	}
	return s.text[:length]
}

// stem returns the shape without the extensions after its step, unless those mark the name.
func (s *shape) stem() string {
	afterStep := len(s.prefix()) + 1
	for at := afterStep; at < len(s.text); at++ {
		inNumber := strings.HasPrefix(s.text[at-1:], match.Blank+"."+match.Blank) &&
			!strings.HasPrefix(s.text[at+2:], "z")
		if s.text[at] == '.' && !inNumber && !isMarked(s.text[at:]) {
			return s.text[:at]
		}
	}
	return s.text
}

// reading returns what the shape's i-th name says.
func (s *shape) reading(i int, path string) match.Reading {
	row := s.row(i)
	r := match.Reading{At: float64(row[s.step]), Folder: path[:match.PartStart(path, len(path))]}
	r.Ending.Mark = s.text
	for column, value := range row {
		switch s.roles[column] {
		case part:
			r.Ending.Mark += " " + strconv.FormatUint(value, 10)
		case series:
			word, _ := labelOf(s.between[column])
			r.Series += word + strconv.FormatUint(value, 10)
		case version:
			// Like folders, versions are one series if each takes over from the last.
			r.Folder += "v" + strconv.FormatUint(value, 10)
		}
	}
	return r
}
