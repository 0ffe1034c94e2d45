//go:build unix

package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A listing is some names, and the arguments that read them.
type listing struct {
	title  string
	count  int
	name   func(int) string
	args   []string
	onDisk bool
}

// benchThin thins shuffled names of several kinds. The programs take
// turns, so that a busy moment of the machine falls on all of them.
func benchThin(programs []string) {
	const (
		rounds  = 5
		steps   = "k=5&pattern=3,1"
		minutes = steps + "&tz=Europe/Berlin&format=b-%Y%m%d-%H%M"
	)
	step := func(i int) string { return fmt.Sprintf("run/checkpoint-%d", 10*i) }
	folder := func(i int) string { return step(i) + "/" }
	minute := func(i int) string { return time.Date(2020, 1, 1, 0, i, 0, 0, time.UTC).Format("b-20060102-1504") }
	ofJob := func(i int) string { return fmt.Sprintf("db%d-%d", i%1000, i/1000) }
	scored := func(i int) string { return fmt.Sprintf("c-%d-0.%d.h5", i, i*37%89) }
	tagged := func(i int) string { return fmt.Sprintf("%016x-%d", uint64(i)*0x9e3779b97f4a7c15, i) }
	byStep, byStar := []string{steps, "-match", "checkpoint-{step}"}, []string{steps, "-match", "*-{step}"}

	fmt.Println("| Names | Program | Time | Processor time | Peak memory |")
	fmt.Println("|---|---|---|---|---|")
	for _, l := range []listing{
		{"A million steps", 1e6, step, byStep, false},
		{"A million dates", 1e6, minute, []string{minutes}, false},
		{"A million steps of a thousand jobs", 1e6, ofJob, []string{steps, "-match", "{series}-{step}"}, false},
		{"A million steps with scores", 1e6, scored, []string{steps, "-match", "c-{step}-*.h5"}, false},
		{"A million steps, each its own series", 1e6, tagged, byStar, false},
		{"100,000 names alone", 1e5, step, byStep, false},
		{"100,000 real files", 1e5, step, byStep, true},
		{"100,000 real folders of one file", 1e5, folder, byStep, true},
	} {
		place, list := l.write()
		walls, seconds := make([][]float64, len(programs)), make([][]float64, len(programs))
		megabytes := make([][]float64, len(programs))
		for range rounds {
			for i, program := range programs {
				wall, cost := l.measure(program, place, list)
				walls[i] = append(walls[i], wall.Seconds())
				seconds[i] = append(seconds[i], cost.seconds)
				megabytes[i] = append(megabytes[i], cost.megabytes)
			}
		}
		for i, program := range programs {
			fmt.Printf("| %s | %s | %.2f s | %.2f s | %.0f MB |\n",
				l.title, program, median(walls[i]), median(seconds[i]), median(megabytes[i]))
		}
		check(os.RemoveAll(place))
	}
}

// write returns a new folder, which has the files if they are to be on the disk, and the list of names.
func (l listing) write() (place string, list []byte) {
	place, err := os.MkdirTemp("", "thin")
	check(err)
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(l.count) {
		list = append(list, l.name(i)+"\n"...)
	}
	for i := 0; l.onDisk && i < l.count; i++ {
		file := place + "/" + l.name(i)
		if strings.HasSuffix(file, "/") {
			file += "model.pt"
		}
		check(os.MkdirAll(filepath.Dir(file), 0o700))
		check(os.WriteFile(file, []byte("data"), 0o600))
	}
	return place, list
}

func (l listing) measure(program, place string, list []byte) (time.Duration, cost) {
	program, err := filepath.Abs(program)
	check(err)
	help, err := exec.Command(program, "thin", "-h").Output()
	check(err)
	command := exec.Command(program, append([]string{"thin"}, l.args...)...)
	// A baseline from before that flag takes names that it cannot find as they are.
	if !l.onDisk && bytes.Contains(help, []byte("names-only")) {
		command.Args = append(command.Args, "-names-only")
	}
	command.Dir, command.Stdin = place, bytes.NewReader(list)
	start := time.Now()
	if err := command.Run(); err != nil {
		log.Fatalf("%q: %v", command.Args, err)
	}
	return time.Since(start), costOf(command.ProcessState)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
