//go:build unix

package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"time"

	"checkpointlab/core/link"
)

// benchMark marks classes of 20,000, with sealed answers and with plain links. The programs take turns.
func benchMark(programs []string) {
	const rounds, students = 3, 20_000
	fmt.Println("| Answers | Form | Program | Time | Processor time | Met |")
	fmt.Println("|---|---|---|---|---|---|")
	for _, c := range []struct {
		title, task, key string
		value            func(*rand.Rand) string
	}{
		{
			"All different, each needs the best γ", "k=5&pattern=1&free=pattern&goal=1.5", "pattern",
			func(random *rand.Rand) (pattern string) {
				for range 8 {
					pattern += strconv.Itoa(1+random.IntN(5)) + ","
				}
				return pattern + "1"
			},
		},
		{
			"All different, no LP", "alg=simple&k=3&gamma=1.3&goal=1.54", "gamma",
			func(random *rand.Rand) string { return fmt.Sprint(1.4 + random.Float64()/2) },
		},
	} {
		task, err := link.Parse(c.task + "&ask=Find a schedule that meets the goal, and say why it does.")
		check(err)
		sheets, random := map[string][]byte{}, rand.New(rand.NewPCG(1, 1))
		for i := range students {
			plain, err := task.With(c.key, c.value(random))
			check(err)
			const row = "Student %d,\"https://example.org/#%s\"\n"
			sheets["plain"] = fmt.Appendf(sheets["plain"], row, i, plain)
			sheets["sealed"] = fmt.Appendf(sheets["sealed"], row, i, task.WithWork(plain.Work()).Answer())
		}
		for _, form := range []string{"sealed", "plain"} {
			walls, seconds := make([][]float64, len(programs)), make([][]float64, len(programs))
			met := make([]int, len(programs))
			for range rounds {
				for i, program := range programs {
					command := exec.Command(program, "mark", task.String())
					command.Stdin = bytes.NewReader(sheets[form])
					start := time.Now()
					marks, err := command.Output()
					if err != nil {
						log.Fatalf("%q: %v", command.Args, err)
					}
					walls[i] = append(walls[i], time.Since(start).Seconds())
					seconds[i] = append(seconds[i], costOf(command.ProcessState).seconds)
					met[i] = bytes.Count(marks, []byte(",met,"))
				}
			}
			for i, program := range programs {
				fmt.Printf("| %s | %s | %s | %.2f s | %.2f s | %d |\n",
					c.title, form, program, median(walls[i]), median(seconds[i]), met[i])
			}
		}
	}
}
