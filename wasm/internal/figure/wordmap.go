package figure

import (
	"strconv"

	"checkpointlab/core"
	"checkpointlab/wasm/internal/scene"
)

// A Fate is what became of a word in a proof.
type Fate int

// The fates.
const (
	Survives Fate = iota
	NoTimesFit
	DeadEnd
)

func (f Fate) String() string { return [...]string{"survives", "no times fit", "dead end"}[f] }

// A WordMap draws every word of a proof as a tile, with a line for each length.
type WordMap struct {
	Words  []core.Pattern // the shortest first
	Fates  []Fate
	Chosen int
}

// tile draws a fate, in a shape of its own as well as a colour.
func tile(p *scene.Picture, box scene.Box, fate Fate) {
	centre := scene.Point{X: box.X + box.W/2, Y: box.Y + box.H/2}
	switch fate {
	case Survives:
		p.Rect(box, scene.Paint{Ink: scene.Accent})
	case NoTimesFit:
		p.Rect(box, scene.Paint{Ink: scene.Warn, Transparency: 0.8})
		p.Cross(centre, min(box.W, box.H, 12)/3, scene.Warn)
	case DeadEnd:
		p.Dot(centre, min(box.W, box.H)/3, scene.Muted)
	}
}

func (m WordMap) startsLength(i int) bool { return i == 0 || len(m.Words[i]) > len(m.Words[i-1]) }

// cells gives each word the largest square with which all fit in an area. Long lines wrap.
func (m WordMap) cells(area scene.Box) []scene.Box {
	const largest, smallest = 26, 3
	cells := make([]scene.Box, len(m.Words))
	for size := float64(largest); ; size -= 0.25 {
		cell := scene.Box{Y: area.Y - size, W: size, H: size}
		for i := range cells {
			cell.X += size
			if m.startsLength(i) || cell.X+size > area.X+area.W {
				cell.X, cell.Y = area.X, cell.Y+size
			}
			cells[i] = cell
		}
		if cell.Y+size <= area.Y+area.H || size <= smallest {
			return cells
		}
	}
}

// Draw draws the tiles. Each can be chosen.
func (m WordMap) Draw(width, height float64) Drawing {
	const labelWidth = 52
	p := scene.New(width, height)
	var keys []scene.Key
	for fate := range DeadEnd + 1 {
		symbol := func(at scene.Point) { tile(p, scene.Around(at, 4.5), fate) }
		keys = append(keys, scene.Key{Draw: symbol, Text: fate.String()})
	}
	cells := m.cells(scene.Box{X: labelWidth, Y: 2, W: width - labelWidth - 2, H: height - p.Legend(keys...) - 4})
	var targets []Target
	for i, word := range m.Words {
		cell := cells[i]
		if m.startsLength(i) {
			font := scene.Font{Ink: scene.Muted, Size: float32(max(min(cell.H+1, 11), 8))}
			p.Text(scene.Point{Y: cell.Y + cell.H/2}, "length "+strconv.Itoa(len(word)), font)
		}
		tile(p, scene.Around(scene.Point{X: cell.X + cell.W/2, Y: cell.Y + cell.H/2}, 0.42*cell.W), m.Fates[i])
		tip := WordText(word) + ": " + m.Fates[i].String()
		targets = append(targets, Target{Box: cell, Tip: tip, Intent: ChooseWord{word}})
	}
	chosen := targets[m.Chosen].Box
	left, right, top, bottom := chosen.X, chosen.X+chosen.W, chosen.Y, chosen.Y+chosen.H
	corners := []scene.Point{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}
	p.Line(scene.Pen{Width: 2}, append(corners, corners[:2]...)...)
	return Drawing{Picture: p, Probe: probeOf(targets)}
}
