package render

import (
	"fmt"
	"path"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/draw/tikz"
	"checkpointlab/wasm/internal/format"
	"checkpointlab/wasm/internal/state"
	"checkpointlab/wasm/internal/view"
)

// FileName names an exported file by its configuration, by its content with its extension, and by the time.
func FileName(c link.Config, content string, now time.Time) string {
	extension := path.Ext(content)
	stamp := now.Format("-20060102-150405")
	return "checkpointlab-" + subjectName(c) + "-" + strings.TrimSuffix(content, extension) + stamp + extension
}

func subjectName(c link.Config) string {
	if c.View == link.Search && c.Prove {
		name := fmt.Sprintf("proof-k%d", c.K)
		if c.Bound != 0 {
			name += fmt.Sprint("-bound", c.Bound)
		}
		return name
	}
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

// Slide returns a figure as SVG for a slide, with its title and its link.
func Slide(s *state.State, figure view.Figure) string {
	caption := svg.Caption{Title: figure.Title, Summary: figure.Summary, Link: s.Address(s.Subject(figure))}
	caption.Subtitle = "Checkpoint Lab"
	if figure.Subject.K != 0 {
		caption.Subtitle = view.Describe(figure.Subject) + " · " + caption.Subtitle
	}
	return svg.Slide(figure.OnPaper(svg.PictureWidth, svg.PictureHeight).Picture, palette(s), caption)
}

// A figure for a paper fits one of two columns, which are 241 points wide at the ACM and 252 at the IEEE.
// It is laid out in the units of the screen, at a size that gives its labels 7.3 points.
const (
	ColumnPoints = 240
	ColumnWidth  = 360
	ColumnHeight = 270
)

// PaperSVG returns a figure as SVG for a paper.
func PaperSVG(s *state.State, figure view.Figure) string {
	return svg.Paper(forPaper(figure), ColumnPoints, figure.Summary, s.Address(s.Subject(figure)))
}

// TikZ returns a figure as TikZ for a paper.
func TikZ(s *state.State, figure view.Figure) string {
	return tikz.Picture(forPaper(figure), ColumnPoints, s.Address(s.Subject(figure)))
}

func forPaper(figure view.Figure) *scene.Picture {
	const descent = 3 // the lowest label reaches below its picture, where a file would cut it off
	picture := figure.ForPaper(ColumnWidth, ColumnHeight-descent).Picture
	picture.Height = ColumnHeight
	return picture
}
