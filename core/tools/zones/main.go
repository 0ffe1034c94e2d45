// Command zones writes the database of package zones from a folder that zic has filled. `make zones` runs it.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"slices"

	"checkpointlab/core/zones"
)

type zone struct {
	name            string
	file, backwards []byte
}

func main() {
	version := flag.String("version", "", "IANA's name of the release")
	from := flag.String("from", "", "the folder of TZif files")
	to := flag.String("to", "core/zones/zones.dat", "the file to write")
	flag.Parse()
	all, err := readZones(os.DirFS(*from))
	if err != nil {
		log.Fatal(err)
	}
	// A zone's file ends in its present rule. With like zones side by side, gzip saves a third more.
	slices.SortStableFunc(all, func(a, b zone) int { return bytes.Compare(a.backwards, b.backwards) })
	out := fmt.Appendf(nil, "IANA time zone database %s\n", *version)
	for _, z := range all {
		out = fmt.Appendf(out, "%s%s\n%s", zones.Separator, z.name, z.file)
	}
	if err := os.WriteFile(*to, out, 0o644); err != nil {
		log.Fatal(err)
	}
}

func readZones(folder fs.FS) (all []zone, err error) {
	err = fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		file, err := fs.ReadFile(folder, name)
		backwards := slices.Clone(file)
		slices.Reverse(backwards)
		all = append(all, zone{name, file, backwards})
		return err
	})
	return all, err
}
