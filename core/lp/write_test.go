package lp_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

func TestAProgramHasNoNameThatLooksLikeAnExponentAndTakesNoNaN(t *testing.T) {
	var program strings.Builder
	if err := lp.WriteProgram(&program, 5, core.Pattern{3, 1}, 1.75, 1.5); err != nil {
		t.Fatal(err)
	}
	_, rows, _ := strings.Cut(strings.TrimSuffix(program.String(), "End\n"), "Minimize")
	if name := regexp.MustCompile(`(?i)\se\w*`).FindString(rows); name != "" || rows == "" {
		t.Errorf("it has the name %q", name)
	}
	for _, lambda := range []float64{math.NaN(), math.Inf(1)} {
		var out strings.Builder
		if err := lp.WriteProgram(&out, 5, core.Pattern{3, 1}, 1.75, lambda); err == nil || out.Len() > 0 {
			t.Errorf("with λ = %v it writes %q, %v", lambda, out.String(), err)
		}
	}
}

func TestAProgramWithAHugeGammaHasNoHugeCoefficient(t *testing.T) {
	best := sample.Must(lp.Best(5, slices.Repeat(core.Pattern{3, 1}, 1000)))
	var out strings.Builder
	if err := lp.WriteProgram(&out, 5, best.Schedule.Pattern, best.Schedule.Gamma, best.Upper); err != nil {
		t.Fatal(err)
	}
	_, rows, _ := strings.Cut(out.String(), "Subject To")
	for word := range strings.FieldsSeq(rows) {
		if x, err := strconv.ParseFloat(word, 64); err == nil && x != 0 && !(x > 0.01 && x < 100) {
			t.Fatalf("it has the coefficient %s", word)
		}
	}
}
