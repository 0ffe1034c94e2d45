package proof

import (
	_ "embed"
	"fmt"
	"html"
	"strconv"
	"strings"

	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/draw/svg"
	"checkpointlab/wasm/internal/form"
)

//go:embed document.html
var documentTemplate string

// document writes the whole proof as a page that stands alone.
func (p *listedProof) document(address string) string {
	c, bound := shareOf(p.K, p.Bound), form.Digits(p.Bound)
	words, fallen := "", p.fallen()
	for length := 1; length <= len(p.Survivors); length++ {
		words += fmt.Sprintf("<h2>Words of length %d</h2>\n", length)
		for _, i := range fallen {
			if len(p.Words[i].Removals) == length {
				words += p.section(i, c)
			}
		}
		words += p.leftInWords(length)
	}
	document := documentTemplate
	for _, field := range [...][2]string{
		{"{claim}", "No schedule with {k} checkpoints reaches {bound}"},
		{"{c}", fmt.Sprintf("%d/%d", c.numerator, c.denominator)},
		{"{k}", strconv.Itoa(p.K)},
		{"{bound}", bound},
		{"{length}", strconv.Itoa(len(p.Survivors))},
		{"{words}", words},
		{"{link}", html.EscapeString(address)},
	} {
		document = strings.ReplaceAll(document, field[0], field[1])
	}
	return document
}

func (p *listedProof) leftInWords(length int) string {
	var left []string
	for _, word := range p.Words {
		if word.Survives && len(word.Removals) == length {
			left = append(left, "("+WordText(word.Removals)+")")
		}
	}
	if left == nil {
		left = []string{"none"}
	}
	return fmt.Sprintf("<p><b>Left of length %d:</b> %s.</p>\n", length, strings.Join(left, ", "))
}

// section writes one word that falls, with its picture and its reason.
func (p *listedProof) section(i int, c share) string {
	const width, lineHeight, namesAndLegend = 640, 20, 42
	word := p.word(i)
	drawn := Word{K: word.K, Removals: word.Removals, Explanation: word.Explanation}
	picture := drawn.Draw(width, float64(lineHeight*drawn.Lines()+namesAndLegend)).Picture
	text := fmt.Sprintf("<section><h3>(%s): %s</h3>\n%s\n",
		WordText(word.Removals), FateOf(p.Words[i]), svg.Inline(picture, scene.Light, 1, "word"))
	if p.Words[i].DeadEnd {
		return text + deadEndInWords(word) + "</section>\n"
	}
	return text + contradictionInWords(word, c) + "</section>\n"
}

func deadEndInWords(word *Word) string {
	side := "follow it"
	if word.Before {
		side = "come before it"
	}
	verdicts := make([]string, len(word.Related))
	for i, r := range word.Related {
		verdicts[i] = "(" + WordText(r.Removals) + ") fell above"
		if len(r.Opens) < len(r.Removals) {
			verdicts[i] = "(" + WordText(r.Removals) + ") contains (" + WordText(r.Opens) + ")"
		}
	}
	return "<p>Of the words that could " + side + ", " + strings.Join(verdicts, "; ") + ".</p>"
}

func contradictionInWords(word *Word, c share) string {
	found, isFound := contradict(word.Explanation, c)
	if !isFound {
		return "<p><b>This word fails by too little to be written out, so this step cannot be checked here.</b></p>"
	}
	text := "<table><tr><th>Multiplier<th>Inequality<th>Why it holds\n"
	for i, row := range found.rows {
		text += fmt.Sprintf("<tr><td>%d/%d<td>%s<td>%s\n",
			found.multipliers[i], found.denominator, RowText(row), word.RowSource(row))
	}
	var terms []string
	for time, sum := range found.sum {
		if time > 0 && sum != (coefficient{}) {
			terms = append(terms, "("+sum.String()+")·"+TimeName(time))
		}
	}
	return text + fmt.Sprintf("</table><p>The sum, times %d: %s ≤ 0.</p>",
		found.denominator, strings.Join(terms, " + "))
}

func (x coefficient) String() string {
	text := strconv.FormatInt(x.plain, 10)
	if x.ofShare != 0 {
		text += fmt.Sprintf(" + %dc", x.ofShare)
	}
	return strings.ReplaceAll(strings.Replace(text, "+ -", "− ", 1), "-", "−")
}
