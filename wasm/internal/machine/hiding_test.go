package machine

import (
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
)

func (b *browser) hidden() string { return strings.Join(b.machine.settings.config.Hide, ",") }

func TestHidingBelongsToTheViewThatItWasSetFor(t *testing.T) {
	const hide = "intro,controls,curve"
	b := open(t, "hide="+hide)
	for _, entry := range []string{"menu-search", "menu-compare", "learn", "tour-next", "menu-plan"} {
		b.press(entry).expect(b.hidden(), "")
	}
	b.press("menu-explore").expect(b.hidden(), hide)
	b = open(t, "tour=1&hide=footer").press("tour-next")
	b.expect(b.hidden(), "footer")
	b.press("menu-explore").expect(b.hidden(), "")
}

func TestAFrameKeepsWhatTheHostsLinkDoesNotGive(t *testing.T) {
	b := load(t, "embed=1&hide=alg,result&theme=dark", true).settle()
	for _, step := range []struct{ link, hidden, theme string }{
		{"k=5&embed=1", "alg,result", "dark"},
		{"view=play&k=3&theme=auto", "alg,result", "auto"},
		{"k=5&hide=curve", "curve", "auto"},
		{"k=5&hide=", "", "auto"},
		{"view=proof", "", "auto"},
	} {
		b.do(SetLink{step.link, true}).settle()
		b.expect(b.hidden(), step.hidden, b.value("theme"), step.theme, b.attr(form.Root, "data-embed"), "true")
		b.expect(b.attr("return", "hidden"), "true")
	}
}

func TestAHostsLinkThatOnlyTheWorkerRefusesChangesNothing(t *testing.T) {
	b := load(t, "embed=1&k=5", true).settle().enter("k", "6")
	shown, heard := b.text("discrepancy"), len(b.posts)
	b.do(SetLink{"view=plan&tz=Mars/Base", true}).settle()
	b.expect(b.text("discrepancy"), shown, b.attr(form.Root, "data-view"), "explore", len(b.posts), heard+1)
	b.expectIn(b.posts[heard]["message"].(string), "tz: ")
	b.press("reset").expect(b.value("k"), "5", b.text("message"), "")
}

func TestAnEmbedHasAWayBackFromAnotherView(t *testing.T) {
	b := load(t, "embed=1&view=compare&hide=footer", true).settle().enter("k", "9")
	b.do(OpenRow{Link: "alg=best&k=5"}).settle().expect(b.hidden(), "", b.attr("return", "hidden"), "")
	b.press("improve").expect(b.attr(form.Root, "data-view"), "search")
	b.press("return").expect(b.attr(form.Root, "data-view"), "compare", b.value("k"), "9", b.hidden(), "footer")
	b.expect(b.attr("return", "hidden"), "true")
	b.do(OpenRow{Link: "alg=best&k=5"}).settle().press("reset").expect(b.value("k"), "8", b.hidden(), "footer")
}

func TestPictureOnlyKeepsThePictureOnShow(t *testing.T) {
	for kept, b := range map[string]*browser{
		"timeline": open(t, ""), "curve": open(t, "k=5").press("enlarge-2"), "history": open(t, "k=5").press("tab-3"),
	} {
		b.press("share").press("share-picture")
		embedded := load(
			t,
			strings.SplitN(b.read(form.Place{ID: "share-preview", Kind: form.Location}), "#", 2)[1],
			true,
		)
		s := embedded.settle().machine.State()
		b.expect(len(s.Places()), 1, s.Config.View.Figures()[s.Places()[0]].Name, kept)
	}
}

func TestAnEmbedAboutAlphaAloneHasNoRingsToLeadAwayFromIt(t *testing.T) {
	for hide, hasRings := range map[string]bool{
		"alg,k,gamma,pattern": false, "alg,k,gamma": true, "controls,alg,pattern": true,
	} {
		drawing := open(t, "embed=1&hide="+hide).screen().Figures[0].Draw(600, 300)
		if (drawing.Handle != scene.Box{}) != hasRings {
			t.Errorf("with hide=%s the handle is %v", hide, drawing.Handle)
		}
	}
}
