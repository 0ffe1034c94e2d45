package guess

import (
	"slices"
	"strings"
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

// assignRoles gives each column its role, and takes the last that may be the step for it.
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

// roleOf judges a column by the words around it. The columns before it must have their roles.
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
		// A learning rate after the step changes with the step. One before the step names a run.
		return ignored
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

// looksLikeSteps reports whether a column's numbers are too large and too far spread to count machines or pieces.
func (s *shape) looksLikeSteps(column int) bool {
	values := s.distinct(column)
	return values[len(values)-1] >= 100 && (len(values) == 1 || !isDense(values))
}

// isSevenZip reports whether a column is the 7 of .7z.
func (s *shape) isSevenZip(column int) bool {
	after := strings.ToLower(s.between[column+1])
	return strings.HasSuffix(s.between[column], ".") && (after == "z" || strings.HasPrefix(after, "z."))
}

// isInWord reports whether a column is part of a word, as in val_f1= and 8bit.
func (s *shape) isInWord(column int) bool {
	before, after := s.between[column], strings.ToLower(s.between[column+1])
	word, glued := labelOf(before)
	isF1 := glued && word == "f" && column > 0 && slices.Equal(s.distinct(column), []uint64{1})
	return isF1 || glued && strings.HasPrefix(after, "=") || strings.HasPrefix(after, "bit")
}

// followsScoreName reports whether a column is a score whose name ends in a digit, as the 84 of f1=84 and top1_84 is.
func (s *shape) followsScoreName(column int) bool {
	if column == 0 || s.roles[column-1] != ignored {
		return false
	}
	word, glued := labelOf(s.between[column-1])
	return s.between[column] == "=" || len(s.between[column]) == 1 && glued && (word == "f" || word == "top")
}

// isInExtension reports whether a column is part of an extension, as in .h5, .bz2 and .z01.
func (s *shape) isInExtension(column int, word string) bool {
	before := s.between[column]
	if !strings.HasSuffix(before[:len(before)-len(word)], ".") {
		return false
	}
	values := s.distinct(column)
	mayCountPieces := meanings[word] == archiveWord || s.step >= 0 && len(word) <= 3
	return values[len(values)-1] < 10 || mayCountPieces && !s.looksLikeSteps(column)
}
