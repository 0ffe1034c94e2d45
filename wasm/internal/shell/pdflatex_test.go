//go:build tex

// These tests need pdflatex, TikZ and Poppler. `make test-tex` installs them where it can.

package shell_test

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/tikz"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
)

var keep = flag.String("keep", "", "a folder in which to leave the figures and their PDFs")

// article has a figure in a column that is just wide enough, so that TeX warns if it is any wider.
const article = `\documentclass{article}
\usepackage{tikz}
PREAMBLE
\paperwidth=260pt \paperheight=200pt \hoffset=-1in \voffset=-1in
\tracingstats=1
\begin{document}
\shipout\vbox{\kern10pt\moveright10pt\hbox to 240pt{\input{figure}}}
\end{document}
`

var (
	complaint  = regexp.MustCompile(`(?m)^(!|Missing character|Overfull|Underfull|.*Warning).*`)
	memoryUsed = regexp.MustCompile(`(\d+) words of memory out of`)
)

// slides has figures pasted into frames, each of which reads its text as the argument of a macro.
const slides = `\documentclass{beamer}
\usepackage{tikz}
\begin{document}
FRAMES
\end{document}
`

func TestPdflatexCompilesEveryFigurePastedIntoABeamerFrame(t *testing.T) {
	folder, frames := t.TempDir(), ""
	figures := paperFigures(t)
	for _, f := range figures {
		frames += `\begin{frame}{A title}` + "\n" + string(f.tikz.Content) + `\end{frame}` + "\n"
	}
	source := strings.Replace(slides, "FRAMES", frames, 1)
	if err := os.WriteFile(filepath.Join(folder, "slides.tex"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "slides.tex")
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil || !strings.Contains(string(output), "("+strconv.Itoa(len(figures))+" pages") {
		t.Errorf("%v\n%s", err, output[max(len(output)-1500, 0):])
	}
}

// compile returns the text of the PDF that figure.tex gives, and its page at a pixel to a point.
func compile(t *testing.T, preamble string, files map[string][]byte) (string, image.Image) {
	t.Helper()
	folder := t.TempDir()
	if *keep != "" {
		folder = filepath.Join(*keep, t.Name())
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	files["article.tex"] = []byte(strings.Replace(article, "PREAMBLE", preamble, 1))
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	run := func(program string, args ...string) string {
		command := exec.Command(program, args...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, output[max(len(output)-1500, 0):])
		}
		return string(output)
	}
	run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "article.tex")
	log, err := os.ReadFile(filepath.Join(folder, "article.log"))
	if err != nil {
		t.Fatal(err)
	}
	if found := complaint.FindAll(log, 5); found != nil {
		t.Errorf("TeX complains: %q", found)
	}
	// This is TeX Live's default, which an installation may have raised.
	const defaultMemory = 5_000_000
	words, err := strconv.Atoi(string(memoryUsed.FindSubmatch(log)[1]))
	if err != nil || words > defaultMemory {
		t.Errorf("it takes %d words of memory (%v)", words, err)
	}
	t.Logf("%d bytes, %d words of memory", len(files["figure.tex"]), words)
	if strings.Contains(run("pdffonts", "article.pdf"), "Type 3") {
		t.Error("it has a bitmap font, which publishers refuse")
	}
	run("pdftoppm", "-r", "72.27", "-png", "-singlefile", "article.pdf", "page")
	pixels, err := os.ReadFile(filepath.Join(folder, "page.png"))
	if err != nil {
		t.Fatal(err)
	}
	page, err := png.Decode(bytes.NewReader(pixels))
	if err != nil {
		t.Fatal(err)
	}
	return run("pdftotext", "-raw", "article.pdf", "-"), page
}

func TestPdflatexCompilesEveryFigure(t *testing.T) {
	for _, f := range paperFigures(t) {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			text, _ := compile(t, "", map[string][]byte{"figure.tex": f.tikz.Content, "figure.svg": f.svg.Content})
			if len(strings.Fields(text)) < 5 {
				t.Errorf("the PDF has only the labels %q", text)
			}
		})
	}
}

func TestPdflatexPaintsShapesWhereTheSceneHasThem(t *testing.T) {
	band := func(left float64) []scene.Point {
		return []scene.Point{{X: left, Y: 150}, {X: left + 60, Y: 150}, {X: left + 30, Y: 260}, {X: left + 90, Y: 260}}
	}
	p := scene.New(shell.ColumnWidth, shell.ColumnHeight)
	p.Shade(scene.Accent, 0, 1, band(0))
	p.Rect(scene.Box{X: 30, Y: 15, W: 60, H: 30}, scene.Paint{Ink: scene.Warn})
	p.Rect(scene.Box{X: 120, Y: 15, W: 60, H: 30}, scene.Paint{Ink: scene.Warn, Transparency: 0.75})
	p.Shade(scene.Third, 0.5, 0.5, band(200))
	p.Dot(scene.Point{X: 300, Y: 30}, 15, scene.Second)
	p.Line(scene.Pen{Width: 12, Dash: 30}, scene.Point{Y: 90}, scene.Point{X: 300, Y: 90})
	source := tikz.Picture(p, shell.ColumnPoints, shelltest.Site)
	_, page := compile(t, "", map[string][]byte{"figure.tex": []byte(source)})
	for _, want := range []struct {
		x, y    int
		ink     scene.Ink
		opacity float64
	}{
		{60, 30, scene.Warn, 1},
		{150, 30, scene.Warn, 0.25},
		{309, 30, scene.Second, 1},
		{321, 30, scene.Second, 0},
		{15, 93, scene.Strong, 1},
		{45, 90, scene.Strong, 0},
		{15, 102, scene.Strong, 0},
		{40, 172, scene.Accent, 0.8},
		{75, 227, scene.Accent, 0.3},
		{9, 227, scene.Accent, 0},
		{245, 205, scene.Third, 0.5},
	} {
		const margin, tolerance = 10, 8
		at := func(units int) int { return margin + units*shell.ColumnPoints/shell.ColumnWidth }
		_, got, _, _ := page.At(at(want.x), at(want.y)).RGBA()
		_, green, _ := scene.Light[want.ink].RGB()
		if math.Abs(float64(got>>8)-255+want.opacity*float64(255-green)) > tolerance {
			t.Errorf("the green is %d, for %+v", got>>8, want)
		}
	}
}

func TestPdflatexSetsAnyTextAsText(t *testing.T) {
	lines := []string{
		`\input{missing} } 100% #1 & $x$ \end{document}`,
		"a--b ,,c ?`d !`e <f> |g| [h]; i: ^^M ~ _ \"u \x00\n\n\xff",
		"Zürich 東京 🙂 \u202e the end",
	}
	wanted := []string{`\input{missing}}100%#1&$x$\end{document}`, "a--b,,c?", "<f>|g|[h];i:", "theend"}
	// All that package tikz may know: Latin, Greek, punctuation, arrows and signs.
	for _, block := range [][2]rune{{0, 0x400}, {0x2000, 0x2800}} {
		for first := block[0]; first < block[1]; first += 256 {
			var line []rune
			for i := range rune(256) {
				line = append(line, first+i)
			}
			lines = append(lines, string(line))
		}
	}
	picture := scene.New(shell.ColumnWidth, shell.ColumnHeight)
	for i, line := range lines {
		picture.Text(scene.Point{Y: 10 + 16*float64(i)}, line, scene.Font{Bold: i%2 == 1})
	}
	for name, c := range map[string]struct{ preamble, address string }{
		"plain":     {"", shelltest.Site + "#v=1&format=%5C^^M\n\\undefined"},
		"times":     {`\usepackage[T1]{fontenc}\usepackage{mathptmx}`, shelltest.Site},
		"long link": {"", shelltest.Site + "#v=1&times=" + strings.Repeat("1.2345678901234567,", 12_000)},
	} {
		t.Run(name, func(t *testing.T) {
			file := tikz.Picture(picture, shell.ColumnPoints, c.address)
			text, _ := compile(t, c.preamble, map[string][]byte{"figure.tex": []byte(file)})
			text = strings.Join(strings.Fields(text), "")
			for _, want := range wanted {
				if !strings.Contains(text, want) {
					t.Errorf("%.200q lacks %q", text, want)
				}
			}
		})
	}
}
