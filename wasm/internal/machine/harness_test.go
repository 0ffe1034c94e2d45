package machine

import (
	"cmp"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	markers "checkpointlab/wasm/internal/marking"
	"checkpointlab/wasm/internal/render"
	"checkpointlab/wasm/internal/view"
	"checkpointlab/wasm/markup"
)

const site = "https://example.org/lab/"

// runner is shared, so that Compare's samples are computed once for all tests.
var runner = job.Runner{Compute: view.Compute, Slice: time.Hour}

// A browser stands in for the page, its history, its timers and its workers.
type browser struct {
	*testing.T
	machine *Machine
	dom     map[form.Place]string
	history []string
	asides  map[int]string // by entry
	entry   int
	asks    []Ask // not yet answered
	timers  map[Timer]bool
	posts   []map[string]any
	saves   []Save
	solved  []Solved
	// work is what a frame has stored, and copied what is on the clipboard.
	work, copied string
	// records are what a course platform has been sent, and marker is the worker that marks.
	records []Record
	marker  markers.Marker
	// refusesRecords imitates a platform whose commits fail.
	refusesRecords bool
	// refusesAddress imitates a browser that limits how often the address may change.
	refusesAddress bool
}

// load opens a link, and answers nothing yet.
func load(t *testing.T, text string, framed bool) *browser {
	return loadWith(t, text, Options{Framed: framed})
}

func loadWith(t *testing.T, text string, options Options) *browser {
	b := &browser{T: t, dom: map[form.Place]string{}, history: []string{site + "#" + text}, timers: map[Timer]bool{}}
	b.asides = map[int]string{}
	options.Now = func() time.Time { return time.Date(2027, 3, 4, 5, 6, 7, 0, time.UTC) }
	options.Cores, options.Zone = 2, "Europe/Berlin"
	b.work, b.machine = options.Work, New(options)
	b.machine.Do(Surroundings{Visible: true}) // as the loader does
	b.do(Visit{Address: b.history[0]})
	return b
}

func open(t *testing.T, text string) *browser { return load(t, text, false).settle() }

var builtPage = sync.OnceValue(func() string {
	var page strings.Builder
	pages, err := markup.Pages(os.DirFS("../../.."))
	if err == nil {
		err = pages.ExecuteTemplate(&page, "index.html", map[string]any{"Tables": markup.Tables})
	}
	if err != nil {
		panic(err)
	}
	return page.String()
})

// pageIDs counts the elements with each id.
var pageIDs = sync.OnceValue(func() map[string]int {
	counts := map[string]int{form.Root: 1}
	for _, match := range regexp.MustCompile(`\sid="([^"]+)"`).FindAllStringSubmatch(builtPage(), -1) {
		counts[match[1]]++
	}
	return counts
})

func (b *browser) mustExist(id string) {
	if count := pageIDs()[id]; count != 1 {
		b.Fatalf("the page has %d elements #%s", count, id)
	}
}

func (b *browser) do(action Action) *browser {
	switch a := action.(type) {
	case Input:
		b.mustExist(a.ID)
	case Change:
		b.mustExist(a.ID)
	case Press:
		b.mustExist(a.ID)
	}
	for _, effect := range b.machine.Do(action) {
		switch e := effect.(type) {
		case Render:
			for _, write := range b.screen().Form {
				b.mustExist(write.ID)
				b.dom[write.Place] = write.Value
			}
		case Ask:
			if e.Request.Kind != job.Forget {
				b.asks = append(b.asks, e)
			}
		case Dismiss:
			b.asks = slices.DeleteFunc(b.asks, func(a Ask) bool { return a.Worker == e.Worker })
		case StartTimer:
			b.timers[e.Timer] = true
		case WriteAddress:
			if b.refusesAddress {
				b.do(AddressRefused{e})
				continue
			}
			if e.Push {
				b.history, b.entry = append(b.history[:b.entry+1], ""), b.entry+1
			}
			b.history[b.entry], b.asides[b.entry] = e.Address, e.Aside
		case KeepWork:
			b.work = e.Answers
		case Record:
			b.records = append(b.records, e)
			defer b.do(Recorded{!b.refusesRecords})
		case CopyAnswer:
			b.copied = e.Address
		case GoBack:
			defer b.travel(-1)
		case Post:
			b.posts = append(b.posts, e.Message)
		case Save:
			b.saves = append(b.saves, e)
		case Solved:
			b.solved = append(b.solved, e)
		}
	}
	return b
}

func repliesTo(ask Ask) []job.Reply { return slices.Collect(runner.Replies(ask.Request)) }

func (b *browser) ring(timer Timer) *browser {
	delete(b.timers, timer)
	return b.do(Alarm{timer})
}

// answer runs the oldest request.
func (b *browser) answer() {
	ask := b.asks[0]
	b.asks = b.asks[1:]
	if ask.Worker == Marker {
		b.marker.Answer(ask.Request, func(reply job.Reply) { b.do(Reply{reply}) })
		return
	}
	for _, reply := range repliesTo(ask) {
		b.do(Reply{reply})
	}
}

// settle answers every request and lets every timer run out.
func (b *browser) settle() *browser {
	for len(b.asks) > 0 || len(b.timers) > 0 {
		for len(b.asks) > 0 {
			b.answer()
		}
		for timer := range TimerCount {
			if b.timers[timer] {
				b.ring(timer)
			}
		}
	}
	return b
}

func (b *browser) enter(id, text string) *browser {
	return b.do(Input{id, text}).do(Change{id, text}).settle()
}

func (b *browser) press(id string) *browser { return b.do(Press{id}).settle() }

func (b *browser) drag(id string, values ...string) *browser {
	for _, value := range values {
		b.do(Input{id, value}).settle()
	}
	return b.do(Change{ID: id}).settle()
}

// paste goes to a link in the same tab.
func (b *browser) paste(text string) *browser {
	b.history, b.entry = append(b.history[:b.entry+1], site+"#"+text), b.entry+1
	delete(b.asides, b.entry)
	return b.do(Visit{Address: b.history[b.entry]})
}

// travel is Back or Forward.
func (b *browser) travel(steps int) *browser {
	b.entry = max(0, min(b.entry+steps, len(b.history)-1))
	return b.do(Visit{Address: b.history[b.entry], Aside: b.asides[b.entry]})
}

func (b *browser) link() string { return strings.TrimPrefix(b.history[b.entry], site+"#") }

// read fails for an element that the page has never written to, so that a misspelt id cannot pass.
func (b *browser) read(place form.Place) string {
	b.Helper()
	for written := range b.dom {
		if written.ID == place.ID {
			return b.dom[place]
		}
	}
	b.Fatalf("#%s was never written to", place.ID)
	return ""
}

func (b *browser) text(id string) string  { return b.read(form.Place{ID: id, Kind: form.Text}) }
func (b *browser) html(id string) string  { return b.read(form.Place{ID: id, Kind: form.HTML}) }
func (b *browser) value(id string) string { return b.read(form.Place{ID: id, Kind: form.Value}) }

func (b *browser) attr(id, name string) string {
	return b.read(form.Place{ID: id, Kind: form.Attribute, Name: name})
}

func (b *browser) stat(label string) string {
	b.Helper()
	for i, id := range statLabels {
		if b.attr(statBoxes[i], "hidden") == "" && b.text(id) == label {
			return b.text(statValues[i])
		}
	}
	b.Fatalf("no number is labelled %q", label)
	return ""
}

// either puts a condition into words, so that a failure says what differed.
func either(condition bool, ifSo, ifNot string) string {
	if condition {
		return ifSo
	}
	return ifNot
}

func (b *browser) motion() string { return either(b.screen().Animating, "moving", "still") }

func (b *browser) searching() string { return either(b.machine.search.Running, "running", "stopped") }

// expect takes pairs of what is there and what should be.
func (b *browser) expect(pairs ...any) {
	b.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if _, isBool := pairs[i].(bool); isBool {
			b.Fatal("a failure would not say what differed: compare the values themselves, or use either")
		}
		if pairs[i] != pairs[i+1] {
			b.Errorf("at %s: got %#v, want %#v", b.link(), pairs[i], pairs[i+1])
		}
	}
}

func (b *browser) expectIn(text string, parts ...string) {
	b.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			b.Errorf("at %s: %.300q lacks %q", b.link(), text, part)
		}
	}
}

func (b *browser) expectNotIn(text, part string) {
	b.Helper()
	if at := strings.Index(text, part); at >= 0 {
		b.Errorf("at %s: %q should not be in %.300q", b.link(), part, text[max(0, at-100):])
	}
}

func expectBelow[T cmp.Ordered](b *browser, low, high T) {
	b.Helper()
	if low >= high {
		b.Errorf("at %s: %v should be below %v", b.link(), low, high)
	}
}

func parse(t *testing.T, text string) link.Config {
	t.Helper()
	c, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (b *browser) screen() render.Screen { return render.Page(b.machine.State()) }

var (
	statBoxes  = form.Numbered("stat-", view.MostStats)
	statLabels = form.Numbered("stat-label-", view.MostStats)
	statValues = form.Numbered("stat-value-", view.MostStats)
	lessonIDs  = form.Numbered("lesson-", link.Lessons)
	lines      = link.Lines()
)

// dropOf returns the dropping of a file that the page has saved.
func dropOf(file Save) Open { return Open{Name: file.Name, Content: file.Content} }
