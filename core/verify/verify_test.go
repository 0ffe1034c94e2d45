package main

import (
	"bytes"
	"fmt"
	"go/build"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
	"checkpointlab/core/prove"
	"checkpointlab/core/search"
)

const root = "../.."

// TestMain lets a test run the checker as a program, since a failed check ends it.
func TestMain(m *testing.M) {
	if os.Getenv("RUN_THE_CHECKER") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

func verify(folder string, from, to int) (output string, err error) {
	command := exec.Command(sample.Must(os.Executable()), "-from", fmt.Sprint(from), "-to", fmt.Sprint(to))
	command.Dir, command.Env = folder, append(os.Environ(), "RUN_THE_CHECKER=1")
	text, err := command.CombinedOutput()
	return string(text), err
}

func TestTheSmallStoredBoundsAreConfirmed(t *testing.T) {
	output, err := verify(root, 2, 11)
	if err != nil || strings.Count(output, "< optimum <") != 10 {
		t.Errorf("%v: %s", err, output)
	}
}

func reachedAt(k int) *big.Rat {
	return sample.Must(discrepancy(k, strings.Fields(sample.Must(entry("schedules.txt", k)))))
}

func TestTheGapIsDemandedWhereverAScheduleIsCalledOptimal(t *testing.T) {
	for k := 2; k <= 128; k++ {
		gap := sample.Must(search.BestKnown(k)).Schedule.Discrepancy() - prove.LowerBound(k)
		if isCalledOptimal := gap <= prove.Tolerance; isCalledOptimal != (k <= lastOptimalK) {
			t.Errorf("k = %d has a gap of %v, and lastOptimalK is %d", k, gap, lastOptimalK)
		}
	}
}

func TestTheStoredSchedulesAreTheBestKnown(t *testing.T) {
	t.Chdir(root)
	for k := 2; k <= 32; k++ {
		exact, _ := reachedAt(k).Float64()
		best := sample.Must(search.BestKnown(k)).Schedule.Discrepancy()
		if math.Abs(exact-best) > 1e-11 {
			t.Errorf("k = %d: the stored schedule has %v, and the best known %v; run make bounds", k, exact, best)
		}
		if stored := sample.Must(entry("bounds.txt", k)); k > 2 && stored != fmt.Sprint(prove.LowerBound(k)) {
			t.Errorf("k = %d: the checker reads %s, and the library gives %v", k, stored, prove.LowerBound(k))
		}
	}
}

func TestABoundJustAboveTheOptimumIsNotProved(t *testing.T) {
	t.Chdir(root)
	for k := 2; k <= sample.Size(8, 4); k++ {
		reached := reachedAt(k)
		if proveNoValidRun(k, reached.Add(reached, big.NewRat(1, 1e12))) == nil {
			t.Errorf("k = %d: the checker accepts %s, which a schedule reaches", k, reached.FloatString(12))
		}
	}
}

func TestAnAlteredFileIsRefused(t *testing.T) {
	for _, c := range []struct {
		k                    int
		file, old, new, want string
	}{
		{6, "bounds.txt", "6 1.512739", "6 1.512740", "not a number below"},
		{6, "bounds.txt", "6 1.512739", "6 1.512738", "over 1e-6"},
		{19, "bounds.txt", "19 1.433869", "19 1.433", "over 1e-6"},
		{6, "bounds.txt", "6 1.512739", "6 1,512739", "not a number"},
		{6, "bounds.txt", "6 1.512739", "", "cannot find its line"},
		{4, "schedules.txt", "4 3@1.44", "4 3@1.43", "over 1e-6"},
		{4, "schedules.txt", "4 3@1.44", "4 3@1.94", "time must advance"},
		{4, "schedules.txt", "4 3@1.44", "4 5@1.44", "cannot read"},
	} {
		output, err := verify(altered(t, c.file, c.old, c.new), c.k, c.k)
		if err == nil || !strings.Contains(output, c.want) {
			t.Errorf("%q in place of %q: %v, %s", c.new, c.old, err, output)
		}
	}
}

// Only the words can catch this: a worse schedule, and a false bound that fits it.
func TestAFalseBoundThatFitsItsScheduleIsRefused(t *testing.T) {
	folder := altered(t, "schedules.txt", "\n3 ", "\n3 1@2\n3 ")
	write(t, folder, "bounds.txt", []byte("\n3 1.999999\n"))
	output, err := verify(folder, 3, 3)
	if err == nil || !strings.Contains(output, "not proved") {
		t.Errorf("%v: %s", err, output)
	}
}

// altered copies the stored files to a new folder, with one change.
func altered(t *testing.T, file, old, changed string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "core/prove"), os.DirFS(root+"/core/prove")); err != nil {
		t.Fatal(err)
	}
	text := sample.Must(os.ReadFile(filepath.Join(folder, "core/prove", file)))
	write(t, folder, file, bytes.Replace(text, []byte(old), []byte(changed), 1))
	return folder
}

func write(t *testing.T, folder, file string, text []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, "core/prove", file), text, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestEveryProductIsRoundedUp(t *testing.T) {
	whole := func(x time) *big.Int {
		high := new(big.Int).SetUint64(x.high)
		return high.Add(high.Lsh(high, 64), new(big.Int).SetUint64(x.low))
	}
	edges := []uint64{0, 1, 3, 1<<62 - 1, 0x9e3779b97f4a7c15, math.MaxUint64}
	for _, factor := range edges {
		for _, high := range edges[:4] {
			for _, low := range edges {
				want := new(big.Int).Mul(whole(time{high, low}), new(big.Int).SetUint64(factor))
				want.Add(want.Rsh(want, 64), big.NewInt(1))
				if got := whole(fraction(factor).of(time{high, low})); got.Cmp(want) != 0 {
					t.Errorf("%d times (%d, %d) is %v, not %v", factor, high, low, got, want)
				}
			}
		}
	}
}

// The sequence of a best pattern is one that the invariants speak of, at a bound that the pattern meets.
func TestNoStretchOfABestPatternIsDroppedOrGivenTooHighAPast(t *testing.T) {
	t.Chdir(root)
	for k := 3; k <= 10; k++ {
		var sequence []byte
		for len(sequence) < 100 {
			for _, position := range sample.Must(search.BestKnown(k)).Schedule.Pattern {
				sequence = append(sequence, byte(position))
			}
		}
		f := sample.Must(factorsFor(k, new(big.Rat).Add(reachedAt(k), big.NewRat(1, 1e10))))
		for set := singleRemovals(k); set.length <= 16; set = set.longer() {
			set.dropRuledOut(k, f)
			set.dropDeadEnds()
			for from := pastLength; from < 40; from++ {
				stretch := sequence[from:][:set.length]
				truePast := past(sequence[from-pastLength : from])
				slices.Reverse(truePast[:])
				i := slices.IndexFunc(set.words, func(w word) bool { return bytes.Equal(w.removals, stretch) })
				if i < 0 || truePast.isBelow(set.words[i].leastPast) {
					t.Fatalf("k = %d: %v after %v is lost", k, stretch, truePast)
				}
			}
		}
	}
}

func TestTheCheckerStandsAloneAndHasOnlyIntegers(t *testing.T) {
	self := sample.Must(build.ImportDir(".", 0))
	for _, file := range self.GoFiles {
		if regexp.MustCompile(`[fF]loat(32|64)|big\.Float`).Match(sample.Must(os.ReadFile(file))) {
			t.Errorf("%s has a floating-point number", file)
		}
	}
	for _, path := range self.Imports {
		if !sample.Must(build.Import(path, ".", build.FindOnly)).Goroot {
			t.Errorf("it imports %s", path)
		}
	}
}
