package typed

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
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
	for _, text := range []string{
		"", "2 3", "1..2", "2√2", "(1+2))", "1e", "√-1", "1,5,2", "inf",
		"1,440", "(1+2", "√2^3",
	} {
		if got, err := Decimal(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestWholeNumbersAreExactUpToTheirLimit(t *testing.T) {
	for text, want := range map[string]int64{
		"2^53": 1 << 53, "9007199254740992": 1 << 53, "1e6": 1e6, "0.1*30": 3, "5.0": 5,
		"9007199254740993": -1, "2^53+2": -1, "1.5": -1, "5.0000000000000000001": -1, "1+2^-60": -1,
	} {
		if got, err := Whole(text, 0, 1<<53); err == nil && got != want || err != nil && want >= 0 {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}

// valueOf returns a formula's value at k = 12 and i = 4, or the first fault on the way.
func valueOf(text string) (float64, error) {
	f, err := ReadFormula(text, "ki")
	if err != nil {
		return 0, err
	}
	return f.At(12, 4)
}

func TestFormulasWithVariablesAreReadAsPeopleWriteThem(t *testing.T) {
	for want, texts := range map[float64][]string{
		7: {"2i − 1", "2·i-1", "2 × I – 1", "2i+-+1", `$2 \cdot i - 1$`, "(i+3)(k-11)"},
		3: {
			"⌈k/5⌉", "⌊k/4⌋", `\lceil k/5 \rceil`, `\bigl\lceil k/5 \bigr\rceil`, "round(2.5)", "⌊log₂ k⌋",
			"mod(-1, i)",
			"min(k, i, 3)", "max(-k; 3)", "1+ruler(i)", "√9", "2^(i-2) - 1", `\log_{2}(i+4)`, "floor(lnk/ln2)",
		},
		48: {"ik", "2⌈k/2⌉i", "3i²", "2^(2)k", "2^{2}k", `\frac{k}{3}k`, "iceil(k)", "ifloor(k)", `\frack3*k`},
		1:  {"if(i=4,1,1/0)", "if(i ≤ 3, 1/0, 1)", "if(k>=i,+1,+2)", "if(i<k/3,2,1)", "if(i==4,1,0)"},
	} {
		for _, text := range texts {
			if got, err := valueOf(text); err != nil || got != want {
				t.Errorf("%s is %v, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestValuesAtAndNearWholeNumbersAreExact(t *testing.T) {
	for text, want := range map[string]float64{
		"floor(ln(8)/ln(2))": 3, "⌈k/2^90⌉": 1, "floor(i/3*3)": 4, "ceil(1+k/2^90)": 2, "floor(k-k/3^90)": 11,
		"ceil(k*2^-5000)": 1, "floor(0.1*30)": 3, "floor(27^(1/3))": 3, "floor(sqrt(2)^i)": 4, "ceil(i^1.5)": 8,
		"floor(k*ln(3i)/ln(k))": 12, "ceil(k*sqrt(3i)/sqrt(k))": 12, "log2(k)-log2(3)": 2, "2^log2(k)": 12,
		"floor(k*φ^i/φ^4)": 12,
		"mod(i/3,1/3)":     0, "mod(2^60,k)": 4, "if(sqrt(k)=2sqrt(3),1,2)": 1, "if(1+2^-60>1,1,2)": 1,
		"floor(min(log2(k),log2(3i))/log2(k))": 1, "floor(511^5/2)": 511 * 511 * 511 * 511 * 511 >> 1,
	} {
		if got, err := valueOf(text); err != nil || got != want {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}

// randomFormula returns a formula and its true value, which is nil if it divides by zero.
func randomFormula(random *rand.Rand, depth int) (string, *big.Rat) {
	if depth == 0 {
		texts := []string{"1", "2", "3", "7", "0.1", "12", "1e15", "1e-17", "4503599627370497"}
		text := texts[random.IntN(len(texts))]
		value, _ := new(big.Rat).SetString(text)
		return text, value
	}
	left, a := randomFormula(random, depth-1)
	right, b := randomFormula(random, random.IntN(depth))
	forms := []string{"(%s+%s)", "(%s-%s)", "(%s*%s)", "min(%s,%s)", "(%s/%s)", "floor(%s/%s)", "mod(%s,%s)"}
	form := random.IntN(len(forms))
	text, z := fmt.Sprintf(forms[form], left, right), new(big.Rat)
	if a == nil || b == nil || form >= 4 && b.Sign() == 0 {
		return text, nil
	}
	floor := func() *big.Rat { return z.SetInt(new(big.Int).Div(z.Quo(a, b).Num(), z.Denom())) }
	return text, []func() *big.Rat{
		func() *big.Rat { return z.Add(a, b) },
		func() *big.Rat { return z.Sub(a, b) },
		func() *big.Rat { return z.Mul(a, b) },
		func() *big.Rat { return slices.MinFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) },
		func() *big.Rat { return z.Quo(a, b) },
		floor,
		func() *big.Rat { return z.Sub(a, z.Mul(floor(), b)) },
	}[form]()
}

func TestAWholeResultIsTheTrueValue(t *testing.T) {
	random, computed := rand.New(rand.NewPCG(1, 2)), 0
	count := sample.Size(20_000, 2000)
	for range count {
		text, want := randomFormula(random, 1+random.IntN(4))
		got, err := valueOf(text)
		if err != nil {
			continue
		}
		computed++
		if isWhole := got == math.Floor(got); want == nil || isWhole != want.IsInt() ||
			isWhole && want.Cmp(new(big.Rat).SetFloat64(got)) != 0 {
			t.Fatalf("%s is %v, want %v", text, got, want)
		}
	}
	if computed < count/2 {
		t.Errorf("only %d of %d formulas were computed", computed, count)
	}
}

func BenchmarkFormula(b *testing.B) {
	f, _ := ReadFormula("if(i=k/2,1,1+floor(k/2^(1+ruler(i))))+mod(i-1,k)", "ki")
	for i := 0; b.Loop(); i++ {
		if _, err := f.At(500, float64(1+i%8192)); err != nil {
			b.Fatal(err)
		}
	}
}

func TestABadFormulaIsRefusedWithItsCause(t *testing.T) {
	for cause, texts := range map[string][]string{
		"divides by zero":     {"k/(i-4)", "mod(k,0)", "0^-1", "min(1,1/0)"},
		"computed exactly":    {"mod(3^60,k)", "9^9^9", "1e300", "floor(φ^2-φ)"},
		"unclear whether":     {`\log_2 i^2`, "ln k²", "√i^2", "ln 2i", "ln k/2", `\ln{k}^2`},
		"could be a sum":      {"1 k/2", `\lceil k 2^{-i}\rceil`, `k/2 \lfloor i \rfloor`, "2 i", "1 + 2 3"},
		`"1+k/2" or "1*k/2"`:  {"1 k/2"},
		"as in i^(1/3)":       {`\sqrt[3]i`, `\sqrt[3]{i}`},
		"write floor(a/b)":    {"i//2"},
		"does not match":      {"⌊k/2⌉", "(i]", "{i)"},
		"still open":          {"ceil(k/5"},
		"with braces":         {`\frac12k`},
		"added or multiplied": {`1\frac{1}{2}`},
		"not defined":         {"ln(0)", "sqrt(-1)", "(-8)^(1/3)"},
		"ruler needs":         {"ruler(0)", "ruler(i/8)"},
		"unclear":             {"k/2i", "2^2i", "k/2⌊i⌋"},
		"write mod(a, b)":     {"i mod k", "i % k"},
		"is unknown":          {"n", "log(k)", "int(k)", "sin(i)"},
		"ends where":          {"2i -", "i +", "floor(k/"},
		"operator is missing": {"i2", "i²³"},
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
			if _, err := valueOf(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%.40s: got %v, want %q", text, err, cause)
			}
		}
	}
}

// FuzzNumbers checks that whatever is read is finite, and that a plain number keeps its value.
func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{
		"(1+√5)/2", "1,440", "2^10", "1_000", "1e-3", `\sqrt{2}`,
		"2i − 1", "⌈k/2⌉·⌊i⌋", "if(i=k/2, 1, 1+k/2^(1+ruler(i)))", "mod(min(i,k),+3)+log2 k", `\lceil\frac{k}{2}\rceil`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Decimal(text)
		plain, plainErr := strconv.ParseFloat(text, 64)
		if err == nil && (math.IsNaN(x) || math.IsInf(x, 0) || plainErr == nil && plain != x) {
			t.Fatalf("%q was read as %v", text, x)
		}
		y, err := valueOf(text)
		if err == nil && (math.IsNaN(y) || math.IsInf(y, 0)) || err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q as a formula gave %v, %v", text, y, err)
		}
		// A link holds the tidied formula, and is read again.
		if f, readErr := ReadFormula(text, "ki"); readErr == nil {
			again, err := ReadFormula(f.String(), "ki")
			if z, _ := valueOf(f.String()); err != nil || again.String() != f.String() || z != y {
				t.Fatalf("%q is %v and is tidied to %q, which is %v, %v", text, y, f, z, err)
			}
		}
		n, err := Whole(text, 2, 4096)
		if err == nil && (n < 2 || n > 4096) || err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q gave %d, %v", text, n, err)
		}
	})
}
