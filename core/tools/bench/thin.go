//go:build unix

package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os/exec"
	"slices"
	"time"
)

// benchThin thins a million shuffled names of several kinds. The programs take
// turns, so that a busy moment of the machine falls on all of them.
func benchThin(programs []string) {
	const (
		rounds  = 5
		steps   = "k=5&pattern=3,1"
		minutes = steps + "&tz=Europe/Berlin&format=b-%Y%m%d-%H%M"
	)
	step := func(i int) string { return fmt.Sprintf("run/checkpoint-%d", 10*i) }
	minute := func(i int) string { return time.Date(2020, 1, 1, 0, i, 0, 0, time.UTC).Format("b-20060102-1504") }
	tag := func(i int) string { return fmt.Sprintf("%016x", uint64(i)*0x9e3779b97f4a7c15) }

	fmt.Println("| Names | Program | Processor time | Peak memory |")
	fmt.Println("|---|---|---|---|")
	for _, c := range []struct {
		title string
		name  func(int) string
		args  []string
	}{
		{"Steps, guessed", step, []string{steps}},
		{"Steps, with -match", step, []string{steps, "-match", "checkpoint-{step}"}},
		{"Steps, with a * in -match", step, []string{steps, "-match", "*-{step}"}},
		{"Dates, with a format", minute, []string{minutes}},
		{"Dates, with no format", minute, []string{steps}},
		{"Random tags", tag, []string{steps}},
	} {
		var list []byte
		for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(1_000_000) {
			list = append(list, c.name(i)+"\n"...)
		}
		seconds, megabytes := make([][]float64, len(programs)), make([][]float64, len(programs))
		for range rounds {
			for i, program := range programs {
				cost := measureThin(program, c.args, list)
				seconds[i] = append(seconds[i], cost.seconds)
				megabytes[i] = append(megabytes[i], cost.megabytes)
			}
		}
		for i, program := range programs {
			fmt.Printf("| %s | %s | %.2f s | %.0f MB |\n", c.title, program, median(seconds[i]), median(megabytes[i]))
		}
	}
}

func measureThin(program string, args []string, list []byte) cost {
	command := exec.Command(program, append([]string{"thin"}, args...)...)
	command.Stdin = bytes.NewReader(list)
	if err := command.Run(); err != nil {
		log.Fatalf("%s thin %q: %v", program, args, err)
	}
	return costOf(command.ProcessState)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
