package machine

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/exercise"
	"checkpointlab/core/exercise/judge"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/view"
)

const designPattern = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Why%20%3Cb%3Eso"

// allThatIsSaid returns every word that the page has for a visitor: its form, and each figure
// as a picture, a summary, a table, a tip at any point, a printout and every export.
func (b *browser) allThatIsSaid() string {
	var said strings.Builder
	for place, f := range b.screen().Figures {
		if f.Draw == nil {
			continue
		}
		drawing := f.Draw(600, 300)
		fmt.Fprintln(&said, f.Title, f.Summary, f.Table(), textsIn(svg.Inline(drawing.Picture, scene.Light, 1, "")))
		for x := 0.0; x < 600; x += 15 {
			for y := 0.0; y < 300; y += 15 {
				fmt.Fprintln(&said, drawing.TargetAt(scene.Point{X: x, Y: y}, 10).Tip)
			}
		}
		b.press(ids.DataButtons[place]).press("export-svg").press("export-paper-svg")
		for _, kind := range ids.FileFormats {
			b.press("export-" + string(kind))
		}
	}
	for _, file := range b.saves {
		fmt.Fprintln(&said, textsIn(string(file.Content)))
	}
	b.press("share").do(Printing{true})
	for _, write := range b.screen().Form {
		if write.Kind == form.HTML {
			write.Value = textsIn(write.Value)
		}
		fmt.Fprintln(&said, write.Value)
	}
	fmt.Fprintln(&said, b.posts)
	return said.String()
}

// textsIn leaves the tags out of markup, since a coordinate may look like any number.
func textsIn(markup string) (texts string) {
	for piece := range strings.SplitSeq(markup, "<") {
		texts += piece[strings.Index(piece, ">")+1:] + " "
	}
	return texts
}

func TestNoViewGivesAnExercisesAnswerAway(t *testing.T) {
	if testing.Short() {
		t.Skip("it presses everything in every view")
	}
	best, err := solve.Spec(link.Spec{Alg: link.Best, K: 6})
	if err != nil {
		t.Fatal(err)
	}
	forPattern, err := solve.Spec(link.Spec{Alg: link.LP, K: 6, Pattern: []int{3, 1}})
	if err != nil {
		t.Fatal(err)
	}
	secrets := []string{
		"best known",
		"ptimal",
		"Improve",
		"best possible:",
		"proved",
		"at γ =",
		"Give up checkpoint 3 now",
	}
	secrets = append(secrets, format.Brief(best.Discrepancy), format.RoundedDown(prove.LowerBound(6), 3))
	// With fewer digits, these would turn up among the student's own times.
	for _, value := range []float64{forPattern.Discrepancy, forPattern.Schedule.Gamma, forPattern.Schedule.Time(1)} {
		secrets = append(secrets, format.Fixed(value, 4), format.RoundedDown(value, 4))
	}
	leaks := func(text string) (found []string) {
		b := load(t, text, true).settle()
		// A student presses whatever there is, even what is out of sight.
		for _, id := range []string{"improve", "hint", "learn", "start-tour", "menu-compare", "menu-search", "open-a"} {
			if strings.Contains(text, "goal") {
				b.press(id).
					do(Change{"gamma-best", "true"}).
					enter("alg", "best").
					enter("gamma", "best").
					enter("times", "")
			}
		}
		said := b.allThatIsSaid()
		return slices.DeleteFunc(
			slices.Clone(secrets),
			func(secret string) bool { return !strings.Contains(said, secret) },
		)
	}
	for _, v := range view.All {
		for _, spec := range []string{"pattern=3,1&gamma=1.31", "pattern=3,1&times=1.11,1.41"} {
			text := fmt.Sprintf("view=%s&k=6&%s&a.alg=best&a.k=6", v.Name, spec)
			if len(leaks(text)) == 0 && v.Name != link.Plan {
				t.Errorf("%s says nothing of the optimum even as no exercise, so this test is blind", text)
			}
			for _, keys := range []string{"", "&tour=7", "&layout=lifelines&enlarge=2", "&embed=1"} {
				if found := leaks(text + keys + "&goal=3.5"); len(found) > 0 {
					t.Errorf("%s%s gives away %q", text, keys, found)
				}
			}
		}
	}
	// These leave the answer to the optimizer, so the page starts elsewhere.
	for _, text := range []string{"pattern=3,1", "alg=custom&pattern=3,1", "alg=best&free=gamma", "alg=best&free=alg"} {
		if found := leaks(text + "&k=6&goal=3.5"); len(found) > 0 {
			t.Errorf("%s gives away %q", text, found)
		}
	}
}

// verdictInMark returns what marking makes of an answer.
func verdictInMark(t *testing.T, task, answer string) judge.Judgement {
	t.Helper()
	set, err := exercise.New(parse(t, task))
	if err != nil {
		t.Fatal(err)
	}
	marks, err := set.Mark(strings.NewReader(answer), nil)
	if err != nil || len(marks.Rows) != 1 {
		t.Fatalf("%s gives %+v, %v", answer, marks, err)
	}
	return marks.Rows[0].Judgement
}

func TestWhateverAStudentDoesIsAValidAnswerWithTheSameVerdictInMarking(t *testing.T) {
	changed, verdicts := 0, map[judge.Verdict]int{}
	for seed := range uint64(*seeds) * 3 {
		c := newChaos(t, seed)
		free := slices.DeleteFunc([]string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"},
			func(string) bool { return c.random.IntN(3) > 0 })
		specs := []string{
			"k=6", "k=6&alpha=1", "alg=simple&k=3", "alg=best&k=5", "k=5&pattern=3,1", "alg=doubling&k=4",
			"k=5&pattern=3,1&gamma=1.5", "k=5&pattern=3,1&times=1.3,1.75", "alg=greedy", "k=4&removal=i",
		}
		task := fmt.Sprintf("view=%s&%s&goal=1.6&free=%s",
			pick(c, view.All).Name, pick(c, specs), strings.Join(free, ","))
		start := c.paste(task).settle().link()
		for range 40 {
			for _, action := range c.someEdit() {
				switch action.(type) {
				case SetLink, OpenRow: // these are the host's and the lecturer's
				default:
					c.do(action).answerViews()
				}
			}
			// A student may go on in a new tab at any time.
			answer := c.machine.answer()
			if c.random.IntN(8) == 0 {
				c.paste("k=2").settle().paste(answer[len(site+"#"):]).settle()
			}
			onShow, marked := c.machine.display.content.Judgement, verdictInMark(t, task, answer)
			if marked != onShow && c.machine.question.isCurrent() || marked.Discrepancy == 0 {
				t.Fatalf("seed %d: %s led to %s, which is %+v on show and %+v in marking",
					seed, task, answer, onShow, marked)
			}
			verdicts[marked.Verdict]++
		}
		if c.machine.settings.config.Spec.String() != parse(t, start).Spec.String() {
			changed++
		}
	}
	if changed < *seeds || verdicts[judge.Met] == 0 || verdicts[judge.NotMet] == 0 {
		t.Errorf("only %d runs changed their schedule, with the verdicts %v", changed, verdicts)
	}
}

// answerTo returns an exercise's link with some work.
func designAnswer(t *testing.T, work string) string {
	return parse(t, designPattern).WithWork(parse(t, work).Work()).Answer()
}

func TestAStudentMeetsTheGoalAndHandsItIn(t *testing.T) {
	b := open(t, designPattern)
	b.expect(b.text("question"), "Why <b>so", b.text("goal"), "Goal: a discrepancy below 1.5")
	b.expect(b.text("verdict"), "Not met yet", b.link(), designPattern)
	b.expectIn(b.text("freedom"), "You may change the pattern.", "k = 5")
	b.enter("k", "6").expectIn(b.text("message"), "k: it is 6, but the exercise fixes it at 5")
	b.press("copy-answer").expect(b.copied, "")
	right := designAnswer(t, "k=5&pattern=3,1")
	b.do(Escape{}).enter("pattern", "3,").enter("pattern", "3,1").expect(b.link(), right)
	b.press("forward").press("copy-answer").expect(b.text("verdict"), "✓ Met", b.copied, site+"#"+right)

	// In a new tab, the answer still knows its exercise.
	b = open(t, right)
	b.expect(b.text("verdict"), "✓ Met")
	b.press("share").expect(b.value("share-link"), site+"#"+designPattern)
	b.do(Close{"share-dialog"}).press("start-again").expect(b.link(), designPattern, b.text("verdict"), "Not met yet")
	b.travel(-1).settle().expect(b.text("verdict"), "✓ Met")
}

func TestNoAnswerIsCopiedWhileASettingIsRefused(t *testing.T) {
	for name, refuse := range map[string]func(*browser){
		"a pattern with no 1": func(b *browser) { b.enter("pattern", "3,2") },
		"one still typed":     func(b *browser) { b.do(Input{"pattern", "3,2"}) },
		"no pattern at all":   func(b *browser) { b.enter("pattern", "3,x") },
		"a slider":            func(b *browser) { b.drag("step-slider-2", "2") },
		"a ring":              func(b *browser) { b.do(Tap{figure.SetRemoval{Step: 2, Position: 2}}).settle() },
	} {
		b := open(t, designPattern).enter("pattern", "3,1")
		refuse(b)
		b.press("copy-answer")
		if b.copied != "" || !strings.HasPrefix(b.text("message"), "pattern: ") {
			t.Errorf("after %s, %q is copied, with the message %q", name, b.copied, b.text("message"))
		}
	}
}

func TestAFixedSettingOutlastsANewTab(t *testing.T) {
	const task = "v=1&alg=linear&k=16&alpha=1&goal=1.7&free=alg"
	b := open(t, open(t, task).enter("alg", "simple").link()).enter("alg", "linear").press("copy-answer")
	b.expect(b.value("alpha"), "1", b.text("verdict"), "Not met yet")
	b.expect(verdictInMark(t, task, b.copied).Verdict, judge.NotMet)
}

func TestShareHandsOutTheVeryLinkThatIsOpen(t *testing.T) {
	// This one leaves γ to the optimizer and names nothing as free, so Share would write it in another way.
	const task = "v=1&alg=lp&k=5&pattern=3,1&goal=1.5"
	embed := load(t, task+"&embed=1", true).settle().enter("gamma", "1.75")
	b := open(t, strings.TrimPrefix(embed.attr("open-full", "href"), site+"#")).press("share")
	b.expect(b.text("verdict"), "✓ Met", b.value("share-link"), site+"#"+task)
	b.enter("exercise-goal", "1.49").expectIn(b.value("share-link"), "gamma=1.44", "goal=1.49")
}

func TestAFrameTellsItsHostOfTheAnswerAndWhetherItHasSettled(t *testing.T) {
	b := load(t, designPattern+"&embed=1", true).settle()
	last := func(key string) any { return b.posts[len(b.posts)-1][key] }
	flag := func(key string) string { return fmt.Sprint(key, ": ", last(key)) }
	b.expect(flag("met"), "met: false", flag("settled"), "settled: true")
	b.expect(last("answer"), site+"#"+designAnswer(t, designPattern))
	b.do(Input{"pattern", "3,1"}).ring(typingPause).answerViews()
	b.expect(flag("met"), "met: true", flag("settled"), "settled: false")
	b.settle().expect(flag("settled"), "settled: true", last("answer"), site+"#"+designAnswer(t, "k=5&pattern=3,1"))
	b.expect(verdictInMark(t, designPattern, last("link").(string)).Verdict, judge.Met)

	b.do(Grab{"step-slider-1"}).do(Input{"step-slider-1", "2"}).settle().expect(flag("settled"), "settled: false")
	b.do(Change{ID: "step-slider-1"}).do(Release{"step-slider-1"}).settle().expect(flag("settled"), "settled: true")
	b.press("play").expect(flag("settled"), "settled: false")
	b.press("play").expect(flag("settled"), "settled: true")
	b.do(SetLink{"k=5&ask=Why", true}).settle().expect(last("met"), nil)
	b.do(SetLink{"k=5", true}).settle().expect(last("answer"), nil, flag("settled"), "settled: true")
}

func TestAFrameKeepsTheWorkOfEachExerciseThroughAReload(t *testing.T) {
	const address, sameGoal = designPattern + "&embed=1", "k=6&pattern=1&goal=1.5&free=pattern&ask=Why%20%3Cb%3Eso"
	b := load(t, address, true).settle()
	b.expect(b.work, "")
	b.enter("pattern", "3,1").do(SetLink{sameGoal, true}).settle().expect(b.value("pattern"), "1")
	b.enter("pattern", "2,1").do(SetLink{designPattern, true}).settle().expect(b.value("pattern"), "3,1")

	b = loadWith(t, address, Options{Framed: true, Work: b.work}).settle()
	b.expect(b.text("verdict"), "✓ Met")
	b.do(SetLink{sameGoal, true}).settle().expect(b.value("pattern"), "2,1")
	b.press("reset").expect(b.value("pattern"), "1", strings.Count(b.work, "work="), 1)

	// Another visit may be another student's.
	b = loadWith(t, address, Options{Framed: true, EarlierWork: b.work}).settle()
	b.expect(b.text("verdict"), "Not met yet", b.attr("earlier", "hidden"), "")
	b.press("earlier-work").expect(b.text("verdict"), "✓ Met", b.attr("earlier", "hidden"), "true")
}

func TestAGameIsMetOnlyOnceItIsFinished(t *testing.T) {
	b := open(t, "view=play&alg=best&k=3&goal=1.6")
	b.press("clock").do(Tick{time.Second / 4}).press("clock")
	expectBelow(b, 1, b.machine.settings.config.Now)
	for _, now := range []float64{1.618, 2.618} {
		b.do(Drag{figure.Advance{Time: now}}).do(Release{Pictures}).press("give-up-1")
		b.expect(b.text("verdict"), "Not met yet")
	}
	b.do(Drag{figure.Advance{Time: 4.1}}).do(Release{Pictures}).settle()
	b.expect(b.text("verdict"), "✓ Met", b.text("clock"), "Play again")
	b.press("clock").expect(b.text("verdict"), "Not met yet", b.value("k"), "3")
	b.do(Drag{figure.Advance{Time: 2}}).do(Release{Pictures}).settle().expect(b.text("verdict"), "Missed: undo")
}

func TestShareSetsAnExerciseAndWarnsOfABadGoal(t *testing.T) {
	draft := func(text, goal string) *browser {
		return open(t, text).press("share").do(Change{"share-exercise", "true"}).enter("exercise-goal", goal)
	}
	for _, c := range []struct{ link, goal, warning string }{
		{"k=5&alpha=1", "1,8", ""},
		{"k=5", "1.8", "met already"},
		{"k=5", "1.6", "may be out of reach"},
		{"k=5", "1.47", "proved unreachable"},
		{"k=5", "low", "Goal: "},
		{"k=5", "", "Write a question or a goal"},
		{"view=play&alg=simple&k=3", "1.5", "proved unreachable"},
		{"view=play&alg=simple&k=3&moves=1.618:1,2.618:1&now=4", "1.6", "met already"},
	} {
		b := draft(c.link, c.goal)
		if warning := b.text(
			"exercise-warning",
		); !strings.Contains(warning, c.warning) ||
			c.warning == "" && warning != "" {
			t.Errorf("%s with the goal %s warns %q, want %q", c.link, c.goal, warning, c.warning)
		}
	}
	b := draft("view=compare&alg=best&k=5&a.k=3", "1.5").enter("exercise-ask", "Why?")
	b.do(Change{"free-alg", ""}).expect(b.attr("share-offers", "hidden"), "true")
	b.do(Change{"free-times", "true"})
	b.expect(
		b.value("share-link"),
		site+"#v=1&alg=custom&k=5&pattern=3,1&times=1.2,1.44&goal=1.5&free=times&ask=Why%3F",
	)
	b.expectIn(b.value("share-snippet"), "goal=1.5", "embed=1")
	b.expectIn(b.text("exercise-advice"), "would give the answer away")
	b.expect(b.link(), "v=1&view=compare&alg=best&k=5&a.alg=linear&a.k=3")
}
