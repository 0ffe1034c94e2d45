// Command linkin prints the link in the file on its standard input, for the browser tests.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"checkpointlab/core/solve"
)

func main() {
	file, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	link, err := solve.LinkIn(file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(link)
}
