//go:build unix

// Command bench times the prove, the thin or the mark command of each program that it is given,
// and prints a Markdown table.
package main

import (
	"flag"
	"log"
	"os"
	"runtime"
	"syscall"
)

// A cost is a process's processor time and its peak resident size.
type cost struct{ seconds, megabytes float64 }

func costOf(process *os.ProcessState) cost {
	peak := float64(process.SysUsage().(*syscall.Rusage).Maxrss)
	// Only macOS gives the peak in bytes.
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return cost{(process.UserTime() + process.SystemTime()).Seconds(), peak / 1e6}
}

func main() {
	from := flag.Int("from", 14, "the least k to prove")
	to := flag.Int("to", 16, "the largest k to prove")
	flag.Parse()
	switch {
	case flag.NArg() > 1 && flag.Arg(0) == "prove":
		benchProve(flag.Args()[1:], *from, *to)
	case flag.NArg() > 1 && flag.Arg(0) == "thin":
		benchThin(flag.Args()[1:])
	case flag.NArg() > 1 && flag.Arg(0) == "mark":
		benchMark(flag.Args()[1:])
	default:
		log.Fatal("give prove, thin or mark, and then the path of one checkpointlab program or more")
	}
}
