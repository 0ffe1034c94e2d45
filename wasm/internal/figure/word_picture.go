package figure

import (
	"math"
	"slices"
	"strconv"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/scene"
)

// A wordCanvas is a word's picture under way, with what can be pointed at in it.
type wordCanvas struct {
	*scene.Picture
	*Word
	x           scene.Scale
	top, height float64 // where the first line is, and how high each line is
	targets     targets
}

// Draw draws the sentence, a line for each removal, and below them the marked gaps end to end or the related words.
func (w *Word) Draw(width, height float64) Drawing {
	const labelWidth, namesHeight, tallestLine = 62, 20, 46
	c := wordCanvas{Picture: scene.New(width, height), Word: w}
	c.x = scene.Scale{Max: 1, From: labelWidth, To: width - 8}
	font := scene.Font{Size: 13}
	if width < narrow {
		font.Size = 11
	}
	top := paragraph(c.Picture, 0, w.Sentence, font) + namesHeight
	lines, bottom := len(w.Removals)+1, height-c.drawRelated()
	if w.Rows != nil {
		lines++
		bottom -= c.drawLegend()
	}
	c.height = min((bottom-top)/float64(lines), tallestLine)
	c.top = top + c.height/2
	c.drawNames(top - namesHeight + 7)
	c.drawSpans()
	c.drawRemovals()
	if w.Rows != nil {
		c.drawShortfall()
	}
	return Drawing{Picture: c.Picture, Probe: c.targets.probe}
}

// targets are the things in a picture that can be pointed at.
type targets []Target

func (t *targets) add(box scene.Box, tip string, intent Intent) {
	*t = append(*t, Target{Box: box, Tip: tip, Intent: intent})
}

func (t targets) probe(at scene.Point) Target {
	for _, target := range t {
		if target.Box.Contains(at) {
			return target
		}
	}
	return Target{}
}

// y returns the height of the line that a save makes. The checkpoints before the word share the first.
func (c *wordCanvas) y(save int) float64 { return c.top + float64(max(save-c.K, 0))*c.height }

func (c *wordCanvas) at(time int) float64 { return c.x.At(c.Times[time]) }

// drawNames names the times, the latest first, since the oldest have the least room.
func (c *wordCanvas) drawNames(y float64) {
	c.Text(scene.Point{Y: y}, "time", muted)
	free := c.Width + 10
	for i := len(c.Times) - 1; i >= 0; i-- {
		if free-c.at(i) >= 8 {
			free = c.at(i)
			c.Text(scene.Point{X: free, Y: y}, timeName(i), scene.Font{Ink: scene.Muted, Anchor: scene.Middle})
		}
		if i > c.K {
			c.Vertical(scene.Pen{Ink: scene.Faint}, c.at(i), y+7, c.y(i))
		}
	}
}

func (c *wordCanvas) drawRemovals() {
	radius := max(min(c.height/5, (c.at(c.K)-c.x.From)/float64(3*c.K), 3.5), 2)
	held := make([]int, c.K+1)
	for i := range held {
		held[i] = i
	}
	for save := c.K; save < len(c.Times); save++ {
		y, label := c.y(save), "before"
		c.Rect(scene.Box{X: c.x.From, Y: y - 0.5, W: c.at(save) - c.x.From, H: 1}, scene.Rule)
		c.Vertical(scene.Pen{}, c.x.From, y-radius, y+radius)
		if save > c.K {
			position := c.Removals[save-c.K-1]
			label = "remove " + strconv.Itoa(position)
			c.Cross(scene.Point{X: c.at(held[position]), Y: y}, radius, scene.Strong)
			copy(held[position:], held[position+1:])
			held[c.K] = save
		}
		c.Text(scene.Point{Y: y}, label, scene.Font{Ink: scene.Muted, Size: float32(max(min(c.height, 11), 8))})
		for _, i := range held[1:] {
			c.Dot(scene.Point{X: c.at(i), Y: y}, radius, scene.Strong)
		}
	}
}

// spanStyles tell the kinds apart by height as well as by colour.
var spanStyles = [...]struct {
	ink    scene.Ink
	height float64
}{
	prove.StartingGap: {scene.Muted, 9}, prove.MergedGap: {scene.Second, 15}, prove.NewestGap: {scene.Accent, 6},
	prove.ThreeInARow: {scene.Third, 2}, prove.LeftNeighbour: {scene.Third, 2}, prove.InOrder: {scene.Third, 2},
}

// bar draws a span at a height, up to a time.
func (c *wordCanvas) bar(span prove.Span, y, end float64) scene.Box {
	style := spanStyles[span.Rule]
	height, left := style.height*min(c.height/18, 1), c.at(span.From)
	box := scene.Box{X: left + 0.5, Y: y - height/2, W: max(c.x.At(end)-left-1, 1), H: height}
	c.Rect(box, scene.Paint{Ink: style.ink, Transparency: 0.5})
	return scene.Box{X: box.X, Y: y - 6, W: box.W, H: 12}
}

// drawSpans marks each span on the line on which it arises.
func (c *wordCanvas) drawSpans() {
	var drawn []prove.Span
	share := "≤ " + format.Fixed(math.Ceil(1000*c.Share)/10, 1) + "% of "
	for _, row := range c.Rows {
		for _, span := range row {
			y, note := c.y(span.Scale), share+timeName(span.Scale)
			switch {
			case !row.IsGaps():
				y, note = c.y(span.To)+c.height/3, spanNames[span.Rule]
			case span.Rule == prove.StartingGap && slices.ContainsFunc(c.Rows, c.usesRuleFour):
				note, span.Scale = "rule 4", 0 // rule 4 gives this span no length that could be drawn
			}
			if slices.Contains(drawn, span) {
				continue
			}
			drawn = append(drawn, span)
			box := c.bar(span, y, c.Times[span.To])
			c.targets.add(box, spanNames[span.Rule]+"\n"+c.rowText(row), nil)
			font := scene.Font{Ink: spanStyles[span.Rule].ink, Anchor: scene.Middle}
			if c.height >= 26 && scene.TextWidth(note, font) < box.W+16 {
				c.Text(scene.Point{X: box.X + box.W/2, Y: y - 13}, note, font)
			}
		}
	}
}

// drawShortfall lays the gaps end to end, back from the last save, and shows what they leave open.
func (c *wordCanvas) drawShortfall() {
	y := c.y(len(c.Times))
	c.Text(scene.Point{Y: y}, "end to end", bold)
	for time := len(c.Times) - 1; time > 0; {
		at := slices.IndexFunc(c.Rows, func(row prove.Row) bool { return row.IsGaps() && row[len(row)-1].To == time })
		if at < 0 {
			c.bar(prove.Span{}, y, c.Times[time]) // a rule says that this time can be no later
			break
		}
		for _, span := range c.Rows[at] {
			c.bar(span, y, min(c.Times[span.To], c.Reach))
		}
		time = c.Rows[at][0].From
	}
	width := max(c.x.To-c.x.At(c.Reach), 2)
	c.Rect(scene.Box{X: c.x.To - width, Y: y - 5, W: width, H: 10}, scene.Paint{Ink: scene.Warn})
	c.Vertical(scene.Pen{Ink: scene.Warn}, c.x.To, c.y(len(c.Times)-1)+4, y)
}

func (c *wordCanvas) drawLegend() float64 {
	key := func(rule prove.Rule) scene.Key {
		style := spanStyles[rule]
		paint := scene.Paint{Ink: style.ink, Transparency: 0.5}
		return scene.Key{Draw: swatch(c.Picture, 12, style.height*0.8, paint), Text: spanNames[rule]}
	}
	short := scene.Key{Draw: swatch(c.Picture, 4, 10, scene.Paint{Ink: scene.Warn}), Text: "Short"}
	return c.Legend(key(prove.StartingGap), key(prove.MergedGap), key(prove.NewestGap), short)
}

// drawRelated lists the related words along the bottom, and returns their height.
func (c *wordCanvas) drawRelated() float64 {
	const lineHeight = 16
	columnWidth := 1.0
	for _, r := range c.Related {
		columnWidth = max(columnWidth, scene.TextWidth(WordText(r.Removals)+" "+r.Verdict, scene.Font{})+20)
	}
	columns := max(int(c.Width/columnWidth), 1)
	height := float64((len(c.Related)+columns-1)/columns) * lineHeight
	for i, r := range c.Related {
		box := scene.Box{X: float64(i%columns) * columnWidth, W: columnWidth - 8, H: lineHeight}
		box.Y = c.Height - height + float64(i/columns)*lineHeight
		name, y := WordText(r.Removals), box.Y+lineHeight/2
		c.Text(scene.Point{X: box.X + 3, Y: y}, name, accentBold)
		c.Text(scene.Point{X: box.X + scene.TextWidth(name, accentBold) + 8, Y: y}, r.Verdict, muted)
		c.targets.add(box, "Open "+WordText(r.Opens), ChooseWord{r.Opens})
	}
	return height
}
