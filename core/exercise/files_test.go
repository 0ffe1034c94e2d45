package exercise_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"checkpointlab/core/exercise"
	"checkpointlab/core/internal/sample"
)

func written(marks exercise.Marks) string {
	var out strings.Builder
	if err := marks.WriteCSV(&out); err != nil {
		panic(err)
	}
	return out.String()
}

// answerLink is what the column link has for the right answer.
var answerLink = strings.TrimPrefix(withSeal.right, site)

func TestEveryCellComesOutAsItCameIn(t *testing.T) {
	// Łukasz is in Windows-1250, and Иванов in 1251.
	const in = "Week 3\nName;Answer;Remark\n\xa3ukasz;\"RIGHT\r\nbecause\nI say\";\"hello;=1+1;x\"\n\n" +
		"\xc8\xe2\xe0\xed\xee\xe2;-;-0,25\n=1+1;\" @A1\";＝1\n"
	const want = "Week 3\nName;Answer;Remark;link;discrepancy;verdict;note;points\n" +
		"\xa3ukasz;\"RIGHT\r\nbecause\nI say\";\"hello;=1+1;x\";LINK;1,470734;met;;1\n" +
		"\xc8\xe2\xe0\xed\xee\xe2;-;-0,25;;;missing;there is no answer;0\n" +
		"'=1+1;' @A1;'＝1;;;missing;there is no answer;0\n"
	marks := sample.Must(mark(withSeal.fill(in), ""))
	marks.Rows[0].Discrepancy = 1.470734
	if got := written(marks); got != strings.Replace(withSeal.fill(want), "LINK", answerLink, 1) {
		t.Errorf("got %q", got)
	}
}

func TestTheMarksHaveTheSheetsByteOrderMark(t *testing.T) {
	const in = "\ufeffName\tAnswer\r\nZoë\tRIGHT\r\n"
	const start = "\ufeffName\tAnswer\tlink\tdiscrepancy\tverdict\tnote\tpoints\nZoë\t"
	for name, encode := range map[string]func(string) (string, error){
		"UTF-8":     unicode.UTF8.NewEncoder().String,
		"UTF-16 LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String,
		"UTF-16 BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
	} {
		got := written(sample.Must(mark(sample.Must(encode(withSeal.fill(in))), "")))
		if !strings.HasPrefix(got, sample.Must(encode(start))) ||
			!strings.HasSuffix(got, sample.Must(encode("\tmet\t\t1\n"))) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestMoodlesWorksheetIsReadyToUpload(t *testing.T) {
	const heading = "\ufeffIdentifier,Full name,Grade,Maximum grade,Online text," +
		"Last modified (grade),Feedback comments\n"
	cut := withSeal.right[:len(withSeal.right)-3]
	in := heading +
		withSeal.fill("Participant 1,Zoë,,10.00,\"<p>RIGHT_HTML</p>\",-,\nParticipant 2,Bo,,10.00,\"WRONG\",-,\n") +
		"Participant 3,Cy,,10.00,,-,\nParticipant 4,Di,7.00,10.00," + cut + ",-,\n"
	const want = heading + "Participant 1,Zoë,10,10.00,,-,met\nParticipant 2,Bo,0,10.00,,-,not met\n" +
		"Participant 3,Cy,0,10.00,,-,missing: there is no answer\n" +
		"Participant 4,Di,7.00,10.00,,-,unreadable: the answer is cut short or changed; ask for it again\n"
	marks := sample.Must(mark(in, ""))
	marks.Points = 10
	var out strings.Builder
	if err := marks.WriteGrades(&out, "Grade", "7"); err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
	for _, c := range [][3]string{
		{"Online text", "", "grade: \"Online text\" is taken"},
		{"Grade", "3", "feedback: \"Grade\" is taken"},
		{"Mark", "", "grade: no column is called"},
	} {
		out.Reset()
		err := marks.WriteGrades(&out, c[0], c[1])
		if err == nil || !strings.HasPrefix(err.Error(), c[2]) || out.Len() > 0 {
			t.Errorf("%q: got %q, %v", c, out.String(), err)
		}
	}
	wrongLink := sample.Must(set(another).Mark(strings.NewReader(heading+"Participant 1,Zoë,,10,"+withSeal.right), nil))
	if err := wrongLink.WriteGrades(&out, "Grade", ""); err == nil {
		t.Errorf("a class that was marked by another exercise is failed: %s", out.String())
	}
}

func zipOf(files map[string]string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sample.Must(sample.Must(archive.Create(name)).Write([]byte(files[name])))
	}
	if err := archive.Close(); err != nil {
		panic(err)
	}
	return file.Bytes()
}

// workbook writes worksheets as Excel does: with shared texts, and without the empty cells.
func workbook(sheets map[string][][]string) []byte { return zipOf(partsOf(sheets)) }

func partsOf(sheets map[string][][]string) map[string]string {
	files := map[string]string{"xl/styles.xml": "<styleSheet/>", "[Content_Types].xml": "<Types/>"}
	var names, relations, texts string
	count := 0
	for id, name := range slices.Sorted(maps.Keys(sheets)) {
		names += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, name, id+1)
		relations += fmt.Sprintf(`<Relationship Id="rId%d" Target="worksheets/sheet%[1]d.xml"/>`, id+1)
		rows := ""
		for i, row := range sheets[name] {
			rows += fmt.Sprintf(`<row r="%d">`, i+1)
			for column, cell := range row {
				if cell != "" {
					rows += fmt.Sprintf(`<c r="%c%d" t="s"><v>%d</v></c>`, 'A'+column, i+1, count)
					texts += "<si><t>" + html.EscapeString(cell) + "</t></si>"
					count++
				}
			}
			rows += "</row>"
		}
		path := fmt.Sprintf("xl/worksheets/sheet%d.xml", id+1)
		files[path] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	const namespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	files["xl/workbook.xml"] = `<workbook xmlns:r="` + namespace + `"><sheets>` + names + "</sheets></workbook>"
	files["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>"
	files["xl/sharedStrings.xml"] = "<sst>" + texts + "</sst>"
	return files
}

// workbookWithLinks has its answers behind labels. Excel keeps what follows the # apart from the address.
func workbookWithLinks() []byte {
	files := partsOf(map[string][][]string{"A": {{"Name", "Answer"}, {"Linked", "mine"}, {"Formula", "here"}}})
	address, fragment, _ := strings.Cut(withSeal.right, "#")
	files["xl/worksheets/_rels/sheet1.xml.rels"] = `<Relationships><Relationship Id="rId1" Target="` + address +
		`"/></Relationships>`
	files["xl/worksheets/sheet1.xml"] = strings.NewReplacer(
		`<c r="B3" t="s">`, `<c r="B3" t="s"><f>HYPERLINK("`+html.EscapeString(withSeal.wrong)+`","here")</f>`,
		"</sheetData>", `</sheetData><hyperlinks><hyperlink ref="B2" r:id="rId1" location="`+
			html.EscapeString(fragment)+`"/></hyperlinks>`,
	).Replace(files["xl/worksheets/sheet1.xml"])
	return zipOf(files)
}

func TestWorkbooksAndZipsAreRead(t *testing.T) {
	class := [][]string{{"Name", "Id", "Answer"}, {"Zoë", "", withSeal.right}, {}, {"Bo", "2", plain.wrong}, {"Cy"}}
	for want, file := range map[string][]byte{
		"Name / Linked met / Formula not met": workbookWithLinks(),
		"Name / Zoë met / Bo not met / Cy missing": workbook(map[string][][]string{
			"About": {{"Week 3"}}, "Class": class,
		}),
		`answers: the worksheets "A" and "B" both have answers; save each as a file of its own`: workbook(
			map[string][][]string{"A": class, "B": class}),
		"file / Ann/onlinetext.html met / Bo.txt not met / Cy.txt missing / Di.pdf unreadable": zipOf(map[string]string{
			"Ann/": "", "Ann/onlinetext.html": withSeal.fill("<html><style>p{}</style><p>RIGHT_HTML</p></html>"),
			"Bo.txt": "It is\n" + plain.wrong, "Cy.txt": "", "Di.pdf": "%PDF-1.4", "__MACOSX/._Bo.txt": "\x00",
		}),
		"Name / Ann met": zipOf(map[string]string{"Form.csv": "Name,Answer\nAnn," + withSeal.right}),
		"answers: unpacked, they take more than the limit of 16 MiB; mark them in parts": zipOf(map[string]string{
			"xl/workbook.xml": "", "xl/sharedStrings.xml": strings.Repeat(" ", 16<<20+1),
		}),
		"answers: this is a document that is no .xlsx workbook; save the sheet as .xlsx or as CSV": zipOf(
			map[string]string{"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
	} {
		if got := outline(mark(string(file), "")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEachOfSeveralFilesIsARow(t *testing.T) {
	files := []exercise.File{
		{Name: "=Zoë.txt", Content: []byte(withSeal.right)},
		{Name: "Bo.html", Content: []byte("<p>Hi</p>")},
	}
	got := written(sample.Must(set(homework).MarkFiles(files, "", nil)))
	if !strings.HasPrefix(got, "\ufefffile,text,link,discrepancy,verdict,note,points\n'=Zoë.txt,"+withSeal.right) ||
		!strings.HasSuffix(got, ",met,,1\nBo.html,Hi,,,missing,there is no answer,0\n") {
		t.Errorf("got %q", got)
	}
}
