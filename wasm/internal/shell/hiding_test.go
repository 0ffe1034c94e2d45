package shell_test

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

func TestHidingBelongsToTheViewThatItWasSetFor(t *testing.T) {
	const hide = "intro,controls,curve"
	b := shelltest.Open(t, "hide="+hide)
	for _, entry := range []string{"menu-search", "menu-compare", "learn", "tour-next", "menu-plan"} {
		b.Press(entry).Expect(b.Hidden(), "")
	}
	b.Press("menu-explore").Expect(b.Hidden(), hide)
	b = shelltest.Open(t, "tour=1&hide=footer").Press("tour-next")
	b.Expect(b.Hidden(), "footer")
	b.Press("menu-explore").Expect(b.Hidden(), "")
}

func TestAFrameKeepsWhatTheHostsLinkDoesNotGive(t *testing.T) {
	b := shelltest.Load(t, "embed=1&hide=alg,result&theme=dark", true).Settle()
	for _, step := range []struct{ link, hidden, theme string }{
		{"k=5&embed=1", "alg,result", "dark"},
		{"view=play&k=3&theme=auto", "alg,result", "auto"},
		{"k=5&hide=curve", "curve", "auto"},
		{"k=5&hide=", "", "auto"},
		{"view=proof", "", "auto"},
	} {
		b.Do(shell.SetLink{step.link, true}).Settle()
		b.Expect(b.Hidden(), step.hidden, b.Value("theme"), step.theme, b.Attr(form.Root, "data-embed"), "true")
		b.Expect(b.Attr("return", "hidden"), "true")
	}
}

func TestAHostsLinkThatOnlyTheWorkerRefusesChangesNothing(t *testing.T) {
	b := shelltest.Load(t, "embed=1&k=5", true).Settle().Enter("k", "6")
	shown, heard := b.Text("discrepancy"), len(b.Posts)
	b.Do(shell.SetLink{"view=plan&tz=Mars/Base", true}).Settle()
	b.Expect(b.Text("discrepancy"), shown, b.Attr(form.Root, "data-view"), "explore", len(b.Posts), heard+1)
	b.ExpectIn(b.Posts[heard]["message"].(string), "tz: ")
	b.Press("reset").Expect(b.Value("k"), "5", b.Text("message"), "")
}

func TestAnEmbedHasAWayBackFromAnotherView(t *testing.T) {
	b := shelltest.Load(t, "embed=1&view=compare&hide=footer", true).Settle().Enter("k", "9")
	b.Do(shell.OpenRow{Link: "alg=best&k=5"}).Settle().Expect(b.Hidden(), "", b.Attr("return", "hidden"), "")
	b.Press("improve").Expect(b.Attr(form.Root, "data-view"), "proof")
	b.Press("return").Expect(b.Attr(form.Root, "data-view"), "compare", b.Value("k"), "9", b.Hidden(), "footer")
	b.Expect(b.Attr("return", "hidden"), "true")
	b.Do(shell.OpenRow{Link: "alg=best&k=5"}).Settle().Press("reset").Expect(b.Value("k"), "8", b.Hidden(), "footer")
}

func TestPictureOnlyKeepsThePictureOnShow(t *testing.T) {
	for kept, b := range map[string]*shelltest.Browser{
		"timeline": shelltest.Open(t, ""),
		"curve":    shelltest.Open(t, "k=5").Press("enlarge-2"),
		"history":  shelltest.Open(t, "k=5").Press("tab-3"),
	} {
		b.Press("share").Press("share-picture")
		embedded := shelltest.Load(
			t,
			strings.SplitN(b.Read(form.Place{ID: "share-preview", Kind: form.Location}), "#", 2)[1],
			true,
		)
		s := embedded.Settle().Shell
		b.Expect(len(s.Places()), 1, s.View().Figures[s.Places()[0]].Name, kept)
	}
}

func TestAnEmbedHasNoRingsThatWouldSilentlyChangeItsAlgorithm(t *testing.T) {
	for hide, hasRings := range map[string]bool{
		"alg,k,gamma,pattern": false, "alg,k,gamma": false, "controls": false, "pattern": false, "k,gamma": true,
		"controls&k=5&pattern=3,1&times=1.2,1.6": true,
	} {
		drawing := shelltest.Open(t, "embed=1&hide="+hide).Screen().Figures[0].Draw(600, 300)
		if (drawing.Handle != scene.Box{}) != hasRings {
			t.Errorf("with hide=%s the handle is %v", hide, drawing.Handle)
		}
	}
}
