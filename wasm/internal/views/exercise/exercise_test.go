package exercise_test

import (
	"fmt"
	"math"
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
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/play"
)

const designPattern = "v=1&alg=lp&k=5&pattern=1&goal=1.5&free=pattern&ask=Why%20%3Cb%3Eso"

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
		b := shelltest.Load(t, text, true).Settle()
		// A student presses whatever there is, even what is out of sight.
		for _, id := range []string{"improve", "hint", "learn", "start-tour", "menu-compare", "menu-search", "open-a"} {
			if strings.Contains(text, "goal") {
				b.Press(id).
					Do(shell.Change{ID: "gamma-best", Value: "true"}).
					Enter("alg", "best").
					Enter("gamma", "best").
					Enter("times", "")
			}
		}
		said := allThatIsSaid(b)
		return slices.DeleteFunc(
			slices.Clone(secrets),
			func(secret string) bool { return !strings.Contains(said, secret) },
		)
	}
	for _, v := range views.All.Menu() {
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
	set, err := exercise.New(shelltest.Parse(t, task))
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
	for seed := range uint64(shelltest.Seeds()) * 3 {
		c := shelltest.NewChaos(t, seed)
		free := slices.DeleteFunc([]string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"},
			func(string) bool { return c.Random.IntN(3) > 0 })
		specs := []string{
			"k=6", "k=6&alpha=1", "alg=simple&k=3", "alg=best&k=5", "k=5&pattern=3,1", "alg=doubling&k=4",
			"k=5&pattern=3,1&gamma=1.5", "k=5&pattern=3,1&times=1.3,1.75", "alg=greedy", "k=4&removal=i",
		}
		task := fmt.Sprintf("view=%s&%s&goal=1.6&free=%s",
			shelltest.Pick(c, views.All.Menu()).Name, shelltest.Pick(c, specs), strings.Join(free, ","))
		start := c.Paste(task).Settle().Link()
		for range 40 {
			for _, action := range c.SomeEdit() {
				switch action.(type) {
				case shell.SetLink, shell.OpenRow: // these are the host's and the lecturer's
				default:
					c.Do(action).AnswerViews()
				}
			}
			// A student may go on in a new tab at any time.
			answer := shelltest.Site + "#" + c.Shell.Config().Answer()
			if c.Random.IntN(8) == 0 {
				c.Paste("k=2").Settle().Paste(answer[len(shelltest.Site+"#"):]).Settle()
			}
			marked := verdictInMark(t, task, answer)
			onShow := judge.Judgement{
				Verdict:     judge.Verdict(c.Attr("verdict", "data-verdict")),
				Discrepancy: c.Shell.Content().Discrepancy,
			}
			differs := marked.Verdict != onShow.Verdict || math.Abs(marked.Discrepancy-onShow.Discrepancy) > 1e-12
			if differs && c.Shell.IsCurrent() || marked.Discrepancy == 0 {
				t.Fatalf("seed %d: %s led to %s, which is %+v on show and %+v in marking",
					seed, task, answer, onShow, marked)
			}
			verdicts[marked.Verdict]++
		}
		if c.Shell.Config().Spec.String() != shelltest.Parse(t, start).Spec.String() {
			changed++
		}
	}
	if changed < shelltest.Seeds() || verdicts[judge.Met] == 0 || verdicts[judge.NotMet] == 0 {
		t.Errorf("only %d runs changed their schedule, with the verdicts %v", changed, verdicts)
	}
}

// answerTo returns an exercise's link with some work.
func designAnswer(t *testing.T, work string) string {
	return shelltest.Parse(t, designPattern).WithWork(shelltest.Parse(t, work).Work()).Answer()
}

func TestAStudentMeetsTheGoalAndHandsItIn(t *testing.T) {
	b := shelltest.Open(t, designPattern)
	b.Expect(b.Text("question"), "Why <b>so", b.Text("goal"), "Goal: a discrepancy below 1.5")
	b.Expect(b.Text("verdict"), "Not met yet", b.Link(), designPattern)
	b.ExpectIn(b.Text("freedom"), "You may change the pattern.", "k = 5")
	b.Enter("k", "6").ExpectIn(b.Text("message"), "k: it is 6, but the exercise fixes it at 5")
	b.Press("copy-answer").Expect(b.Copied, "")
	right := designAnswer(t, "k=5&pattern=3,1")
	b.Do(shell.Escape{}).Enter("pattern", "3,").Enter("pattern", "3,1").Expect(b.Link(), right)
	b.Press("forward").Press("copy-answer").Expect(b.Text("verdict"), "✓ Met", b.Copied, shelltest.Site+"#"+right)

	// In a new tab, the answer still knows its exercise.
	b = shelltest.Open(t, right)
	b.Expect(b.Text("verdict"), "✓ Met")
	b.Press("share").Expect(b.Value("share-link"), shelltest.Site+"#"+designPattern)
	b.Do(shell.Close{ID: "share-dialog"}).Press("start-again")
	b.Expect(b.Link(), designPattern, b.Text("verdict"), "Not met yet")
	b.Travel(-1).Settle().Expect(b.Text("verdict"), "✓ Met")
}

func TestNoAnswerIsCopiedWhileASettingIsRefused(t *testing.T) {
	for name, refuse := range map[string]func(*shelltest.Browser){
		"a pattern with no 1": func(b *shelltest.Browser) { b.Enter("pattern", "3,2") },
		"one still typed":     func(b *shelltest.Browser) { b.Do(shell.Input{ID: "pattern", Value: "3,2"}) },
		"no pattern at all":   func(b *shelltest.Browser) { b.Enter("pattern", "3,x") },
		"a slider":            func(b *shelltest.Browser) { b.Drag("step-slider-2", "2") },
		"a ring": func(b *shelltest.Browser) {
			b.Do(shell.Tap{Intent: figure.SetRemoval{Step: 2, Position: 2}}).Settle()
		},
	} {
		b := shelltest.Open(t, designPattern).Enter("pattern", "3,1")
		refuse(b)
		b.Press("copy-answer")
		if b.Copied != "" || !strings.HasPrefix(b.Text("message"), "pattern: ") {
			t.Errorf("after %s, %q is copied, with the message %q", name, b.Copied, b.Text("message"))
		}
	}
}

func TestAFixedSettingOutlastsANewTab(t *testing.T) {
	const task = "v=1&alg=linear&k=16&alpha=1&goal=1.7&free=alg"
	b := shelltest.Open(t, shelltest.Open(t, task).Enter("alg", "simple").Link())
	b.Enter("alg", "linear").Press("copy-answer")
	b.Expect(b.Value("alpha"), "1", b.Text("verdict"), "Not met yet")
	b.Expect(verdictInMark(t, task, b.Copied).Verdict, judge.NotMet)
}

func TestShareHandsOutTheVeryLinkThatIsOpen(t *testing.T) {
	// This one leaves γ to the optimizer and names nothing as free, so Share would write it in another way.
	const task = "v=1&alg=lp&k=5&pattern=3,1&goal=1.5"
	embed := shelltest.Load(t, task+"&embed=1", true).Settle().Enter("gamma", "1.75")
	b := shelltest.Open(t, strings.TrimPrefix(embed.Attr("open-full", "href"), shelltest.Site+"#")).Press("share")
	b.Expect(b.Text("verdict"), "✓ Met", b.Value("share-link"), shelltest.Site+"#"+task)
	b.Enter("exercise-goal", "1.49").ExpectIn(b.Value("share-link"), "gamma=1.44", "goal=1.49")
}

func TestAFrameTellsItsHostOfTheAnswerAndWhetherItHasSettled(t *testing.T) {
	b := shelltest.Load(t, designPattern+"&embed=1", true).Settle()
	last := func(key string) any { return b.Posts[len(b.Posts)-1][key] }
	flag := func(key string) string { return fmt.Sprint(key, ": ", last(key)) }
	b.Expect(flag("met"), "met: false", flag("settled"), "settled: true")
	b.Expect(last("answer"), shelltest.Site+"#"+designAnswer(t, designPattern))
	b.Do(shell.Input{ID: "pattern", Value: "3,1"}).Ring("typing").AnswerViews()
	b.Expect(flag("met"), "met: true", flag("settled"), "settled: false")
	b.Settle().Expect(flag("settled"), "settled: true")
	b.Expect(last("answer"), shelltest.Site+"#"+designAnswer(t, "k=5&pattern=3,1"))
	b.Expect(verdictInMark(t, designPattern, last("link").(string)).Verdict, judge.Met)

	b.Do(shell.Grab{ID: "step-slider-1"}).Do(shell.Input{ID: "step-slider-1", Value: "2"}).Settle()
	b.Expect(flag("settled"), "settled: false")
	b.Do(shell.Change{ID: "step-slider-1"}).Do(shell.Release{ID: "step-slider-1"}).Settle()
	b.Expect(flag("settled"), "settled: true")
	b.Press("play").Expect(flag("settled"), "settled: false")
	b.Press("play").Expect(flag("settled"), "settled: true")
	b.Do(shell.SetLink{Link: "k=5&ask=Why", IsText: true}).Settle().Expect(last("met"), nil)
	b.Do(shell.SetLink{Link: "k=5", IsText: true}).Settle()
	b.Expect(last("answer"), nil, flag("settled"), "settled: true")
}

func TestAFrameKeepsTheWorkOfEachExerciseThroughAReload(t *testing.T) {
	const address, sameGoal = designPattern + "&embed=1", "k=6&pattern=1&goal=1.5&free=pattern&ask=Why%20%3Cb%3Eso"
	b := shelltest.Load(t, address, true).Settle()
	b.Expect(b.Work, "")
	b.Enter("pattern", "3,1").Do(shell.SetLink{Link: sameGoal, IsText: true}).Settle().Expect(b.Value("pattern"), "1")
	b.Enter("pattern", "2,1").Do(shell.SetLink{Link: designPattern, IsText: true}).Settle()
	b.Expect(b.Value("pattern"), "3,1")

	b = shelltest.LoadWith(t, address, shelltest.Options{Framed: true, Work: b.Work}).Settle()
	b.Expect(b.Text("verdict"), "✓ Met")
	b.Do(shell.SetLink{Link: sameGoal, IsText: true}).Settle().Expect(b.Value("pattern"), "2,1")
	b.Press("reset").Expect(b.Value("pattern"), "1", strings.Count(b.Work, "work="), 1)

	// Another visit may be another student's.
	b = shelltest.LoadWith(t, address, shelltest.Options{Framed: true, EarlierWork: b.Work}).Settle()
	b.Expect(b.Text("verdict"), "Not met yet", b.Attr("earlier", "hidden"), "")
	b.Press("earlier-work").Expect(b.Text("verdict"), "✓ Met", b.Attr("earlier", "hidden"), "true")
}

func TestAGameIsMetOnlyOnceItIsFinished(t *testing.T) {
	b := shelltest.Open(t, "view=play&alg=best&k=3&goal=1.6")
	b.Press("clock").Do(shell.Tick{Elapsed: time.Second / 4}).Press("clock")
	shelltest.ExpectBelow(b, 1, b.Shell.Config().Now)
	for _, now := range []float64{1.618, 2.618} {
		b.Do(shell.Drag{Intent: play.Advance{Time: now}}).Do(shell.Release{ID: shell.Pictures}).Press("give-up-1")
		b.Expect(b.Text("verdict"), "Not met yet")
	}
	b.Do(shell.Drag{Intent: play.Advance{Time: 4.1}}).Do(shell.Release{ID: shell.Pictures}).Settle()
	b.Expect(b.Text("verdict"), "✓ Met", b.Text("next-game"), "Play again")
	b.Press("next-game").Expect(b.Text("verdict"), "Not met yet", b.Value("k"), "3")
	b.Do(shell.Drag{Intent: play.Advance{Time: 2}}).Do(shell.Release{ID: shell.Pictures}).Settle()
	b.Expect(b.Text("verdict"), "Missed: undo")
}

func TestShareSetsAnExerciseAndWarnsOfABadGoal(t *testing.T) {
	draft := func(text, goal string) *shelltest.Browser {
		return shelltest.Open(t, text).Press("share").
			Do(shell.Change{ID: "share-exercise", Value: "true"}).Enter("exercise-goal", goal)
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
		warning := b.Text("exercise-warning")
		if !strings.Contains(warning, c.warning) || c.warning == "" && warning != "" {
			t.Errorf("%s with the goal %s warns %q, want %q", c.link, c.goal, warning, c.warning)
		}
	}
	b := draft("view=compare&alg=best&k=5&a.k=3", "1.5").Enter("exercise-ask", "Why?")
	b.Do(shell.Change{ID: "free-alg", Value: ""})
	b.Expect(b.Attr("share-offers", "inert"), "true", b.Value("share-link"), "")
	b.Do(shell.Change{ID: "free-times", Value: "true"})
	b.Expect(
		b.Value("share-link"),
		shelltest.Site+"#v=1&alg=custom&k=5&pattern=3,1&times=1.2,1.44&goal=1.5&free=times&ask=Why%3F",
	)
	b.ExpectIn(b.Value("share-snippet"), "goal=1.5", "<img")
	b.ExpectIn(b.Text("exercise-advice"), "would give the answer away")
	b.Expect(b.Link(), "v=1&view=compare&alg=best&k=5&a.alg=linear&a.k=3")
}

// allThatIsSaid returns every word that the page has for a visitor: its form, and each figure
// as a picture, a summary, a table, a tip at any point, a printout and every export.
func allThatIsSaid(b *shelltest.Browser) string {
	var said strings.Builder
	for place, f := range b.Screen().Figures {
		if f.Draw == nil {
			continue
		}
		drawing := f.Draw(600, 300)
		texts := shelltest.TextsIn(svg.Inline(drawing.Picture, scene.Light, 1, ""))
		fmt.Fprintln(&said, f.Title, f.Summary, f.Table(), texts)
		for x := 0.0; x < 600; x += 15 {
			for y := 0.0; y < 300; y += 15 {
				fmt.Fprintln(&said, drawing.TargetAt(scene.Point{X: x, Y: y}, 10).Tip)
			}
		}
		b.Press(form.Numbered("data-", shell.MostFigures)[place]).Press("export-svg").Press("export-paper-svg")
		for _, control := range b.Shell.Controls() {
			if strings.HasPrefix(control.ID, "export-") && strings.Contains(control.ID, ".") {
				b.Press(control.ID)
			}
		}
	}
	for _, file := range b.Saves {
		fmt.Fprintln(&said, shelltest.TextsIn(string(file.Content)))
	}
	b.Press("share").Do(shell.Printing{Now: true})
	for _, write := range b.Screen().Form {
		if write.Kind == form.HTML {
			write.Value = shelltest.TextsIn(write.Value)
		}
		fmt.Fprintln(&said, write.Value)
	}
	fmt.Fprintln(&said, b.Posts)
	return said.String()
}
