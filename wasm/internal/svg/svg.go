// Package svg paints a picture as SVG: for export, and where there is no WebGL.
package svg

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/scene"
)

// Inline returns a picture as an element for the page.
func Inline(picture *scene.Picture, palette scene.Palette) string {
	w := writer{palette: palette}
	w.open(picture.Width, picture.Height, ` aria-hidden="true"`)
	w.shapes(picture)
	return w.String() + "</svg>"
}

// The size of a slide, and of the picture on it. They are small in CSS pixels, so
// that the labels are large when the slide fills a screen.
const (
	SlideWidth    = 1920
	SlideHeight   = 1080
	PictureWidth  = frameWidth - 2*margin
	PictureHeight = frameHeight - headHeight - margin

	frameWidth, frameHeight = 768, 432
	margin, headHeight      = 20, 62
)

// A Caption says what a slide shows and where it came from.
type Caption struct{ Title, Subtitle, Summary, Link string }

// Slide returns a 16:9 document with a picture of PictureWidth by PictureHeight.
func Slide(picture *scene.Picture, palette scene.Palette, caption Caption) string {
	frame := scene.New(frameWidth, frameHeight)
	frame.Rect(scene.Box{W: frameWidth, H: frameHeight}, scene.Style{Ink: scene.Paper})
	frame.Text(scene.Point{X: margin, Y: 26}, caption.Title, scene.Style{Size: 17, Bold: true})
	frame.Text(scene.Point{X: margin, Y: 46}, caption.Subtitle, scene.Style{Size: 12, Ink: scene.Muted})

	w := writer{palette: palette}
	w.open(SlideWidth, SlideHeight, fmt.Sprintf(` viewBox="0 0 %d %d" role="img"`, frameWidth, frameHeight))
	w.printf("<title>%s</title><desc>%s</desc>", escape(caption.Title), escape(caption.Summary+" "+caption.Link))
	w.shapes(frame)
	w.printf(`<g transform="translate(%d %d)">`, margin, headHeight)
	w.shapes(picture)
	return w.String() + "</g></svg>\n"
}

type writer struct {
	strings.Builder
	palette scene.Palette
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(&w.Builder, format, args...) }

func (w *writer) open(width, height float64, attributes string) {
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" font-family="%s"%s>`,
		short(width), short(height), scene.FontFamily, attributes)
}

func (w *writer) shapes(picture *scene.Picture) {
	for _, s := range picture.Shapes {
		switch s.Kind {
		case scene.RectKind:
			w.printf(`<rect x="%s" y="%s" width="%s" height="%s"%s/>`, short(s.X), short(s.Y), short(s.W), short(s.H), w.paint("fill", s.Style))
		case scene.DotKind:
			w.printf(`<circle cx="%s" cy="%s" r="%s"%s/>`, short(s.X), short(s.Y), short(s.W/2), w.paint("fill", s.Style))
		case scene.LineKind:
			w.line(s)
		case scene.TextKind:
			w.printf(`<text x="%s" y="%s" font-size="%v" text-anchor="%s" font-weight="%s"%s>%s</text>`,
				short(s.X), short(s.Y), s.Size, [...]string{"start", "middle", "end"}[s.Anchor],
				map[bool]string{false: "normal", true: "bold"}[s.Bold], w.paint("fill", s.Style), escape(s.Text))
		}
	}
}

func (w *writer) line(s scene.Shape) {
	w.printf(`<polyline fill="none" stroke-linejoin="round" stroke-width="%v"%s`, s.Size, w.paint("stroke", s.Style))
	if s.Dash > 0 {
		w.printf(` stroke-dasharray="%v"`, s.Dash)
	}
	w.WriteString(` points="`)
	for _, point := range s.Points {
		w.WriteString(short(point.X) + "," + short(point.Y) + " ")
	}
	w.WriteString(`"/>`)
}

func (w *writer) paint(property string, style scene.Style) string {
	c := w.palette[style.Ink]
	attributes := fmt.Sprintf(` %s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	if style.Sheer > 0 {
		attributes += fmt.Sprintf(` opacity="%.2f"`, 1-style.Sheer)
	}
	return attributes
}

func short(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }

// escape also drops the control characters that XML has no way to write.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune { return max(r, ' ') }, text))
}
