package exercise_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"
	"unicode/utf16"

	"checkpointlab/core/exercise"
	"checkpointlab/core/internal/sample"
)

const (
	homework = "https://example.org/lab/#v=1&alg=lp&k=5&pattern=1&gamma=1.3&goal=1.5&ask=Get%20below%201.5"
	right    = "https://example.org/lab/#v=1&alg=lp&k=5&pattern=3,1&gamma=1.75&goal=1.5&ask=Get%20below%201.5"
	wrong    = "https://example.org/lab/#v=1&alg=lp&k=5&pattern=2,1&gamma=1.75"
)

// fill puts the links into a sheet, also as an HTML editor writes them.
var fill = strings.NewReplacer(
	"RIGHT_HTML", strings.ReplaceAll(right, "&", "&amp;"), "WRONG_HTML", strings.ReplaceAll(wrong, "&", "&amp;"),
	"RIGHT", right, "WRONG", wrong, "HOMEWORK", homework,
).Replace

// outline returns the heading and the rows of a sheet's marks, with the other cells and the verdict of each.
func outline(t *testing.T, file string) string {
	t.Helper()
	marks, err := set(homework).Mark(strings.NewReader(file), nil)
	if err != nil {
		t.Fatalf("%q: %v", file, err)
	}
	lines := []string{strings.Join(marks.Heading, "|")}
	for _, mark := range marks.Rows {
		lines = append(lines, strings.Join(append(mark.Cells, string(mark.Verdict)), "|"))
	}
	return strings.Join(lines, " / ")
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var file []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		file = order.AppendUint16(file, unit)
	}
	return string(file)
}

func TestOneClassInEveryFormOfSheet(t *testing.T) {
	const want = "Name / Zoë|met / Bo|not met / Cy|unreadable"
	tabs := fill("Name\tAnswer\r\nZoë\tRIGHT\r\nBo\tWRONG\r\nCy\t\r\n")
	for name, file := range map[string]string{
		"commas":             "Name,Answer\nZoë,\"RIGHT\"\nBo,\"WRONG\"\nCy,\n",
		"commas, no quotes":  "Name,Answer\nZoë,RIGHT\nBo,WRONG\nCy\n",
		"spaces after":       "Name, Answer\nZoë, \"RIGHT\"\nBo, WRONG\nCy, -\n",
		"semicolons":         "\ufeffName;Answer\r\nZoë;RIGHT\r\nBo;WRONG\r\nCy;\r\n",
		"a hint for Excel":   "sep=;\nName;Answer\nZoë;RIGHT\nBo;WRONG\nCy;\n",
		"old Mac":            "Name;Answer\rZoë;RIGHT\rBo;WRONG\rCy;\r",
		"Windows-1252":       "Name;Answer\nZo\xeb;RIGHT\nBo;WRONG\nCy;\n",
		"tabs":               tabs,
		"UTF-16":             inUTF16("\ufeff"+tabs, binary.LittleEndian),
		"UTF-16, big":        inUTF16("\ufeff"+tabs, binary.BigEndian),
		"UTF-16, no mark":    inUTF16(tabs, binary.LittleEndian),
		"the link first":     "Answer,Name\n\"RIGHT\",Zoë\nWRONG,Bo\n,Cy\n",
		"a title":            "Homework 3\n\nName,Answer\nZoë,\"RIGHT\"\n\nBo,\"WRONG\"\nCy,\n",
		"a padded title":     "Homework 3, autumn;\n;\nName;Answer\nZoë;RIGHT\n;\nBo;WRONG\nCy;\n;\n",
		"a title of 2 cells": "Course,CS 101\nName,Answer\nZoë,\"RIGHT\"\nBo,\"WRONG\"\nCy,\n",
		"words": "Name,Answer\nZoë,\"My answer, with k=5: RIGHT. Thanks!\"\nBo,\"(WRONG)\"\nCy,k=5 " +
			"is hard\n",
		"Markdown": "Name\tAnswer\nZoë\t[mine](RIGHT)\nBo\t<WRONG>\nCy\thttps://example.org/?start=3\n",
		"HTML": "Name,Answer\nZoë,\"<p dir=\"\"ltr\"\" style=\"\"text-align: " +
			"left;\"\">See&nbsp;RIGHT_HTML&nbsp;</p>\n" +
			"<p>Bye</p>\"\nBo,\"<a href=\"\"WRONG_HTML\"\">https://example.org/lab/#v=1&amp;alg=l…</a>\"\nCy,<p></p>\n",
		"a stray quote":       "Name,Answer\nZoë,\"RIGHT\nBo,\"WRONG\"\nCy,\"\n",
		"a link in a heading": "Name,\"Open HOMEWORK and hand in\"\nZoë,\"RIGHT\"\nBo,\"WRONG\"\nCy,\n",
	} {
		if !strings.HasPrefix(name, "UTF-16") {
			file = fill(file)
		}
		if got := outline(t, file); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestSheetsOfOtherShapes(t *testing.T) {
	scanned := "https://scanner.example/?url=" + url.QueryEscape(right) + "&data=05"
	for _, c := range []struct{ file, want string }{
		{"RIGHT\nnonsense\n\nWRONG", " / met / unreadable / not met"},
		{"nonsense\nk=5&pattern=3,1&gamma=1.75\n", " / unreadable / met"},
		{"k=5&gamma=1.75&pattern=3,1\nk=5&gamma=2&pattern=1,2", " / met / not met"},
		{"Homework 3, answers\nLink\nRIGHT_HTML\nWRONG_HTML\n", " / met / not met"},
		{"\"RIGHT\"\n\"WRONG\"\n", " / met / not met"},
		{"k=5&pattern=3, 1&gamma=1.75\n" + scanned, " / met / met"},
		{"Ann: RIGHT\nWRONG\nRIGHT - Bo", "text / Ann|met / not met / - Bo|met"},
		{"Ann,RIGHT\nBo,WRONG,late\n", "column 1|column 2 / Ann|met / Bo|late|not met"},
		{"Ann,\nBo,\"WRONG\"\n", "column 1 / Ann|unreadable / Bo|not met"},
		{"Name;Link\nDoe, Jo;RIGHT\nRoe, Al;WRONG\n", "Name / Doe, Jo|met / Roe, Al|not met"},
		{"Link,Id\nk=5&gamma=1.3&pattern=1,17\n", "Id / 17|not met"},
		{"Name,Link,Id,Remark\nAnn,\"RIGHT\",1,hi\nAl,\"RIGHT\",2,\nBo,see,3,\"WRONG\"\n", "Name|Id|Remark / " +
			"Ann|1|hi|met / Al|2||met / Bo|3|see|not met"},
		// Moodle's quiz report has the question beside each response.
		{"Surname,Question 1,Response 1\nDoe,\"Open HOMEWORK\",\"RIGHT\"\n", "Surname|Question 1 / " +
			"Doe|Open " + homework + "|met"},
		{
			"Surname\tQuestion\tResponse\nDoe\tHOMEWORK\t-\nRoe\tHOMEWORK\tRIGHT",
			"Surname|Question / Doe|" + homework + "|unreadable / Roe|" + homework + "|met",
		},
		{"Ann\t\nBo\tdunno\nCy\tRIGHT", "column 1 / Ann|unreadable / Bo|unreadable / Cy|met"},
		{"Ann: RIGHT\nDi", "text / Ann|met / Di|unreadable"},
		// Canvas's has a number in its heading.
		{"name,id,\"71: Hand in\",1.0,score\nAnn,5,\"RIGHT\",0.0,0.0\n", "name|id|1.0|score / Ann|5|0.0|0.0|met"},
		{"Name\tAnswer\nAnn\tWRONG or else k=5&pattern=3,1&gamma=1.7\n", "Name / Ann|unreadable"},
		{"Name\tA\tB\nAnn\talg=simple&k=3&gamma=1.6\tWRONG\n", "Name|A / Ann|alg=simple&k=3&gamma=1.6|not met"},
		{"k=100000&pattern=1&gamma=2\nk=1e30&alg=lp\nk=five&alg=lp\nv=2&k=5", " / invalid / invalid / unreadable " +
			"/ unreadable"},
		{"k=5&pattern=3,1&gamma=1.75&goal=easy&free=all", " / met"},
	} {
		if got := outline(t, fill(c.file)); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.file, got, c.want)
		}
	}
}

func TestAHeadingThatMayBeAStudentIsNamed(t *testing.T) {
	for heading, isDoubtful := range map[string]bool{"Kto\tCo\n": true, "Name\tCo\n": false} {
		marks := sample.Must(set(homework).Mark(strings.NewReader(heading+"Ann\t"+right), nil))
		if len(marks.Rows) != 1 || strings.Contains(marks.Warning, "Kto, Co") != isDoubtful {
			t.Errorf("%q: got %+v", heading, marks)
		}
	}
}

func TestTimesSurviveAnEditorThatTakesThemForAnEntity(t *testing.T) {
	const file = "k=5&pattern=3,1&times=1.32,1.75\nk=5&pattern=3,1×=1.32,1.75\n" +
		"k=5&amp;pattern=3,1&amp;amp;times=1.32,1.75"
	marks := sample.Must(set("k=5&pattern=3,1&times=1.1,1.7&goal=1.5").Mark(strings.NewReader(file), nil))
	for _, mark := range marks.Rows {
		if mark.Verdict != exercise.Met || len(marks.Rows) != 3 {
			t.Errorf("got %+v", marks)
		}
	}
}

func csvOf(marks exercise.Marks) ([][]string, error) {
	var out bytes.Buffer
	if err := marks.WriteCSV(&out); err != nil {
		return nil, err
	}
	return csv.NewReader(&out).ReadAll()
}

func TestTheCSVHasNotesAndKeepsTextAsText(t *testing.T) {
	file := fill(
		"=Name\tAnswer\n=cmd|' /C calc'!A0\tRIGHT\n@Bo\tI gave up\n+Cy\tHOMEWORK\n-Di\tk=6&pattern=1&gamma=2\n",
	)
	got := fmt.Sprintf("%.28q", sample.Must(csvOf(sample.Must(set(homework).Mark(strings.NewReader(file), nil)))))
	for _, part := range []string{
		`[["'=Name" "link" "discrepancy" "verdict" "note"]`,
		`["'=cmd|' /C calc'!A0" "https://example.org/lab/#v=1" "1.47`,
		`["'@Bo" "" "" "unreadable" "there is no link in \"I gave `,
		`"not met" "it is the exercise, unchange"]`,
		`["'-Di" "k=6&pattern=1&gamma=2" "" "invalid" "k: it is 6, but the exercise"]`,
	} {
		if !strings.Contains(got, part) {
			t.Errorf("%s lacks %s", got, part)
		}
	}
}

func TestWhatIsNoSheetIsRefusedInOneLine(t *testing.T) {
	for file, cause := range map[string]string{
		"\n\n":                           "there are none",
		"PK\x03\x04\x14":                 "save the sheet as CSV",
		strings.Repeat("k=5\n", 20_001):  "20000 rows",
		strings.Repeat("x\n", 1_000_000): "20000 rows",
		strings.Repeat("x", 16<<20+1):    "16 MiB",
	} {
		_, err := set(homework).Mark(strings.NewReader(file), nil)
		if err == nil || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.20q: got %v, want %q", file, err, cause)
		}
	}
	atLimit := "Name,Link\n" + strings.Repeat("Ann,k=9\n", 20_000)
	if rows := len(sample.Must(set(homework).Mark(strings.NewReader(atLimit), nil)).Rows); rows != 20_000 {
		t.Errorf("%d rows were marked", rows)
	}
}

func FuzzMark(f *testing.F) {
	for _, seed := range []string{
		"Title\nName;Link\nAnn;RIGHT\n;\nBo;\"<a href=\"\"WRONG_HTML\"\">x</a>\"",
		"a,\"b\nRIGHT,1,2\n", "sep=,\nk=5, 1 &k=5",
		"\xff\xfek\x00=\x005\x00", "x: k=5&pattern=3, 1&gamma=1,75;y\t[a](#v=1&k=9)",
		"?u=%23v%3D1%26k%3D5&x", "=1+1,k=5&free=k,alg",
		"Name;\"\"k=5#0\n0",
	} {
		f.Add([]byte(fill(seed)))
	}
	e := set("k=5&free=alpha&goal=1.7")
	f.Fuzz(func(t *testing.T, file []byte) {
		marks, err := e.Mark(bytes.NewReader(file), nil)
		if err != nil {
			return
		}
		records, err := csvOf(marks)
		if err != nil || len(records) != 1+len(marks.Rows) {
			t.Fatalf("the CSV of %+v has %d records: %v", marks, len(records), err)
		}
		for _, record := range records {
			for _, cell := range record {
				if cell != "" && strings.ContainsAny(cell[:1], "=+-@") {
					t.Fatalf("%q is a formula", cell)
				}
			}
		}
		for _, mark := range marks.Rows {
			if mark.Verdict == "" || mark.Discrepancy == 0 && mark.Note == "" {
				t.Fatalf("%+v is not explained", mark)
			}
		}
	})
}

// BenchmarkMark marks a thousand different answers with k from 2 to 16, each of which needs the LP's best γ.
func BenchmarkMark(b *testing.B) {
	random := rand.New(rand.NewPCG(26, 1))
	file := "Name,Answer\n"
	for i := range 1000 {
		k := 2 + random.IntN(15)
		pattern := "1"
		for range random.IntN(2 * k) {
			pattern += fmt.Sprint(",", 1+random.IntN(k))
		}
		file += fmt.Sprintf("Student %d,\"https://example.org/#v=1&alg=lp&k=%d&pattern=%s\"\n", i, k, pattern)
	}
	e := set("alg=lp&k=5&pattern=1&free=k,pattern&goal=1.5")
	for b.Loop() {
		for _, mark := range sample.Must(e.Mark(strings.NewReader(file), nil)).Rows {
			if mark.Discrepancy == 0 {
				b.Fatalf("%+v was not solved", mark)
			}
		}
	}
}
