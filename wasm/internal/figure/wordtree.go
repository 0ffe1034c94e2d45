package figure

import (
	"strconv"

	"checkpointlab/core/prove"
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

// FateOf returns what became of a word.
func FateOf(word prove.Word) Fate {
	switch {
	case word.Survives:
		return Survives
	case word.DeadEnd:
		return DeadEnd
	}
	return NoTimesFit
}

func (f Fate) String() string { return [...]string{"survives", "no times fit", "dead end"}[f] }

// A WordMap draws every word of a proof as a tile, with a line for each length.
type WordMap struct {
	Words  []prove.Word // the shortest first
	Chosen int          // -1 is none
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

func (m *WordMap) startsLength(i int) bool {
	return i == 0 || len(m.Words[i].Removals) > len(m.Words[i-1].Removals)
}

// cells gives each word the largest square with which all fit in an area. Long lines wrap.
func (m *WordMap) cells(area scene.Box) []scene.Box {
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
func (m *WordMap) Draw(width, height float64) Drawing {
	const labelWidth = 52
	p := scene.New(width, height)
	key := func(fate Fate) scene.Key {
		return scene.Key{Draw: func(at scene.Point) { tile(p, scene.Around(at, 4.5), fate) }, Text: fate.String()}
	}
	legend := p.Legend(key(Survives), key(NoTimesFit), key(DeadEnd))
	cells := m.cells(scene.Box{X: labelWidth, Y: 2, W: width - labelWidth - 2, H: height - legend - 4})
	if m.Chosen >= 0 {
		// The chosen tile's frame is drawn as a large square with a smaller one on top.
		chosen := scene.Point{X: cells[m.Chosen].X + cells[0].W/2, Y: cells[m.Chosen].Y + cells[0].H/2}
		p.Rect(scene.Around(chosen, cells[0].W/2+1.5), scene.Paint{})
		p.Rect(scene.Around(chosen, cells[0].W/2-0.5), scene.Paint{Ink: scene.Paper})
	}
	var tiles targets
	for i, cell := range cells {
		word, fate := m.Words[i].Removals, FateOf(m.Words[i])
		if m.startsLength(i) {
			font := scene.Font{Ink: scene.Muted, Size: float32(max(min(cell.H+1, 11), 8))}
			p.Text(scene.Point{Y: cell.Y + cell.H/2}, "length "+strconv.Itoa(len(word)), font)
		}
		tile(p, scene.Around(scene.Point{X: cell.X + cell.W/2, Y: cell.Y + cell.H/2}, 0.42*cell.W), fate)
		tiles.add(cell, WordText(word)+": "+fate.String(), ChooseWord{word})
	}
	return Drawing{Picture: p, Probe: tiles.probe}
}
