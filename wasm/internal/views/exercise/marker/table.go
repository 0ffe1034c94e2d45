package marker

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/exercise"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/views/exercise/marks"
)

const (
	mostRows = 2000
	// namingColumns is how many of the first columns are taken to say who a row is.
	// Any others follow the student's words, which would else be out of sight.
	namingColumns = 3
	// A student's words may be an essay. The saved marks have them whole.
	longestName, longestWords = 40, 4000
)

// verdicts are in the order of sorting, which has first what a person should look at.
var verdicts = []exercise.Verdict{
	exercise.Unreadable, exercise.Invalid, exercise.Missing, exercise.NotMet, "", exercise.Met,
}

var verdictSigns = map[exercise.Verdict]string{
	exercise.Met: "✓ ", exercise.NotMet: "✗ ", exercise.Invalid: "! ", exercise.Unreadable: "? ",
}

func inWords(verdict exercise.Verdict) string { return cmp.Or(string(verdict), "valid") }

func shown(class exercise.Marks, byVerdict bool) *marks.Marks {
	s := &marks.Marks{Column: class.Column}
	for column, heading := range class.Heading {
		s.Headings = append(s.Headings, cmp.Or(shortened(exercise.Readable(heading), longestName), nameOf(column)))
	}
	s.Summary = summary(class, s.Headings)
	propose(s, class)

	order := make([]int, len(class.Rows))
	for i := range order {
		order[i] = i
	}
	if byVerdict {
		rank := func(row int) int { return slices.Index(verdicts, class.Rows[row].Verdict) }
		slices.SortStableFunc(order, func(a, b int) int { return rank(a) - rank(b) })
	}
	caption := "Choose a row to open that answer."
	if len(order) > mostRows {
		order = order[:mostRows]
		caption += fmt.Sprintf(" These are the first %d rows; the file has all.", mostRows)
	}
	t := newTable(class, s.Headings, caption)
	for _, row := range order {
		s.Names = append(s.Names, t.addRow(row))
	}
	s.Table = t.out.String() + "</tbody></table>"
	return s
}

// summary counts the verdicts, and names the column that was read.
func summary(class exercise.Marks, headings []string) string {
	counts := map[exercise.Verdict]int{}
	for _, mark := range class.Rows {
		counts[mark.Verdict]++
	}
	var parts []string
	for _, verdict := range slices.Backward(verdicts) {
		if counts[verdict] > 0 {
			parts = append(parts, format.Count(counts[verdict])+" "+inWords(verdict))
		}
	}
	words := format.Count(len(class.Rows)) + " rows"
	if len(class.Rows) == 1 {
		words = "1 row"
	}
	words = strings.TrimSuffix(words+": "+strings.Join(parts, ", "), ": ") + "."
	if class.Warning != "" {
		return words + " " + strings.ToUpper(class.Warning[:1]) + class.Warning[1:] + "."
	}
	return words + " The answers are from “" + headings[class.Column] + "”."
}

type table struct {
	class exercise.Marks
	// naming and others are the sheet's columns that stand before the student's words and after them.
	naming, others []int
	out            strings.Builder
}

func newTable(class exercise.Marks, headings []string, caption string) *table {
	t := &table{class: class}
	for column := range headings {
		isFilled := func(mark exercise.Mark) bool { return column < len(mark.Cells) && mark.Cells[column] != "" }
		isLong := func(mark exercise.Mark) bool { return isFilled(mark) && len(mark.Cells[column]) > 2*longestName }
		switch {
		case column == class.Column || !slices.ContainsFunc(class.Rows, isFilled):
		case len(t.naming) < namingColumns && !slices.ContainsFunc(class.Rows, isLong):
			t.naming = append(t.naming, column)
		default:
			t.others = append(t.others, column)
		}
	}
	named := func(columns []int) (names []string) {
		for _, column := range columns {
			names = append(names, headings[column])
		}
		return names
	}
	t.out.WriteString("<table><caption>" + caption + "</caption><thead><tr>")
	first, middle := []string{"Row", "Verdict"}, []string{"Discrepancy", "Their words"}
	for _, heading := range slices.Concat(first, named(t.naming), middle, named(t.others)) {
		t.out.WriteString(`<th scope="col">` + html.EscapeString(heading) + "</th>")
	}
	t.out.WriteString("</tr></thead><tbody>")
	return t
}

// answerLink matches an answer among a student's words, where it would take more room than they do.
// A link that was wrapped goes on in lines that have its signs, or only a seal's capitals.
var answerLink = regexp.MustCompile(`\S*(CKPT\d|#v=1&)\S*(\r?\n[> ]*(\S*[%&=]\S{8,}|[A-Z\d]*X\b))*`)

// addRow returns who the row is.
func (t *table) addRow(row int) (name string) {
	mark := t.class.Rows[row]
	words := func(column int) string {
		if column < 0 || column >= len(mark.Cells) {
			return ""
		}
		text := exercise.Readable(mark.Cells[column])
		// An answer that cannot be read is left for the lecturer to look at.
		if column != t.class.Column || mark.Verdict != exercise.Unreadable {
			text = answerLink.ReplaceAllString(text, "[link]")
		}
		return shortened(text, longestWords)
	}
	number := strconv.Itoa(row + 1)
	name = "Row " + number
	if strings.HasPrefix(mark.Link, "v=1&") && mark.Verdict != exercise.Unreadable {
		number = `<a data-opens href="#` + html.EscapeString(mark.Link) + `">` + number + "</a>"
	}
	t.out.WriteString("<tr><td>" + number + "</td>")
	fmt.Fprintf(&t.out, `<td class="verdict" data-verdict="%s"><b>%s%s</b> <small>%s</small></td>`,
		mark.Verdict, verdictSigns[mark.Verdict], inWords(mark.Verdict), html.EscapeString(mark.Note))
	for _, column := range t.naming {
		t.addCell("name", words(column))
		if words(column) != "" {
			name += " · " + shortened(words(column), longestName)
		}
	}
	if mark.Discrepancy != 0 {
		t.addCell("number", format.Exact(mark.Discrepancy))
	} else {
		t.addCell("number", format.Missing)
	}
	t.addCell("words", strings.TrimSpace(strings.TrimPrefix(words(t.class.Column), "[link]")))
	for _, column := range t.others {
		t.addCell("other", words(column))
	}
	t.out.WriteString("</tr>")
	return name
}

func (t *table) addCell(class, text string) {
	t.out.WriteString(`<td class="` + class + `" dir="auto">` + html.EscapeString(text) + "</td>")
}

func shortened(text string, longest int) string {
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return text
}
