package exercise

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/sheet"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/link"
)

// Marks are a class's answers with their judgements, in the order of the sheet.
type Marks struct {
	// Heading names the cells of each mark.
	Heading []string
	Rows    []Mark
	// Warning says what was guessed about the sheet, or is "".
	Warning string
}

// A Mark is one row of a sheet, judged.
type Mark struct {
	// Cells are the row's other cells. The last ones are missing if the row was short.
	Cells []string
	// Link is the answer as it stood in the row, or "".
	Link string
	Judgement
}

// Mark reads answers, as a link a line or as a table with a link somewhere in each row, and judges each.
// It fails only if the input as a whole cannot be read or is beyond the limits. Unless progress is nil,
// it is told the share that is done before each row, and an error from it ends the work.
func (e *Exercise) Mark(answers io.Reader, progress func(share float64) error) (Marks, error) {
	file, err := io.ReadAll(io.LimitReader(answers, sheet.MaxBytes+1))
	if err != nil {
		return Marks{}, &core.KeyError{Key: "answers", Err: err}
	}
	s, err := sheet.Read(file, isLink)
	if err != nil {
		return Marks{}, &core.KeyError{Key: "answers", Err: err}
	}
	marks, columns := make([]Mark, len(s.Rows)), make([]int, len(s.Rows))
	for i, row := range s.Rows {
		if progress != nil {
			if err := progress(float64(i) / float64(len(s.Rows))); err != nil {
				return Marks{}, err
			}
		}
		marks[i], columns[i] = e.markRow(row)
	}
	return withOtherCells(s, marks, columns), nil
}

// isLink tells our links from other sites' addresses, which may have a key such as start too.
func isLink(text string) bool {
	switch {
	case strings.Contains(text, "#v=") || strings.Contains(strings.ToLower(text), "%23v%3d"):
		return true
	case strings.Contains(text, "://") && !strings.Contains(text, "#"):
		return len(link.Keys(text)) > 1
	}
	return len(link.Keys(text)) > 0
}

// A candidate is one of a row's links.
type candidate struct {
	sheet.Link
	config link.Config
	err    error // why it cannot be read
}

// markRow returns a row's mark without its cells, and the column of its link or -1.
func (e *Exercise) markRow(row sheet.Row) (mark Mark, column int) {
	all := e.candidates(row)
	if len(all) == 0 {
		return Mark{Judgement: Judgement{Verdict: Unreadable}}, -1
	}
	likeliest := e.likeliest(all)
	chosen := likeliest[0]
	mark.Link = chosen.Text
	_, isOutOfRange := errors.AsType[typed.RangeError](chosen.err)
	switch {
	case len(likeliest) > 1 && chosen.err == nil && e.Check(chosen.config) == nil:
		mark.Verdict = Unreadable
		mark.Note = fmt.Sprintf("the row has %d different answers; keep the one that counts", len(likeliest))
	case isOutOfRange && errors.Is(chosen.err, core.ErrK):
		mark.Verdict, mark.Note = Invalid, chosen.err.Error()
	case chosen.err != nil:
		mark.Verdict, mark.Note = Unreadable, chosen.err.Error()
	default:
		mark.Judgement = e.Judge(chosen.config, nil)
		mark.Note = joinNotes(mark.Note, e.doubts(chosen, len(all)))
	}
	return mark, chosen.Column
}

// candidates returns a row's links, each answer once.
func (e *Exercise) candidates(row sheet.Row) (all []candidate) {
	for _, found := range row.Links {
		c := candidate{Link: found}
		c.config, c.err = link.Parse(withoutTask(found.Text))
		isTwin := func(other candidate) bool {
			return other.Text == c.Text || other.err == nil && c.err == nil && isSameWork(other.config, c.config)
		}
		if !slices.ContainsFunc(all, isTwin) {
			all = append(all, c)
		}
	}
	return all
}

// withoutTask takes an answer's own ask, goal and free out, so that not even a fault in them counts.
func withoutTask(text string) string {
	address, fragment, isAddress := strings.Cut(text, "#")
	if !isAddress {
		address, fragment = "", text
	}
	pairs := slices.DeleteFunc(strings.Split(fragment, "&"), func(pair string) bool {
		key, _, _ := strings.Cut(strings.ToLower(pair), "=")
		return key == "ask" || key == "goal" || key == "free"
	})
	return address + "#" + strings.Join(pairs, "&")
}

func isSameWork(a, b link.Config) bool {
	return a.Spec.String() == b.Spec.String() && slices.Equal(a.Moves, b.Moves) && a.Now == b.Now
}

// likeliest narrows a row's links to those that may be its answer to this exercise. A row may also hold
// the exercise itself, in the text of the question, and the answers to other exercises.
func (e *Exercise) likeliest(all []candidate) []candidate {
	for _, isLikely := range []func(candidate) bool{
		func(c candidate) bool { return c.err != nil || !isSameWork(c.config, e.config) },
		func(c candidate) bool {
			own, err := link.Parse(c.Text)
			return err == nil && own.Ask != "" && own.Ask == e.config.Ask
		},
		func(c candidate) bool { return c.err == nil && e.Check(c.config) == nil },
	} {
		if len(all) == 1 {
			break
		}
		likely := slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return !isLikely(c) })
		if len(likely) > 0 {
			all = likely
		}
	}
	return all
}

// doubts says what a lecturer may want to look into, although the answer has its verdict.
func (e *Exercise) doubts(chosen candidate, links int) string {
	notes := link.Warnings(withoutTask(chosen.Text))
	if chosen.config.K != e.config.K && !slices.Contains(link.Keys(chosen.Text), "k") {
		notes = append(notes, "the link gives no k, so it may be only a part of the answer's link")
	}
	if isSameWork(chosen.config, e.config) {
		notes = append(notes, "it is the exercise, unchanged")
	}
	if links > 1 {
		notes = append(notes, fmt.Sprintf("this is one of %d links in the row", links))
	}
	return joinNotes(notes...)
}

func joinNotes(notes ...string) string {
	return strings.Join(slices.DeleteFunc(notes, func(note string) bool { return note == "" }), "; ")
}

// WriteCSV writes the marks with a heading: the other cells, then link, discrepancy, verdict and note.
// A spreadsheet takes no student's text for a formula.
func (m Marks) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w) // it keeps its first error for the end
	write := func(others []string, own ...string) {
		record := make([]string, len(m.Heading), len(m.Heading)+len(own))
		copy(record, others)
		record = append(record, own...)
		for i, cell := range record {
			record[i] = sheet.AsText(cell)
		}
		_ = out.Write(record)
	}
	write(m.Heading, "link", "discrepancy", "verdict", "note")
	for _, mark := range m.Rows {
		discrepancy := ""
		if mark.Discrepancy != 0 {
			discrepancy = strconv.FormatFloat(mark.Discrepancy, 'f', -1, 64)
		}
		write(mark.Cells, mark.Link, discrepancy, string(mark.Verdict), mark.Note)
	}
	out.Flush()
	return out.Error()
}
