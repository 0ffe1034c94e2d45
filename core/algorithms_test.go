package core_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

var must = sample.Must[core.Schedule]

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestExpectedDiscrepancies(t *testing.T) {
	for name, algorithm := range map[string]struct {
		build func(k int) (core.Schedule, error)
		want  map[int]float64
	}{
		"simple": {
			func(k int) (core.Schedule, error) { return core.Simple(k, math.Phi) }, map[int]float64{3: 1.527864},
		},
		"doubling":  {core.Doubling, map[int]float64{2: 2, 3: 2, 8: 2, 101: 2, 4096: 2}},
		"recursive": {core.Recursive, map[int]float64{3: 1.527864, 7: 1.506781, 15: 1.501965}},
		"linear": {
			func(k int) (core.Schedule, error) { return core.Linear(k, core.LinearAlpha) },
			map[int]float64{2: 1.783309, 5: 1.721160, 10: 1.658371, 100: 1.593825, 1000: 1.586746},
		},
		"binary": {
			func(k int) (core.Schedule, error) { return core.Binary(k, core.BinaryAlpha(k)) },
			map[int]float64{8: 1.581114, 16: 1.481207, 64: 1.411434, 1024: 1.391692},
		},
	} {
		for k, want := range algorithm.want {
			s := must(algorithm.build(k))
			near(t, fmt.Sprint(name, " at k = ", k), s.Discrepancy(), want, 1e-6)
			if err := s.Check(); err != nil {
				t.Errorf("%s at k = %d: %v", name, k, err)
			}
		}
	}
	near(t, "Binary's α at k = 16", core.BinaryAlpha(16), 2.02004, 1e-5)
}

func TestThePapersFigures(t *testing.T) {
	type figure struct {
		Rows    [][]float64
		Crosses []float64
	}
	var figures struct{ Linear, Binary figure }
	if err := json.Unmarshal(sample.Must(os.ReadFile("testdata/figures.json")), &figures); err != nil {
		t.Fatal(err)
	}
	check := func(s core.Schedule, f figure) {
		steps, unit := s.Replay(1), f.Rows[0][s.K-1]
		if len(f.Rows) != len(steps) {
			t.Fatalf("the figure has %d rows, the replay %d", len(f.Rows), len(steps))
		}
		for step, row := range f.Rows {
			for i, time := range s.Held(step) {
				near(t, fmt.Sprintf("k = %d, step %d, checkpoint %d", s.K, step, i+1), time*unit, row[i], 1e-8)
			}
		}
		for j, cross := range f.Crosses {
			near(t, fmt.Sprintf("k = %d, cross %d", s.K, j+1), steps[j+1].Removed*unit, cross, 1e-8)
		}
	}
	check(must(core.Linear(5, 1.3)), figures.Linear)
	check(must(core.Binary(16, figures.Binary.Rows[8][15]/figures.Binary.Rows[0][15])), figures.Binary)
}

func TestRecursiveHasBinarysPatternAndItsBestGamma(t *testing.T) {
	for k := 8; k <= core.MaxK; k *= 2 {
		if got, want := must(core.Recursive(k)).Pattern, must(core.Binary(k, 2)).Pattern; !slices.Equal(got, want) {
			t.Errorf("k = %d: Recursive has the pattern %v, and Binary %v", k, got, want)
		}
	}
	for _, k := range []int{2, 3, 6, 31, 100, 1023} {
		s := must(core.Recursive(k))
		for gamma := 1.01; gamma < 6; gamma += 0.01 {
			if q := must(core.Geometric(k, s.Pattern, gamma)).Discrepancy(); q < s.Discrepancy()-1e-9 {
				t.Fatalf("k = %d: γ = %v gives %v, below Recursive's %v", k, gamma, q, s.Discrepancy())
			}
		}
	}
}

func TestBadParametersAreNamed(t *testing.T) {
	failure := func(_ core.Schedule, err error) error { return err }
	broken := must(core.Doubling(4))
	broken.Times[0] += 1e-8
	for i, c := range []struct{ got, want error }{
		{failure(core.Linear(1, 1.3)), core.ErrK},
		{failure(core.Linear(core.MaxK+1, 1.3)), core.ErrK},
		{failure(core.Linear(5, 0)), core.ErrAlpha},
		{failure(core.Linear(5, 997)), core.ErrAlpha},
		{failure(core.Linear(5, math.NaN())), core.ErrAlpha},
		{failure(core.Binary(12, 2)), core.ErrK},
		{failure(core.Binary(4, 2)), core.ErrK},
		{failure(core.Binary(8, 1)), core.ErrAlpha},
		{failure(core.Simple(3, 1)), core.ErrGamma},
		{failure(core.Simple(3, math.NaN())), core.ErrGamma},
		{failure(core.Geometric(3, nil, 2)), core.ErrPattern},
		{failure(core.Geometric(3, core.Pattern{2, 3}, 2)), core.ErrPattern},
		{failure(core.Geometric(3, core.Pattern{1, 4}, 2)), core.ErrPattern},
		{failure(core.Cyclic(3, core.Pattern{1, 2}, []float64{3, 2})), core.ErrTimes},
		{broken.Check(), core.ErrTimes},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v, want an error about %v", i, c.got, c.want)
		}
	}
}

func ExampleLinear() {
	schedule, err := core.Linear(5, core.LinearAlpha)
	if err != nil {
		panic(err)
	}
	fmt.Printf("pattern %v, discrepancy %.4f\n", schedule.Pattern, schedule.Discrepancy())
	// Output: pattern 1-5, discrepancy 1.7212
}
