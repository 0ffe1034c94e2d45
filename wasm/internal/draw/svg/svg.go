// Package svg paints a picture as SVG: for export, and in the page whenever Ebitengine is not drawing.
package svg

import (
	"html"
	"math"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
)

// Inline returns a picture as an element for the page, zoom times its own size. Its
// ids start with name, since a browser cannot use those of another picture that is hidden.
func Inline(picture *scene.Picture, palette scene.Palette, zoom float64, name string) string {
	w := writer{palette: palette, name: name, edges: crispEdges}
	w.open(picture, zoom, "", ` aria-hidden="true"`)
	w.shapes(picture)
	return string(w.add("</svg>").text)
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
	frame.Rect(scene.Box{W: frameWidth, H: frameHeight}, scene.Paint{Ink: scene.Paper})
	frame.Text(scene.Point{X: margin, Y: 26}, caption.Title, scene.Font{Size: 17, Bold: true})
	frame.Text(scene.Point{X: margin, Y: 46}, caption.Subtitle, scene.Font{Size: 12, Ink: scene.Muted})

	w := writer{palette: palette, name: "shade", edges: crispEdges}
	w.open(frame, float64(SlideWidth)/frameWidth, "", ` role="img"`)
	return w.document(frame, []Panel{{scene.Point{X: margin, Y: headHeight}, picture}}, caption)
}

// A Panel is a picture within another.
type Panel struct {
	At      scene.Point
	Picture *scene.Picture
}

// InBothThemes returns a document that is dark where the page around it is. Its shapes have the light colours, and
// a style sheet replaces them, so that a printer or a converter which knows no themes gets the light ones.
func InBothThemes(frame *scene.Picture, panels []Panel, caption Caption) string {
	w := writer{palette: scene.Light, name: "shade"}
	w.open(frame, 1, "", ` role="img"`)
	w.add("<style>@media screen and (prefers-color-scheme:dark){")
	for _, ink := range scene.Inks {
		for _, property := range []string{"fill", "stroke", "stop-color"} {
			w.add("[", property, `="`, ink.Light.String(), `"]{`, property, ":", ink.Dark.String(), "}")
		}
	}
	w.add("}</style>")
	return w.document(frame, panels, caption)
}

// document writes all that follows the opening tag.
func (w *writer) document(frame *scene.Picture, panels []Panel, caption Caption) string {
	w.add("<title>", escape(caption.Title), "</title><desc>", escape(caption.Summary+" "+caption.Link), "</desc>")
	w.shapes(frame)
	for _, panel := range panels {
		w.add(`<g transform="translate(`).number(panel.At.X).add(" ").number(panel.At.Y).add(`)">`)
		w.shapes(panel.Picture)
		w.add("</g>")
	}
	return string(w.add("</svg>\n").text)
}

// Paper returns a document with a picture alone, in light colours and width points wide.
func Paper(picture *scene.Picture, width float64, summary, link string) string {
	w := writer{palette: scene.Light, name: "shade"}
	w.open(picture, width/picture.Width, "pt", ` role="img"`)
	w.add("<desc>", escape(summary+" "+link), "</desc>")
	w.add("<rect").attribute("width", picture.Width).attribute("height", picture.Height)
	w.paint("fill", scene.Paint{Ink: scene.Paper}).add("/>")
	w.shapes(picture)
	return string(w.add("</svg>\n").text)
}

// crispEdges are as on the canvas, so that nothing changes when that takes over.
// On paper a thin line is less than a pixel of the preview, and they would lose it.
const crispEdges = ` shape-rendering="crispEdges"`

// A writer avoids package fmt, since it runs at every move of a slider until Ebitengine arrives.
type writer struct {
	text      []byte
	palette   scene.Palette
	name      string          // starts its ids
	edges     string          // of rectangles and upright lines: crispEdges, or ""
	gradients map[string]bool // those that are defined
}

func (w *writer) add(texts ...string) *writer {
	for _, text := range texts {
		w.text = append(w.text, text...)
	}
	return w
}

// number writes x to a hundredth, without trailing zeros.
func (w *writer) number(x float64) *writer {
	hundredths := int64(math.Round(math.Abs(x) * 100))
	if x < 0 {
		w.add("-")
	}
	w.text = strconv.AppendInt(w.text, hundredths/100, 10)
	if rest := byte(hundredths % 100); rest != 0 {
		w.text = append(w.text, '.', '0'+rest/10, '0'+rest%10)
	}
	return w
}

func (w *writer) attribute(name string, x float64) *writer {
	return w.add(" ", name, `="`).number(x).add(`"`)
}

func (w *writer) open(picture *scene.Picture, zoom float64, unit, attributes string) {
	w.gradients = map[string]bool{}
	w.add(`<svg xmlns="http://www.w3.org/2000/svg"`)
	w.add(` width="`).number(zoom*picture.Width).add(unit, `" height="`).number(zoom*picture.Height).add(unit, `"`)
	w.add(` viewBox="0 0 `).number(picture.Width).add(" ").number(picture.Height)
	w.add(`" font-family="`, scene.FontFamily, `"`, attributes, ">")
}

func (w *writer) shapes(picture *scene.Picture) {
	for i := range picture.Shapes {
		switch s := &picture.Shapes[i]; s.Kind {
		case scene.RectKind:
			w.add("<rect", w.edges).attribute("x", s.X).attribute("y", s.Y)
			w.attribute("width", s.W).attribute("height", s.H).paint("fill", s.Paint).add("/>")
		case scene.DotKind:
			w.add("<circle").attribute("cx", s.X).attribute("cy", s.Y).attribute("r", s.W/2)
			w.paint("fill", s.Paint).add("/>")
		case scene.LineKind:
			w.line(s)
		case scene.ShadeKind:
			w.shade(s)
		case scene.TextKind:
			w.add("<text").attribute("x", s.X).attribute("y", s.Y).attribute("font-size", float64(s.FontSize))
			w.add(` text-anchor="`, [...]string{"start", "middle", "end"}[s.Anchor], `"`)
			if s.Bold {
				w.add(` font-weight="bold"`)
			}
			w.paint("fill", s.Paint).add(">", escape(s.Text), "</text>")
		}
	}
}

func (w *writer) line(s *scene.Shape) {
	w.add(`<polyline fill="none" stroke-linejoin="round"`).attribute("stroke-width", float64(s.LineWidth))
	w.paint("stroke", s.Paint)
	if s.Dash > 0 {
		w.attribute("stroke-dasharray", float64(s.Dash))
	}
	if a, b := s.Points[0], s.Points[1]; len(s.Points) == 2 && (a.X == b.X || a.Y == b.Y) {
		w.add(w.edges)
	}
	w.points(s.Points)
}

func (w *writer) shade(s *scene.Shape) {
	// Opacities are rounded to a fiftieth, so that many shades share a gradient.
	const grades = 50
	colour := w.palette[s.Ink].String()
	ends := [2]int{int((1-s.Transparency)*grades + 0.5), int((1-s.BottomTransparency)*grades + 0.5)}
	if ends[0] == ends[1] {
		w.add("<polygon", crispEdges).paint("fill", s.Paint)
	} else {
		id := w.name + "-" + colour[1:] + "-" + strconv.Itoa(ends[0]) + "-" + strconv.Itoa(ends[1])
		if !w.gradients[id] {
			w.gradients[id] = true
			w.add(`<linearGradient id="`, id, `" x2="0" y2="1">`)
			for offset, grade := range ends {
				w.add(`<stop stop-color="`, colour, `"`).attribute("offset", float64(offset))
				w.attribute("stop-opacity", float64(grade)/grades).add("/>")
			}
			w.add("</linearGradient>")
		}
		w.add("<polygon", crispEdges, ` fill="url(#`, id, `)"`)
	}
	w.points(scene.Outline(s.Points))
}

func (w *writer) points(points []scene.Point) {
	w.add(` points="`)
	for _, point := range points {
		w.number(point.X).add(",").number(point.Y).add(" ")
	}
	w.add(`"/>`)
}

func (w *writer) paint(property string, paint scene.Paint) *writer {
	w.add(" ", property, `="`, w.palette[paint.Ink].String(), `"`)
	if paint.Transparency > 0 {
		w.attribute("opacity", float64(1-paint.Transparency))
	}
	return w
}

// escape also drops the control characters that XML has no way to write.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune { return max(r, ' ') }, text))
}
