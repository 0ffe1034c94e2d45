//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"slices"
	"strconv"
)

// benchProve proves each k of a range on one core.
func benchProve(programs []string, from, to int) {
	fmt.Println("| Program | k | Bound proved | Length | Most words | Processor time | Peak memory |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for k := from; k <= to; k++ {
		for _, program := range programs {
			measureProof(program, k)
		}
	}
}

func measureProof(program string, k int) {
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
	cost := costOf(command.ProcessState)
	fmt.Printf("| %s | %d | %v | %d | %d | %.1f s | %.0f MB |\n", program, k, proof.Bound, len(proof.Survivors),
		slices.Max(proof.Survivors), cost.seconds, cost.megabytes)
}
