package scene

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// TextWidth estimates the width of a text in [FontFamily], erring on the wide side.
func TextWidth(text string, font Font) float64 {
	ems := 0.0
	for _, r := range text {
		if r < utf8.RuneSelf {
			ems += asciiWidths[r]
		} else {
			ems += letterWidth(r)
		}
	}
	if font.Bold {
		ems *= 1.07
	}
	return ems * font.size()
}

func letterWidth(r rune) (ems float64) {
	switch {
	case strings.ContainsRune(" .,:;'’|!()/-fijlrtI·′", r):
		return 0.3
	case strings.ContainsRune("mwMW%→…", r):
		return 0.9
	case r >= 0x2e80: // East Asian scripts and emoji
		return 1.1
	case unicode.IsUpper(r):
		return 0.69
	}
	return 0.56
}

// asciiWidths are looked up, since a frame measures hundreds of labels.
var asciiWidths = func() (widths [utf8.RuneSelf]float64) {
	for r := range widths {
		widths[r] = letterWidth(rune(r))
	}
	return widths
}()

func (f Font) size() float64 { return float64(cmp.Or(f.Size, usualFontSize)) }

func textBox(at Point, text string, font Font) Box {
	width, size := TextWidth(text, font), font.size()
	return Box{at.X - width*float64(font.Anchor)/2, at.Y - size/2, width, size}
}

// Text writes a line whose middle is at the height of at, shifted to lie within the picture.
func (p *Picture) Text(at Point, text string, font Font) {
	// A letter's ink may reach beyond its width, by the overhang.
	const middleToBaseline, overhang = 0.35, 1
	box := textBox(at, text, font)
	shift := max(overhang, min(box.X, p.Width-box.W-overhang)) - box.X
	box.X += shift
	p.Reserve(box)
	p.Shapes = append(p.Shapes, Shape{
		Kind: TextKind, Paint: Paint{font.Ink, font.Transparency}, Bold: font.Bold, Anchor: font.Anchor, Text: text,
		FontSize: float32(font.size()), Box: Box{X: at.X + shift, Y: at.Y + middleToBaseline*font.size()},
	})
}

// Fitting returns the first of texts that is no wider than width, or else the last.
func Fitting(width float64, font Font, texts ...string) string {
	for _, text := range texts {
		if TextWidth(text, font) <= width {
			return text
		}
	}
	return texts[len(texts)-1]
}

// Wrap breaks a text into lines that are no wider than width: between words, or within one that is too long.
func Wrap(text string, font Font, width float64) (lines []string) {
	for paragraph := range strings.Lines(text) {
		rest := []rune(strings.Join(strings.Fields(paragraph), " "))
		for len(rest) > 0 {
			end, space := 1, 0
			for ; end < len(rest) && TextWidth(string(rest[:end+1]), font) <= width; end++ {
				if rest[end] == ' ' {
					space = end
				}
			}
			if end < len(rest) && rest[end] != ' ' && space > 0 {
				end = space
			}
			lines, rest = append(lines, strings.TrimSpace(string(rest[:end]))), rest[end:]
		}
	}
	return lines
}

// Reserve keeps later labels out of a box.
func (p *Picture) Reserve(box Box) { p.taken = append(p.taken, box) }

// A Side is where a label lies from its point.
type Side struct{ dx, dy float64 }

// The sides.
var (
	Centre     = Side{0, 0}
	Above      = Side{0, -1}
	Below      = Side{0, 1}
	Left       = Side{-1, 0}
	Right      = Side{1, 0}
	AboveLeft  = Side{-1, -1}
	AboveRight = Side{1, -1}
	BelowLeft  = Side{-1, 1}
	BelowRight = Side{1, 1}
)

// Label writes a text beside a point, on the first side where it covers no other
// text, over a patch of paper. It reports whether there was room.
func (p *Picture) Label(at Point, text string, font Font, sides ...Side) bool {
	const gap = 7
	for _, side := range sides {
		font.Anchor = Anchor(1 - side.dx)
		reach := gap + font.size()/2
		if side.dx != 0 {
			reach -= 3
		}
		position := Point{at.X + side.dx*gap, at.Y + side.dy*reach}
		box := textBox(position, text, font)
		if side.dx == 0 {
			box.X = max(0, min(box.X, p.Width-box.W))
		}
		if p.isFree(box) {
			p.Rect(Box{box.X - 1, box.Y - 1, box.W + 1, box.H + 2}, Paint{Paper, 0.2})
			p.Text(position, text, font)
			return true
		}
	}
	return false
}

func (p *Picture) isFree(box Box) bool {
	if box.X < 0 || box.Y < 0 || box.X+box.W > p.Width || box.Y+box.H > p.Height {
		return false
	}
	padded := Box{box.X - 2, box.Y - 1, box.W + 4, box.H + 2}
	for _, other := range p.taken {
		if padded.overlaps(other) {
			return false
		}
	}
	return true
}

// A Key is one entry of a legend. Draw, if not nil, draws its symbol around a point.
type Key struct {
	Draw func(at Point)
	Text string
}

// Legend lays keys out along the bottom, in as many lines as they need, and
// returns the height that they take.
func (p *Picture) Legend(keys ...Key) float64 {
	const symbol, gap, lineHeight = 18, 12, 15
	font := Font{Ink: Muted}
	positions := make([]Point, len(keys))
	next := Point{}
	for i, key := range keys {
		width := TextWidth(key.Text, font)
		if key.Draw != nil {
			width += symbol
		}
		if next.X > 0 && next.X+width > p.Width {
			next = Point{0, next.Y + lineHeight}
		}
		positions[i] = next
		next.X += width + gap
	}
	height := next.Y + lineHeight
	for i, key := range keys {
		at := Point{positions[i].X, p.Height - height + positions[i].Y + lineHeight/2}
		if key.Draw != nil {
			key.Draw(Point{at.X + symbol/2 - 2, at.Y})
			at.X += symbol
		}
		p.Text(at, key.Text, font)
	}
	return height
}
