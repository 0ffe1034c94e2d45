package guess

import (
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
)

// A shape is the names whose last parts differ only in their numbers. Those numbers form
// a table, with a row for each name and a column for each place in the name.
type shape struct {
	text    string   // see match.Shape
	between []string // the text before each column, and after the last
	indices []int    // where each row's name is in the list
	values  []uint64 // the table, row by row
	roles   []role   // by column
	// step is the column of the step, or -1. If no other column could be the step, the end of a decimal is taken.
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

func (s *shape) beforeStep() string { return s.between[s.step] }

// stepSpan returns where the step stands in one of the shape's paths.
func (s *shape) stepSpan(path string) (from, to int) {
	offset := match.PartStart(path, len(path))
	column := 0
	for start, end := range match.Numbers(path[offset:]) {
		if column == s.step {
			return offset + start, offset + end
		}
		column++
	}
	return 0, 0
}

// row returns the numbers of the shape's i-th name.
func (s *shape) row(i int) []uint64 {
	width := len(s.between) - 1
	return s.values[i*width : (i+1)*width]
}

// newestRow returns the row with the highest step.
func (s *shape) newestRow() (newest int) {
	for i := range s.indices {
		if s.row(i)[s.step] > s.row(newest)[s.step] {
			newest = i
		}
	}
	return newest
}

// distinct returns the values of a column, in order and without repeats.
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

// prefix returns the text of the shape up to its step.
func (s *shape) prefix() string {
	length := s.step
	for _, text := range s.between[:s.step+1] {
		length += len(text)
	}
	return s.text[:length]
}

// stem returns the text of the shape without the extensions after its step. An extension
// such as .tmp or .bak stays, so that those names form a group of their own.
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
