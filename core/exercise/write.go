package exercise

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
)

// WriteCSV writes every row and cell of the sheet, with link, discrepancy, verdict, note and points added.
// It has the sheet's separator and byte-order mark. A spreadsheet takes no student's text for a formula.
func (m Marks) WriteCSV(w io.Writer) error {
	rows := slices.Clone(m.above[:max(len(m.above)-1, 0)])
	add := func(cells []string, own ...string) {
		rows = append(rows, append(padded(cells, len(m.Heading)), own...))
	}
	add(m.Heading, "link", "discrepancy", "verdict", "note", "points")
	for _, mark := range m.Rows {
		discrepancy := ""
		if mark.Discrepancy != 0 {
			discrepancy = m.number(mark.Discrepancy)
		}
		add(mark.Cells, mark.Link, discrepancy, string(mark.Verdict), inASCII.Replace(mark.Note), m.pointsOf(mark))
	}
	return m.format.Write(w, slices.Values(rows))
}

// WriteGrades writes the sheet for uploading to a gradebook. The points and the verdict with its note go into two of
// its columns, each named by its heading or number, or by "" for none. The answers' cells are emptied, since a
// gradebook may refuse long ones. All else is unchanged, and so is the grade of a row that gets no points.
func (m Marks) WriteGrades(w io.Writer, grade, feedback string) error {
	// A whole class with nothing is far more likely the wrong sheet or link, and must not be failed for it.
	if m.Column < 0 || m.Warning != "" && !m.isColumnNamed {
		return core.KeyErrorf("answers", "%s; if they are right, name the column with -column", m.Warning)
	}
	gradeColumn, err := m.columnToFill("grade", grade, m.Column)
	if err != nil {
		return err
	}
	feedbackColumn, err := m.columnToFill("feedback", feedback, m.Column, gradeColumn)
	if err != nil {
		return err
	}
	rows := slices.Clone(m.above)
	for _, mark := range m.Rows {
		cells := padded(mark.Cells, max(gradeColumn, feedbackColumn)+1)
		if m.Column < len(cells) {
			cells[m.Column] = ""
		}
		if gradeColumn >= 0 {
			cells[gradeColumn] = cmp.Or(m.pointsOf(mark), cells[gradeColumn])
		}
		if feedbackColumn >= 0 {
			words := cmp.Or(string(mark.Verdict), "valid") + ": " + inASCII.Replace(mark.Note)
			cells[feedbackColumn] = strings.TrimSuffix(words, ": ")
		}
		rows = append(rows, cells)
	}
	return m.format.Write(w, slices.Values(rows))
}

// columnToFill returns -1 for no name, and refuses a column that is taken.
func (m Marks) columnToFill(key, name string, taken ...int) (int, error) {
	if name == "" {
		return -1, nil
	}
	column, err := columnNamed(key, name, m.Heading)
	if err == nil && slices.Contains(taken, column) {
		err = core.KeyErrorf(key, "%s is taken by the answers or the grades; name another column",
			typed.Quote(Readable(m.Heading[column])))
	}
	return column, err
}

// padded returns a copy of some cells that is at least so long.
func padded(cells []string, length int) []string {
	return slices.Concat(cells, make([]string, max(length-len(cells), 0)))
}

// pointsOf returns "" where a person has to look: at an answer that cannot be read, or if there is no goal.
func (m Marks) pointsOf(mark Mark) string {
	switch mark.Verdict {
	case Met:
		return m.number(m.Points)
	case Unreadable, "":
		return ""
	}
	return "0"
}

// number has a decimal comma in a sheet with semicolons, as the spreadsheet that wrote it expects.
func (m Marks) number(x float64) string {
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if m.format.Separator == ';' {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// inASCII keeps our own words readable in a sheet whose encoding is not known.
var inASCII = strings.NewReplacer("γ", "gamma", "α", "alpha", "φ", "phi", "√", "sqrt", "…", "...", "−", "-", "’", "'")

// ReadPoints reads the points for a goal that is met, as people type them.
func ReadPoints(text string) (float64, error) {
	points, err := typed.Decimal(strings.ToLower(typed.Plain(text)))
	if err != nil || points <= 0 {
		return 0, core.KeyErrorf("points", "%s is not a number above 0; write one like 1, 10 or 2.5", typed.Quote(text))
	}
	return points, nil
}
