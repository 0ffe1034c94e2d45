package shell_test

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestWhatIsTypedOnTheWayLeavesNoTrace(t *testing.T) {
	b := shelltest.Open(t, shelltest.OwnTimes).TypeSlowly("pattern", "1,3")
	b.Expect(b.Link(), "v=1&alg=custom&k=5&pattern=1,3&times=1.3,1.75", len(b.History), 2)
	b = shelltest.Open(t, shelltest.OwnTimes).TypeSlowly("gamma", "3.2")
	b.Expect(b.Link(), shelltest.Open(t, shelltest.OwnTimes).Enter("gamma", "3.2").Link(), b.Value("alg"), "custom")
}

func TestTimesWaitUntilTheyFit(t *testing.T) {
	b := shelltest.Open(t, "").Enter("times", "1.3, 1.75").Enter("k", "5")
	b.Expect(b.Value("times"), "1.3, 1.75", b.Link(), "v=1&alg=linear&k=5")
	b.ExpectIn(b.Text("message"), "times: ")
	b.Expect(b.Enter("pattern", "3,1").Link(), shelltest.OwnTimes, b.Text("message"), "")

	b = shelltest.Open(t, "k=3").Enter("pattern", "5,1")
	b.Expect(b.Enter("k", "5").Link(), "v=1&alg=lp&k=5&pattern=5,1", b.Text("message"), "")

	b = shelltest.Open(t, "").Enter("times", "1.3, 1.75").Do(shell.Escape{}).Enter("k", "5").Enter("pattern", "3,1")
	b.Expect(b.Link(), "v=1&alg=lp&k=5&pattern=3,1")
}

func TestEveryViewAndTheTourGiveTheVisitorsScheduleBack(t *testing.T) {
	for _, text := range []string{shelltest.OwnTimes, "v=1&alg=binary&k=256", "v=1&alg=linear&k=9&alpha=1.2"} {
		want := shelltest.Parse(t, text).Spec
		for _, id := range []string{"learn", "menu-play", "menu-plan", "menu-search", "menu-compare", "menu-proof"} {
			b := shelltest.Open(t, text+"&a.k=4").Press(id).Press("menu-explore")
			got := shelltest.Parse(t, b.Link())
			b.Expect(specText(got.Spec), specText(want), got.Pins[0].K, 4)
		}
	}
	b := shelltest.Open(t, shelltest.OwnTimes).Press("learn").Press("tour-next").Enter("k", "9").Press("menu-explore")
	b.Expect(b.Link(), shelltest.OwnTimes)
}

func TestOwnTimesComeBackAfterWhateverHasReplacedThem(t *testing.T) {
	for _, entry := range [][2]string{
		{"alg", "binary"}, {"alg", "best"}, {"gamma", ""}, {"removal", "i"}, {"explore-example", "Odd positions"},
	} {
		for _, isFramed := range []bool{false, true} {
			b := shelltest.Load(t, shelltest.OwnTimes, isFramed).Settle()
			if entry[0] == "removal" {
				b.TypeSlowly(entry[0], entry[1])
			}
			b.Enter(entry[0], entry[1]).ExpectIn(b.Text("message"), "choose “Your own times”")
			b.Expect(b.Enter("alg", "custom").Shell.Config().String(), shelltest.OwnTimes)
		}
	}
}

func specText(spec link.Spec) string {
	c := link.Default()
	c.Spec = spec
	return c.String()
}

func TestChoosingBinaryMovesKAndSaysSo(t *testing.T) {
	b := shelltest.Open(t, "view=compare&k=5").Enter("alg", "binary")
	b.ExpectIn(b.Text("message"), "Binary does not take k = 5, so k is now")
	b.Expect(shelltest.Parse(t, b.Press("pin-b").Link()).Pins[1].Alg, link.Binary)
}

func TestNothingLeavesThePageWhileASettingIsRefused(t *testing.T) {
	b := shelltest.Open(t, "view=compare&alg=binary&k=16").Enter("k", "5")
	b.Expect(shelltest.Parse(t, b.Press("pin-b").Link()).Pins[1].K, 0)
	b.ExpectIn(b.Text("message"), "k: ")
	b.Expect(b.Press("share").Read(form.Place{ID: "share-dialog", Kind: form.Modal}), "")
	b.Press("data-1").Press("export-svg").ExpectIn(b.Text("export-status"), "k: ")
	b.Expect(len(b.Saves), 0, b.Value("k"), "5")
	b.Expect(len(b.Do(shell.Close{"data-dialog"}).Enter("k", "8").Press("data-1").Press("export-svg").Saves), 1)
}

func TestChangedRowsWinOverAFilesLink(t *testing.T) {
	file := shelltest.Open(t, shelltest.OwnTimes).Press("data-1").Press("export-schedule.csv").Saves[0]
	b := shelltest.Open(t, "").Do(shelltest.DropOf(file)).Settle()
	b.Expect(b.Link(), shelltest.OwnTimes, b.Text("message"), "")

	file.Content = []byte(strings.Replace(string(file.Content), "6,1.3,", "6,1.25,", 1))
	b.Expect(b.Do(shelltest.DropOf(file)).Settle().Value("times"), "1.25, 1.75")
	b.ExpectIn(b.Text("message"), "the rows are used")
}

func TestAnExportWaitsForTheWholeResultAndSaysSo(t *testing.T) {
	b := shelltest.Load(t, "k=4096", false)
	replies := shelltest.RepliesTo(b.Asks[0])
	b.Asks = nil
	b.Do(shell.Reply{replies[0]}).Do(shell.Press{"data-2"}).Do(shell.Press{"export-svg"})
	b.Expect(len(b.Saves), 0)
	b.ExpectIn(b.Text("export-status"), "comput")
	for _, reply := range replies[1:] {
		b.Do(shell.Reply{reply})
	}
	b.Expect(len(b.Saves), 1, b.Text("export-status"), "")
	b.ExpectNotIn(string(b.Saves[0].Content), "Computing")
}

func TestEditsDuringASlowExportDoNotDisturbIt(t *testing.T) {
	b := shelltest.Open(t, "k=500").Do(shell.Solve{1, "k=600"}).Do(shell.Solve{2, "k=700"})
	for _, k := range []string{"501", "502", "503", "504", "505"} {
		b.Do(shell.Change{"k", k}).Do(shell.Lost{Worker: shell.Background})
	}
	isFile := func(a shell.Ask) bool { return a.Request.Kind == job.File }
	files := slices.DeleteFunc(slices.Clone(b.Asks), func(a shell.Ask) bool { return !isFile(a) })
	b.Expect(len(files), 1, files[0].Worker, shell.Exporter)
	b.Settle().Expect(len(b.Solved), 2)
	b.ExpectIn(b.Solved[0].JSON+b.Solved[1].JSON, `"k":600`, `"k":700`)
}

func TestALinkAmongWordsOrAnEmbedsAddressOpensInTheFullPage(t *testing.T) {
	for _, text := range []string{
		"my answer: " + shelltest.Site + "#" + shelltest.OwnTimes + " thanks",
		"see (" + shelltest.Site + "#" + shelltest.OwnTimes + ").",
		shelltest.Site + "#" + shelltest.OwnTimes + "&embed=1&hide=curve",
	} {
		b := shelltest.Open(t, "").Do(shell.Open{Content: []byte(text)}).Settle()
		b.Expect(b.Link(), shelltest.OwnTimes, b.Text("message"), "")
	}
	b := shelltest.Open(t, shelltest.OwnTimes).Do(shell.Open{Name: "holidays"})
	b.ExpectIn(b.Text("message"), "holidays is a folder")
	b.Expect(b.Link(), shelltest.OwnTimes)
}

func TestAQueryThatIsNotOursStaysInTheAddressAndOutOfShare(t *testing.T) {
	b := shelltest.Load(t, "", false).Do(shell.Visit{Address: shelltest.Site + "?token=a%2Bb&k=5"}).Settle()
	b.Enter("k", "6").Press("share")
	b.Expect(b.History[b.Entry], shelltest.Site+"?token=a%2Bb#v=1&alg=linear&k=6")
	b.Expect(b.Value("share-link"), shelltest.Site+"#v=1&alg=linear&k=6", b.Attr("share-query", "hidden"), "")
	b.Expect(shelltest.Open(t, "").Press("share").Attr("share-query", "hidden"), "true")
}

func TestShareRemembersItsTicks(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("share")
	b.Do(shell.Change{"share-hide-alpha", "true"}).Do(shell.Close{"share-dialog"})
	b.ExpectIn(b.Enter("k", "6").Press("share").Value("share-snippet"), "hide=alpha")
}
