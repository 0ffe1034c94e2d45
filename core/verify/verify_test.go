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

func TestTheStoredSchedulesAreTheBestKnown(t *testing.T) {
	t.Chdir(root)
	for k := 2; k <= 32; k++ {
		exact, _ := discrepancy(k, strings.Fields(entry("schedules.txt", k))).Float64()
		best := sample.Must(search.BestKnown(k)).Schedule.Discrepancy()
		if math.Abs(exact-best) > 1e-11 {
			t.Errorf("k = %d: the stored schedule has %v, and the best known %v; run make bounds", k, exact, best)
		}
		if stored := entry("bounds.txt", k); k > 2 && stored != fmt.Sprint(prove.LowerBound(k)) {
			t.Errorf("k = %d: the checker reads %s, and the library gives %v", k, stored, prove.LowerBound(k))
		}
	}
}

func TestABoundJustAboveTheOptimumIsNotProved(t *testing.T) {
	t.Chdir(root)
	for k := 2; k <= 8; k++ {
		reached := discrepancy(k, strings.Fields(entry("schedules.txt", k)))
		if proves(k, reached.Add(reached, big.NewRat(1, 1e12))) {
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
				if got := whole(product(factor, time{high, low})); got.Cmp(want) != 0 {
					t.Errorf("%d times (%d, %d) is %v, not %v", factor, high, low, got, want)
				}
			}
		}
	}
}

func TestTheCheckerIsShortAndStandsAlone(t *testing.T) {
	self := sample.Must(build.ImportDir(".", 0))
	text := string(sample.Must(os.ReadFile("verify.go")))
	if lines := strings.Count(text, "\n"); len(self.GoFiles) != 1 || lines > 200 || strings.Contains(text, "float64") {
		t.Errorf("%v has %d lines, or a float64", self.GoFiles, lines)
	}
	for _, path := range self.Imports {
		if !sample.Must(build.Import(path, ".", build.FindOnly)).Goroot {
			t.Errorf("it imports %s", path)
		}
	}
}
