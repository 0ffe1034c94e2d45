//go:build unix

// Command benchprove times the prove command of the program that it is given, on all
// cores, and prints a Markdown table.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"
)

// peakBytes reads the peak resident size, which only macOS gives in bytes.
func peakBytes(process *os.ProcessState) float64 {
	peak := float64(process.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give the path of the checkpointlab program")
	}
	fmt.Println("| k | Bound proved | Length | Most words | Cores | Wall time | Peak memory |\n|---|---|---|---|---|---|---|")
	for _, k := range []int{12, 14} {
		command := exec.Command(os.Args[1], "prove", "-k", strconv.Itoa(k))
		began := time.Now()
		output, err := command.Output()
		took := time.Since(began)
		var proof struct {
			Bound     float64
			Proved    bool
			Survivors []int
		}
		if err != nil || json.Unmarshal(output, &proof) != nil || !proof.Proved {
			log.Fatalf("k = %d was not proved: %v %s", k, err, output)
		}
		fmt.Printf("| %d | %v | %d | %d | %d | %.1f s | %.0f MB |\n", k, proof.Bound, len(proof.Survivors),
			slices.Max(proof.Survivors), runtime.GOMAXPROCS(0), took.Seconds(), peakBytes(command.ProcessState)/1e6)
	}
}
