package scene

import "strings"

// TextWidth estimates the width of a text in [FontFamily], erring on the wide side.
func TextWidth(text string, style Style) float64 {
	ems := 0.0
	for _, r := range text {
		switch {
		case r >= '0' && r <= '9':
			ems += 0.56
		case strings.ContainsRune(" .,:;'’|!()/-fijlrtI·′", r):
			ems += 0.3
		case strings.ContainsRune("mwMW%→…", r):
			ems += 0.9
		case r >= 'A' && r <= 'Z':
			ems += 0.69
		default:
			ems += 0.56
		}
	}
	if style.Bold {
		ems *= 1.07
	}
	return ems * textSize(style)
}

func textSize(style Style) float64 {
	if style.Size == 0 {
		return usualText
	}
	return float64(style.Size)
}

func textBox(at Point, text string, style Style) Box {
	width, size := TextWidth(text, style), textSize(style)
	return Box{at.X - width*float64(style.Anchor)/2, at.Y - size/2, width, size}
}

// Text writes a line whose middle is at the height of at, shifted to lie within the picture.
func (p *Picture) Text(at Point, text string, style Style) {
	const middleToBaseline = 0.35
	box := textBox(at, text, style)
	shift := max(0, min(box.X, p.Width-box.W)) - box.X
	box.X += shift
	p.Reserve(box)
	style.Size = float32(textSize(style))
	p.Shapes = append(p.Shapes, Shape{
		Kind: TextKind, Style: style, Text: text,
		Box: Box{X: at.X + shift, Y: at.Y + middleToBaseline*float64(style.Size)},
	})
}

// Fitting returns the first of texts that is no wider than width, or else the last.
func Fitting(width float64, style Style, texts ...string) string {
	for _, text := range texts {
		if TextWidth(text, style) <= width {
			return text
		}
	}
	return texts[len(texts)-1]
}

// Reserve keeps later labels out of a box.
func (p *Picture) Reserve(box Box) { p.taken = append(p.taken, box) }

// A Side is where a label lies from its point.
type Side struct{ dx, dy float64 }

// The sides.
var (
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
func (p *Picture) Label(at Point, text string, style Style, sides ...Side) bool {
	const gap = 7
	for _, side := range sides {
		style.Anchor = Anchor(1 - side.dx)
		reach := gap + textSize(style)/2
		if side.dx != 0 {
			reach -= 3
		}
		position := Point{at.X + side.dx*gap, at.Y + side.dy*reach}
		box := textBox(position, text, style)
		if side.dx == 0 {
			box.X = max(0, min(box.X, p.Width-box.W))
		}
		if p.isFree(box) {
			p.Rect(Box{box.X - 1, box.Y - 1, box.W + 1, box.H + 2}, Style{Ink: Paper, Sheer: 0.2})
			p.Text(position, text, style)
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
	style := Style{Ink: Muted}
	positions := make([]Point, len(keys))
	next := Point{}
	for i, key := range keys {
		width := TextWidth(key.Text, style)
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
		p.Text(at, key.Text, style)
	}
	return height
}
