package machine

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
)

func TestASheetThatIsDroppedOnAnExerciseIsMarked(t *testing.T) {
	right := designAnswer(t, "k=5&pattern=3,1")
	sheet := "Name;Answer\n<i>Zoë;" + site + "#" + right + " since <b> is even\n" +
		"=Bo;k=5&pattern=2,1\nCy;k=7&pattern=1\nDi;sorry\n"
	b := open(t, designPattern).do(Open{Name: "class.csv", Content: []byte(sheet)}).settle()
	b.expect(b.text("marks-summary"), "4 rows: 1 met, 1 not met, 1 missing, 1 invalid. The answers are from “Answer”.")
	b.expectIn(b.html("marks-table"), "&lt;i&gt;Zoë", "1.470734", ">since &lt;b&gt; is even<", right[len(right)-30:])
	b.enter("marks-points", "2,5").press("save-marks")
	b.expectIn(string(b.saves[0].Content), "Name;Answer;link;discrepancy;verdict;note;points\n", ";met;;2,5\n'=Bo;")
	b.enter("marks-points", "lots").press("save-marks").expect(len(b.saves), 1)
	b.expectIn(b.text("marks-problem"), `Points: "lots"`)

	b.do(Change{"marks-sort", "true"}).settle().do(OpenRow{Link: right, Row: 3}).settle()
	b.expect(b.text("verdict"), "✓ Met", b.text("author"), "Row 1 · <i>Zoë")
	// Share hands out the exercise, and never the answer on show.
	b.press("share").expect(b.value("share-link"), site+"#"+designPattern)
	b.do(Close{"share-dialog"}).do(OpenRow{Link: designAnswer(t, "k=7&pattern=1")}).settle()
	b.expectIn(b.text("verdict"), "Invalid: k: it is 7")

	// The exercise is still the lecturer's, whatever is on show, and a bad drop loses nothing.
	b.travel(-1).settle().do(Open{Content: []byte("hello")}).settle().expectIn(b.text("message"), "no link")
	b.do(Open{Name: "a.xlsx", Content: []byte("PK\x03\x04\x00")}).settle().expectIn(b.text("marks-problem"), "as CSV")
	b.expectIn(b.text("marks-summary"), "4 rows")
	b.expectIn(b.text("marks-problem"), "still those of the earlier sheet")
	b.do(Open{Name: "Ann.txt", Content: []byte(right), Others: []job.Upload{{Name: "Bo.txt"}}}).settle()
	b.expectIn(b.text("marks-summary"), "2 rows: 1 met, 1 missing.")
	b.paste("k=5").settle().press("open-marks").expect(b.read(form.Place{ID: "marks-dialog", Kind: form.Modal}), "")
}

func TestThePageAsksWhichColumnAndProposesMoodles(t *testing.T) {
	const heading = "Full name,Grade,Maximum grade,Online text,Feedback comments\n"
	right := site + "#" + designAnswer(t, "k=5&pattern=3,1")
	sheet := heading + "Ann,,10.00," + right + ",\nBo,,10.00,," + right + "\n"
	b := open(t, designPattern).do(Open{Name: "worksheet.csv", Content: []byte(sheet)}).settle()
	b.expectIn(b.text("marks-summary"), "Which one")
	b.expect(strings.Count(b.html("marks-column"), "<option"), 3, b.attr("marks-saving", "hidden"), "true")
	b.press("save-grades").expect(len(b.saves), 0)

	b.do(Change{"marks-column", "3"}).settle().expectIn(b.text("marks-summary"), "1 met, 1 missing", "“Online text”")
	b.expect(b.value("marks-grade"), "1", b.value("marks-feedback"), "4", b.value("marks-points"), "10.00")
	b.press("save-grades").expectIn(string(b.saves[0].Content), heading+"Ann,10,10.00,,met\nBo,0,10.00,,")
	b.do(Change{"marks-feedback", "1"}).press("save-grades").expectIn(b.text("marks-problem"), `"Grade" is taken`)
	b.do(Change{"marks-feedback", "-1"}).do(Change{"marks-grade", "-1"}).press("save-grades")
	b.expectIn(b.text("marks-problem"), "Choose the column")
	b.expect(len(b.saves), 1)
	b.do(Open{Name: "other.csv", Content: []byte(right)}).settle().expect(b.value("marks-points"), "1")
}

func TestADamagedAnswerOpensItsExercise(t *testing.T) {
	right := designAnswer(t, "k=5&pattern=3,1")
	b := open(t, right[:len(right)-4])
	b.expect(b.text("question"), "Why <b>so", b.text("verdict"), "Not met yet")
	b.expectIn(b.text("message"), "cut short")
}

func TestAMarkerThatCannotStartIsNamedAndLeavesTheOtherWorkers(t *testing.T) {
	b := open(t, designPattern).do(Open{Content: []byte("k=5&pattern=3,1")})
	for range maxTries {
		b.asks = nil
		b.do(Lost{Worker: Marker})
	}
	b.expectIn(b.text("marks-problem"), "could not be downloaded")
	b.do(Open{Content: []byte("k=5&pattern=3,1")}).settle().expectIn(b.text("marks-summary"), "1 row: 1 met.")
}
