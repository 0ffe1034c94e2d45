// Command verify proves the stored lower bounds a second time, and replays the stored schedules.
// It reads them from core/prove, so it has to run in the root of the repository.
//
// It is written to be read beside docs/proof.md, whose names and headings it uses. It shares no code with the
// prover, imports only the standard library, and has no floating-point number. Read the files in this order:
//
//	main.go      what is claimed for each k
//	allwords.go  "All words": the words run out, so no valid run exists
//	past.go      "Pasts": a word is kept only if some removals fit before it
//	word.go      "One word": the rows of a word, and the sweep that rules it out
//	time.go      the arithmetic, which always rounds up
//	schedule.go  the discrepancy of a stored schedule, in exact fractions
package main

import (
	"flag"
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"
)

// The project calls its schedule optimal at every k up to lastOptimalK.
const lastOptimalK = 19

// widestOptimalGap is what "optimal" means: the schedule is at most this far above the bound.
var widestOptimalGap = big.NewRat(1, 1_000_000)

func main() {
	from := flag.Int("from", 2, "the least k")
	to := flag.Int("to", 13, "the largest k")
	flag.Parse()
	log.SetFlags(0)
	if *from > *to {
		log.Fatalf("there is no k from %d to %d", *from, *to)
	}
	for k := *from; k <= *to; k++ {
		confirmed, err := confirm(k)
		if err != nil {
			log.Fatalf("k = %d: %v", k, err)
		}
		fmt.Printf("k = %d: %s\n", k, confirmed)
	}
}

// confirm checks that the optimum lies above the stored bound and at most at the stored schedule's discrepancy.
func confirm(k int) (confirmed string, err error) {
	boundText, err := entry("bounds.txt", k)
	if err != nil {
		return "", err
	}
	steps, err := entry("schedules.txt", k)
	if err != nil {
		return "", err
	}
	reached, err := discrepancy(k, strings.Fields(steps))
	if err != nil {
		return "", err
	}
	bound, isNumber := new(big.Rat).SetString(boundText)
	if !isNumber || !isLess(bound, reached) {
		return "", fmt.Errorf("the bound %s is not a number below the schedule's discrepancy", boundText)
	}
	gap := new(big.Rat).Sub(reached, bound)
	if k <= lastOptimalK && isLess(widestOptimalGap, gap) {
		return "", fmt.Errorf("the schedule is called optimal, but its gap to the bound %s is over 1e-6", boundText)
	}
	if err := proveNoValidRun(k, bound); err != nil {
		return "", fmt.Errorf("the bound is not proved: %w", err)
	}
	return boundText + " < optimum < " + roundedUp(reached), nil
}

// entry returns the rest of the line that begins with k, in one of the stored files.
func entry(file string, k int) (string, error) {
	text, err := os.ReadFile("core/prove/" + file)
	if err != nil {
		return "", err
	}
	for line := range strings.Lines(string(text)) {
		if rest, isForK := strings.CutPrefix(line, fmt.Sprintf("%d ", k)); isForK {
			return strings.TrimSpace(rest), nil
		}
	}
	return "", fmt.Errorf("cannot find its line in %s", file)
}

// roundedUp writes a number above x with nine decimals. FloatString rounds to the nearest, so half a unit is added.
func roundedUp(x *big.Rat) string {
	halfUnit := big.NewRat(1, 2_000_000_000)
	return new(big.Rat).Add(x, halfUnit).FloatString(9)
}

func isLess(a, b *big.Rat) bool { return a.Cmp(b) < 0 }
