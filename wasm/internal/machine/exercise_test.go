package machine

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/exercise"
	"checkpointlab/core/link"
	"checkpointlab/core/prove"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/figure"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/scene"
	"checkpointlab/wasm/internal/svg"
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

func TestWhateverAStudentDoesIsAValidAnswer(t *testing.T) {
	changed := 0
	for seed := range uint64(*seeds) * 3 {
		c := newChaos(t, seed)
		free := slices.DeleteFunc([]string{"alg", "k", "alpha", "gamma", "pattern", "times", "moves"},
			func(string) bool { return c.random.IntN(3) > 0 })
		specs := []string{
			"k=6",
			"alg=simple&k=3",
			"alg=best&k=5",
			"k=5&pattern=3,1",
			"k=5&pattern=3,1&times=1.3,1.75",
			"alg=greedy",
		}
		text := fmt.Sprintf(
			"view=%s&%s&goal=1.6&free=%s",
			pick(c, view.All).Name,
			pick(c, specs),
			strings.Join(free, ","),
		)
		rules, err := exercise.New(parse(t, text))
		if err != nil {
			t.Fatal(err)
		}
		start := c.paste(text).settle().link()
		for range 40 {
			for _, action := range c.someEdit() {
				switch action.(type) {
				case SetLink, OpenRow: // these are the host's and the lecturer's
				default:
					c.do(action).answerViews()
				}
			}
			answer := *c.machine.settings.config
			if err := rules.Check(answer); err != nil || answer.Goal != 1.6 {
				t.Fatalf("seed %d: %s led to %s: %v", seed, text, answer, err)
			}
		}
		if c.machine.settings.config.Spec.String() != parse(t, start).Spec.String() {
			changed++
		}
	}
	if changed < *seeds {
		t.Errorf("only %d runs changed their schedule", changed)
	}
}

func TestAStudentMeetsTheGoalAndHandsItIn(t *testing.T) {
	b := open(t, designPattern)
	b.expect(
		b.text("question"),
		"Why <b>so",
		b.text("goal"),
		"Goal: a discrepancy below 1.5",
		b.text("verdict"),
		"Not met yet",
	)
	b.expectIn(b.text("freedom"), "You may change the pattern.", "k = 5")
	b.enter("k", "6").expectIn(b.text("message"), "k: it is 6, but the exercise fixes it at 5")
	b.press("copy-answer").expect(b.copied, "")
	b.do(Escape{}).enter("pattern", "3,").enter("pattern", "3,1").press("copy-answer")
	b.expect(
		b.text("verdict"),
		"✓ Met",
		b.copied,
		site+"#"+strings.Replace(designPattern, "pattern=1", "pattern=3,1", 1),
	)

	reloaded := load(t, "", false)
	reloaded.do(Visit{Address: b.history[b.entry], Aside: b.asides[b.entry]}).settle()
	reloaded.expect(reloaded.text("verdict"), "✓ Met")
	reloaded.press("start-again").expect(reloaded.link(), designPattern, reloaded.text("verdict"), "Not met yet")
}

func TestAFrameKeepsTheWorkAndTellsItsHostWhetherTheGoalIsMet(t *testing.T) {
	b := load(t, designPattern+"&embed=1", true).settle()
	met := func() any { return b.posts[len(b.posts)-1]["met"] }
	b.expect(met(), false, b.work, "")
	b.enter("pattern", "3,1").expect(met(), true)

	address, work := b.history[0], b.work
	b = load(t, "", true).do(Visit{Address: address, Work: work}).settle()
	b.expect(met(), true)
	b.press("reset").expect(met(), false, strings.Contains(b.work, "pattern=1&"), true)
	b.do(SetLink{"k=5&ask=Why", true}).settle().expect(met(), nil)
}

func TestAGameIsMetOnlyOnceItIsFinished(t *testing.T) {
	b := open(t, "view=play&alg=best&k=3&goal=1.6")
	b.press("clock").do(Tick{time.Second / 4}).press("clock")
	b.expect(b.machine.settings.config.Now > 1, true)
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

func TestASheetThatIsDroppedOnAnExerciseIsMarked(t *testing.T) {
	const sheet = "Name;Answer\n<i>Zoë;#v=1&k=5&pattern=3,1&goal=1\n=Bo;k=5&pattern=2,1&goal=9\nCy;k=7&pattern=1\n" +
		"Di;sorry\n"
	b := open(t, designPattern).do(Open{Name: "class.csv", Content: []byte(sheet)}).settle()
	b.expect(b.text("marks-summary"), "4 rows: 1 met, 1 not met, 1 invalid, 1 unreadable.", b.link(), designPattern)
	b.expectIn(b.html("marks-table"), "&lt;i&gt;Zoë", "1.470734", "pattern=3,1&amp;goal=1.5")
	b.press("save-marks").expectIn(string(b.saves[0].Content), "\ufeffName,link,discrepancy,verdict,note\n", "\n'=Bo,")

	b.do(OpenRow{Link: "k=5&pattern=3,1&goal=1"}).
		settle().
		expect(b.text("verdict"), "✓ Met", b.text("question"), "Why <b>so")
	b.expect(b.text("author"), "Row 1 · <i>Zoë")
	// Share hands out the exercise, and never the answer on show.
	b.press("share").expect(b.value("share-link"), site+"#"+designPattern)
	b.do(Close{"share-dialog"})
	b.do(OpenRow{Link: "k=7&pattern=1"}).settle().expectIn(b.text("verdict"), "Invalid: k: it is 7")
	// The exercise is still the lecturer's, whatever is on show, and a bad drop loses nothing.
	b.travel(-1).settle().do(Open{Content: []byte("hello")}).settle().expectIn(b.text("message"), "no link")
	b.do(Open{Name: "a.csv", Content: []byte(sheet), Others: 2}).expectIn(b.text("message"), "3 files")
	b.do(Open{Name: "a.xlsx", Content: []byte("PK\x03\x04")}).settle().expectIn(b.text("message"), "as CSV")
	b.press("open-marks").expectIn(b.text("marks-summary"), "4 rows")
	b.travel(1).settle().do(Open{Content: []byte("k=7&pattern=1")}).settle()
	b.expect(b.text("marks-summary"), "1 row: 1 invalid.")
	b.paste("k=5").settle().press("open-marks").expect(b.read(form.Place{ID: "marks-dialog", Kind: form.Modal}), "")
}
