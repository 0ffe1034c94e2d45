package shelltest

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/explore"
)

var (
	// SomeSpecs are settings of schedules for random links, not all of them valid.
	SomeSpecs = []string{
		"", "alg=simple&k=3", "alg=binary&k=16", "alg=best&k=13", "k=5&pattern=3,1", "k=2&pattern=1&gamma=1e6",
		"alg=recursive&k=140", "k=9&pattern=1-9,9,9,2,2,1&gamma=1.000001", "k=1", "alg=doubling&k=2",
		"alg=greedy&k=7", "k=5&pattern=3,1&times=1.3,1.75", "k=3&times=1,1,9", "k=6&removal=2i-1&period=k/2",
	}
	someExtras = []string{
		"", "", "step=77&zoom=4&rewind=0.5", "loop=1", "embed=1", "theme=dark", "tour=5", "hide=curve,result",
		"layout=lifelines", "layout=now", "a.k=4&b.alg=best", "moves=1.1:1,1.3:2", "evaluations=60",
		"method=proof&bound=1.1", "tz=Nowhere", "enlarge=2", "tour=11", "every=1s&format=%F", "goal=1.6",
		"ask=Why&free=alg,k,gamma,pattern,moves",
	}
	someEntries = []string{
		"1", "2", "3,1", "16", "12", "1.5", "0", "-1", "NaN", "", "1-7", "best", "binary", "lp", "local", "dark",
		"2027-06-01", "1 day", "<b>", "Asia/Tokyo", "custom", "1.2 φ", "⌈i/2⌉", "2i-1", "9,1",
	}
)

// A Chaos drives a page at random, with a network that delays, repeats and loses replies.
type Chaos struct {
	*Browser
	Random *rand.Rand
	// InFlight are replies on their way, and lossy the workers that have dropped some.
	InFlight []job.Reply
	lossy    map[shell.Worker]bool
	// requests has the link that each request for a view asked about, by its ID.
	requests map[int]string
	// refused is the last press that was refused, with its message, until something else is pressed.
	refused struct{ id, message string }
}

var seeds = flag.Int("seeds", 36, "how many random runs each property test makes")

// Seeds returns how many random runs each property test makes.
func Seeds() int {
	if testing.Short() {
		return *seeds / 3
	}
	return *seeds
}

// NewChaos returns a page that has just been loaded.
func NewChaos(t *testing.T, seed uint64) *Chaos { return ChaosIn(Load(t, "v=1", false), seed) }

// ChaosIn drives a page that is open already.
func ChaosIn(b *Browser, seed uint64) *Chaos {
	return &Chaos{
		Browser: b, Random: rand.New(rand.NewPCG(seed, 9)),
		lossy: map[shell.Worker]bool{}, requests: map[int]string{},
	}
}

// Pick returns one of some items.
func Pick[T any](c *Chaos, items []T) T { return items[c.Random.IntN(len(items))] }

// someID returns the id of a control of some kind.
func (c *Chaos) someID(kind shell.ControlKind) string {
	isOther := func(control *shell.Control) bool { return control.Kind != kind }
	return Pick(c, slices.DeleteFunc(c.Shell.Controls(), isOther)).ID
}

// someLink returns a random link to one of the views.
func (c *Chaos) someLink() string {
	return fmt.Sprintf("view=%s&%s&%s", Pick(c, views.All.Menu()).Name, Pick(c, SomeSpecs), Pick(c, someExtras))
}

// userAction returns something that a visitor could do, even with a control that is not on show.
func (c *Chaos) userAction() shell.Action {
	switch c.Random.IntN(10) {
	case 0:
		return shell.Input{ID: c.someID(shell.FieldKind), Value: Pick(c, someEntries)}
	case 1:
		return shell.Change{ID: c.someID(shell.FieldKind), Value: Pick(c, someEntries)}
	case 2, 3:
		return shell.Input{ID: c.someID(shell.SliderKind), Value: strconv.Itoa(1 + c.Random.IntN(12))}
	case 4:
		tick := shell.Change{ID: c.someID(shell.ChoiceKind), Value: Pick(c, []string{"", "true"})}
		return Pick(c, []shell.Action{tick, shell.Change{ID: c.someID(shell.SliderKind)}})
	case 5:
		return shell.Press{ID: Pick(c, c.Table.Menu()).MenuID()}
	case 6:
		return c.pointerAction()
	case 7:
		return Pick(c, []shell.Action{
			shell.Release{ID: shell.Pictures},
			shell.Grab{ID: shell.Pictures},
			shell.Escape{},
			shell.PressAgain{ID: c.someID(shell.ButtonKind)},
			explore.PickStep{By: Pick(c, []int{-1, 1})},
			shell.Open{Content: []byte(c.someLink())},
			shell.Drag{Intent: figure.SetTime{Step: 1 + c.Random.IntN(9), Time: 3 * c.Random.Float64()}},
			shell.HoldKey{Held: c.Random.IntN(4) == 0},
			shell.Close{ID: "share-dialog"},
			shell.Close{ID: "data-dialog"},
			shell.Tick{Elapsed: time.Second},
			shell.OpenRow{Link: Pick(c, SomeSpecs)},
			shell.SetLink{Link: c.someLink(), IsText: true},
			shell.Solve{Ticket: 1, Link: Pick(c, SomeSpecs)},
			shell.Printing{Now: c.Random.IntN(4) == 0},
		})
	}
	return shell.Press{ID: c.someID(shell.ButtonKind)}
}

// pointerAction returns a tap or a drag at a random point of a picture, or else a release.
func (c *Chaos) pointerAction() shell.Action {
	figures := c.Screen().Figures
	if len(figures) == 0 {
		return shell.Release{ID: shell.Pictures}
	}
	var target figure.Target
	if draw := Pick(c, figures).Draw; draw != nil {
		target = draw(600, 300).TargetAt(scene.Point{X: 600 * c.Random.Float64(), Y: 300 * c.Random.Float64()}, 22)
	}
	switch {
	case target.Ring != nil:
		return shell.Drag{Intent: target.Ring.Follow(c.Random.NormFloat64() * 30)}
	case target.Drag:
		return shell.Drag{Intent: target.Intent}
	case target.Intent != nil:
		return shell.Tap{Intent: target.Intent}
	}
	return shell.Release{ID: shell.Pictures}
}

// SomeEdit returns what a visitor does in one go. Half of it is on the controls that build on an answer.
func (c *Chaos) SomeEdit() []shell.Action {
	enter := func(id, text string) []shell.Action {
		return []shell.Action{shell.Input{ID: id, Value: text}, shell.Change{ID: id, Value: text}}
	}
	switch c.Random.IntN(12) {
	case 0:
		return enter("alg", string(Pick(c, link.Algorithms())))
	case 1:
		return enter(Pick(c, []string{"k", "gamma"}), Pick(c, []string{"2", "3", "16", "best"}))
	case 2:
		sliders := []string{"gamma-slider", "period-slider", "time-slider", "now-slider"}
		return []shell.Action{shell.Input{ID: Pick(c, sliders), Value: "7"}}
	case 3:
		buttons := []string{"improve", "give-up-1", "forward", "menu-play", "menu-explore"}
		return []shell.Action{shell.Press{ID: Pick(c, buttons)}}
	case 5:
		return []shell.Action{shell.Drag{Intent: figure.SetTime{Step: 2, Time: 1.5}}, shell.Release{ID: shell.Pictures}}
	case 4:
		return []shell.Action{shell.Change{ID: "gamma-best", Value: Pick(c, []string{"", "true"})}}
	}
	switch action := c.userAction().(type) {
	case shell.Change:
		return enter(action.ID, action.Value)
	case shell.Tick:
		return nil // time itself differs between the two runs
	case shell.Press:
		if strings.HasSuffix(action.ID, "-start") {
			return nil // it stops a search that is still running, and starts one otherwise
		}
		return []shell.Action{action}
	default:
		return []shell.Action{action}
	}
}

// Wander does something that is no edit of the schedule or of a pin.
func (c *Chaos) Wander() {
	switch c.Random.IntN(6) {
	case 0:
		c.Press("learn")
	case 1:
		if c.Shell.Config().Tour > 0 {
			c.Press(Pick(c, []string{"tour-next", "tour-back"})).Enter("k", "4")
		}
	case 2:
		// Where the menu leads nowhere new, Back would undo an earlier edit.
		if entry := c.Entry; c.Press(Pick(c, views.All.Menu()).MenuID()).Entry > entry {
			c.Travel(-1).Settle()
		}
	default:
		c.Press(Pick(c, views.All.Menu()).MenuID())
	}
}

// Step lets one random thing happen: a visitor acts, a timer rings, a worker computes or a reply arrives.
func (c *Chaos) Step() {
	switch roll := c.Random.IntN(20); {
	case roll < 8:
		c.act(c.userAction())
	case roll < 9:
		c.Paste(c.someLink())
	case roll < 10:
		c.Travel(Pick(c, []int{-1, -1, 1}))
	case roll < 11:
		if len(c.timers) > 0 {
			c.Ring(Pick(c, c.timers).Name)
		}
	case roll < 14 && len(c.Asks) > 0:
		c.compute(c.Random.IntN(len(c.Asks)))
	case len(c.InFlight) > 0:
		at := c.Random.IntN(len(c.InFlight))
		c.Do(shell.Reply{Reply: c.InFlight[at]})
		if c.Random.IntN(5) > 0 { // or else it comes again
			c.InFlight = slices.Delete(c.InFlight, at, at+1)
		}
	}
}

// compute runs a waiting request and puts its replies on their way, or now and then loses it.
func (c *Chaos) compute(at int) {
	ask := c.Asks[at]
	c.Asks = slices.Delete(c.Asks, at, at+1)
	if ask.Request.Kind == job.View {
		c.requests[ask.Request.ID] = ask.Request.Link
	}
	// A proof for a larger k would take minutes.
	isTooLong := ask.Request.Kind == job.Task && ask.Request.View == "proof" && Parse(c.T, ask.Request.Link).K > 10
	if c.Random.IntN(8) == 0 || isTooLong {
		c.lossy[ask.Worker] = true
		return
	}
	if ask.Worker == shell.Marker {
		c.marker.Answer(ask.Request, func(reply job.Reply) { c.InFlight = append(c.InFlight, reply) })
		return
	}
	c.InFlight = append(c.InFlight, RepliesTo(ask)...)
}

// AnswerSome delivers a few of the replies that are on their way.
func (c *Chaos) AnswerSome() {
	at := slices.IndexFunc(c.Asks, func(a shell.Ask) bool { return isView(a) && !c.isOutdated(a) })
	if at >= 0 {
		c.InFlight = append(c.InFlight, RepliesTo(c.Asks[at])...)
		c.Asks = slices.Delete(c.Asks, at, at+1)
	}
	c.Deliver(c.Random.IntN(len(c.InFlight) + 1))
}

// Deliver hands the shell the first count replies that are on their way.
func (c *Chaos) Deliver(count int) {
	for _, reply := range c.InFlight[:count] {
		c.Do(shell.Reply{Reply: reply})
	}
	c.InFlight = c.InFlight[count:]
}

// Rest lets the page come to rest: the hands go off, silent workers are noticed, and a search is stopped.
func (c *Chaos) Rest() {
	c.Do(shell.HoldKey{}).Do(shell.Release{ID: shell.Pictures})
	for _, worker := range slices.Sorted(maps.Keys(c.lossy)) {
		c.Do(shell.Lost{Worker: worker})
	}
	clear(c.lossy)
	for len(c.Asks)+len(c.InFlight)+len(c.timers) > 0 {
		c.Deliver(len(c.InFlight))
		for len(c.Asks) > 0 {
			// A worker that dies again and again ends its search or proof, in whichever view the page is.
			if ask := c.Asks[0]; isTask(ask) && ask.Worker != shell.Marker {
				c.Asks = c.Asks[1:]
				c.Do(shell.Lost{Worker: ask.Worker})
				continue
			}
			c.requests[c.Asks[0].Request.ID] = c.Asks[0].Request.Link
			c.Answer()
		}
		c.ringAll()
	}
}
