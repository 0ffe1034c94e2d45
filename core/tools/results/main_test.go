package main

import (
	"cmp"
	"math"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
)

// rowsByK returns the cells after the first, for each k in the table under a heading of docs/results.md.
func rowsByK(t *testing.T, heading string) map[int][]string {
	t.Helper()
	_, section, _ := strings.Cut(string(sample.Must(os.ReadFile("../../../docs/results.md"))), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := map[int][]string{}
	for line := range strings.Lines(section) {
		cells := strings.Split(strings.Trim(line, "|\n"), "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if k, err := strconv.Atoi(cells[0]); err == nil {
			rows[k] = cells[1:]
		}
	}
	if len(rows) == 0 {
		t.Fatalf("no table under %q", heading)
	}
	return rows
}

func TestTheDocsGiveTheProvedBoundsAndCallOnlyThoseOptimal(t *testing.T) {
	rows := rowsByK(t, "Proved bounds")
	for _, k := range listedKs() {
		got, want := strings.Join(rows[k], " | "), boundCells(k)
		if !strings.HasPrefix(got, want+" | ") {
			t.Errorf("k = %d: the docs have %s, not %s", k, got, want)
		}
	}
}

var (
	termPattern  = regexp.MustCompile(`(− )?(\d*)(c?)([⁰¹²³⁴-⁹]*)`)
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
)

// signAt returns the sign of a polynomial, as the docs write it, at c = q/(k+1).
func signAt(polynomial string, k int, q *big.Rat) int {
	c, sum := new(big.Rat).Quo(q, big.NewRat(int64(k+1), 1)), new(big.Rat)
	for _, parts := range termPattern.FindAllStringSubmatch(polynomial, -1) {
		if parts[2]+parts[3] == "" {
			continue
		}
		term, _ := new(big.Rat).SetString(cmp.Or(parts[2], "1"))
		exponent := 0
		for _, digit := range parts[4] {
			exponent = 10*exponent + slices.Index(superscripts, digit)
		}
		for range max(exponent, len(parts[3])) {
			term.Mul(term, c)
		}
		if parts[1] != "" {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum.Sign()
}

func TestEachExactValueIsARootAndOurSchedulesDiscrepancy(t *testing.T) {
	rows := rowsByK(t, "Exact values")
	for k, cells := range rows {
		below, _ := new(big.Rat).SetString(cells[0])
		above := new(big.Rat).Add(below, big.NewRat(1, 1e12))
		if signAt(cells[1], k, below)*signAt(cells[1], k, above) >= 0 {
			t.Errorf("k = %d: the polynomial has no root that begins %s", k, cells[0])
		}
		root, _ := below.Float64()
		if replayed := named(link.Best, k).Discrepancy; math.Abs(replayed-root) > 1e-9 {
			t.Errorf("k = %d: the schedule has %v, and the root is %v", k, replayed, root)
		}
	}
}

func TestThePublishedOrderAtEightIsARotationOfOurs(t *testing.T) {
	text := string(sample.Must(os.ReadFile("../../../docs/results.md")))
	published := regexp.MustCompile(`\d(,\d){15}`).FindString(text)
	var ours string
	for _, position := range named(link.Best, 8).Schedule.Pattern {
		ours += strconv.Itoa(position) + ","
	}
	if len(published)+1 != len(ours) || !strings.Contains(ours+ours, published) {
		t.Errorf("the docs give %q, and ours is %s", published, ours)
	}
}
