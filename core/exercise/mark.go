package exercise

import (
	"cmp"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"checkpointlab/core"
	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/internal/typed"
)

// MaxBytes is the most that a class's answers may take, unpacked.
const MaxBytes = sheet.MaxBytes

// Marks are a class's answers with their judgements, in the order of the sheet.
type Marks struct {
	// Heading names the cells of each mark. Where the sheet has none, it has [ColumnName].
	Heading []string
	Rows    []Mark
	// Column is the one that the answers were read from, counted from 0. It is -1 if no column has any link.
	Column int
	// Points are what a goal that is met earns. Marking sets them to 1.
	Points float64
	// Warning says that no row has an answer, or is "".
	Warning string

	// above are the sheet's own rows before the first mark: any title, and then its heading if it has one.
	above  [][]string
	format sheet.Format
	// isColumnNamed says that the lecturer chose the column.
	isColumnNamed bool
}

// A Mark is one row of a sheet, judged.
type Mark struct {
	// Cells are all the row's cells, in the bytes that they came in. The last ones are missing if the row was short.
	Cells []string
	// Link opens the answer, after the # of any address. It is "" if there is none.
	Link string
	Judgement
}

// A File is a sheet, a workbook, a zip, or one student's answer. Its name may be "".
type File = sheet.File

// Readable returns a cell as a person would see it: without HTML, and in UTF-8.
func Readable(cell string) string { return sheet.Readable(cell) }

// Mark is [Exercise.MarkFiles] for one stream, with no column named.
func (e *Exercise) Mark(answers io.Reader, progress func(share float64) error) (Marks, error) {
	file, err := ReadFile(answers)
	if err != nil {
		return Marks{}, err
	}
	return e.MarkFiles([]File{file}, "", progress)
}

// ReadFile reads a stream, but no more of it than shows that it is beyond [MaxBytes].
func ReadFile(answers io.Reader) (File, error) {
	content, err := io.ReadAll(io.LimitReader(answers, MaxBytes+1))
	if err != nil {
		return File{}, &core.KeyError{Key: "answers", Err: err}
	}
	return File{Content: content}, nil
}

// MarkFiles judges the answers in a sheet, or in a file for each student. They come from one column: the one
// that is named by its heading or number, or else the only one that has any. If several have, the error
// is a [*ColumnChoice]. A bad row never stops the others.
//
// Unless progress is nil, it is told the share that is done, and an error from it ends the work.
func (e *Exercise) MarkFiles(files []File, column string, progress func(share float64) error) (Marks, error) {
	tables, err := sheet.Read(files, linkSpans)
	var s survey
	if err == nil {
		s, err = e.surveyOne(tables)
	}
	if err != nil {
		return Marks{}, &core.KeyError{Key: "answers", Err: err}
	}
	chosen, heading, err := s.choose(column)
	if err != nil {
		return Marks{}, err
	}
	marks := Marks{Column: chosen, Points: 1, format: s.Format, isColumnNamed: column != ""}
	if len(s.Rows)-heading-1 > sheet.MaxRows {
		return Marks{}, &core.KeyError{Key: "answers", Err: sheet.ErrTooManyRows}
	}
	for _, row := range s.Rows[:heading+1] {
		marks.above = append(marks.above, row.Cells)
	}
	if files[0].Name == Pasted {
		marks.format = sheet.ForExcel
	}
	findings := e.findingsIn(&s, marks.Column, heading)
	marks.Heading = s.names(heading)
	marks.Rows, err = e.judgeAll(findings, progress)
	for i := range marks.Rows {
		marks.Rows[i].Cells = s.Rows[heading+1+i].Cells
	}
	if !slices.ContainsFunc(marks.Rows, func(mark Mark) bool { return mark.Verdict != Missing }) {
		marks.Warning = "no row has an answer to this exercise; check the sheet, " +
			"and that this is the very link that the class was given"
	}
	return marks, err
}

// Pasted is the name of a text that comes from no file, and so has no format that the marks should keep.
const Pasted = "(pasted)"

// findingsIn returns what each row below the heading has in the answers' column.
func (e *Exercise) findingsIn(s *survey, column, heading int) (findings []finding) {
	for i := heading + 1; i < len(s.Rows); i++ {
		found := cmp.Or(s.findings[i][column], foundNothing)
		if found.plain != "" && isSettings(strings.TrimSpace(s.Rows[i].Cells[column])) {
			found = e.withItsOwnSeparators(s, i, column, heading, found)
		}
		if found.presence == nothing {
			found.settled.Note = s.whyMissing(i)
		}
		findings = append(findings, found)
	}
	return findings
}

// withItsOwnSeparators is for typed settings in a table that was made by hand, which has no quotes around
// their commas. The heading shows how many cells they were cut into. Without one, their end may be in doubt.
func (e *Exercise) withItsOwnSeparators(s *survey, i, column, heading int, found finding) finding {
	cells, separator := s.Rows[i].Cells, string(s.Format.Separator)
	if separator == "\t" || strings.Contains(cells[column], separator) {
		return found
	}
	if heading >= 0 {
		end := column + 1 + max(len(cells)-len(s.Rows[heading].Cells), 0)
		whole := strings.Join(cells[column:end], separator)
		s.Rows[i].Cells = slices.Replace(cells, column, end, whole)
		return e.find(whole)
	}
	if typed.Digits(strings.TrimSpace(s.Rows[i].Cell(column+1))) > 0 {
		return settle(certain, Unreadable, "the answer may go on in the next cell; give the sheet a heading")
	}
	return found
}

// whyMissing tells of what a row with no answer has in its other columns.
func (s survey) whyMissing(row int) string {
	note := foundNothing.settled.Note
	for _, column := range slices.Sorted(maps.Keys(s.findings[row])) {
		switch found := s.findings[row][column]; {
		case found.presence == certain:
			return note + " in this column, though " + ColumnName(column) + " has one"
		case found == foundOther:
			return note + ", though " + ColumnName(column) + " has one to another exercise"
		}
	}
	return note
}

// judgeAll judges each different finding once, on all cores.
func (e *Exercise) judgeAll(findings []finding, progress func(float64) error) ([]Mark, error) {
	placeOf, places := map[finding]int{}, make([]int, len(findings))
	var different []finding
	for i, found := range findings {
		key := found
		key.read = nil // it follows from the link's text
		if _, isKnown := placeOf[key]; !isKnown {
			placeOf[key] = len(different)
			different = append(different, found)
		}
		places[i] = placeOf[key]
	}
	judged, done := make([]Mark, len(different)), make(chan struct{}, len(different))
	var taken atomic.Int64
	defer taken.Store(int64(len(different))) // which ends the workers after an error
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for i := int(taken.Add(1) - 1); i < len(different); i = int(taken.Add(1) - 1) {
				judged[i] = e.judgeFound(different[i])
				done <- struct{}{}
				runtime.Gosched() // WebAssembly has one thread, and would not report until the end
			}
		}()
	}
	for i := range different {
		<-done
		if progress == nil {
			continue
		}
		if err := progress(float64(i) / float64(len(different))); err != nil {
			return nil, err
		}
	}
	marks := make([]Mark, len(findings))
	for i, place := range places {
		marks[i] = judged[place]
	}
	return marks, nil
}
