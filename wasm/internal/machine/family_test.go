package machine

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

const binaryRemoval = "if(i=k/2, 1, 1+k/2^(1+ruler(i)))"

func TestAFamilyWorksWhereAPatternDoes(t *testing.T) {
	b := open(t, "k=5").do(Change{"explore-example", "Odd positions"}).settle()
	b.expect(b.value("removal"), "2i-1", b.value("period"), "ceil(k/2)", b.value("pattern"), "1,3,5")
	b.enter("k", "8").expect(b.value("pattern"), "1,3,5,7", b.value("removal"), "2i-1")
	b.enter("gamma", "1.5").press("improve").expect(b.link(), "v=1&alg=lp&k=8&removal=2i-1&period=ceil%28k/2%29")
	b.press("data-1").press("export-schedule.json").expectIn(string(b.saves[0].Content), `"pattern":[1,3,5,7]`)
	b.expect(open(t, "").do(dropOf(b.saves[0])).settle().link(), b.link())
	b.do(Close{"data-dialog"}).enter("removal", "").expect(b.link(), "v=1&alg=lp&k=8&pattern=1,3,5,7")

	// Its slider stops only where it is defined.
	b = open(t, "k=5").do(Change{"explore-example", "Binary’s"}).settle()
	b.expectIn(b.text("message"), "k is now 4")
	b.drag("k-slider", "3").expect(b.value("k"), "16")
	b.do(Drag{figure.SetTime{Step: 1, Time: 1.05}}).do(Release{Pictures}).settle()
	b.expectIn(b.link(), "alg=custom&k=16&pattern=9,5,9,3,9,5,9,1&times=")
}

func TestEveryExampleIsDefinedAtManyK(t *testing.T) {
	for _, example := range edit.Examples {
		b := open(t, "view=compare&kmax=32").do(Change{"compare-example", example.Name}).settle()
		b.expect(b.value("removal"), example.Removal, b.value("period"), example.Period, b.machine.refusal().Text, "")
	}
}

func TestAFormulaThatIsRefusedWaitsForItsPeriodAndItsK(t *testing.T) {
	b := open(t, "view=compare&k=6&kmax=16")
	start := b.link()
	// Typed key by key, with a pause after each.
	for end := range binaryRemoval {
		b.do(Input{"removal", binaryRemoval[:end+1]}).settle()
	}
	b.do(Change{"removal", binaryRemoval}).settle().expect(b.link(), start)
	b.expectIn(b.text("message"), "removal: at k = 6 and i = 2 it is 2.5")
	b.press("pin-a").expect(b.link(), start)
	b.enter("period", "k/").expectIn(b.text("message"), "period: it ends where")
	b.enter("period", "k/2").enter("k", "7").expectIn(b.text("message"), "period: at k = 7 it is 3.5")
	b.enter("k", "8").expectIn(b.text("family-note"), "(5,3,5,1)")
	b.expectIn(b.text("message"), "leaves out 11 values", "at k = 3")
	b.expect(strings.Count(b.text("message"), "Warning"), 1)
}

// savedTable returns Compare's CSV by its columns' names and by k.
func (b *browser) savedTable() map[string]map[int]float64 {
	b.press("data-1").press("export-table").do(Close{"data-dialog"})
	records, err := csv.NewReader(strings.NewReader(string(b.saves[len(b.saves)-1].Content))).ReadAll()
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

func TestComparesTableIsWhatItsChartShows(t *testing.T) {
	b := open(t, "k=6&removal=i&gamma=3").press("menu-compare").press("pin-a").enter("kmin", "5").enter("kmax", "90")
	b.enter("kmin", "95").expectIn(b.text("message"), "kmin: it is above kmax")
	b.do(Escape{}).enter("alg", "greedy").press("pin-b")
	columns := b.savedTable()
	for name, count := range map[string]int{
		"Family A: removal i with " +
			"period k": 86, "Best known": 86, "Proved bound": 86, "Binary": 4, "B: Greedy, k = 6": 1,
		"Doubling": 0, "The paper’s table (published)": 0,
	} {
		b.expect(len(columns[name]), count)
	}
	// The line has the best γ, whatever the pin's own is.
	for k, got := range columns["Family A: removal i with period k"] {
		solved, err := solve.Spec(link.Spec{Alg: link.LP, K: k})
		b.expect(err, nil, got, solved.Schedule.Discrepancy())
	}
	b.expect(open(t, "").do(dropOf(b.saves[0])).settle().link(), b.link())

	b.do(Tap{figure.OpenPoint{Line: "A", K: 19}}).settle().expectIn(b.link(), "v=1&alg=lp&k=19&removal=i&a.")
	b.press("menu-compare").do(Tap{figure.OpenSingle{Name: "B"}}).settle().expectIn(b.link(), "v=1&alg=greedy&k=6&a.")
}

func TestLinesThatWereTickedStayOnReturn(t *testing.T) {
	b := open(t, "kmax=9").press("menu-compare")
	b.expectIn(b.link(), "omit=")
	for _, line := range lines {
		b.do(Change{"line-" + line.Name, "true"}).settle()
	}
	b.press("menu-explore").press("menu-compare").expect(len(parse(t, b.link()).Omit), 0)
}

func TestAFamilyComesCoarselyFirstAndAnEditEndsItsWork(t *testing.T) {
	eager := job.Runner{Compute: view.Compute, Slice: -time.Second} // it replies after every point
	b := load(t, "view=compare&a.removal=i&kmax=100&omit=simple,greedy,greedy-lp", false)
	var progress []float64
	var table figure.Table
	for reply := range eager.Replies(b.asks[0].Request) {
		b.do(Reply{reply})
		progress = append(progress, reply.Progress)
		if len(progress) == 28 {
			table = b.screen().Figures[0].Table()
			break
		}
	}
	last := table.Rows[len(table.Rows)-1]
	b.expect(len(table.Rows), 27, last.Cells[0], "100")
	if last.Cells[1] == "" || !slices.IsSorted(progress) {
		t.Errorf("the last row is %q, and the progress went %v", last.Cells, progress)
	}
	b.expect(b.attr("work", "data-working"), "true")
	old := b.asks[0].Request.ID
	if call := b.do(Change{"kmax", "9"}).machine.calls.open[old]; call != nil {
		t.Errorf("the old request is still open: %+v", call)
	}
}

func TestAFigureForAPaperHasNoCursorAndNoSelection(t *testing.T) {
	paper := func(text, figure string) string {
		b := open(t, text).press("data-" + figure).press("export-tikz")
		_, drawn, _ := strings.Cut(string(b.saves[0].Content), "\n") // the first line is the link
		return drawn
	}
	for _, c := range []struct{ link, moved, figure string }{
		{"k=5", "&step=2&phase=0.5&rewind=0.3", "1"},
		{"k=5&layout=lifelines", "&step=2&phase=0.5", "1"},
		{"k=5", "&step=2&phase=0.5", "3"},
		{"view=compare&kmax=9", "&k=3", "1"},
	} {
		if paper(c.link, c.figure) != paper(c.link+c.moved, c.figure) {
			t.Errorf("figure %s of %s shows %s", c.figure, c.link, c.moved)
		}
	}
}
