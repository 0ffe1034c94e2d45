package shell_test

import (
	"encoding/base64"
	"encoding/xml"
	"html"
	"regexp"
	"testing"

	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

// pictureIn returns the text alternative and the picture of Share's figure for an HTML page.
func pictureIn(b *shelltest.Browser) (words, picture string) {
	b.Helper()
	found := regexp.MustCompile(`alt="([^"]*)".*base64,([^"]*)"`).FindStringSubmatch(b.Value("share-snippet"))
	if found == nil {
		b.Fatalf("Share has no picture: %q", b.Value("share-snippet"))
	}
	content, err := base64.StdEncoding.DecodeString(found[2])
	if err == nil {
		err = xml.Unmarshal(content, new(struct{}))
	}
	if err != nil {
		b.Fatal(err)
	}
	return html.UnescapeString(found[1]), string(content)
}

func TestEveryViewsFigureSaysWhatItShows(t *testing.T) {
	for link, want := range map[string]string{
		"k=5&pattern=3,1&theme=dark":             "LP on (3,1), k = 5. Where checkpoints stand.",
		"k=5&pattern=3,1&hide=timeline":          "Discrepancy 1.470734.",
		"view=compare&kmax=12":                   "Compare: Linear, k = 8.",
		"view=proof":                             "Discrepancy",
		"view=play&k=3":                          "Your checkpoints.",
		"view=plan":                              "The snapshots held",
		"view=search&k=5&evaluations=500":        "Best found, k = 5 1.470734.",
		"view=search&method=proof&k=4":           "k = 4",
		"tour=3":                                 "Lesson: Doubling",
		"k=5&hide=timeline,curve,history,result": "Linear, k = 5.",
	} {
		b := shelltest.Open(t, link).Press("share")
		words, picture := pictureIn(b)
		b.ExpectIn(words, want)
		b.ExpectIn(picture, "prefers-color-scheme:dark", `fill="#ffffff"`)
		b.ExpectNotIn(b.Value("share-snippet"), "theme=")
	}
}

func TestAFiguresPictureFollowsWhatIsHidden(t *testing.T) {
	b := shelltest.Open(t, "k=5&pattern=3,1").Press("share")
	b.Do(shell.Change{"share-hide-result", "true"}).Do(shell.Change{"share-hide-curve", "true"})
	words, picture := pictureIn(b)
	b.ExpectNotIn(words+shelltest.TextsIn(picture), "against")
	b.ExpectNotIn(words, "1.47")
}

func TestAnExercisesPictureHasItsQuestionButNotTheAnswer(t *testing.T) {
	const task = "k=5&pattern=1&free=pattern&goal=1.5&ask=Is%20%3Cb%3E%20%5B1%5D%20%24good%24%3F"
	b := shelltest.Open(t, task).Enter("pattern", "3,1").Press("share")
	words, picture := pictureIn(b)
	b.ExpectIn(words, "Is <b> [1] $good$?", "Goal: a discrepancy below 1.5")
	b.ExpectIn(picture, "Is &lt;b&gt; [1] $good$?", "Goal: a discrepancy below 1.5")
	described := regexp.MustCompile(`<desc>.*</desc>`).FindString(picture)
	for _, answer := range []string{"1.470", "1.471", "3,1", "CKPT"} {
		b.ExpectNotIn(words+shelltest.TextsIn(picture)+described, answer)
	}
	b.ExpectIn(b.Press("share-for-markdown").Value("share-snippet"), "Is &#60;b> &#91;1&#93; &#36;good&#36;?")
}

func TestMarkdownNamesTheFileThatIsSaved(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("share").Press("share-for-markdown").Press("share-save-picture")
	b.ExpectIn(b.Value("share-snippet"), "]("+b.Saves[0].Name+")]("+shelltest.Site+"#v=1&alg=linear&k=5)")
	b.Do(shell.Change{"share-hide-curve", "true"}).Press("share-save-picture")
	b.ExpectNotIn(b.Value("share-snippet"), b.Saves[0].Name)
	b.ExpectIn(b.Do(shell.Change{"share-hide-curve", ""}).Text("share-picture-note"), "save it again")

	// The picture holds its link, as every exported one does.
	again := shelltest.Open(t, "").Do(shelltest.DropOf(b.Saves[0])).Settle()
	b.Expect(again.Value("k"), "5")
}

func TestTheOneFileOffersAFrameFirst(t *testing.T) {
	b := shelltest.Open(t, "").Do(shell.Visit{Address: shelltest.Site + "checkpointlab.html#k=5"}).Settle()
	b.ExpectIn(b.Press("share").Value("share-snippet"), "<iframe")
	b.ExpectNotIn(b.Press("share-for-page").Value("share-snippet"), "embed.js")
}

func TestAFiguresNextFrameHasTheReadersStateAndTheLecturersReset(t *testing.T) {
	load := func(link, state string) *shelltest.Browser {
		options := shelltest.Options{Framed: true, IsFigure: true, Resumed: state}
		return shelltest.LoadWith(t, link+"&embed=1", options).Settle()
	}
	for _, link := range []string{"k=5&pattern=1&hide=curve", "k=5&pattern=1&free=pattern&goal=1.5"} {
		first := load(link, "")
		start := first.State
		next := load(link, first.Enter("pattern", "3,1").Press("forward").Press("tab-3").State)
		next.Expect(next.Text("discrepancy"), "1.470734", next.State, first.State)
		next.Expect(next.Press("reset").State, start)
	}

	away := load("k=5&pattern=3,1&hide=footer", "").Press("improve")
	back := load("k=5&pattern=3,1&hide=footer", away.State)
	back.Expect(back.Attr("return", "hidden"), "", back.Press("return").Text("discrepancy"), "1.470734")

	bad := load("k=1", "")
	bad.Expect(bad.State, "")
}
