package proof

import (
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/draw/scene"
)

// A Fate is what became of a word in a finished proof.
type Fate int

// The fates. An extended word does not fall by itself, but all the longer words below it do.
const (
	Extended Fate = iota
	NoTimesFit
	DeadEnd
)

// FateOf returns what became of a word.
func FateOf(word prove.Word) Fate {
	switch {
	case word.Survives:
		return Extended
	case word.DeadEnd:
		return DeadEnd
	}
	return NoTimesFit
}

func (f Fate) String() string { return [...]string{"extended", "no times fit", "dead end"}[f] }

// A WordTree draws the words of a proof, each under the word that it extends.
// Where a length has too many for their labels, it shows those nearest to the chosen word.
type WordTree struct {
	Words  []prove.Word // the shortest first, and in order within a length
	Chosen core.Pattern
	// IsPlain leaves the chosen word unmarked.
	IsPlain bool
}

// A treeNode is a word that is on show.
type treeNode struct {
	prove.Word
	x float64
	// parent is a place in the row above.
	parent int
	// isOpen says that the words that extend it are on show too.
	isOpen bool
}

// frameWidth is that of the frame around the chosen word.
const frameWidth = 2

var treeFont = scene.Font{Anchor: scene.Middle}

// chipWidth is the width of the box around a word of some length.
func chipWidth(length int) float64 {
	return scene.TextWidth(WordText(make(core.Pattern, length)), treeFont) + 4
}

// sharedStart returns how many removals two words have in common at their start.
func sharedStart(a, b core.Pattern) (count int) {
	for count < min(len(a), len(b)) && a[count] == b[count] {
		count++
	}
	return count
}

// children returns the words under each of the parents that shares so many removals with the chosen word.
func (t *WordTree) children(parents []treeNode, shared int) (row []treeNode) {
	for i := range parents {
		parent := &parents[i]
		parent.isOpen = sharedStart(parent.Removals, t.Chosen) >= shared
		for _, word := range t.Words {
			if parent.isOpen && slices.Equal(word.Removals[:len(word.Removals)-1], parent.Removals) {
				row = append(row, treeNode{Word: word, parent: i})
			}
		}
	}
	return row
}

// rows returns the words on show, with a row for each length. Only
// the words that begin with so many of the chosen word's removals are opened.
func (t *WordTree) rows(shared int) (rows [][]treeNode) {
	for parents := []treeNode{{}}; ; {
		row := t.children(parents, min(shared, len(rows)))
		if len(row) == 0 {
			return rows
		}
		rows, parents = append(rows, row), row
	}
}

// rowsThatFit opens as much of the tree as a width has room for.
func (t *WordTree) rowsThatFit(width float64) [][]treeNode {
	for shared := 0; ; shared++ {
		rows := t.rows(shared)
		isTooWide := func(row []treeNode) bool { return roomFor(row) > width }
		if shared > len(t.Chosen) || !slices.ContainsFunc(rows, isTooWide) {
			return rows
		}
	}
}

func roomFor(row []treeNode) float64 {
	return float64(len(row)) * (chipWidth(len(row[0].Removals)) + 2)
}

// place spaces the fullest row evenly. The rows above and below it then follow it.
func place(rows [][]treeNode, width float64) {
	fullest := 0
	for i, row := range rows {
		if roomFor(row) > roomFor(rows[fullest]) {
			fullest = i
		}
	}
	for i := range rows[fullest] {
		rows[fullest][i].x = width * (float64(i) + 0.5) / float64(len(rows[fullest]))
	}
	for length := fullest - 1; length >= 0; length-- {
		centreOver(rows[length], rows[length+1])
		spread(rows[length], width)
	}
	for length := fullest + 1; length < len(rows); length++ {
		for i := range rows[length] {
			rows[length][i].x = rows[length-1][rows[length][i].parent].x
		}
		spread(rows[length], width)
	}
}

// centreOver moves each word over its children. A word without any goes beside the word before it.
func centreOver(row, children []treeNode) {
	x := 0.0
	for i := range row {
		sum, count := 0.0, 0.0
		for _, child := range children {
			if child.parent == i {
				sum, count = sum+child.x, count+1
			}
		}
		if count > 0 {
			x = sum / count
		}
		row[i].x = x
	}
}

// spread moves the words of a row a slot apart. It takes the mean of pushing them
// to the right and to the left, which keeps the words under a parent centred on it.
func spread(row []treeNode, width float64) {
	const leastSlot = 30 // for a finger
	slot := min(max(roomFor(row), leastSlot*float64(len(row))), width) / float64(len(row))
	pushedRight := make([]float64, len(row))
	edge := slot / 2
	for i, node := range row {
		room := width - slot*(float64(len(row)-i)-0.5)
		pushedRight[i] = min(max(node.x, edge), room)
		edge = pushedRight[i] + slot
	}
	edge = width - slot/2
	for i := len(row) - 1; i >= 0; i-- {
		room := slot * (float64(i) + 0.5)
		pushedLeft := max(min(row[i].x, edge), room)
		edge = pushedLeft - slot
		row[i].x = (pushedRight[i] + pushedLeft) / 2
	}
}

var fateInks = [...]scene.Ink{Extended: scene.Accent, NoTimesFit: scene.Warn, DeadEnd: scene.Muted}

// chip draws the box of a word. What hangs below it tells the fate by shape: a cross, a bar, or a fork.
func chip(p *scene.Picture, box scene.Box, fate Fate, isOpen bool) {
	ink, foot := fateInks[fate], scene.Point{X: box.X + box.W/2, Y: box.Y + box.H}
	p.Rect(box, scene.Paint{Ink: scene.Paper})
	p.Rect(box, scene.Paint{Ink: ink, Transparency: 0.85})
	switch {
	case fate == NoTimesFit:
		p.Cross(scene.Point{X: foot.X, Y: foot.Y + 4}, 2.2, ink)
	case fate == DeadEnd:
		p.Rect(scene.Box{X: foot.X - 5, Y: foot.Y + 2, W: 10, H: 2}, scene.Paint{Ink: ink})
	case !isOpen:
		left, right := scene.Point{X: foot.X - 5, Y: foot.Y + 6}, scene.Point{X: foot.X + 5, Y: foot.Y + 6}
		p.Line(scene.Pen{Ink: ink}, left, foot, right)
	}
}

// Draw draws the tree. Each word can be chosen.
func (t *WordTree) Draw(width, height float64) figure.Drawing {
	const tallestRow, chipHeight = 90, 14
	p := scene.New(width, height)
	key := func(fate Fate) scene.Key {
		draw := func(at scene.Point) { chip(p, scene.Box{X: at.X - 6, Y: at.Y - 6, W: 12, H: 6}, fate, false) }
		if fate == Extended {
			return scene.Key{Draw: draw, Text: fate.String()}
		}
		return scene.Key{Draw: draw, Text: "fallen: " + fate.String()}
	}
	legend := p.Legend(key(Extended), key(NoTimesFit), key(DeadEnd))
	// The rows' height comes from the whole proof, so that it does not change with the chosen word.
	lengths := len(t.Words[len(t.Words)-1].Removals)
	rowHeight := min((height-legend-chipHeight-12)/float64(max(lengths-1, 1)), tallestRow)
	boxHeight := max(min(chipHeight, rowHeight-6), 9)
	rows := t.rowsThatFit(width - 2*frameWidth)
	place(rows, width-2*frameWidth)
	var words targets
	for i, row := range rows {
		top, boxWidth := 3+float64(i)*rowHeight, chipWidth(i+1)
		for _, node := range row {
			box := scene.Box{X: frameWidth + node.x - boxWidth/2, Y: top, W: boxWidth, H: boxHeight}
			if i > 0 {
				parent := scene.Point{X: frameWidth + rows[i-1][node.parent].x, Y: top - rowHeight + boxHeight}
				p.Line(t.penTo(node), parent, scene.Point{X: box.X + box.W/2, Y: top})
			}
			t.drawNode(p, node, box)
			reach := scene.Box{X: box.X - 1, Y: top - 3, W: box.W + 2, H: max(rowHeight, boxHeight)}
			if i == 0 {
				reach.X, reach.W = reach.X-9, reach.W+18
			}
			words.add(reach, WordText(node.Removals)+": "+FateOf(node.Word).String(), ChooseWord{node.Removals})
		}
	}
	return figure.Drawing{Picture: p, Probe: words.probe}
}

// penTo draws the way to the chosen word in bold.
func (t *WordTree) penTo(node treeNode) scene.Pen {
	if !t.IsPlain && sharedStart(node.Removals, t.Chosen) == len(node.Removals) {
		return scene.Pen{Width: 2}
	}
	return scene.Pen{Ink: scene.Muted, Transparency: 0.5}
}

func (t *WordTree) drawNode(p *scene.Picture, node treeNode, box scene.Box) {
	if !t.IsPlain && slices.Equal(node.Removals, t.Chosen) {
		frame := scene.Box{X: box.X - frameWidth, Y: box.Y - frameWidth}
		frame.W, frame.H = box.W+2*frameWidth, box.H+2*frameWidth
		p.Rect(frame, scene.Paint{})
	}
	chip(p, box, FateOf(node.Word), node.isOpen)
	p.Text(scene.Point{X: box.X + box.W/2, Y: box.Y + box.H/2}, WordText(node.Removals), treeFont)
}
