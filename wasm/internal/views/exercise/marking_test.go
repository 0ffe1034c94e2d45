package exercise_test

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestASheetThatIsDroppedOnAnExerciseIsMarked(t *testing.T) {
	right := designAnswer(t, "k=5&pattern=3,1")
	sheet := "Name;Answer\n<i>Zoë;" + shelltest.Site + "#" + right + " since <b> is even\n" +
		"=Bo;k=5&pattern=2,1\nCy;k=7&pattern=1\nDi;sorry\n"
	b := shelltest.Open(t, designPattern).Do(shell.Open{Name: "class.csv", Content: []byte(sheet)}).Settle()
	b.Expect(b.Text("marks-summary"), "4 rows: 1 met, 1 not met, 1 missing, 1 invalid. The answers are from “Answer”.")
	b.ExpectIn(b.HTML("marks-table"), "&lt;i&gt;Zoë", "1.470734", ">since &lt;b&gt; is even<", right[len(right)-30:])
	b.Enter("marks-points", "2,5").Press("save-marks")
	b.ExpectIn(string(b.Saves[0].Content), "Name;Answer;link;discrepancy;verdict;note;points\n", ";met;;2,5\n'=Bo;")
	b.Enter("marks-points", "lots").Press("save-marks").Expect(len(b.Saves), 1)
	b.ExpectIn(b.Text("marks-problem"), `Points: "lots"`)

	b.Do(shell.Change{ID: "marks-sort", Value: "true"}).Settle().Do(shell.OpenRow{Link: right, Row: 3}).Settle()
	b.Expect(b.Text("verdict"), "✓ Met", b.Text("author"), "Row 1 · <i>Zoë")
	// Share hands out the exercise, and never the answer on show.
	b.Press("share").Expect(b.Value("share-link"), shelltest.Site+"#"+designPattern)
	b.Do(shell.Close{ID: "share-dialog"}).Do(shell.OpenRow{Link: designAnswer(t, "k=7&pattern=1")}).Settle()
	b.ExpectIn(b.Text("verdict"), "Invalid: k: it is 7")

	// The exercise is still the lecturer's, whatever is on show, and a bad drop loses nothing.
	b.Travel(-1).Settle().Do(shell.Open{Content: []byte("hello")}).Settle().ExpectIn(b.Text("message"), "no link")
	b.Do(shell.Open{Name: "a.xlsx", Content: []byte("PK\x03\x04\x00")}).Settle()
	b.ExpectIn(b.Text("marks-problem"), "as CSV")
	b.ExpectIn(b.Text("marks-summary"), "4 rows")
	b.ExpectIn(b.Text("marks-problem"), "still those of the earlier sheet")
	b.Do(shell.Open{Name: "Ann.txt", Content: []byte(right), Others: []job.Upload{{Name: "Bo.txt"}}}).Settle()
	b.ExpectIn(b.Text("marks-summary"), "2 rows: 1 met, 1 missing.")
	b.Paste("k=5").Settle().Press("open-marks").Expect(b.Read(form.Place{ID: "marks-dialog", Kind: form.Modal}), "")
}

func TestThePageAsksWhichColumnAndProposesMoodles(t *testing.T) {
	const heading = "Full name,Grade,Maximum grade,Online text,Feedback comments\n"
	right := shelltest.Site + "#" + designAnswer(t, "k=5&pattern=3,1")
	sheet := heading + "Ann,,10.00," + right + ",\nBo,,10.00,," + right + "\n"
	b := shelltest.Open(t, designPattern).Do(shell.Open{Name: "worksheet.csv", Content: []byte(sheet)}).Settle()
	b.ExpectIn(b.Text("marks-summary"), "Which one")
	b.Expect(strings.Count(b.HTML("marks-column"), "<option"), 3, b.Attr("marks-saving", "hidden"), "true")
	b.Press("save-grades").Expect(len(b.Saves), 0)

	b.Do(shell.Change{ID: "marks-column", Value: "3"}).Settle()
	b.ExpectIn(b.Text("marks-summary"), "1 met, 1 missing", "“Online text”")
	b.Expect(b.Value("marks-grade"), "1", b.Value("marks-feedback"), "4", b.Value("marks-points"), "10.00")
	b.Press("save-grades").ExpectIn(string(b.Saves[0].Content), heading+"Ann,10,10.00,,met\nBo,0,10.00,,")
	b.Do(shell.Change{ID: "marks-feedback", Value: "1"}).Press("save-grades")
	b.ExpectIn(b.Text("marks-problem"), `"Grade" is taken`)
	b.Do(shell.Change{ID: "marks-feedback", Value: "-1"}).Do(shell.Change{ID: "marks-grade", Value: "-1"})
	b.Press("save-grades")
	b.ExpectIn(b.Text("marks-problem"), "Choose the column")
	b.Expect(len(b.Saves), 1)
	b.Do(shell.Open{Name: "other.csv", Content: []byte(right)}).Settle().Expect(b.Value("marks-points"), "1")
}

func TestADamagedAnswerOpensItsExercise(t *testing.T) {
	right := designAnswer(t, "k=5&pattern=3,1")
	b := shelltest.Open(t, right[:len(right)-4])
	b.Expect(b.Text("question"), "Why <b>so", b.Text("verdict"), "Not met yet")
	b.ExpectIn(b.Text("message"), "cut short")
}

func TestAMarkerThatCannotStartIsNamedAndLeavesTheOtherWorkers(t *testing.T) {
	b := shelltest.Open(t, designPattern).Do(shell.Open{Content: []byte("k=5&pattern=3,1")})
	for range 4 {
		b.Asks = nil
		b.Do(shell.Lost{Worker: shell.Marker})
	}
	b.ExpectIn(b.Text("marks-problem"), "could not be downloaded")
	b.Do(shell.Open{Content: []byte("k=5&pattern=3,1")}).Settle().ExpectIn(b.Text("marks-summary"), "1 row: 1 met.")
}
