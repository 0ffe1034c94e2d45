// Command survivor uses what the runtime looks up in its table of functions: it grows
// its stack, collects garbage with pointers on it, recovers, and ends in a panic.
package main

import (
	"fmt"
	"runtime"
)

func sum(depth int, above *int) int {
	here := new(int)
	*here = *above + depth
	if depth%1000 == 0 {
		runtime.GC()
	}
	if depth == 0 {
		return *here
	}
	return sum(depth-1, here) + *here - *above - depth
}

func outOfRange(index int) (cause any) {
	defer func() { cause = recover() }()
	return make([]int, 3)[index]
}

func giveUp() { panic("the end") }

func main() {
	fmt.Println(sum(5000, new(int)))
	fmt.Println(outOfRange(7))
	giveUp()
}
