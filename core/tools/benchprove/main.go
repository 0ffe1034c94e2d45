//go:build unix

// Command benchprove times the prove command of each program that it is given, on one
// core, and prints a Markdown table.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"syscall"
)

// peakBytes reads the peak resident size, which only macOS gives in bytes.
func peakBytes(process *os.ProcessState) float64 {
	peak := float64(process.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}

func measure(program string, k int) {
	command := exec.Command(program, "prove", "-k", strconv.Itoa(k), "-cores", "1", "-memory", "8192")
	output, err := command.Output()
	var proof struct {
		Bound     float64
		Proved    bool
		Survivors []int
	}
	if err != nil || json.Unmarshal(output, &proof) != nil || !proof.Proved {
		log.Fatalf("k = %d was not proved: %v %s", k, err, output)
	}
	process := command.ProcessState
	fmt.Printf("| %s | %d | %v | %d | %d | %.1f s | %.0f MB |\n", program, k, proof.Bound, len(proof.Survivors),
		slices.Max(proof.Survivors), (process.UserTime() + process.SystemTime()).Seconds(), peakBytes(process)/1e6)
}

func main() {
	from := flag.Int("from", 14, "the least k")
	to := flag.Int("to", 16, "the largest k")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("give the path of the checkpointlab program")
	}
	fmt.Println("| Program | k | Bound proved | Length | Most words | Processor time | Peak memory |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for k := *from; k <= *to; k++ {
		for _, program := range flag.Args() {
			measure(program, k)
		}
	}
}
