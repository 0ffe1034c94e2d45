package exercise_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"

	"checkpointlab/core/exercise"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
)

const (
	site     = "https://example.org/lab/#"
	homework = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Get%20below%201.5"
	another  = "v=1&alg=lp&k=6&pattern=1&goal=1.5&free=pattern&ask=And%20six"
)

func set(text string) *exercise.Exercise {
	return sample.Must(exercise.New(sample.Must(link.Parse(text))))
}

func sealed(task, work string) string {
	return site + sample.Must(link.Parse(task)).WithWork(sample.Must(link.Parse(work)).Work()).Answer()
}

// A form is one way to hand in: with a seal, or as a plain link.
type form struct{ name, right, wrong, other string }

var (
	withSeal = form{
		"sealed", sealed(homework, "k=5&pattern=3,1"), sealed(homework, "k=5&pattern=2,1"),
		sealed(another, "k=6&pattern=3,1"),
	}
	plain = form{
		"plain", site + strings.Replace(homework, "pattern=1", "pattern=3,1", 1),
		site + strings.Replace(homework, "pattern=1", "pattern=2,1", 1),
		site + strings.Replace(another, "pattern=1", "pattern=3,1", 1),
	}
	forms = []form{withSeal, plain}
)

// fill puts the answers into a sheet, also as an HTML editor writes them.
func (f form) fill(file string) string {
	return strings.NewReplacer(
		"RIGHT_HTML", html.EscapeString(f.right), "WRONG_HTML", html.EscapeString(f.wrong),
		"RIGHT", f.right, "WRONG", f.wrong, "OTHER", f.other, "HOMEWORK", site+homework,
	).Replace(file)
}

func mark(file, column string) (exercise.Marks, error) {
	return set(homework).MarkFiles([]exercise.File{{Content: []byte(file)}}, column, nil)
}

// outline returns the first cell of the heading, and of each row with its verdict. It is ~ where that is the answer.
func outline(marks exercise.Marks, err error) string {
	if err != nil {
		return err.Error()
	}
	lines := []string{marks.Heading[0]}
	for _, mark := range marks.Rows {
		first := exercise.Readable(mark.Cells[0])
		if strings.Contains(first, "=") {
			first = "~"
		}
		lines = append(lines, first+" "+string(mark.Verdict))
	}
	return strings.Join(lines, " / ")
}

// verdictOf marks a sheet in which one student has a cell.
func verdictOf(task, cell string) exercise.Mark {
	var file bytes.Buffer
	_ = csv.NewWriter(&file).WriteAll([][]string{{"Name", "Answer"}, {"Ann", cell}, {"Xi", ""}})
	marks := sample.Must(set(task).Mark(&file, nil))
	return marks.Rows[len(marks.Rows)-2]
}

func TestOneClassInEveryFormOfSheet(t *testing.T) {
	const want = "Name / Zoë met / Bo not met / Cy missing"
	for _, f := range forms {
		for name, file := range map[string]string{
			"commas":            "Name,Answer\nZoë,\"RIGHT\"\nBo,\"WRONG\"\nCy,\n",
			"commas, no quotes": "Name,Answer\nZoë,RIGHT\nBo,WRONG\nCy\n",
			"spaces after":      "Name, Answer\nZoë, \"RIGHT\"\nBo, WRONG\nCy, -\n",
			"semicolons":        "\ufeffName;Answer\r\nZoë;RIGHT\r\nBo;WRONG_HTML\r\nCy;\r\n",
			"a hint for Excel":  "sep=;\nName;Answer\nZoë;RIGHT\nBo;WRONG\nCy;\n",
			"old Mac":           "Name;Answer\rZoë;RIGHT\rBo;WRONG\rCy;\r",
			"Windows-1252":      "Name;Answer\nZo\xeb;RIGHT\nBo;WRONG\nCy;\n",
			"tabs":              "Name\tAnswer\r\nZoë\tRIGHT\r\nBo\tWRONG\r\nCy\t\r\n",
			"a title":           "Homework 3\nName,Answer\nZoë,\"RIGHT\"\n\nBo,\"WRONG\"\nCy,\n",
			"a padded title":    "Homework 3, autumn;\n;\nName;Answer\nZoë;RIGHT\n;\nBo;WRONG\nCy;\n;\n",
			"a wide title":      "Course;CS 101;;\nName;Id;Mail;Answer\nZoë;1;z;RIGHT\nBo;2;b;WRONG\nCy;3;c;\n",
			"words": "Name,Answer\nZoë,\"With k=5: RIGHT. Thanks!\"\n" +
				"Bo,\"(WRONG)\"\nCy,I think k=5 is hard\n",
			"Markdown": "Name\tAnswer\nZoë\t[mine](RIGHT)\nBo\t<WRONG>\nCy\thttps://example.org/?start=3\n",
			"HTML": "Name,Answer\nZoë,\"<p dir=\"\"ltr\"\">See&nbsp;RIGHT_HTML&nbsp;</p>\n<p>Bye</p>\"\n" +
				"Bo,\"<a href=\"\"WRONG_HTML\"\">https://example.org/lab/#v=1&amp;alg=l…</a>\"\nCy,<p></p>\n",
			"a stray quote":       "Name,Answer\nZoë,\"RIGHT\nBo,\"WRONG\"\nCy,\"\n",
			"a link in a heading": "Name,\"Abre HOMEWORK y entrega\"\nZoë,\"RIGHT\"\nBo,\"WRONG\"\nCy,\n",
			"the question too": "Name\tQuestion\tResponse\nZoë\tOpen HOMEWORK\tRIGHT\nBo\tOpen HOMEWORK\tWRONG\n" +
				"Cy\tOpen HOMEWORK\t-\n",
			"two exercises": "Name\tA\tB\nZoë\tRIGHT\tOTHER\nBo\tWRONG\tOTHER\nCy\t\tOTHER\n",
		} {
			if got := outline(mark(f.fill(file), "")); got != want {
				t.Errorf("%s, %s: got %s", name, f.name, got)
			}
		}
	}
}

func TestSheetsOfOtherShapes(t *testing.T) {
	for _, f := range forms {
		for _, c := range []struct{ file, want string }{
			{"RIGHT\nnonsense\n\nWRONG", "column 1 / ~ met / nonsense missing / ~ not met"},
			{"Answer\nRIGHT_HTML\nWRONG_HTML\n", "Answer / ~ met / ~ not met"},
			{"Ann: RIGHT\nDoe, Jo: WRONG\nRIGHT - Bo", "column 1 / ~ met / ~ not met / ~ met"},
			{"HOMEWORK\nRIGHT", "column 1 / ~ missing / ~ met"},
			{"Ann,\nZed,Link broke\nBo,\"RIGHT\"\n", "column 1 / Ann missing / Zed missing / Bo met"},
			{"Ann,Student,\"My answer: RIGHT\"\nBo,Student,\n", "column 1 / Ann met / Bo missing"},
			{"Name;Link\nDoe, Jo;RIGHT\nRoe, Al;WRONG\n", "Name / Doe, Jo met / Roe, Al not met"},
			{"Ann\tOTHER\n", "column 1 / Ann missing"},
			{"Name\tAnswer\nAnn\tWRONG or else RIGHT\nBo\tRIGHT RIGHT OTHER", "Name / Ann unreadable / Bo met"},
			{"k=5&pattern=3,1\nk=5&pattern=1;3\nk=5&pattern=2, 1\n", "column 1 / ~ met / ~ met / ~ not met"},
			{"k=100000&pattern=1\nk=five&alg=lp\nv=2&k=5\nk=6&pattern=1", "column 1 / ~ invalid / ~ unreadable / " +
				"~ unreadable / ~ invalid"},
			{"Name,Answer,Id\nAnn,k=5&pattern=3,1,17\nBo,k=5&pattern=1,18\n", "Name / Ann met / Bo not met"},
			{"Ann,k=5&pattern=1,3\nBo,k=5&pattern=1\nCy,", "column 1 / Ann unreadable / Bo not met / Cy missing"},
		} {
			if got := outline(mark(f.fill(c.file), "")); got != c.want {
				t.Errorf("%q, %s:\n got %s\nwant %s", c.file, f.name, got, c.want)
			}
		}
	}
}

func TestWhereTwoColumnsHaveAnswersTheLecturerChooses(t *testing.T) {
	for _, f := range forms {
		file := f.fill("Name\tResponse\tRight answer\nAnn\tWRONG\tRIGHT\nBo\t\tRIGHT\n")
		_, err := mark(file, "")
		choice, isChoice := errors.AsType[*exercise.ColumnChoice](err)
		if !isChoice || fmt.Sprint(*choice) != "{[1 2] [Response Right answer]}" {
			t.Fatalf("%s: got %v", f.name, err)
		}
		for column, want := range map[string]string{
			"Response": "Name / Ann not met / Bo missing", "2": "Name / Ann not met / Bo missing",
			"right ANSWER": "Name / Ann met / Bo met", "column 3": "Name / Ann met / Bo met",
			"4": `column: no column is called "4"; give a number from 1 to 3, or one of "Name, Response, Right answer"`,
		} {
			if got := outline(mark(file, column)); got != want {
				t.Errorf("%s, column %s: got %s", f.name, column, got)
			}
		}
	}
	if got := outline(mark(plain.fill("Name\t1\t2\nAnn\tRIGHT\tWRONG"), "2")); !strings.Contains(got, "two columns") {
		t.Errorf("a heading that is another column's number gives %s", got)
	}
}

func TestAnAnswerCountsInsideAnyWrapper(t *testing.T) {
	safeLink := func(text string) string { return "https://safe.example/?url=" + url.QueryEscape(text) + "&data=05" }
	for _, f := range forms {
		proofpoint := strings.NewReplacer("%2F", "_", "%", "-").Replace(url.QueryEscape(f.right))
		for name, cell := range map[string]string{
			"Google":          "https://www.google.com/url?q=" + url.QueryEscape(f.right) + "&sa=D",
			"SafeLinks twice": safeLink(safeLink(f.right)),
			"Proofpoint v2":   "https://urldefense.proofpoint.com/v2/url?u=" + proofpoint + "&d=DwMF&c=1",
			"Proofpoint v3":   "https://urldefense.com/v3/__" + strings.Replace(f.right, "#", "*", 1) + "__;Iw!!A1$",
			"JSON":            string(sample.Must(json.Marshal(map[string]string{"link": f.right}))),
			"a short label":   `<a href="` + f.right + `">` + f.right[:len(f.right)-9] + "…</a>",
			"lower case":      strings.Replace(strings.ToLower(f.right), "get", "Get", 1),
		} {
			got := verdictOf(homework, cell)
			if got.Verdict != exercise.Met && (name != "a short label" || f != plain) {
				t.Errorf("%s, %s: got %+v", name, f.name, got)
			}
		}
	}
}

func TestAnAnswerWithALineBreakAnywhereIsMet(t *testing.T) {
	for _, f := range forms {
		for at := range len(f.right) {
			if got := verdictOf(homework, f.right[:at]+"\r\n"+f.right[at:]); got.Verdict != exercise.Met {
				t.Errorf("%s, broken at %d: got %+v", f.name, at, got)
			}
		}
	}
	// In a list, nothing but the seal itself shows that it goes on in the next line.
	answer := withSeal.right
	for at := strings.Index(answer, "CKPT") + 1; at < len(answer); at++ {
		if got := outline(mark(answer[:at]+"\n"+answer[at:]+"\nXi", "")); got != "column 1 / ~ met / Xi missing" {
			t.Errorf("broken at %d: got %s", at, got)
		}
	}
}

func TestACutOrChangedSealIsUnreadable(t *testing.T) {
	answer, random := withSeal.right, rand.New(rand.NewPCG(34, 3))
	start := strings.Index(answer, "CKPT")
	for at := range len(answer) {
		got := verdictOf(homework, answer[:at]).Verdict
		if got != exercise.Unreadable && (got != exercise.Missing || at >= start) {
			t.Errorf("cut at %d it is %q", at, got)
		}
		for range 10 {
			const alphabet = "ABCKPTXZ0123456789jz%& "
			other := string(alphabet[random.IntN(len(alphabet))])
			changed := answer[:at] + other + answer[at+1:]
			want := exercise.Unreadable
			if at < start || strings.EqualFold(changed, answer) {
				want = exercise.Met // what stands around a seal is not read
			}
			if got := verdictOf(homework, changed); got.Verdict != want && !strings.EqualFold(changed, answer) {
				t.Errorf("%s is %+v, want %s", changed, got.Judgement, want)
			}
		}
	}
}

func TestAPlainAnswerLeavesNothingToADefaultOrTheOptimizer(t *testing.T) {
	for _, c := range []struct{ task, answer, want string }{
		{"alg=linear&k=100&alpha=1&goal=1.6", site + "alg=linear&k=100&goal=1.6", "invalid alpha: "},
		{"alg=linear&k=100&alpha=1&goal=1.6", site + "alg=linear&k=100&alpha=1.3&goal=1.6", "met "},
		{"alg=linear&k=100&alpha=1&goal=1.6", site + "alg=linear&k=100&alpha=1.3", "missing its link lacks"},
		{"alg=lp&k=5&pattern=3,1&gamma=1.5&goal=1.5&free=alg", "alg=custom&k=5&pattern=3,1", "invalid alg: "},
		{"alg=simple&k=3&goal=2&free=k", "alg=simple", "invalid k: "},
		{"alg=simple&k=3&gamma=2&goal=2&free=alg", "k=3", "invalid alg: "},
		{"k=5&pattern=3,1&times=1.1,1.7&goal=1.5", "k=5&pattern=3,1&times=1,32;1,75", "met "},
		{
			"k=5&pattern=3,1&times=1.1,1.7&goal=1.5",
			"<p>" + site + "k=5&pattern=3,1&times=1.32,1.75&goal=1.5</p>", "met ",
		},
		{"k=5&pattern=3,1&times=1.1,1.7&goal=1.5", site + "k=5&pattern=3,1×=1.32,1.75&goal=1.5", "met "},
		{homework, site + homework, "missing it is the exercise's own link"},
		{homework, site + "v=1&alg=lp&k=5&pattern=1&goal=1.", "unreadable the answer is cut short"},
		{homework, "pattern=3,1", "invalid k: the exercise has k=5, and giving none"},
		{homework, sealed(homework, homework), "not met "},
		{homework, withSeal.other, "missing it answers another exercise"},
		{homework, sealed(homework, "k=5&pattern=3,1&gamma=1.75"), "invalid gamma: "},
	} {
		got := verdictOf(c.task, c.answer)
		if !strings.HasPrefix(fmt.Sprint(got.Verdict, " ", got.Note), c.want) {
			t.Errorf("%s for %s is %+v, want %s", c.answer, c.task, got.Judgement, c.want)
		}
	}
}

func TestWhatIsNoSheetIsRefusedInOneLine(t *testing.T) {
	sample.SkipIfShort(t, "it reads sheets at the limits")
	for file, cause := range map[string]string{
		"\n\n":                           "there are none",
		"PK\x03\x04\x14\x00":             "download it again",
		"\xd0\xcf\x11\xe0\x00":           "save the sheet as .xlsx",
		"k\x00=\x005\x00":                "as CSV in UTF-8",
		strings.Repeat("k=5\n", 20_001):  "20000 rows",
		strings.Repeat("x\n", 1_000_000): "20000 rows",
		strings.Repeat("x", 16<<20+1):    "16 MiB",
		strings.Repeat("a,b\n", 19_000) + strings.Repeat("a,", 1000): "cells",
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
		"Title\nName;Link\nAnn;RIGHT\n;\nBo;\"<a href=\"\"WRONG_HTML\"\">x</a>\"", "a,\"b\nRIGHT,1,2\n",
		"sep=,\nk=5, 1 &k=5", "\xff\xfek\x00=\x005\x00", "x: k=5&pattern=3, 1;y\t[a](#v=1&k=9)",
		"?u=%23v%3D1%26k%3D5&x", "=1+1,k=5&free=k,alg", "Name;\"\"k=5#0\n0", "a,b\nk=5,1,2",
	} {
		f.Add([]byte(withSeal.fill(seed)))
		f.Add([]byte(plain.fill(seed)))
	}
	f.Add(workbook(map[string][][]string{"Class": {{"Ann", withSeal.right}}}))
	e := set(homework)
	f.Fuzz(func(t *testing.T, file []byte) {
		marks, err := e.Mark(bytes.NewReader(file), nil)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("%q has several lines", err)
			}
			return
		}
		if err := marks.WriteCSV(new(bytes.Buffer)); err != nil {
			t.Fatal(err)
		}
		_ = marks.WriteGrades(new(bytes.Buffer), "1", "") // it may refuse, but must not panic
		for _, mark := range marks.Rows {
			if mark.Verdict == "" || mark.Discrepancy == 0 && mark.Note == "" {
				t.Fatalf("%+v is not explained", mark)
			}
		}
	})
}

func TestAnExercisesOwnLinkIsNoAnswer(t *testing.T) {
	for _, task := range []string{
		"alg=linear&k=100&goal=1.6", "alg=best&k=5&free=alg&goal=1.6", "k=5&pattern=3,1&free=gamma&ask=Why",
		"k=5&pattern=3,1&times=1.1,1.7&goal=1.5", "k=9&removal=i&period=3&goal=2&free=k",
		"view=play&k=4&pattern=3,1&goal=1.6", "view=play&k=4&pattern=3,1&moves=1.445:3&now=1.5&goal=1.6",
	} {
		for _, own := range []string{task, sample.Must(link.Parse(task)).String()} {
			if got := verdictOf(task, site+own); got.Verdict != exercise.Missing {
				t.Errorf("%s is %+v, want missing", own, got.Judgement)
			}
		}
	}
}
