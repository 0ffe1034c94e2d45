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

// valueOf returns a formula's value at k = 12 and i = 4, or the first fault on the way.
func valueOf(text string) (value float64, doubt string, err error) {
	tidy, doubt, err := TidyFormula(text)
	if err != nil {
		return 0, "", err
	}
	f, err := ReadFormula(tidy, "ki")
	if err != nil {
		return 0, "", err
	}
	value, err = f.At(12, 4)
	return value, doubt, err
}

func TestFormulasWithVariablesAreReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range []struct {
		texts      []string
		want       float64
		isDoubtful bool
	}{
		{
			texts: []string{
				"2i − 1", "2·i-1", "2 × I – 1", "2 i - 1", "2i+-+1", "$2 \\cdot i - 1$", "(i+3)(k-11)",
				"i➕3",
			},
			want: 7,
		},
		{
			texts: []string{"⌈k/5⌉", "⌊k/4⌋", `\lceil k/5 \rceil`, "ceil(k/5", "round(2.5)", "floor(ln(8)/ln(2))"},
			want:  3,
		},
		{
			texts: []string{"⌊log₂ k⌋", "mod(-1, i)", "min(k, i, 3)", "max(-k, 3)", "1+ruler(i)", "√9", "2^(i-2) - 1"},
			want:  3,
		},
		{texts: []string{"ik", "k i + 0", "2⌈k/2⌉i", "3i²", "2^(2)k", `\frac{k}{3}k`, "i+++44", "iceil(k)"}, want: 48},
		{
			texts: []string{
				"if(i=4,1,1/0)", "if(i ≤ 3, 1/0, 1)", "if(k>=i,+1,+2)", "if(i<k/3,2,1)", "if(i>3,1,0)",
				"⌈k/2^90⌉",
			},
			want: 1,
		},
		{texts: []string{"1 k/2^(1 ruler(k) - 1)", "i 0", "2   2", "1 3"}, want: 4, isDoubtful: true},
		{texts: []string{"2 i"}, want: 8, isDoubtful: true},
	} {
		for _, text := range c.texts {
			if got, doubt, err := valueOf(text); err != nil || got != c.want || (doubt != "") != c.isDoubtful {
				t.Errorf("%s is %v, %q, %v; want %v", text, got, doubt, err, c.want)
			}
		}
	}
}

func TestABadFormulaIsRefusedWithItsCause(t *testing.T) {
	for cause, texts := range map[string][]string{
		"divides by zero":     {"k/(i-4)", "mod(k,0)", "0^-1", "min(1,1/0)"},
		"overflows":           {"mod(2^60,k)", "9^9^9", "1e300"},
		"not defined":         {"ln(0)", "sqrt(-1)", "(-8)^(1/3)"},
		"ruler needs":         {"ruler(0)", "ruler(i/8)"},
		"unclear":             {"k/2i", "2^2i", "ln 2i"},
		"write mod(a, b)":     {"i mod k", "i % k"},
		"is unknown":          {"n", "log(k)", "int(k)", "sin(i)"},
		"ends where":          {"2i -", "i +", "floor(k/"},
		"operator is missing": {"i2", "1 + 2 3"},
		"takes two":           {"mod(i)", "mod(1,2,3)", "min(i)"},
		"if takes":            {"if(i,1,2)", "if(i=1,2)"},
		"belongs at":          {"i<k"},
		"closes nothing":      {"i)"},
		"needs a point":       {"1,5i"},
		"is empty":            {" "},
		"limit of 30":         {strings.Repeat("(", 31) + "i", strings.Repeat("-", 31) + "i"},
		"limit of 400":        {strings.Repeat("i+", 200) + "i", strings.Repeat("(", 60_000)},
	} {
		for _, text := range texts {
			if _, _, err := valueOf(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%.40s: got %v, want %q", text, err, cause)
			}
		}
	}
}

// FuzzNumbers checks that whatever is read is finite, and that a plain number keeps its value.
func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{
		"(1+√5)/2", "1,440", "2^10", "1_000", "1e-3", `\sqrt{2}`,
		"2i − 1", "⌈k/2⌉·⌊i⌋", "if(i=k/2, 1, 1 k/2^(1 ruler(i)))", "mod(min(i,k),+3)+log2 k", `\lceil\frac{k}{2}\rceil`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Decimal(text)
		plain, plainErr := strconv.ParseFloat(text, 64)
		if err == nil && (math.IsNaN(x) || math.IsInf(x, 0) || plainErr == nil && plain != x) {
			t.Fatalf("%q was read as %v", text, x)
		}
		y, _, err := valueOf(text)
		if err == nil && !(math.Abs(y) <= 1<<53) || err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q as a formula gave %v, %v", text, y, err)
		}
		// A link holds the tidied formula, and is read again.
		if tidy, _, _ := TidyFormula(text); err == nil {
			if again, doubt, err := TidyFormula(tidy); again != tidy || doubt != "" || err != nil {
				t.Fatalf("%q is tidied to %q, and that to %q, %q, %v", text, tidy, again, doubt, err)
			}
		}
		n, err := Whole(text, 2, 4096)
		if err == nil && (n < 2 || n > 4096) || err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q gave %d, %v", text, n, err)
		}
	})
}
