package compare_test

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/compare"
)

func TestComparesTableIsWhatItsChartShows(t *testing.T) {
	b := shelltest.Open(t, "k=6&removal=i&gamma=3")
	b.Press("menu-compare").Press("pin-a").Enter("kmin", "5").Enter("kmax", "90")
	b.Enter("kmin", "95").ExpectIn(b.Text("message"), "kmin: it is above kmax")
	b.Do(shell.Escape{}).Enter("alg", "greedy").Press("pin-b")
	columns := savedTable(b)
	for name, count := range map[string]int{
		"Family A: removal i with " +
			"period k": 86, "Best known": 86, "Proved bound": 86, "Binary": 4, "B: Greedy, k = 6": 1,
		"Doubling": 0, "The paper’s table (published)": 0,
	} {
		b.Expect(len(columns[name]), count)
	}
	// The line has the best γ, whatever the pin's own is.
	for k, got := range columns["Family A: removal i with period k"] {
		solved, err := solve.Spec(link.Spec{Alg: link.LP, K: k})
		b.Expect(err, nil, got, solved.Schedule.Discrepancy())
	}
	b.Expect(shelltest.Open(t, "").Do(shelltest.DropOf(b.Saves[0])).Settle().Link(), b.Link())

	b.Do(shell.Tap{Intent: compare.OpenPoint{Line: "A", K: 19}}).Settle()
	b.ExpectIn(b.Link(), "v=1&alg=lp&k=19&removal=i&a.")
	b.Press("menu-compare").Do(shell.Tap{Intent: compare.OpenSingle{Name: "B"}}).Settle()
	b.ExpectIn(b.Link(), "v=1&alg=greedy&k=6&a.")
}

func TestLinesThatWereTickedStayOnReturn(t *testing.T) {
	b := shelltest.Open(t, "kmax=9").Press("menu-compare")
	b.ExpectIn(b.Link(), "omit=")
	for _, line := range link.Lines() {
		b.Do(shell.Change{ID: "line-" + line.Name, Value: "true"}).Settle()
	}
	b.Press("menu-explore").Press("menu-compare").Expect(len(shelltest.Parse(t, b.Link()).Omit), 0)
}

func TestAFamilyComesCoarselyFirstAndAnEditEndsItsWork(t *testing.T) {
	eager := views.All.Runner(-time.Second) // it replies after every point
	b := shelltest.Load(t, "view=compare&a.removal=i&kmax=100&omit=simple,greedy,greedy-lp", false)
	var progress []float64
	// Each of the two workers has half of the coarse line's 27 points.
	for _, ask := range b.Asks[:2] {
		progress = nil
		for reply := range eager.Replies(ask.Request) {
			b.Do(shell.Reply{Reply: reply})
			if progress = append(progress, reply.Progress); len(progress) == 15 {
				break
			}
		}
	}
	table := b.Screen().Figures[0].Table()
	last := table.Rows[len(table.Rows)-1]
	b.Expect(len(table.Rows), 27, last.Cells[0], "100")
	if last.Cells[1] == "" || !slices.IsSorted(progress) {
		t.Errorf("the last row is %q, and the progress went %v", last.Cells, progress)
	}
	b.Expect(b.Attr("work", "data-working"), "true")
	old := shelltest.RepliesTo(b.Asks[0])
	b.Do(shell.Change{ID: "kmax", Value: "9"}).AnswerViews()
	shown := b.Shell.Shown()
	if b.Do(shell.Reply{Reply: old[len(old)-1]}).Shell.Shown() != shown {
		t.Error("a reply to the old request was taken")
	}
}

func TestCompareHidesAndHighlightsLinesAndGivesEmptyPinsNoRoom(t *testing.T) {
	b := shelltest.Open(t, "view=compare")
	b.Expect(b.Attr("pair", "hidden"), "true")
	for _, line := range link.Lines() {
		b.Do(shell.Change{ID: "line-" + line.Name}).Enter("highlight", line.Name).Expect(b.Text("message"), "")
	}
	b.Expect(len(shelltest.Parse(t, b.Link()).Omit), len(link.Lines()))
	b.Do(shell.Change{ID: "line-best", Value: "true"}).
		Press("pin-b").
		Press("lifelines-3").
		ExpectIn(b.Link(), "layout=lifelines", "highlight=bounds")
	b.Expect(b.Attr("figure-2", "hidden"), "true", b.Attr("figure-3", "hidden"), "")
}

func TestComparePinsTwoSchedulesInTheLink(t *testing.T) {
	b := shelltest.Open(t, "view=compare&alg=binary&k=16").Press("pin-a").Enter("alg", "best").Press("pin-b")
	b.ExpectIn(b.Link(), "&a.alg=binary&a.k=16&b.alg=best&b.k=16")
	b.Expect(b.Stat("Pinned as A"), "1.481207")
	b.Press("data-1").
		ExpectIn(b.HTML("data-table"), "LP on Binary</th>", ">1.39131", "1.498, proved impossible")
	b.Press("data-2").
		Press("export-schedule.json").
		Expect(b.Saves[0].Name, "checkpointlab-binary-k16-schedule-20270304-050607.json")
	b.Expect(b.Press("clear-b").Press("open-a").Link(), "v=1&alg=binary&k=16&a.alg=binary&a.k=16")
}

func TestShareWritesOutEachPinsOwnSchedule(t *testing.T) {
	b := shelltest.Open(t, "view=compare&k=8&a.alg=best&a.k=5&b.alg=best&b.k=3").Press("share")
	b.ExpectIn(b.Value("share-link"), "a.k=5&a.pattern=3,1&", "b.k=3&b.pattern=1&")
}

func TestADroppedFileKeepsThePins(t *testing.T) {
	const pins = "&a.alg=binary&a.k=16&b.alg=best&b.k=5"
	b := shelltest.Open(t, "view=compare"+pins).Press("data-2").Press("export-schedule.csv")
	b.ExpectIn(b.Do(shelltest.DropOf(b.Saves[0])).Settle().Link(), "v=1&alg=binary&k=16", pins)
}

func TestAFormulaThatDoesNotFitWaitsThroughOtherEdits(t *testing.T) {
	b := shelltest.Open(t, "view=compare&kmax=20").Enter("removal", "2i-1").Enter("kmin", "4")
	b.Do(shell.Change{ID: "line-linear"}).Settle().Expect(b.Value("removal"), "2i-1")
	b.ExpectIn(b.Text("message"), "removal: ")
	b.Enter("period", "ceil(k/2)").ExpectIn(b.Link(), "removal=2i-1&period=ceil", "kmin=4", "omit=linear")
	b.Expect(b.Text("message"), "")
}

func TestAFamilyThatIsDefinedOnlyInTheRangeGetsItsLine(t *testing.T) {
	b := shelltest.Open(t, "view=compare&kmin=16&kmax=64").Enter("removal", "if(i=1,10,1)").Enter("period", "2")
	b.ExpectIn(b.Attr("plot-1", "aria-label"), "Your family has")
	b.Expect(b.Value("k"), "16", b.Shell.Refusal().Text, "")
	b.Enter("k", "8").ExpectIn(b.Text("message"), "k = 8")
}

func TestAFamilyWithGapsHasAMarkAtEachPoint(t *testing.T) {
	const others = "&omit=linear,linear-lp,doubling,binary,binary-lp,recursive," +
		"greedy,greedy-lp,simple,best,bounds,published"
	dots := func(period string) (count int) {
		b := shelltest.Open(t, "view=compare&kmax=20&a.k=8&a.removal=i&a.period="+period+others)
		for _, shape := range b.Screen().Figures[0].Bare(900, 400).Shapes {
			if shape.Kind == scene.DotKind {
				count++
			}
		}
		return count
	}
	if withGaps, without := dots("k/2"), dots("k"); withGaps-without != 10 {
		t.Errorf("there are %d dots with gaps and %d without, for ten even values of k", withGaps, without)
	}
}

func TestAnExportNamesItsPinsAndOpensWithThemAlone(t *testing.T) {
	b := shelltest.Open(t, "view=compare&kmax=12&a.k=5").Press("data-1").Press("export-svg").Press("export-paper-svg")
	for _, file := range b.Saves {
		b.ExpectIn(shelltest.TextsIn(string(file.Content)), "A: Linear, k = 5")
	}
	other := shelltest.Open(t, "view=compare&kmax=12&a.k=3&b.k=4").Do(shelltest.DropOf(b.Saves[0])).Settle()
	b.Expect(other.Link(), b.Link())
}

// savedTable returns Compare's CSV by its columns' names and by k.
func savedTable(b *shelltest.Browser) map[string]map[int]float64 {
	b.Press("data-1").Press("export-table").Do(shell.Close{ID: "data-dialog"})
	records, err := csv.NewReader(strings.NewReader(string(b.Saves[len(b.Saves)-1].Content))).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	columns := map[string]map[int]float64{}
	for i, name := range records[0][1 : len(records[0])-1] {
		columns[name] = map[int]float64{}
		for _, record := range records[1:] {
			k, _ := strconv.Atoi(record[0])
			if value, err := strconv.ParseFloat(record[1+i], 64); err == nil {
				columns[name][k] = value
			}
		}
	}
	return columns
}
