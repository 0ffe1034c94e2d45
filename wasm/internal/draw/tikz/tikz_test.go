package tikz

import (
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"q(T) at k = 5, γ ≤ 2":  `$q$($T$) at $k$ = 5, $\gamma$ $\leq$ 2`,
		"kept in Port_of_Spain": `kept in Port\_of\_Spain`,
		`}\par 5% #1 --`:        `$\}$$\backslash$par 5\% \#{}1 -{}-`,
		"東\n\n\x00\x7f":         `[?]   [?]`,
	} {
		if got := escape(text); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

// A label that only a rare link shows must not come out as [?] either.
func TestEveryCharacterOfTheFiguresIsKnown(t *testing.T) {
	for _, folder := range []string{"figure", "../format", "scene", "../schedule", "../views/*"} {
		files, _ := filepath.Glob("../" + folder + "/*.go")
		if len(files) == 0 {
			t.Fatalf("package %s is gone", folder)
		}
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if strings.HasSuffix(file, "_test.go") || strings.HasSuffix(file, "card.go") { // that card is HTML
				continue
			}
			var s scanner.Scanner
			s.Init(token.NewFileSet().AddFile(file, -1, len(source)), source, nil, 0)
			for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
				if kind == token.STRING && strings.Contains(escape(text), unknown) {
					t.Errorf("%s: %s has a character that symbols lacks", file, text)
				}
			}
		}
	}
}

func TestTheLinkComesBackWhateverTheLabelsSay(t *testing.T) {
	p := scene.New(360, 270)
	p.Text(scene.Point{}, `#v=1&k=9 <html </desc> "link": \ Online checkpointing`, scene.Font{})
	for _, want := range []string{"v=1&k=5", "v=1&times=" + strings.Repeat("1.5,", longestLine) + "2"} {
		if got, err := solve.LinkIn([]byte(Picture(p, 240, "https://example.org/#"+want))); got != want {
			t.Errorf("got %.50q (%v), want %.50q", got, err, want)
		}
	}
}

func TestALabelIsAnchoredAtTheSideThatItsFontNames(t *testing.T) {
	for anchor, want := range map[scene.Anchor]string{
		scene.Start: "anchor=base west,", scene.Middle: "anchor=base,", scene.End: "anchor=base east,",
	} {
		p := scene.New(100, 100)
		p.Text(scene.Point{X: 50, Y: 50}, "time", scene.Font{Anchor: anchor})
		if got := Picture(p, 100, ""); !strings.Contains(got, want) {
			t.Errorf("%s is missing from\n%s", want, got)
		}
	}
}

func TestAFaintPaintGetsLittleInk(t *testing.T) {
	band := func(top float64) []scene.Point {
		return []scene.Point{{X: 0, Y: top}, {X: 9, Y: top}, {X: 0, Y: top + 30}, {X: 9, Y: top + 30}}
	}
	p := scene.New(100, 100)
	p.Rect(scene.Box{W: 9, H: 9}, scene.Paint{Ink: scene.Accent, Transparency: 0.8})
	p.Shade(scene.Accent, 0.9, 0.9, band(0))
	p.Shade(scene.Accent, 0.1, 0.4, band(30))
	got := Picture(p, 100, "")
	if !strings.Contains(got, "opacity=0.2]") {
		t.Errorf("the rectangle is not faint in\n%s", got)
	}
	// The second shade fades from 90% of the ink at its top to 60%.
	tints := regexp.MustCompile(`tile(\d+)\(`).FindAllStringSubmatch(got, -1)
	if first, last := tints[1][1], tints[len(tints)-1][1]; tints[0][1] != "10" || first < "85" || last > "65" {
		t.Errorf("the tints are %v", tints)
	}
}
