package shell

import (
	"fmt"
	"path"
	"strings"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/draw/tikz"
	"checkpointlab/wasm/internal/format"
)

// FileName names an exported file by its configuration, by its content with its extension, and by the time.
func (sh *Shell) FileName(c link.Config, content string) string {
	name := scheduleName
	if own := sh.table.Of(&c).FileName; own != nil {
		name = own
	}
	extension := path.Ext(content)
	stamp := sh.Now().Format("-20060102-150405")
	return "checkpointlab-" + name(c) + "-" + strings.TrimSuffix(content, extension) + stamp + extension
}

func scheduleName(c link.Config) string {
	name := fmt.Sprintf("%s-k%d", c.Alg, c.K)
	if c.Pattern != nil {
		pattern, _, _ := strings.Cut(format.Shorten(c.Pattern.String(), 24), "…")
		name += "-p" + strings.ReplaceAll(pattern, ",", "_")
	}
	if c.Removal != "" {
		name += "-family"
	}
	if c.Alpha != 0 {
		name += fmt.Sprintf("-alpha%.6g", c.Alpha)
	}
	if c.Gamma != 0 {
		name += fmt.Sprintf("-gamma%.6g", c.Gamma)
	}
	return name
}

// Subject returns the configuration of what a figure shows.
func (sh *Shell) Subject(figure Figure) link.Config {
	c := *sh.display.source.Config
	if sh.request.isCurrent() {
		c = sh.Shared()
	}
	if figure.OwnTab == "" {
		return c
	}
	other := link.Default()
	other.Spec, other.Layout = figure.Exported, c.Layout
	return other
}

// Slide returns a figure as SVG for a slide, with its title and its link.
func (sh *Shell) Slide(figure Figure) string {
	caption := svg.Caption{Title: figure.Title, Summary: figure.Summary, Link: sh.Address(sh.Subject(figure))}
	caption.Subtitle = "Checkpoint Lab"
	if figure.Subject.K != 0 {
		caption.Subtitle = Describe(figure.Subject) + " · " + caption.Subtitle
	}
	return svg.Slide(figure.Static(svg.PictureWidth, svg.PictureHeight).Picture, sh.palette(), caption)
}

// A figure for a paper fits one of two columns, which are 241 points wide at the ACM and 252 at the IEEE.
// It is laid out in the units of the screen, at a size that gives its labels 7.3 points.
const (
	ColumnPoints = 240
	ColumnWidth  = 360
	ColumnHeight = 270
)

// PaperSVG returns a figure as SVG for a paper.
func (sh *Shell) PaperSVG(figure Figure) string {
	return svg.Paper(forPaper(figure), ColumnPoints, figure.Summary, sh.Address(sh.Subject(figure)))
}

// TikZ returns a figure as TikZ for a paper.
func (sh *Shell) TikZ(figure Figure) string {
	return tikz.Picture(forPaper(figure), ColumnPoints, sh.Address(sh.Subject(figure)))
}

func forPaper(figure Figure) *scene.Picture {
	const descent = 3 // the lowest label reaches below its picture, where a file would cut it off
	picture := figure.Bare(ColumnWidth, ColumnHeight-descent).Picture
	picture.Height = ColumnHeight
	return picture
}
