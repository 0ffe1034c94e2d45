package machine

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/game"
	"checkpointlab/wasm/internal/ids"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/view"
)

var (
	someSpecs = []string{
		"", "alg=simple&k=3", "alg=binary&k=16", "alg=best&k=13", "k=5&pattern=3,1", "k=2&pattern=1&gamma=1e6",
		"alg=recursive&k=140", "k=9&pattern=1-9,9,9,2,2,1&gamma=1.000001", "k=1", "alg=doubling&k=2",
		"alg=greedy&k=7",
		"k=5&pattern=3,1&times=1.3,1.75",
		"k=3&times=1,1,9",
		"k=6&removal=2i-1&period=k/2",
	}
	someExtras = []string{
		"",
		"",
		"step=77&zoom=4&rewind=0.5",
		"loop=1",
		"embed=1",
		"theme=dark",
		"tour=5",
		"hide=curve,result",
		"layout=lifelines",
		"layout=now",
		"a.k=4&b.alg=best",
		"moves=1.1:1,1.3:2",
		"evaluations=60",
		"method=proof&bound=1.1",
		"tz=Nowhere",
		"enlarge=2",
		"tour=11",
		"every=1s&format=%F",
		"goal=1.6",
		"ask=Why&free=alg,k,gamma,pattern,moves",
	}
	someEntries = []string{
		"1",
		"2",
		"3,1",
		"16",
		"12",
		"1.5",
		"0",
		"-1",
		"NaN",
		"",
		"1-7",
		"best",
		"binary",
		"lp",
		"local",
		"dark",
		"2027-06-01",
		"1 day",
		"<b>",
		"Asia/Tokyo",
		"custom",
		"1.2 φ",
		"⌈i/2⌉",
	}
)

// A chaos drives a machine at random, with a network that delays, repeats and loses replies.
type chaos struct {
	*browser
	random *rand.Rand
	// inFlight are replies on their way, and lossy the workers that have dropped some.
	inFlight []job.Reply
	lossy    map[Worker]bool
	// questions has the link that each request for a view asked about, by its ID.
	questions map[int]string
}

var seeds = flag.Int("seeds", 36, "how many random runs each property test makes")

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		*seeds /= 3
	}
	m.Run()
}

func newChaos(t *testing.T, seed uint64) *chaos {
	return &chaos{
		browser: load(t, "v=1", false), random: rand.New(rand.NewPCG(seed, 9)),
		lossy: map[Worker]bool{}, questions: map[int]string{},
	}
}

func pick[T any](c *chaos, items []T) T { return items[c.random.IntN(len(items))] }

// pickID returns the id of one of some controls.
func pickID[Control any](c *chaos, controls map[string]Control) string {
	return pick(c, slices.Sorted(maps.Keys(controls)))
}

func (c *chaos) someLink() string {
	return fmt.Sprintf("view=%s&%s&%s", pick(c, view.All).Name, pick(c, someSpecs), pick(c, someExtras))
}

// userAction returns something that a visitor could do, even with a control that is not on show.
func (c *chaos) userAction() Action {
	all := c.machine.controls
	switch c.random.IntN(10) {
	case 0:
		return Input{pickID(c, fields), pick(c, someEntries)}
	case 1:
		return Change{pickID(c, fields), pick(c, someEntries)}
	case 2, 3:
		return Input{pickID(c, all.sliders), strconv.Itoa(1 + c.random.IntN(12))}
	case 4:
		tick := Change{pickID(c, all.tickBoxes), pick(c, []string{"", "true"})}
		return pick(c, []Action{tick, Change{ID: pickID(c, all.sliders)}})
	case 5:
		return Press{ids.Menu(pick(c, view.All))}
	case 6:
		return c.pointerAction()
	case 7:
		return pick(c, []Action{
			Release{Pictures},
			Grab{Pictures},
			Escape{},
			PressAgain{pickID(c, all.buttons)},
			PickStep{pick(c, []int{-1, 1})},
			Open{Content: []byte(c.someLink())},
			Drag{figure.SetTime{Step: 1 + c.random.IntN(9), Time: 3 * c.random.Float64()}},
			HoldKey{c.random.IntN(4) == 0},
			Close{"share-dialog"},
			Close{"data-dialog"},
			Tick{time.Second},
			OpenRow{Link: pick(c, someSpecs)},
			SetLink{c.someLink(), true},
			Solve{1, pick(c, someSpecs)},
			Printing{c.random.IntN(4) == 0},
		})
	}
	return Press{pickID(c, all.buttons)}
}

func (c *chaos) pointerAction() Action {
	figures := c.screen().Figures
	if len(figures) == 0 {
		return Release{Pictures}
	}
	var target figure.Target
	if draw := pick(c, figures).Draw; draw != nil {
		target = draw(600, 300).TargetAt(scene.Point{X: 600 * c.random.Float64(), Y: 300 * c.random.Float64()}, 22)
	}
	switch {
	case target.Ring != nil:
		return Drag{target.Ring.Follow(c.random.NormFloat64() * 30)}
	case target.Drag:
		return Drag{target.Intent}
	case target.Intent != nil:
		return Tap{target.Intent}
	}
	return Release{Pictures}
}

func (c *chaos) step() {
	switch roll := c.random.IntN(20); {
	case roll < 8:
		c.act(c.userAction())
	case roll < 9:
		c.paste(c.someLink())
	case roll < 10:
		c.travel(pick(c, []int{-1, -1, 1}))
	case roll < 11:
		c.ring(Timer(c.random.IntN(int(TimerCount))))
	case roll < 14 && len(c.asks) > 0:
		c.compute(c.random.IntN(len(c.asks)))
	case len(c.inFlight) > 0:
		at := c.random.IntN(len(c.inFlight))
		c.do(Reply{c.inFlight[at]})
		if c.random.IntN(5) > 0 { // or else it comes again
			c.inFlight = slices.Delete(c.inFlight, at, at+1)
		}
	}
}

func (c *chaos) compute(at int) {
	ask := c.asks[at]
	c.asks = slices.Delete(c.asks, at, at+1)
	if ask.Request.Kind == job.View {
		c.questions[ask.Request.ID] = ask.Request.Link
	}
	// A proof for a larger k would take minutes.
	isTooLong := ask.Request.Kind == job.Proof && parse(c.T, ask.Request.Link).K > 10
	if c.random.IntN(8) == 0 || isTooLong {
		c.lossy[ask.Worker] = true
		return
	}
	c.inFlight = append(c.inFlight, repliesTo(ask)...)
}

// act checks that a refused edit changes nothing but the draft and the message.
func (c *chaos) act(action Action) {
	m := c.machine
	config, shown, refusal := m.settings.config, m.display.model, m.notices.refusal
	// Moving on to another field applies the last one first, which is an edit of its own.
	// A text that is refused also takes back what was typed on the way to it.
	_, isTyping := fields[m.gesture.control]
	// A waiting text says again why it waits after each edit that was taken.
	alone := !m.out.running[typingPause] && !isTyping && len(m.settings.waiting) == 0
	// Escape may go back to a refusal that stood before the gesture.
	if _, isEscape := action.(Escape); isEscape {
		alone = false
	}
	c.do(action)
	refused := m.notices.refusal.Text != "" && m.notices.refusal != refusal
	if refused && alone && (m.settings.config != config || m.display.model != shown) {
		c.Fatalf(
			"%+v was refused (%s), but changed %s to %s",
			action,
			m.notices.refusal.Text,
			config,
			m.settings.config,
		)
	}
}

// checkShown checks that the pictures come from the answer to their own configuration,
// and that only an answer to the newest question ever takes their place. If edits
// waited for that answer, they have moved on by now.
func (c *chaos) checkShown(before *view.Result, waited bool) {
	m := c.machine
	if err := m.settings.config.Check(); err != nil {
		c.Fatalf("the configuration is bad: %v", err)
	}
	result := m.display.model.Result
	if result == nil {
		return
	}
	answers := c.questions[result.ID]
	newest := view.Question(view.Model{Config: m.settings.config, Search: m.search.published}).String()
	switch {
	case answers != view.Question(m.display.model).String():
		c.Fatalf("%s is drawn from the answer to %s", m.display.model.Config, answers)
	case result != before && answers != newest && !waited:
		c.Fatalf("the late answer to %s was taken at %s", answers, m.settings.config)
	case result != before && before != nil && result.ID == before.ID && result.Serial <= before.Serial:
		c.Fatalf("reply %d took the place of reply %d", result.Serial, before.Serial)
	case answers != newest && c.screen().Form.Get(form.Place{Kind: form.Attribute, Name: "data-stale"}) == "":
		c.Fatalf("an old answer is not marked as such at %s", m.settings.config)
	}
}

// rest lets the page come to rest: the hands go off, and silent workers are noticed.
func (c *chaos) rest() {
	c.do(HoldKey{}).do(Release{Pictures})
	for _, worker := range slices.Sorted(maps.Keys(c.lossy)) {
		c.do(Lost{Worker: worker})
	}
	clear(c.lossy)
	for len(c.asks)+len(c.inFlight)+len(c.timers) > 0 {
		c.deliver(len(c.inFlight))
		for len(c.asks) > 0 {
			if c.machine.search.Running && len(c.machine.queue) == 0 {
				c.do(Press{"search-start"})
				continue
			}
			c.questions[c.asks[0].Request.ID] = c.asks[0].Request.Link
			c.answer()
		}
		for timer := range TimerCount {
			c.ring(timer)
		}
	}
}

// checkLinkRestores opens the address in a new page, and reports whether the two could be compared.
func (c *chaos) checkLinkRestores() bool {
	m := c.machine
	if m.Busy() {
		c.Fatalf("the page is stuck at %s", m.settings.config)
	}
	screen := c.screen()
	for _, write := range screen.Form {
		if c.dom[write.Place] != write.Value {
			c.Fatalf("%+v was never shown: the page has %q", write, c.dom[write.Place])
		}
	}
	if again := c.screen(); !reflect.DeepEqual(again.Form, screen.Form) || again.Revision != screen.Revision {
		c.Fatal("showing changed the state")
	}
	// After bad input the last good picture stays, and a search's progress is not in its link.
	if _, err := link.Parse(
		c.link(),
	); err != nil || m.question.failure.Text != "" ||
		m.settings.config.View == link.Search {
		return false
	}
	fresh := open(c.T, c.link()).machine
	if got, want := describe(fresh), describe(m); got != want {
		c.Fatalf("%s opens as\n%.600s\nbut the page shows\n%.600s", c.link(), got, want)
	}
	return true
}

// describe writes out the numbers and every shape of every picture.
func describe(m *Machine) string {
	model := m.display.model
	// A hint, an animation and the marks of former times are not in the link.
	model.Hint, model.Motion, model.Former = game.Move{}, view.Motion{}, nil
	content := view.Build(model)
	text := fmt.Sprint(model.Config, content.Number(), content.Stats)
	for _, figure := range content.Figures {
		if figure.Draw != nil {
			text += fmt.Sprint(figure.Summary, figure.Draw(500, 260).Shapes)
		}
	}
	return text
}

func TestRandomActionsWithRepliesThatComeLateTwiceOrNever(t *testing.T) {
	const rounds, steps = 6, 40
	compared := 0
	for seed := range uint64(*seeds) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			c := newChaos(t, seed)
			for range rounds {
				for range steps {
					before, waited := c.machine.display.model.Result, len(c.machine.queue) > 0
					c.step()
					c.checkShown(before, waited)
				}
				c.rest()
				if c.checkLinkRestores() {
					compared++
				}
			}
		})
	}
	if compared < *seeds*rounds/3 {
		t.Errorf("only %d links were compared", compared)
	}
}

// someEdit returns what a visitor does in one go. Half of it is on the controls that build on an answer.
func (c *chaos) someEdit() []Action {
	enter := func(id, text string) []Action { return []Action{Input{id, text}, Change{id, text}} }
	switch c.random.IntN(12) {
	case 0:
		return enter("alg", string(pick(c, link.Algorithms())))
	case 1:
		return enter(pick(c, []string{"k", "gamma"}), pick(c, []string{"2", "3", "16", "best"}))
	case 2:
		sliders := []string{"gamma-slider", "period-slider", "time-slider", "now-slider"}
		return []Action{Input{pick(c, sliders), "7"}}
	case 3:
		return []Action{Press{pick(c, []string{"improve", "give-up-1", "forward", "menu-play", "menu-explore"})}}
	case 5:
		return []Action{Drag{figure.SetTime{Step: 2, Time: 1.5}}, Release{Pictures}}
	case 4:
		return []Action{Change{"gamma-best", pick(c, []string{"", "true"})}}
	}
	switch action := c.userAction().(type) {
	case Change:
		return enter(action.ID, action.Value)
	case Tick:
		return nil // time itself differs between the two runs
	case Press:
		if action.ID == "search-start" {
			return nil // it stops a search that is still running, and starts one otherwise
		}
		return []Action{action}
	default:
		return []Action{action}
	}
}

// answerViews answers what the pictures wait for, and leaves searches running.
func (b *browser) answerViews() {
	for b.machine.Busy() {
		b.asks = b.asks[slices.IndexFunc(b.asks, func(a Ask) bool { return a.Request.ID == b.machine.calls.view }):]
		b.answer()
	}
}

// answerSome delivers a few of the replies that are on their way.
func (c *chaos) answerSome() {
	at := slices.IndexFunc(c.asks, func(a Ask) bool { return a.Request.ID == c.machine.calls.view })
	if at >= 0 {
		c.inFlight = append(c.inFlight, repliesTo(c.asks[at])...)
		c.asks = slices.Delete(c.asks, at, at+1)
	}
	c.deliver(c.random.IntN(len(c.inFlight) + 1))
}

func (c *chaos) deliver(count int) {
	for _, reply := range c.inFlight[:count] {
		c.do(Reply{reply})
	}
	c.inFlight = c.inFlight[count:]
}

func TestEditsEndInTheSameLinkWhetherRepliesComeAtOnceOrLate(t *testing.T) {
	const edits = 40
	waited := 0
	for seed := range uint64(*seeds) {
		prompt, late := newChaos(t, seed), newChaos(t, seed)
		var done []Action
		for range edits {
			prompt.answerViews()
			for _, action := range prompt.someEdit() {
				done = append(done, action)
				prompt.do(action).answerViews()
				late.do(action)
			}
			if prompt.machine.out.running[typingPause] {
				prompt.ring(typingPause)
				late.ring(typingPause)
			}
			waited += min(len(late.machine.queue), 1)
			if late.random.IntN(6) == 0 {
				late.answerSome()
			}
		}
		for _, c := range []*chaos{prompt, late} {
			c.deliver(len(c.inFlight))
			c.do(HoldKey{}).do(Release{Pictures}).answerViews()
		}
		if prompt.link() != late.link() {
			t.Fatalf(
				"seed %d ends in\n%.300s\nbut with late replies in\n%.300s\nafter %+v",
				seed,
				prompt.link(),
				late.link(),
				done,
			)
		}
	}
	if waited < *seeds {
		t.Errorf("only %d edits had to wait", waited)
	}
}
