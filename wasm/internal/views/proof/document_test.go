package proof

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/solve"
)

// This file checks the document as a reader would: from its text alone, in exact fractions.

var (
	sectionPattern = regexp.MustCompile(`(?s)<h2>Words of length (\d+)</h2>(.*?)<p><b>Left [^<]*</b> ([^<]*)\.</p>`)
	wordPattern    = regexp.MustCompile(`(?s)<section><h3>\(([\d,]+)\): ([a-z ]+)</h3>\n<svg .*?</svg>(.*?)</section>`)
	rowPattern     = regexp.MustCompile(`<tr><td>(\d+/\d+)<td>([A-Z])(?: − ([A-Z]))? ([≤≥]) ([^<]+)<td>([^<\n]+)`)
	gapPattern     = regexp.MustCompile(`(?i)(old|merged|newest) gap ([0A-Z])–([A-Z])`)
	sumPattern     = regexp.MustCompile(`\((−?\d+)(?: ([+−]) (\d+)c)?\)·([A-Z])`)
)

func fraction(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(strings.ReplaceAll(text, "−", "-"))
	return x
}

func timeOf(name string) int {
	return strings.Index("0ABCDEFGHJKLMNPQRSTUVWXYZ", name)
}

// A reader has got to some place in a document. Words are strings with a digit for each removal.
type reader struct {
	k      int
	c      *big.Rat
	fallen []string
}

func (r *reader) containsFallen(word string) bool {
	return slices.ContainsFunc(r.fallen, func(part string) bool { return strings.Contains(word, part) })
}

func checkDocument(document string, k int, bound string) error {
	r := reader{k: k, c: new(big.Rat).Quo(fraction(bound), big.NewRat(int64(k+1), 1))}
	if stated := regexp.MustCompile(`c = (\d+/\d+)`).FindStringSubmatch(document); fraction(stated[1]).Cmp(r.c) != 0 {
		return fmt.Errorf("c is given as %s", stated[1])
	}
	left := []string{""}
	for _, length := range sectionPattern.FindAllStringSubmatch(document, -1) {
		for _, section := range wordPattern.FindAllStringSubmatch(length[2], -1) {
			word := strings.ReplaceAll(section[1], ",", "")
			check := r.checkContradiction
			if section[2] == "dead end" {
				check = r.checkDeadEnd
			}
			if err := check(word, section[3]); err != nil {
				return fmt.Errorf("(%s): %w", section[1], err)
			}
			r.fallen = append(r.fallen, word)
		}
		left = r.extend(left)
		stated := strings.NewReplacer("(", "", ")", "", ",", "", "none", "").Replace(length[3])
		if !slices.Equal(strings.Fields(stated), left) {
			return fmt.Errorf("of length %s, %v are left, and not %s", length[1], left, length[3])
		}
	}
	if len(left) > 0 {
		return fmt.Errorf("%q are left", left)
	}
	return nil
}

func (r *reader) extend(words []string) (longer []string) {
	for _, word := range words {
		for position := 1; position < r.k; position++ {
			if next := fmt.Sprint(word, position); !r.containsFallen(next) {
				longer = append(longer, next)
			}
		}
	}
	return longer
}

func (r *reader) checkDeadEnd(word, text string) error {
	for position := 1; position < r.k; position++ {
		neighbour := fmt.Sprint(word[1:], position)
		if strings.Contains(text, "come before it") {
			neighbour = fmt.Sprint(position, word[:len(word)-1])
		}
		named := "(" + strings.Join(strings.Split(neighbour, ""), ",") + ")"
		if !r.containsFallen(neighbour) || !strings.Contains(text, named) {
			return fmt.Errorf("%s has not fallen, or is not named", named)
		}
	}
	return nil
}

// checkRow holds an inequality against the word and the rules. It has the times from and to, and terms c·t(scale).
func (r *reader) checkRow(word string, from, to int, scales []int, why string) error {
	mergedBy, held := map[[2]int]int{}, make([]int, r.k+1)
	for i := range held {
		held[i] = i
	}
	for step, digit := range word {
		position := int(digit - '0')
		mergedBy[[2]int{held[position-1], held[position+1]}] = r.k + 1 + step
		held = append(slices.Delete(held, position, position+1), r.k+1+step)
	}
	var want []int
	oldGaps := 0
	for _, gap := range gapPattern.FindAllStringSubmatch(why, -1) {
		kind, start, end := strings.ToLower(gap[1]), timeOf(gap[2]), timeOf(gap[3])
		switch {
		case start != from:
			return fmt.Errorf("the gaps of %q do not lie end to end", why)
		case kind == "old" && end == start+1 && end <= r.k:
			want = append(want, max(end, r.k-oldGaps))
			oldGaps++
		case kind == "newest" && end == start+1 && end >= r.k:
			want = append(want, end)
		case kind == "merged" && mergedBy[[2]int{start, end}] != 0:
			want = append(want, mergedBy[[2]int{start, end}])
		default:
			return fmt.Errorf("there is no %s", gap[0])
		}
		from = end
	}
	if from != to || !slices.Equal(scales, want) {
		return fmt.Errorf("%q gives the terms %v, and not %v", why, want, scales)
	}
	return nil
}

func (r *reader) checkContradiction(word, text string) error {
	last := r.k + len(word)
	sum := make([]big.Rat, last+1)
	add := func(time int, x *big.Rat) { sum[time].Add(&sum[time], x) }
	for _, row := range rowPattern.FindAllStringSubmatch(text, -1) {
		multiplier, to, from := fraction(row[1]), timeOf(row[2]), timeOf(row[3])
		if row[4] == "≥" {
			if row[5] != "0" || from > to {
				return fmt.Errorf("%s does not follow from the order of the times", row[0])
			}
			add(from, multiplier)
			add(to, new(big.Rat).Neg(multiplier))
			continue
		}
		var scales []int
		for term := range strings.SplitSeq(row[5], " + ") {
			scale := timeOf(strings.TrimPrefix(term, "c·"))
			scales = append(scales, scale)
			add(scale, new(big.Rat).Neg(new(big.Rat).Mul(multiplier, r.c)))
		}
		add(to, multiplier)
		add(from, new(big.Rat).Neg(multiplier))
		if err := r.checkRow(word, from, to, scales, row[6]); err != nil {
			return err
		}
	}
	if sum[last].Sign() <= 0 || slices.ContainsFunc(sum[1:], func(x big.Rat) bool { return x.Sign() < 0 }) {
		return fmt.Errorf("the sum is no contradiction: %s", text)
	}
	return r.checkStatedSum(sum, text)
}

func (r *reader) checkStatedSum(sum []big.Rat, text string) error {
	factor := fraction(regexp.MustCompile(`The sum, times (\d+)`).FindStringSubmatch(text)[1])
	stated := make([]big.Rat, len(sum))
	for _, term := range sumPattern.FindAllStringSubmatch(text, -1) {
		x := fraction(term[1])
		if term[2] != "" {
			x.Add(x, new(big.Rat).Mul(fraction(term[2]+term[3]), r.c))
		}
		stated[timeOf(term[4])].Quo(x, factor)
	}
	for time := 1; time < len(sum); time++ {
		if stated[time].Cmp(&sum[time]) != 0 {
			return fmt.Errorf("time %d has the coefficient %v, and not %v", time, &sum[time], &stated[time])
		}
	}
	return nil
}

func TestTheDocumentIsAProofInExactFractions(t *testing.T) {
	for k, bounds := range map[int][]string{
		2: {"1", "1.499999"},
		3: {"1.2", "1.527864"},
		4: {"1.5", "1.539892"},
		5: {"1.1", "1.470734", "1.470734002"},
		6: {"1.01", "1.498", "1.512739", "1.5127399", "1.5123456789012346"},
		7: {"1.2", "1.49", "1.497481", "1.4974817"},
	} {
		for _, text := range bounds {
			bound, _ := fraction(text).Float64()
			document := listedAt(t, k, bound).document("")
			if err := checkDocument(document, k, fmt.Sprint(bound)); err != nil {
				t.Errorf("k = %d at %s: %v", k, text, err)
			}
		}
	}
}

func TestAnAlteredDocumentIsNoProof(t *testing.T) {
	document := listedAt(t, 6, 1.498).document("")
	beginning, _, _ := strings.Cut(document, "<h2>Words of length 4")
	firstWord := wordPattern.FindString(document)
	for name, altered := range map[string]string{
		"without a word":           strings.Replace(document, firstWord, "", 1),
		"with another multiplier":  strings.Replace(document, "<tr><td>", "<tr><td>7", 1),
		"with a shorter old gap":   strings.Replace(document, "≤ c·F + c·E", "≤ c·E + c·E", 1),
		"with the wrong dead end":  strings.Replace(document, "come before it, (", "follow it, (", 1),
		"without its last lengths": beginning,
	} {
		if checkDocument(altered, 6, "1.498") == nil {
			t.Errorf("the document passes %s", name)
		}
	}
}

func TestTheDocumentCarriesItsLinkAsText(t *testing.T) {
	const opens = "v=1&view=search&k=3&method=proof"
	document := listedAt(t, 3, 0).document(`https://example.org/"><i>{k}#` + opens)
	if found, err := solve.LinkIn([]byte(document)); found != opens || strings.Contains(document, `"><i>`) {
		t.Errorf("it opens %q (%v): %s", found, err, regexp.MustCompile(`<a .*`).FindString(document))
	}
}
