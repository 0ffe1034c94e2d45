// Package tikz paints a picture as TikZ, for a LaTeX document to \input.
package tikz

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
)

// longestLine stays below TeX's buffer of 200,000 characters, which even a comment has to fit.
const longestLine = 100_000

// opening takes the picture's width and height.
const opening = `%% Made by Checkpoint Lab. Put \usepackage{tikz} in the preamble, and \input this file or paste it.
\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0pt, outer sep=0pt]
\useasboundingbox (0,0) rectangle (%s,%s);
`

// The layout knows the widths of one font only, so \fitted narrows
// a label that the document's font makes wider than its room.
const labelMacros = `\def\fitted|1|2{\sbox0{|2}\ifdim\wd0>|1pt\resizebox{|1pt}{\height}{|2}\else|2\fi}
\def\sized|1{\fontsize{|1}{|1}\selectfont}`

// define writes macros whose parameters are marked by |. A # would fail where the picture is pasted into
// the argument of a macro, as a beamer frame is. So | is given the role of #, and the text is read again.
func (w *writer) define(macros string) {
	w.WriteString(`\def\macros{` + macros + "}\n")
	w.WriteString(`\catcode124=6 \scantokens\expandafter{\macros}\catcode124=12` + "\n")
}

// Picture returns a tikzpicture in light colours that is width points wide, with the address
// that it came from in a comment. The file is ASCII, and needs no package but tikz.
func Picture(picture *scene.Picture, width float64, address string) string {
	w := writer{scale: width / picture.Width}
	comment := "% " + strings.Map(func(r rune) rune { return max(r, ' ') }, address) + "\n"
	if len(comment) <= longestLine {
		w.WriteString(comment)
	} else {
		w.WriteString("% The link is too long for TeX to read, so it stands at the end of this file.\n")
	}
	w.printf(opening, w.length(picture.Width), w.length(picture.Height))
	w.define(labelMacros)
	w.defineInks(picture.Shapes)
	w.shapes(picture.Shapes)
	w.WriteString("\\end{tikzpicture}%\n")
	if len(comment) > longestLine {
		w.WriteString("\\endinput\n" + comment)
	}
	return w.String()
}

type writer struct {
	strings.Builder
	scale   float64 // points to a unit of the picture
	tileInk string  // of the last tile, or "" before the first
}

func (w *writer) printf(format string, values ...any) { fmt.Fprintf(&w.Builder, format, values...) }

func decimal(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

func (w *writer) length(x float64) string { return decimal(w.scale * x) }

func (w *writer) point(x, y float64) string { return "(" + w.length(x) + "," + w.length(y) + ")" }

func (w *writer) path(points []scene.Point, joint string) string {
	corners := make([]string, len(points))
	for i, p := range points {
		corners[i] = w.point(p.X, p.Y)
	}
	return strings.Join(corners, joint)
}

func inkName(ink scene.Ink) string { return "lab" + scene.Inks[ink].Name }

func (w *writer) defineInks(shapes []scene.Shape) {
	var defined [scene.InkCount]bool
	for i := range shapes {
		if ink := shapes[i].Ink; !defined[ink] {
			defined[ink] = true
			red, green, blue := scene.Light[ink].RGB()
			w.printf("\\definecolor{%s}{RGB}{%d,%d,%d}\n", inkName(ink), red, green, blue)
		}
	}
}

func options(paint scene.Paint) string {
	if paint.Transparency == 0 {
		return inkName(paint.Ink)
	}
	return inkName(paint.Ink) + ",opacity=" + decimal(float64(1-paint.Transparency))
}

func (w *writer) shapes(shapes []scene.Shape) {
	isShade := func(i int) bool { return i >= 0 && i < len(shapes) && shapes[i].Kind == scene.ShadeKind }
	for i := range shapes {
		switch s := &shapes[i]; s.Kind {
		case scene.RectKind:
			w.printf("\\fill[%s] %s rectangle %s;\n", options(s.Paint), w.point(s.X, s.Y), w.point(s.X+s.W, s.Y+s.H))
		case scene.DotKind:
			w.printf("\\fill[%s] %s circle (%spt);\n", options(s.Paint), w.point(s.X, s.Y), w.length(s.W/2))
		case scene.LineKind:
			w.line(s)
		case scene.ShadeKind:
			// Only a plain shade on its own, such as a chart's band, lets what is below show through.
			if isShade(i-1) || isShade(i+1) || s.Transparency != s.BottomTransparency {
				w.tiles(s)
			} else {
				w.printf("\\fill[%s] %s--cycle;\n", options(s.Paint), w.path(scene.Outline(s.Points), "--"))
			}
		case scene.TextKind:
			w.label(s)
		}
	}
}

func (w *writer) line(s *scene.Shape) {
	style := options(s.Paint) + ",line width=" + w.length(float64(s.LineWidth)) + "pt"
	if s.Dash > 0 {
		dash := w.length(float64(s.Dash))
		style += ",dash pattern=on " + dash + "pt off " + dash + "pt"
	}
	w.printf("\\draw[%s] %s;\n", style, w.path(s.Points, "--"))
}

func (w *writer) label(s *scene.Shape) {
	// A label may reach this far into the space around it before it is narrowed.
	const slack = 1
	if s.Text == "" {
		return
	}
	// Computer Modern comes in whole sizes only, and LaTeX warns of any other.
	font := fmt.Sprintf(`\sized{%.0f}`, w.scale*float64(s.FontSize))
	if s.Bold {
		font += `\bfseries`
	}
	anchor := [...]string{"base west", "base", "base east"}[s.Anchor]
	room := scene.TextWidth(s.Text, scene.Font{Size: s.FontSize, Bold: s.Bold}) + slack
	w.printf("\\node[%s,anchor=%s,font=%s] at %s {\\fitted{%s}{%s}};\n",
		options(s.Paint), anchor, font, w.point(s.X, s.Y), w.length(room), escape(s.Text))
}
