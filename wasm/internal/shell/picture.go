package shell

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/job"
)

// This file draws the picture that stands for an embed in a course page, until embed.js makes it live, and on paper.

// pictureWidth fits the column of the usual site generators, and is wide enough for an embed not to stack its parts.
const pictureWidth = 680

// A Picture is an SVG file that serves both themes. It is as high as its embed is at that width.
type Picture struct {
	SVG           string
	Width, Height int
	// Words are its text alternative, and Address is where its link leads.
	Words, Address string
}

// Captioning is the event that comes, as a pointer, before a [Picture] is drawn.
type Captioning struct {
	// Title says what it shows. Goal and Note are further lines, or "". With either, there is no room for the number.
	Title, Goal, Note string
	// Room is the height that the embed needs beyond that of its view, in pixels.
	Room float64
}

// Picture returns the picture of what is on show, which must be current.
func (sh *Shell) Picture() Picture { return sh.pictureOf(sh.Shared()) }

// pictureOf draws the content on show, with the parts hidden that a configuration hides.
func (sh *Shell) pictureOf(c link.Config) Picture {
	const margin, footHeight, usualFontSize = 10, 20, 16
	// The copy is only asked what an embed would show, and never acts.
	embed := *sh
	embed.settings.adopt(asEmbed(c))
	places := slices.DeleteFunc(embed.Places(), func(place int) bool { return place == ListPlace })

	if embed.turnAmong(places) > 0 {
		places = places[:2] // as the embed opens
	}

	caption := Captioning{Title: sh.subjectInWords()}
	sh.tell(&caption)
	var number, meaning string
	content := sh.Content()
	if content.Discrepancy != 0 && caption.Goal+caption.Note == "" && !slices.Contains(embed.Hidden(), "result") {
		number, meaning = content.Label+" "+content.Number(), content.Meaning
	}

	height := math.Ceil(usualFontSize*embed.heightInEms() + caption.Room)
	page := scene.New(pictureWidth, height)
	page.Rect(scene.Box{W: pictureWidth, H: height}, scene.Paint{Ink: scene.Paper})
	area := scene.Box{X: margin, Y: margin, W: pictureWidth - 2*margin}
	area.Y = drawHead(page, area, caption, number)
	area.H = height - footHeight - area.Y
	foot := scene.Font{Ink: scene.Muted, Anchor: scene.End}
	credit := "Try it in Checkpoint Lab"
	if strings.HasPrefix(sh.Page(), "http") {
		credit = scene.Fitting(area.W, foot, credit+": "+sh.Page(), credit) // on paper, a link does not show
	}
	page.Text(scene.Point{X: area.X + area.W, Y: height - footHeight/2}, credit, foot)

	var panels []svg.Panel
	var titles, summaries []string
	for i, box := range arrange(area, len(places)) {
		const titleHeight = 22
		figure, font := sh.figureAt(places[i]), scene.Font{Size: 12, Bold: true}
		page.Text(scene.Point{X: box.X, Y: box.Y + titleHeight/2}, scene.Wrap(figure.Title, font, box.W)[0], font)
		drawing := figure.Static(box.W, box.H-titleHeight)
		panels = append(panels, svg.Panel{At: scene.Point{X: box.X, Y: box.Y + titleHeight}, Picture: drawing.Picture})
		titles, summaries = append(titles, figure.Title), append(summaries, figure.Summary)
	}
	if len(places) == 0 {
		page.Notice("Follow the link to see the rest.")
	}
	words := asSentences(slices.Concat([]string{caption.Title, caption.Goal}, titles, []string{number, meaning}))
	// These words may end up in LaTeX, whose usual font has no Greek letters.
	words = strings.NewReplacer("γ", "gamma", "α", "alpha").Replace(words)
	address := sh.Address(c)
	described := svg.Caption{Title: words, Summary: strings.Join(summaries, " "), Link: address}
	return Picture{svg.InBothThemes(page, panels, described), pictureWidth, int(height), words, address}
}

func (sh *Shell) subjectInWords() string {
	v, c := sh.View(), sh.settings.config
	switch {
	case v.Name == sh.table.Views[0].Name:
		return Describe(c.Spec)
	case v.Has("alg"):
		return v.Title + ": " + Describe(c.Spec)
	}
	return v.Title + ", k = " + strconv.Itoa(c.K)
}

func asEmbed(c link.Config) link.Config {
	c.Embed = true
	return c
}

// drawHead writes the caption, with the number on its right, and returns the height at which it ends.
func drawHead(page *scene.Picture, area scene.Box, caption Captioning, number string) float64 {
	const lineHeight, gap = 19, 16
	y, plain := area.Y+lineHeight/2.0, scene.Font{Size: 14}
	numberFont := scene.Font{Ink: scene.Accent, Size: 14, Bold: true, Anchor: scene.End}
	page.Text(scene.Point{X: area.X + area.W, Y: y}, number, numberFont)
	write := func(text string, font scene.Font) {
		for _, line := range scene.Wrap(text, font, area.W-gap-scene.TextWidth(number, numberFont)) {
			page.Text(scene.Point{X: area.X, Y: y}, line, font)
			y += lineHeight
		}
	}
	write(caption.Title, plain)
	write(caption.Goal, scene.Font{Size: plain.Size, Bold: true})
	write(caption.Note, scene.Font{Size: 12, Ink: scene.Muted})
	return y - lineHeight/2.0 + 2
}

// arrange gives the first of some figures a row of its own, and puts the others side by side below it.
func arrange(area scene.Box, count int) []scene.Box {
	const gap = 14
	if count < 2 {
		return []scene.Box{area}[:count]
	}
	first := area
	first.H = math.Round(0.54 * area.H)
	boxes := []scene.Box{first}
	step := math.Floor((area.W + gap) / float64(count-1))
	for i := range count - 1 {
		x := area.X + float64(i)*step
		boxes = append(boxes, scene.Box{X: x, Y: area.Y + first.H, W: step - gap, H: area.H - first.H})
	}
	return boxes
}

// asSentences joins some phrases in one line, and leaves out the empty ones.
func asSentences(phrases []string) string {
	var words []string
	for _, phrase := range phrases {
		if strings.TrimRight(phrase, ".?!:") == phrase && phrase != "" {
			phrase += "."
		}
		words = append(words, strings.Fields(phrase)...)
	}
	return strings.Join(words, " ")
}

// Settled returns a page of its own on a link, once its view's result has been computed on the caller's thread.
func Settled(table *Table, runner *job.Runner, address string, surroundings Surroundings) (*Shell, error) {
	sh := New(table, Options{Cores: 1, Now: time.Now})
	sh.Do(surroundings)
	for effects := sh.Do(Visit{Address: address}); len(effects) > 0; effects = effects[1:] {
		if ask, isAsk := effects[0].(Ask); isAsk && ask.Request.Kind == job.View {
			for reply := range runner.Replies(ask.Request) {
				effects = append(effects, sh.Do(Reply{reply})...)
			}
		}
	}
	if problem := sh.Problem(); problem.Text != "" {
		return nil, errors.New(problem.Text)
	}
	return sh, nil
}
