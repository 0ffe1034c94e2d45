package proof

import (
	"slices"
	"strconv"
	"strings"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
)

// A wordCanvas is a word's picture under way, with what can be pointed at in it.
type wordCanvas struct {
	*scene.Picture
	*Word
	x           scene.Scale
	top, height float64 // where the first line is, and how high each line is
	targets     targets
}

// Lines returns how many lines the picture has, below its sentence.
func (w *Word) Lines() int {
	lines := len(w.Removals) + 1
	if w.Rows != nil {
		lines += len(w.sums()) + 1
	}
	return lines
}

// sums returns the rows, a group for each line. The newest gaps share one, since each is a row of its own.
func (w *Word) sums() (lines [][]prove.Row) {
	var newest []prove.Row
	for _, row := range w.Rows {
		if row[0].Rule == prove.NewestGap {
			newest = append(newest, row)
		} else {
			lines = append(lines, []prove.Row{row})
		}
	}
	if newest != nil {
		lines = append(lines, newest)
	}
	return lines
}

// Draw draws the sentence and a line for each removal. Below them come the related words,
// or else each inequality with its gaps, and last the gaps end to end.
func (w *Word) Draw(width, height float64) figure.Drawing {
	const labelWidth, namesHeight, tallestLine = 62, 20, 34
	c := wordCanvas{Picture: scene.New(width, height), Word: w}
	c.x = scene.Scale{Max: 1, From: labelWidth, To: width - 8}
	font := scene.Font{Size: 13}
	if width < figure.Narrow {
		font.Size = 11
	}
	top := figure.Paragraph(c.Picture, 0, w.Sentence, font) + namesHeight
	bottom := height - c.drawRelated()
	if w.Rows != nil {
		bottom -= c.drawLegend()
	}
	c.height = min((bottom-top)/float64(w.Lines()), max(tallestLine, height/6))
	c.top = top + c.height/2
	c.drawNames(top - namesHeight + 9)
	c.drawSpans()
	c.drawRemovals()
	if w.Rows != nil {
		c.drawSums()
		c.drawShortfall()
	}
	return figure.Drawing{Picture: c.Picture, Probe: c.targets.probe}
}

// targets are the things in a picture that can be pointed at.
type targets []figure.Target

func (t *targets) add(box scene.Box, tip string, intent figure.Intent) {
	*t = append(*t, figure.Target{Box: box, Tip: tip, Intent: intent})
}

func (t targets) probe(at scene.Point) figure.Target {
	for _, target := range t {
		if target.Box.Contains(at) {
			return target
		}
	}
	return figure.Target{}
}

// y returns the height of the line that a save makes. The checkpoints before the word share the first.
func (c *wordCanvas) y(save int) float64 { return c.top + float64(max(save-c.K, 0))*c.height }

// font is as large as a line has room for.
func (c *wordCanvas) font(ink scene.Ink) scene.Font {
	return scene.Font{Ink: ink, Size: float32(max(min(c.height-1, 11), 8))}
}

func (c *wordCanvas) at(time int) float64 { return c.x.At(c.Times[time]) }

// drawNames names the times, the latest first, since the oldest have the least room.
func (c *wordCanvas) drawNames(y float64) {
	c.Text(scene.Point{Y: y}, "time", figure.MutedFont)
	free := c.Width + 10
	for i := len(c.Times) - 1; i >= 0; i-- {
		if free-c.at(i) >= 10 {
			free = c.at(i)
			c.Text(scene.Point{X: free, Y: y}, TimeName(i), scene.Font{Ink: scene.Muted, Anchor: scene.Middle})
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
		c.Text(scene.Point{Y: y}, label, c.font(scene.Muted))
		for _, i := range held[1:] {
			c.Dot(scene.Point{X: c.at(i), Y: y}, radius, scene.Strong)
		}
	}
}

// gapStyles tell the kinds apart by height as well as by colour.
var gapStyles = [...]struct {
	ink    scene.Ink
	height float64
}{prove.StartingGap: {scene.Muted, 13}, prove.MergedGap: {scene.Second, 18}, prove.NewestGap: {scene.Accent, 9}}

// bar draws a gap at a height, up to a time.
func (c *wordCanvas) bar(gap prove.Span, y, end float64) scene.Box {
	style := gapStyles[gap.Rule]
	height, left := style.height*min(c.height/20, 1), c.at(gap.From)
	box := scene.Box{X: left + 1, Y: y - height/2, W: max(c.x.At(end)-left-2, 1), H: height}
	c.Rect(box, scene.Paint{Ink: style.ink, Transparency: 0.7})
	return box
}

// drawSpans marks each gap on the line on which it arises.
func (c *wordCanvas) drawSpans() {
	var drawn []prove.Span
	for _, row := range c.Rows {
		for _, gap := range row {
			if gap.Rule == prove.StartingGap {
				gap.Scale = c.K // one old gap can have another term in each row
			}
			if row.IsGaps() && !slices.Contains(drawn, gap) {
				drawn = append(drawn, gap)
				c.bar(gap, c.y(gap.Scale), c.Times[gap.To])
			}
		}
	}
}

// drawSums writes each inequality on a line, with its terms on the gaps that they limit.
func (c *wordCanvas) drawSums() {
	c.Rect(scene.Box{Y: c.y(len(c.Times)) - c.height/2, W: c.Width, H: 1}, scene.Rule)
	font := c.font(scene.Strong)
	for line, rows := range c.sums() {
		y := c.y(len(c.Times) + line)
		if !rows[0].IsGaps() {
			c.Text(scene.Point{Y: y}, RowText(rows[0])+", by "+c.RowSource(rows[0]), font)
			continue
		}
		label := lengthText(rows[0]) + " ≤"
		if len(rows) > 1 {
			label = "each gap ≤"
		}
		c.Text(scene.Point{Y: y}, label, font)
		var gaps []prove.Span
		for _, row := range rows {
			gaps = append(gaps, row...)
			left := c.at(row[0].From)
			box := scene.Box{X: left, Y: y - c.height/2, W: c.at(row[len(row)-1].To) - left, H: c.height}
			c.targets.add(box, RowText(row)+"\n"+c.RowSource(row), nil)
		}
		c.drawTerms(gaps, y, len(rows) == 1)
	}
}

// drawTerms draws gaps with their terms on them, or beside them if one is too narrow.
func (c *wordCanvas) drawTerms(gaps []prove.Span, y float64, isSum bool) {
	font := c.font(scene.Strong)
	boxes, terms, termsFit := make([]scene.Box, len(gaps)), make([]string, len(gaps)), true
	for i, gap := range gaps {
		boxes[i], terms[i] = c.bar(gap, y, min(c.Times[gap.To], c.Reach)), termText(gap)
		if isSum && i > 0 {
			terms[i] = "+ " + terms[i]
		}
		termsFit = termsFit && scene.TextWidth(terms[i], font) <= boxes[i].W+2
	}
	if termsFit {
		font.Anchor = scene.Middle
		for i, box := range boxes {
			c.Text(scene.Point{X: box.X + box.W/2, Y: y}, terms[i], font)
		}
		return
	}
	last := boxes[len(boxes)-1]
	text, x := "c · its end", last.X+last.W+5
	if isSum {
		text = strings.Join(terms, " ")
	}
	if x+scene.TextWidth(text, font) > c.Width {
		x = max(boxes[0].X-5-scene.TextWidth(text, font), c.x.From)
	}
	c.Text(scene.Point{X: x, Y: y}, text, font)
}

// drawShortfall lays the gaps end to end, back from the last save, and shows what they leave open.
func (c *wordCanvas) drawShortfall() {
	y := c.y(c.K + c.Lines() - 1)
	font := c.font(scene.Strong)
	font.Bold = true
	c.Text(scene.Point{Y: y}, "end to end", font)
	for time := len(c.Times) - 1; time > 0; {
		at := slices.IndexFunc(c.Rows, func(row prove.Row) bool { return row.IsGaps() && row[len(row)-1].To == time })
		if at < 0 {
			c.bar(prove.Span{}, y, c.Times[time]) // a rule says that this time can be no later
			break
		}
		for _, gap := range c.Rows[at] {
			c.bar(gap, y, min(c.Times[gap.To], c.Reach))
		}
		time = c.Rows[at][0].From
	}
	width := max(c.x.To-c.x.At(c.Reach), 2)
	c.Rect(scene.Box{X: c.x.To - width, Y: y - 5, W: width, H: 10}, scene.Paint{Ink: scene.Warn})
	c.Vertical(scene.Pen{Ink: scene.Warn}, c.x.To, c.y(len(c.Times)-1)+4, y)
}

func (c *wordCanvas) drawLegend() float64 {
	key := func(rule prove.Rule) scene.Key {
		style := gapStyles[rule]
		paint := scene.Paint{Ink: style.ink, Transparency: 0.7}
		return scene.Key{Draw: figure.Swatch(c.Picture, 12, style.height*0.7, paint), Text: spanNames[rule]}
	}
	short := scene.Key{Draw: figure.Swatch(c.Picture, 4, 10, scene.Paint{Ink: scene.Warn}), Text: "Short"}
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
		c.Text(scene.Point{X: box.X + 3, Y: y}, name, figure.AccentFont)
		c.Text(scene.Point{X: box.X + scene.TextWidth(name, figure.AccentFont) + 8, Y: y}, r.Verdict, figure.MutedFont)
		c.targets.add(box, "Open "+WordText(r.Opens), ChooseWord{r.Opens})
	}
	return height
}
