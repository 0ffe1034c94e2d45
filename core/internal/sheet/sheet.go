// Package sheet reads what a class has handed in as rows of cells, and writes such rows back. It takes CSV, a
// workbook, or a file for each student. What the cells mean is left to its caller.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
)

// The limits on what is read. MaxBytes holds for a zip or a workbook once it is unpacked.
const (
	MaxBytes = 16 << 20
	MaxRows  = 20_000
	// spareRows are for a title and a heading.
	spareRows = 100
	// maxCells bounds the rows times the widest row, which is what writing the marks costs.
	maxCells = 10_000_000
)

// ErrTooManyRows refuses a sheet of more than [MaxRows] students.
var ErrTooManyRows = fmt.Errorf("there are more than the limit of %d rows; mark them in parts", MaxRows)

var (
	errTooLarge = fmt.Errorf("they take more than the limit of %d MiB; mark them in parts", MaxBytes>>20)
	errTooWide  = fmt.Errorf("they have more than the limit of %d cells; delete the columns not needed", maxCells)
	errNone     = errors.New("there are none; give an answer a line, or a table with an answer in each row")
)

// A File is something that was given to be read. A pasted text and a stream have no name.
type File struct {
	Name    string
	Content []byte
}

// A Table is a sheet without its empty rows.
type Table struct {
	// Name is that of a worksheet.
	Name string
	Rows []Row
	// Format writes rows in the form in which these came.
	Format Format
	// IsOfFiles says that the first row is a heading, and that each other has a file's name and its text.
	IsOfFiles bool
}

// A Row has the bytes of each cell as they came, unless they came in UTF-16.
type Row struct {
	Cells []string
	// IsAfterGap says that an empty row stood before it.
	IsAfterGap bool
	// Binary is the content of a row's file, if that is no text.
	Binary []byte
}

// Cell returns "" for a column that the row does not reach.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Filled counts the cells that are not blank.
func (r Row) Filled() (count int) {
	for _, cell := range r.Cells {
		if strings.TrimSpace(cell) != "" {
			count++
		}
	}
	return count
}

// Width returns the number of cells in the longest row.
func (t Table) Width() (width int) {
	for _, row := range t.Rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// A builder gathers rows within the limits.
type builder struct {
	rows         []Row
	width, bytes int
	isAfterGap   bool
}

func (b *builder) add(cells []string) error {
	row := Row{Cells: cells, IsAfterGap: b.isAfterGap}
	b.isAfterGap = row.Filled() == 0
	if b.isAfterGap {
		return nil
	}
	b.rows, b.width = append(b.rows, row), max(b.width, len(cells))
	for _, cell := range cells {
		b.bytes += len(cell)
	}
	switch {
	case len(b.rows) > MaxRows+spareRows:
		return ErrTooManyRows
	case b.width*len(b.rows) > maxCells:
		return errTooWide
	case b.bytes > 2*MaxBytes:
		return errTooLarge // a workbook can have one long text in many cells, and UTF-16 can grow by half
	}
	return nil
}

// documentEndings are those of files that hold one student's answer, and are no table.
var documentEndings = []string{".html", ".htm", ".svg", ".png", ".json", ".tex"}

// Read returns one table, or one for each worksheet of a workbook. In a text, whole gives the
// places of the links, within which a separator or a line break ends no cell.
func Read(files []File, whole func(text string) []Span) ([]Table, error) {
	size := 0
	for _, file := range files {
		size += len(file.Content)
	}
	var tables []Table
	var err error
	switch {
	case size > MaxBytes:
		return nil, errTooLarge
	case len(files) != 1 || slices.Contains(documentEndings, strings.ToLower(path.Ext(files[0].Name))):
		tables, err = readFiles(files)
	case bytes.HasPrefix(files[0].Content, []byte("PK")) && bytes.ContainsRune(files[0].Content, 0):
		tables, err = readZip(files[0].Content, whole)
	default:
		tables, err = readCSV(files[0].Content, whole)
	}
	tables = slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows) == 0 })
	if err == nil && len(tables) == 0 {
		err = errNone
	}
	return tables, err
}

// readFiles makes a row of each file.
func readFiles(files []File) ([]Table, error) {
	if len(files) == 0 {
		return nil, nil
	}
	if len(files) > MaxRows {
		return nil, ErrTooManyRows
	}
	rows := []Row{{Cells: []string{"file", "text"}}}
	for _, file := range files {
		row := Row{Cells: []string{file.Name, ""}}
		if text, _, err := decode(file.Content); err != nil {
			row.Binary = file.Content
		} else {
			row.Cells[1] = strings.TrimSpace(WithoutHTML(text))
		}
		rows = append(rows, row)
	}
	return []Table{{Rows: rows, Format: ForExcel, IsOfFiles: true}}, nil
}
