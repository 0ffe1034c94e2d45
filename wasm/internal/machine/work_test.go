package machine

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/job"
)

// typeSlowly clears a field and types a text with a pause after each key. It does not leave the field.
func (b *browser) typeSlowly(id, text string) *browser {
	keys := []rune(text)
	for typed := range len(keys) + 1 {
		b.do(Input{id, string(keys[:typed])}).settle()
	}
	return b
}

func TestWhatIsTypedOnTheWayLeavesNoTrace(t *testing.T) {
	b := open(t, ownTimes).typeSlowly("pattern", "1,3")
	b.expect(b.link(), "v=1&alg=custom&k=5&pattern=1,3&times=1.3,1.75", len(b.history), 2)
	b = open(t, ownTimes).typeSlowly("gamma", "3.2")
	b.expect(b.link(), open(t, ownTimes).enter("gamma", "3.2").link(), b.value("alg"), "custom")
}

func TestTimesWaitUntilTheyFit(t *testing.T) {
	b := open(t, "").enter("times", "1.3, 1.75").enter("k", "5")
	b.expect(b.value("times"), "1.3, 1.75", b.link(), "v=1&alg=linear&k=5")
	b.expectIn(b.text("message"), "times: ")
	b.expect(b.enter("pattern", "3,1").link(), ownTimes, b.text("message"), "")

	b = open(t, "k=3").enter("pattern", "5,1")
	b.expect(b.enter("k", "5").link(), "v=1&alg=lp&k=5&pattern=5,1", b.text("message"), "")

	b = open(t, "").enter("times", "1.3, 1.75").do(Escape{}).enter("k", "5").enter("pattern", "3,1")
	b.expect(b.link(), "v=1&alg=lp&k=5&pattern=3,1")
}

func TestEveryViewAndTheTourGiveTheVisitorsScheduleBack(t *testing.T) {
	for _, text := range []string{ownTimes, "v=1&alg=binary&k=256", "v=1&alg=linear&k=9&alpha=1.2"} {
		want := parse(t, text).Spec
		for _, id := range []string{"learn", "menu-play", "menu-plan", "menu-search", "menu-compare", "menu-proof"} {
			b := open(t, text+"&a.k=4").press(id).press("menu-explore")
			got := parse(t, b.link())
			b.expect(specText(got.Spec), specText(want), got.Pins[0].K, 4)
		}
	}
	b := open(t, ownTimes).press("learn").press("tour-next").enter("k", "9").press("menu-explore")
	b.expect(b.link(), ownTimes)
}

func TestOwnTimesComeBackAfterALookAtWorseAlgorithms(t *testing.T) {
	b := open(t, ownTimes).enter("alg", "linear")
	b.expectIn(b.text("message"), "Back returns to them")
	b.expect(b.enter("alg", "binary").enter("alg", "custom").link(), ownTimes)
	b.expect(b.enter("alg", "best").enter("alg", "custom").text("discrepancy"), "1.470734")
}

func specText(spec link.Spec) string {
	c := link.Default()
	c.Spec = spec
	return c.String()
}

func TestChoosingBinaryMovesKAndSaysSo(t *testing.T) {
	b := open(t, "view=compare&k=5").enter("alg", "binary")
	b.expectIn(b.text("message"), "Binary does not take k = 5, so k is now")
	b.expect(parse(t, b.press("pin-b").link()).Pins[1].Alg, link.Binary)
}

func TestNothingLeavesThePageWhileASettingIsRefused(t *testing.T) {
	b := open(t, "view=compare&alg=binary&k=16").enter("k", "5")
	b.expect(parse(t, b.press("pin-b").link()).Pins[1].K, 0)
	b.expectIn(b.text("message"), "k: ")
	b.expect(b.press("share").read(form.Place{ID: "share-dialog", Kind: form.Modal}), "")
	b.press("data-1").press("export-svg").expectIn(b.text("export-status"), "k: ")
	b.expect(len(b.saves), 0, b.value("k"), "5")
	b.expect(len(b.do(Close{"data-dialog"}).enter("k", "8").press("data-1").press("export-svg").saves), 1)
}

func TestADroppedFileKeepsThePins(t *testing.T) {
	const pins = "&a.alg=binary&a.k=16&b.alg=best&b.k=5"
	b := open(t, "view=compare"+pins).press("data-2").press("export-schedule.csv")
	b.expectIn(b.do(dropOf(b.saves[0])).settle().link(), "v=1&alg=binary&k=16", pins)
}

func TestChangedRowsWinOverAFilesLink(t *testing.T) {
	file := open(t, ownTimes).press("data-1").press("export-schedule.csv").saves[0]
	b := open(t, "").do(dropOf(file)).settle()
	b.expect(b.link(), ownTimes, b.text("message"), "")

	file.Content = []byte(strings.Replace(string(file.Content), "6,1.3,", "6,1.25,", 1))
	b.expect(b.do(dropOf(file)).settle().value("times"), "1.25, 1.75")
	b.expectIn(b.text("message"), "the rows are used")
}

func TestAStoppedSearchStaysStoppedAndItsLinkGivesThatRun(t *testing.T) {
	b := open(t, "view=search&k=20").do(Press{"search-start"})
	for b.machine.search.isFirstRound || b.machine.search.Evaluations < 500 {
		b.answer()
	}
	b.answer() // a part of the next round
	leaders, stopped := b.press("search-start").html("list"), b.link()
	b.expect(open(t, stopped).html("list"), leaders)

	b.do(OpenRow{Link: "k=20&pattern=1"}).settle().travel(-1)
	b.expect(b.searching(), "stopped", b.settle().html("list"), leaders, b.link(), stopped)
}

func TestAnExportWaitsForTheWholeResultAndSaysSo(t *testing.T) {
	b := load(t, "k=4096", false)
	replies := repliesTo(b.asks[0])
	b.asks = nil
	b.do(Reply{replies[0]}).do(Press{"data-2"}).do(Press{"export-svg"})
	b.expect(len(b.saves), 0)
	b.expectIn(b.text("export-status"), "comput")
	for _, reply := range replies[1:] {
		b.do(Reply{reply})
	}
	b.expect(len(b.saves), 1, b.text("export-status"), "")
	b.expectNotIn(string(b.saves[0].Content), "Computing")
}

func TestEditsDuringASlowExportDoNotDisturbIt(t *testing.T) {
	b := open(t, "k=500").do(Solve{1, "k=600"}).do(Solve{2, "k=700"})
	for _, k := range []string{"501", "502", "503", "504", "505"} {
		b.do(Change{"k", k}).do(Lost{Worker: Background})
	}
	isFile := func(a Ask) bool { return a.Request.Kind == job.File }
	files := slices.DeleteFunc(slices.Clone(b.asks), func(a Ask) bool { return !isFile(a) })
	b.expect(len(files), 1, files[0].Worker, Exporter)
	b.settle().expect(len(b.solved), 2)
	b.expectIn(b.solved[0].JSON+b.solved[1].JSON, `"k":600`, `"k":700`)
}

func TestALinkAmongWordsOrAnEmbedsAddressOpensInTheFullPage(t *testing.T) {
	for _, text := range []string{
		"my answer: " + site + "#" + ownTimes + " thanks",
		"see (" + site + "#" + ownTimes + ").",
		site + "#" + ownTimes + "&embed=1&hide=curve",
	} {
		b := open(t, "").do(Open{Content: []byte(text)}).settle()
		b.expect(b.link(), ownTimes, b.text("message"), "")
	}
	b := open(t, ownTimes).do(Open{Name: "holidays"})
	b.expectIn(b.text("message"), "holidays is a folder")
	b.expect(b.link(), ownTimes)
}

func TestTheCommandGivesThePagesScore(t *testing.T) {
	for text, want := range map[string]string{
		"view=play&alg=lp&k=4&pattern=3,1&moves=1.9:1,4:1": "2.625000",
		"view=play&alg=best&k=3&moves=1.6:1,2.6:1&now=9":   "2.844444",
	} {
		b := open(t, text).do(Solve{1, text}).settle()
		b.expect(b.text("discrepancy"), want, scoreIn(t, b.solved[0].JSON), want)
	}
}

func TestAQueryThatIsNotOursStaysInTheAddressAndOutOfShare(t *testing.T) {
	b := load(t, "", false).do(Visit{Address: site + "?token=a%2Bb&k=5"}).settle().enter("k", "6").press("share")
	b.expect(b.history[b.entry], site+"?token=a%2Bb#v=1&alg=linear&k=6")
	b.expect(b.value("share-link"), site+"#v=1&alg=linear&k=6", b.attr("share-query", "hidden"), "")
	b.expect(open(t, "").press("share").attr("share-query", "hidden"), "true")
}

func TestShareRemembersItsTicks(t *testing.T) {
	b := open(t, "k=5").press("share").do(Change{"share-hide-alpha", "true"}).do(Close{"share-dialog"})
	b.expectIn(b.enter("k", "6").press("share").value("share-snippet"), "hide=alpha")
}

func scoreIn(t *testing.T, file string) string {
	t.Helper()
	var solved struct{ Score float64 }
	if err := json.Unmarshal([]byte(file), &solved); err != nil {
		t.Fatal(err)
	}
	return format.Exact(solved.Score)
}
