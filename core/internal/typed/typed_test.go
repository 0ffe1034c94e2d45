package typed

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestFormulas(t *testing.T) {
	for text, want := range map[string]float64{
		"1+2*3": 7, "(1+2)*3": 9, "8/4/2": 1, "5-2-1": 2, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5, "√4+5": 7,
		"1,5e1": 15, "1,000,000": 1e6, "1_000": 1000, "0,500": 0.5,
	} {
		if got, err := Decimal(text); err != nil || got != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "2 3", "1..2", "2√2", "(1+2))", "1e", "√-1", "1,5,2", "inf"} {
		if got, err := Decimal(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestWholeNumbersAreExactUpToTheirLimit(t *testing.T) {
	for text, want := range map[string]int64{
		"2^53": 1 << 53, "9007199254740992": 1 << 53, "1e6": 1e6, "1.000.000": 1e6, "5.0": 5,
		"9007199254740993": -1, "2^53+2": -1, "1.5": -1,
	} {
		if got, err := Whole(text, 0, 1<<53); err == nil && got != want || err != nil && want >= 0 {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}

// FuzzNumbers checks that whatever is read is finite, and that a plain number keeps its value.
func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{"(1+√5)/2", "1,440", "2^10", "1_000", "1e-3", `\sqrt{2}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Decimal(text)
		plain, plainErr := strconv.ParseFloat(text, 64)
		if err == nil && (math.IsNaN(x) || math.IsInf(x, 0) || plainErr == nil && plain != x) {
			t.Fatalf("%q was read as %v", text, x)
		}
		n, err := Whole(text, 2, 4096)
		if err == nil && (n < 2 || n > 4096) || err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q gave %d, %v", text, n, err)
		}
	})
}
