package exercise

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/solve"
)

// A ColumnChoice says that several columns have answers to the exercise, so that the lecturer has to choose.
type ColumnChoice struct {
	// Columns are counted from 0. Names has the heading of each, or "column 3" where there is none.
	Columns []int
	Names   []string
}

func (c *ColumnChoice) Error() string {
	var listed []string
	for i, column := range c.Columns {
		listed = append(listed, fmt.Sprintf("%d (%s)", column+1, typed.Quote(c.Names[i])))
	}
	return "columns " + strings.Join(listed, " and ") + " have answers to this exercise; " +
		"say which to mark, as in -column " + strconv.Itoa(c.Columns[0]+1)
}

// A survey is a table with what each of its cells has.
type survey struct {
	sheet.Table
	// findings has, for each row, those of its cells that have something, by their columns.
	findings []map[int]finding
	// surest is the surest presence in the table, and columns are those that have it.
	surest  presence
	columns []int
}

func (e *Exercise) survey(table sheet.Table) survey {
	s := survey{Table: table, findings: make([]map[int]finding, len(table.Rows))}
	// A quiz repeats its question in every row.
	known := map[string]finding{}
	for i, row := range table.Rows {
		for column, cell := range row.Cells {
			found, isKnown := known[cell]
			if !isKnown {
				found = e.find(cell)
			}
			if table.IsOfFiles {
				found = e.findInFile(row, column, found)
			}
			if found.presence > nothing {
				s.note(i, column, found)
				if row.Binary == nil {
					known[cell] = found
				}
			}
		}
	}
	slices.Sort(s.columns)
	return s
}

// findInFile passes over a file's name, and looks into a picture that the page has exported.
func (e *Exercise) findInFile(row sheet.Row, column int, inText finding) finding {
	switch {
	case column == 0:
		return foundNothing
	case row.Binary == nil:
		return inText
	}
	if exported, err := solve.LinkIn(row.Binary); err == nil {
		return e.find("#" + exported)
	}
	return settle(possible, Unreadable, "the file is neither text nor HTML; open it to see what it has")
}

func (s *survey) note(row, column int, found finding) {
	if s.findings[row] == nil {
		s.findings[row] = map[int]finding{}
	}
	s.findings[row][column] = found
	if found.presence > s.surest {
		s.surest, s.columns = found.presence, nil
	}
	if found.presence == s.surest && !slices.Contains(s.columns, column) {
		s.columns = append(s.columns, column)
	}
}

// surveyOne returns the one table that has answers, or the first if none has any.
func (e *Exercise) surveyOne(tables []sheet.Table) (survey, error) {
	chosen := e.survey(tables[0])
	for _, table := range tables[1:] {
		next := e.survey(table)
		if next.surest == certain && chosen.surest == certain {
			return survey{}, fmt.Errorf("the worksheets %s and %s both have answers; save each as a file of its own",
				typed.Quote(chosen.Name), typed.Quote(next.Name))
		}
		if next.surest > chosen.surest {
			chosen = next
		}
	}
	return chosen, nil
}

// beforeAnswers returns the rows above the first that has an answer, or a cell that is only a link.
// A heading never holds an answer, though its question may quote the exercise's link.
func (s survey) beforeAnswers() []sheet.Row {
	for i, row := range s.Rows {
		for column, found := range s.findings[i] {
			if found.presence > otherLink || len(strings.Fields(sheet.WithoutHTML(row.Cells[column]))) == 1 {
				return s.Rows[:i]
			}
		}
	}
	return s.Rows
}

// headingFor returns the row that names the answers' column, which may be -1, or else it returns -1.
// Only a title may stand above it. A mistake here cannot touch a student who has handed something in.
func (s survey) headingFor(column int) int {
	rows, width := s.beforeAnswers(), s.Width()
	for i, row := range rows {
		if row.Filled() >= min(width, 2) && (column < 0 && width > 1 || strings.TrimSpace(row.Cell(column)) != "") {
			return i
		}
		// A title has less in it than a student's row that only lacks its answer.
		isSetOff := i+1 < len(s.Rows) && s.Rows[i+1].IsAfterGap
		if isShort := len(row.Cells) < min(width, 2) || row.Filled() < width-1; !isSetOff && !isShort {
			break
		}
	}
	return -1
}

// choose returns the answers' column and the heading's row. Either is -1 if there is none.
func (s survey) choose(named string) (column, heading int, err error) {
	switch {
	case s.IsOfFiles:
		return 1, 0, nil
	case named != "":
		for i, row := range s.beforeAnswers() {
			if slices.ContainsFunc(row.Cells, func(cell string) bool { return isNamed(cell, named) }) {
				column, err = columnNamed("column", named, namesOf(row, s.Width()))
				return column, i, err
			}
		}
		column, err = columnNamed("column", named, s.names(s.headingFor(-1)))
		return column, s.headingFor(column), err
	case len(s.columns) == 0:
		return -1, s.headingFor(-1), nil
	case len(s.columns) > 1 && s.surest > otherLink:
		choice, names := &ColumnChoice{Columns: s.columns}, s.names(s.headingFor(-1))
		for _, column := range s.columns {
			choice.Names = append(choice.Names, sheet.Readable(names[column]))
		}
		return -1, -1, &core.KeyError{Key: "answers", Err: choice}
	}
	// A quiz's report has each question before its responses.
	column = s.columns[len(s.columns)-1]
	return column, s.headingFor(column), nil
}

func (s survey) names(heading int) []string {
	if heading < 0 {
		return namesOf(sheet.Row{}, s.Width())
	}
	return namesOf(s.Rows[heading], s.Width())
}

// namesOf returns a heading's cells, with a name for each column that it does not reach.
func namesOf(heading sheet.Row, width int) []string {
	names := slices.Clone(heading.Cells)
	for len(names) < width {
		names = append(names, ColumnName(len(names)))
	}
	return names
}

// ColumnName returns the name that a column, counted from 0, goes by whatever its heading is.
func ColumnName(column int) string { return "column " + strconv.Itoa(column+1) }

func isNamed(heading, name string) bool {
	return strings.EqualFold(sheet.Readable(heading), sheet.Readable(name))
}

// columnNamed finds a column by its heading, or by its number from 1. key names the option, for an error.
func columnNamed(key, name string, headings []string) (int, error) {
	var found []int
	for column, heading := range headings {
		if name == ColumnName(column) {
			return column, nil
		}
		if isNamed(heading, name) || name == strconv.Itoa(column+1) {
			found = append(found, column)
		}
	}
	switch len(found) {
	case 1:
		return found[0], nil
	case 0:
		const longest = 200
		return -1, core.KeyErrorf(key, "no column is called %s; give a number from 1 to %d, or one of %s",
			typed.Quote(name), len(headings), typed.QuoteUpTo(sheet.Readable(strings.Join(headings, ", ")), longest))
	}
	return -1, core.KeyErrorf(key, "%s could be two columns; write '%s' or '%s'",
		typed.Quote(name), ColumnName(found[0]), ColumnName(found[1]))
}
