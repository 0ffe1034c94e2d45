// Package shelltest stands in for the browser, so that the shell and its views can be tested natively.
package shelltest

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/exercise"
	"checkpointlab/wasm/internal/views/exercise/marker"
	"checkpointlab/wasm/internal/views/learn"
	"checkpointlab/wasm/markup"
)

// UntilAnswered does what a browser test does: it lets time pass only while the page says that it is busy.
func (b *Browser) UntilAnswered() *Browser {
	b.Helper()
	for b.Shell.IsAnswering() {
		if !b.TakeOneTurn() {
			b.Fatalf("at %s the page stays busy, with nothing to wait for", b.Link())
		}
	}
	return b
}

// TakeOneTurn answers a request, or else rings the shortest timer. It reports whether there was either.
func (b *Browser) TakeOneTurn() bool {
	if len(b.Asks) > 0 {
		b.Answer()
		return true
	}
	if len(b.Timers) == 0 {
		return false
	}
	b.Ring(slices.MinFunc(b.Timers, func(one, other *shell.Timer) int { return int(one.Delay - other.Delay) }).Name)
	return true
}

// AllThatIsSaid returns every word that the page has for a visitor: its form, and each figure
// as a picture, a summary, a table, a tip at any point, a printout and every export.
func (b *Browser) AllThatIsSaid() string {
	var said strings.Builder
	for place, f := range b.Screen().Figures {
		if f.Draw == nil {
			continue
		}
		drawing := f.Draw(600, 300)
		fmt.Fprintln(&said, f.Title, f.Summary, f.Table(), TextsIn(svg.Inline(drawing.Picture, scene.Light, 1, "")))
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
		fmt.Fprintln(&said, TextsIn(string(file.Content)))
	}
	b.Press("share").Do(shell.Printing{Now: true})
	for _, write := range b.Screen().Form {
		if write.Kind == form.HTML {
			write.Value = TextsIn(write.Value)
		}
		fmt.Fprintln(&said, write.Value)
	}
	fmt.Fprintln(&said, b.Posts)
	return said.String()
}

// SavedTable returns Compare's CSV by its columns' names and by k.
func (b *Browser) SavedTable() map[string]map[int]float64 {
	b.Press("data-1").Press("export-table").Do(shell.Close{ID: "data-dialog"})
	records, err := csv.NewReader(strings.NewReader(string(b.Saves[len(b.Saves)-1].Content))).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	columns := map[string]map[int]float64{}
	for i, name := range records[0][1 : len(records[0])-1] {
		columns[name] = map[int]float64{}
		for _, record := range records[1:] {
			k, _ := strconv.Atoi(record[0])
			if value, err := strconv.ParseFloat(record[1+i], 64); err == nil {
				columns[name][k] = value
			}
		}
	}
	return columns
}

const OwnTimes = "v=1&alg=custom&k=5&pattern=3,1&times=1.3,1.75"

// Handle returns where the ring of the selected step is drawn.
func (b *Browser) Handle() scene.Box { return b.Screen().Figures[0].Draw(600, 300).Handle }

func (b *Browser) HoldSave(step int, time float64) *Browser {
	return b.Do(shell.Grab{ID: shell.Pictures}).Do(shell.Drag{Intent: figure.SetTime{Step: step, Time: time}}).Settle()
}

const Site = "https://example.org/lab/"

// runner is shared, so that Compare's samples are computed once for all tests.
var runner = views.All.Runner(time.Hour)

// A Browser stands in for the page, its history, its timers and its workers.
type Browser struct {
	*testing.T
	Shell   *shell.Shell
	DOM     map[form.Place]string
	History []string
	Entry   int
	saved   map[int]string // by entry
	Asks    []shell.Ask    // not yet answered
	Timers  []*shell.Timer // not yet rung
	Posts   []map[string]any
	Saves   []shell.Save
	Solved  []shell.Solved
	// Work is what a frame has stored, Lessons what the tour has, and Copied what is on the clipboard.
	Work, Lessons, Copied string
	// Records are what a course platform has been sent.
	Records []exercise.Record
	marker  marker.Marker
	// RefusesRecords imitates a platform whose commits fail.
	RefusesRecords bool
	// RefusesAddress imitates a browser that limits how often the address may change.
	RefusesAddress bool
	// Table has the page's views, and ids counts the elements with each id.
	Table *shell.Table
	ids   map[string]int
	// newest is the link of the last request for a view.
	newest string
}

// Options say how a page is loaded, and what earlier visits have stored.
type Options struct {
	Framed, Embed              bool
	Work, EarlierWork, Lessons string
	Platform                   exercise.Platform
	// Table is set for a page with other views than the site's.
	Table *shell.Table
}

// Load opens a link, and answers nothing yet.
func Load(t *testing.T, text string, framed bool) *Browser {
	return LoadWith(t, text, Options{Framed: framed})
}

func LoadWith(t *testing.T, text string, options Options) *Browser {
	b := &Browser{
		T: t, DOM: map[form.Place]string{}, History: []string{Site + "#" + text}, saved: map[int]string{},
		Work: options.Work, Lessons: options.Lessons, Table: cmp.Or(options.Table, views.All), ids: pageIDs(),
	}
	if options.Table != nil {
		b.ids = idsIn(pageOf(options.Table))
	}
	b.Shell = shell.New(b.Table, shell.Options{
		Framed: options.Framed, Embed: options.Embed, Cores: 2, Zone: "Europe/Berlin",
		Now: func() time.Time { return time.Date(2027, 3, 4, 5, 6, 7, 0, time.UTC) },
	})
	// The loader does these first.
	b.Shell.Do(exercise.Stored{Work: options.Work, EarlierWork: options.EarlierWork, Platform: options.Platform})
	b.Shell.Do(learn.Kept{Progress: options.Lessons})
	b.Shell.Do(shell.Surroundings{Visible: true})
	b.Do(shell.Visit{Address: b.History[0]})
	return b
}

func Open(t *testing.T, text string) *Browser { return Load(t, text, false).Settle() }

// Root returns the project's folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(file, "../../../..")
}

func pageOf(table *shell.Table) string {
	var page strings.Builder
	pages, err := markup.PagesOf(os.DirFS(Root()), table)
	if err == nil {
		err = pages.ExecuteTemplate(&page, "index.html", map[string]any{"Tables": markup.TablesOf(table)})
	}
	if err != nil {
		panic(err)
	}
	return page.String()
}

// BuiltPage returns the page's markup.
var BuiltPage = sync.OnceValue(func() string { return pageOf(views.All) })

var pageIDs = sync.OnceValue(func() map[string]int { return idsIn(BuiltPage()) })

func idsIn(page string) map[string]int {
	counts := map[string]int{form.Root: 1}
	for _, match := range regexp.MustCompile(`\sid="([^"]+)"`).FindAllStringSubmatch(page, -1) {
		counts[match[1]]++
	}
	return counts
}

func (b *Browser) MustExist(id string) {
	if count := b.ids[id]; count != 1 {
		b.Fatalf("the page has %d elements #%s", count, id)
	}
}

func (b *Browser) Do(action shell.Action) *Browser {
	switch a := action.(type) {
	case shell.Input:
		b.MustExist(a.ID)
	case shell.Change:
		b.MustExist(a.ID)
	case shell.Press:
		b.MustExist(a.ID)
	}
	for _, effect := range b.Shell.Do(action) {
		switch e := effect.(type) {
		case shell.Render:
			for _, write := range b.Screen().Form {
				b.MustExist(write.ID)
				b.DOM[write.Place] = write.Value
			}
		case shell.Ask:
			if isView(e) {
				b.newest = e.Request.Link
			}
			if e.Request.Kind != job.Forget {
				b.Asks = append(b.Asks, e)
			}
		case shell.Dismiss:
			b.Asks = slices.DeleteFunc(b.Asks, func(a shell.Ask) bool { return a.Worker == e.Worker })
		case shell.StartTimer:
			if !slices.Contains(b.Timers, e.Timer) {
				b.Timers = append(b.Timers, e.Timer)
			}
		case learn.Keep:
			b.Lessons = e.Progress
		case shell.WriteAddress:
			if b.RefusesAddress {
				b.Do(shell.AddressRefused{Write: e})
				continue
			}
			if e.Push {
				b.History, b.Entry = append(b.History[:b.Entry+1], ""), b.Entry+1
			}
			b.History[b.Entry], b.saved[b.Entry] = e.Address, e.Saved
		case exercise.KeepWork:
			b.Work = e.Answers
		case exercise.Record:
			b.Records = append(b.Records, e)
			defer b.Do(exercise.Recorded{IsTaken: !b.RefusesRecords})
		case exercise.CopyAnswer:
			b.Copied = e.Address
		case shell.GoBack:
			defer b.Travel(-1)
		case shell.Post:
			b.Posts = append(b.Posts, e.Message)
		case shell.Save:
			b.Saves = append(b.Saves, e)
		case shell.Solved:
			b.Solved = append(b.Solved, e)
		}
	}
	return b
}

func RepliesTo(ask shell.Ask) []job.Reply { return slices.Collect(runner.Replies(ask.Request)) }

// Ring lets the timer of a name run out, if it has been started.
func (b *Browser) Ring(name string) *Browser {
	at := slices.IndexFunc(b.Timers, func(timer *shell.Timer) bool { return timer.Name == name })
	if at < 0 {
		return b
	}
	timer := b.Timers[at]
	b.Timers = slices.Delete(b.Timers, at, at+1)
	return b.Do(shell.Alarm{Timer: timer})
}

// RingAll lets every timer run out that has been started.
func (b *Browser) RingAll() {
	for _, timer := range slices.Clone(b.Timers) {
		b.Ring(timer.Name)
	}
}

// IsRunning reports whether the timer of a name is running.
func (b *Browser) IsRunning(name string) bool {
	return slices.ContainsFunc(b.Timers, func(timer *shell.Timer) bool { return timer.Name == name && timer.IsRunning() })
}

// Answer runs the oldest request.
func (b *Browser) Answer() {
	ask := b.Asks[0]
	b.Asks = b.Asks[1:]
	if ask.Worker == shell.Marker {
		b.marker.Answer(ask.Request, func(reply job.Reply) { b.Do(shell.Reply{Reply: reply}) })
		return
	}
	for _, reply := range RepliesTo(ask) {
		b.Do(shell.Reply{Reply: reply})
	}
}

// Settle answers every request and lets every timer run out.
func (b *Browser) Settle() *Browser {
	for len(b.Asks) > 0 || len(b.Timers) > 0 {
		for len(b.Asks) > 0 {
			b.Answer()
		}
		b.RingAll()
	}
	return b
}

func (b *Browser) Enter(id, text string) *Browser {
	return b.Do(shell.Input{ID: id, Value: text}).Do(shell.Change{ID: id, Value: text}).Settle()
}

func (b *Browser) Press(id string) *Browser { return b.Do(shell.Press{ID: id}).Settle() }

func (b *Browser) Drag(id string, values ...string) *Browser {
	for _, value := range values {
		b.Do(shell.Input{ID: id, Value: value}).Settle()
	}
	return b.Do(shell.Change{ID: id}).Settle()
}

// Paste goes to a link in the same tab.
func (b *Browser) Paste(text string) *Browser {
	b.History, b.Entry = append(b.History[:b.Entry+1], Site+"#"+text), b.Entry+1
	delete(b.saved, b.Entry)
	return b.Do(shell.Visit{Address: b.History[b.Entry]})
}

// Travel is Back or Forward.
func (b *Browser) Travel(steps int) *Browser {
	b.Entry = max(0, min(b.Entry+steps, len(b.History)-1))
	return b.Do(shell.Visit{Address: b.History[b.Entry], Saved: b.saved[b.Entry]})
}

func (b *Browser) Link() string { return strings.TrimPrefix(b.History[b.Entry], Site+"#") }

// Read fails for an element that the page has never written to, so that a misspelt id cannot pass.
func (b *Browser) Read(place form.Place) string {
	b.Helper()
	for written := range b.DOM {
		if written.ID == place.ID {
			return b.DOM[place]
		}
	}
	b.Fatalf("#%s was never written to", place.ID)
	return ""
}

func (b *Browser) Text(id string) string { return b.Read(form.Place{ID: id, Kind: form.Text}) }

func (b *Browser) HTML(id string) string { return b.Read(form.Place{ID: id, Kind: form.HTML}) }

func (b *Browser) Value(id string) string { return b.Read(form.Place{ID: id, Kind: form.Value}) }

func (b *Browser) Attr(id, name string) string {
	return b.Read(form.Place{ID: id, Kind: form.Attribute, Name: name})
}

func (b *Browser) Stat(label string) string {
	b.Helper()
	for i, id := range statLabels {
		if b.Attr(statBoxes[i], "hidden") == "" && b.Text(id) == label {
			return b.Text(statValues[i])
		}
	}
	b.Fatalf("no number is labelled %q", label)
	return ""
}

// Either puts a condition into words, so that a failure says what differed.
func Either(condition bool, ifSo, ifNot string) string {
	if condition {
		return ifSo
	}
	return ifNot
}

func (b *Browser) Motion() string { return Either(b.Screen().Animating, "moving", "still") }

func isTask(ask shell.Ask) bool { return ask.Request.Kind == job.Task }

func isView(ask shell.Ask) bool { return ask.Request.Kind == job.View }

func (b *Browser) Searching() string {
	return Either(slices.ContainsFunc(b.Asks, isTask), "running", "stopped")
}

// Expect takes pairs of what is there and what should be.
func (b *Browser) Expect(pairs ...any) {
	b.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if _, isBool := pairs[i].(bool); isBool {
			b.Fatal("a failure would not say what differed: compare the values themselves, or use either")
		}
		if pairs[i] != pairs[i+1] {
			b.Errorf("at %s: got %#v, want %#v", b.Link(), pairs[i], pairs[i+1])
		}
	}
}

func (b *Browser) ExpectIn(text string, parts ...string) {
	b.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			b.Errorf("at %s: %.300q lacks %q", b.Link(), text, part)
		}
	}
}

func (b *Browser) ExpectNotIn(text, part string) {
	b.Helper()
	if at := strings.Index(text, part); at >= 0 {
		b.Errorf("at %s: %q should not be in %.300q", b.Link(), part, text[max(0, at-100):])
	}
}

func ExpectBelow[T cmp.Ordered](b *Browser, low, high T) {
	b.Helper()
	if low >= high {
		b.Errorf("at %s: %v should be below %v", b.Link(), low, high)
	}
}

func Parse(t *testing.T, text string) link.Config {
	t.Helper()
	c, err := link.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (b *Browser) Screen() shell.Screen { return b.Shell.Screen() }

var (
	statBoxes  = form.Numbered("stat-", shell.MostStats)
	statLabels = form.Numbered("stat-label-", shell.MostStats)
	statValues = form.Numbered("stat-value-", shell.MostStats)
	LessonIDs  = form.Numbered("lesson-", learn.Count)
	Lines      = link.Lines()
)

// DropOf returns the dropping of a file that the page has saved.
func DropOf(file shell.Save) shell.Open { return shell.Open{Name: file.Name, Content: file.Content} }

func (b *Browser) Hidden() string { return strings.Join(b.Shell.Config().Hide, ",") }

func (b *Browser) ExpectTheLinksNumber() {
	b.Helper()
	solution, err := solve.Spec(Parse(b.T, b.Link()).Spec)
	b.Expect(err, nil, b.Text("discrepancy"), fmt.Sprintf("%.6f", solution.Discrepancy))
}

const DefaultLink = "v=1&alg=linear&k=8"

func (b *Browser) Timeline() string { return fmt.Sprint(b.Screen().Figures[0].Draw(900, 250).Shapes) }

// isOutdated reports whether a request for a view is not the newest.
func (b *Browser) isOutdated(ask shell.Ask) bool { return ask.Request.Link != b.newest }

// AnswerViews answers what the pictures wait for, and leaves searches running.
func (b *Browser) AnswerViews() {
	for b.Shell.Busy() {
		b.Asks = slices.DeleteFunc(b.Asks, func(ask shell.Ask) bool { return isView(ask) && b.isOutdated(ask) })
		at := slices.IndexFunc(b.Asks, isView)
		b.Asks = slices.Concat(b.Asks[at:at+1], b.Asks[:at], b.Asks[at+1:])
		b.Answer()
	}
}

func (b *Browser) DragSave(step int, times ...float64) *Browser {
	for _, time := range times {
		b.Do(shell.Drag{Intent: figure.SetTime{Step: step, Time: time}}).Settle()
	}
	return b.Do(shell.Release{ID: shell.Pictures}).Settle()
}

// Hold drags in a picture, and does not let go.
func (b *Browser) Hold(intents ...figure.Intent) *Browser {
	b.Do(shell.Grab{ID: shell.Pictures})
	for _, intent := range intents {
		b.Do(shell.Drag{Intent: intent}).Settle()
	}
	return b
}

func (b *Browser) LetGo() *Browser { return b.Do(shell.Release{ID: shell.Pictures}).Settle() }

// HoldSlider moves a slider, and does not let go.
func (b *Browser) HoldSlider(id string, values ...string) *Browser {
	b.Do(shell.Grab{ID: id})
	for _, value := range values {
		b.Do(shell.Input{ID: id, Value: value}).Settle()
	}
	return b
}

// TypeSlowly clears a field and types a text with a pause after each key. It does not leave the field.
func (b *Browser) TypeSlowly(id, text string) *Browser {
	keys := []rune(text)
	for typed := range len(keys) + 1 {
		b.Do(shell.Input{ID: id, Value: string(keys[:typed])}).Settle()
	}
	return b
}

// TextsIn leaves the tags out of markup, since a coordinate may look like any number.
func TextsIn(markup string) (texts string) {
	for piece := range strings.SplitSeq(markup, "<") {
		texts += piece[strings.Index(piece, ">")+1:] + " "
	}
	return texts
}
