package shell_test

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/internal/views"
)

// paperLinks show every figure of every view, small and large.
var paperLinks = []string{
	"alg=lp&k=5&pattern=3,1&theme=dark",
	"alg=linear&k=12&step=5&phase=0.5&rewind=0.3",
	"alg=best&k=8&layout=lifelines",
	"alg=best&k=1024",
	"alg=best&k=1024&layout=lifelines",
	"alg=binary&k=1024&layout=lifelines",
	"alg=linear&k=75&layout=lifelines", // about the most gaps that are shaded one by one
	"alg=simple&k=4096&layout=lifelines",
	"k=5&pattern=3,1&gamma=1.01&layout=lifelines",
	"view=proof&alg=linear&k=16",
	"view=proof&alg=best&k=1024",
	"view=search&k=6&evaluations=300",
	"view=search&method=proof&k=6",
	"view=compare&a.k=5&b.alg=best&b.k=1024",
	"view=compare&a.removal=1+floor(k/2^(1+ruler(i)))&a.period=2^floor(log2(k))" +
		"&omit=linear-lp,simple,doubling,binary-lp,recursive,greedy,greedy-lp,published",
	"view=play&k=4&moves=1.2:1,1.5:3&now=1.7",
	"view=plan&k=8&start=2027-01-01&tz=America/Port_of_Spain&format=a%25Y_%25m%25d%25H%25M%25S",
	"view=plan&k=1024&start=2027-01-01&every=1m&until=2028-01-01",
}

// A paperFigure is one figure of a link, in both forms.
type paperFigure struct {
	name, title string
	link        string // of what it shows
	svg, tikz   shell.Save
}

// paperFigures exports every figure of paperLinks, and fails if those leave out a figure of some view.
func paperFigures(t *testing.T) (figures []paperFigure) {
	seen := map[string]bool{}
	for i, text := range paperLinks {
		b := shelltest.Open(t, text)
		c := b.Shell.Config()
		if strings.Contains(text, "view=search") {
			b.Press("search-start")
		}
		for place, figure := range b.Shell.Content().Figures {
			if figure.Draw == nil {
				continue // an empty pin
			}
			b.Saves = nil
			b.Press(form.Numbered("data-", shell.MostFigures)[place]).Press("export-paper-svg").Press("export-tikz")
			if len(b.Saves) != 2 {
				t.Fatalf("%s: %s gives %d files", text, figure.Title, len(b.Saves))
			}
			seen[fmt.Sprint(c.View, place)] = true
			figures = append(figures, paperFigure{
				name: fmt.Sprintf("%02d-%s-k%d-%d", i, c.View, c.K, place+1), title: figure.Title,
				link: b.Shell.Subject(figure).String(), svg: b.Saves[0], tikz: b.Saves[1],
			})
		}
	}
	for _, v := range views.All.Menu() {
		for place := range v.Name.Figures() {
			if !seen[fmt.Sprint(v.Name, place)] {
				t.Errorf("no link shows figure %d of %s", place+1, v.Name)
			}
		}
	}
	return figures
}

func TestEveryFigureExportsForAPaper(t *testing.T) {
	for _, f := range paperFigures(t) {
		t.Run(f.name, func(t *testing.T) {
			for _, file := range []shell.Save{f.svg, f.tikz} {
				if found, err := solve.LinkIn(file.Content); found != f.link {
					t.Errorf("%s opens as %q (%v), want %q", file.Name, found, err, f.link)
				}
			}
			checkPaperSVG(t, f)
			text := string(f.tikz.Content)
			header := "% " + shelltest.Site + "#" + f.link + "\n"
			if !strings.HasPrefix(text, header) || !strings.HasSuffix(f.tikz.Name, ".tex") {
				t.Errorf("%s starts with %.100q", f.tikz.Name, text)
			}
			if strings.Contains(text, "[?]") {
				t.Error("a label has a character that package tikz does not know")
			}
		})
	}
}

func checkPaperSVG(t *testing.T, f paperFigure) {
	var picture struct {
		Width string `xml:"width,attr"`
		Texts []struct {
			Size float64 `xml:"font-size,attr"`
			Text string  `xml:",chardata"`
		} `xml:"text"`
	}
	if err := xml.Unmarshal(f.svg.Content, &picture); err != nil {
		t.Fatal(err)
	}
	if picture.Width != "240pt" || len(picture.Texts) < 5 {
		t.Errorf("it is %s wide, with %d labels", picture.Width, len(picture.Texts))
	}
	hint := regexp.MustCompile(`(?i)\b(drag|tap|click)\b`)
	for _, label := range picture.Texts {
		if hint.MatchString(label.Text) {
			t.Errorf("it tells a reader of paper %q", label.Text)
		}
		if points := label.Size * shell.ColumnPoints / shell.ColumnWidth; points < 7 || label.Text == f.title {
			t.Errorf("it has the label %q, at %.1f points", label.Text, points)
		}
	}
	for _, colour := range scene.Dark {
		if !slices.Contains(scene.Light[:], colour) && strings.Contains(string(f.svg.Content), colour.String()) {
			t.Errorf("it has the dark theme's %s", colour)
		}
	}
}

func TestTheDialogOffersDataOnlyWhereThereIsSome(t *testing.T) {
	b := shelltest.Open(t, "k=5").Press("data-1")
	b.Expect(b.Attr("export-data", "hidden"), "")
	b = shelltest.Open(t, "view=play&k=5").Press("data-1")
	b.Expect(b.Attr("export-data", "hidden"), "true")
}
