// Command site builds the static site, packs it, and serves it locally. Run it
// from the root of the repository.
package main

import (
	"flag"
	"log"
)

func main() {
	dir := flag.String("dir", "dist", "the site's folder")
	archive := flag.String("archive", "", "after building, also pack the site into this .tar.gz")
	withBrotli := flag.Bool("brotli", false, "also store the programs as Brotli, which takes a minute or two")
	address := flag.String("address", "127.0.0.1:8080", "where to serve; a free port is taken if this one is not")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 {
		log.Fatal("usage: site [flags] build|serve…")
	}
	for _, command := range flag.Args() {
		var err error
		switch command {
		case "build":
			log.Printf("Building the site in %s", *dir)
			err = build(*dir, *withBrotli)
			if err == nil && *archive != "" {
				log.Printf("Packing it as %s", *archive)
				err = pack(*dir, *archive)
			}
		case "serve":
			err = serve(*dir, *address)
		default:
			log.Fatalf("%q is not a command; use build or serve", command)
		}
		if err != nil {
			log.Fatalf("%s: %v", command, err)
		}
	}
}
