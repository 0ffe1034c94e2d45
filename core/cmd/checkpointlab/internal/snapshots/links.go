package snapshots

import (
	"os"
	"path/filepath"
	"slices"
)

// keepLinked keeps what the listed links point to. That includes the listed folders
// around a link's target, the listed names inside it, and the links on the way to it.
func (v *Verdict) keepLinked() {
	if !v.dropsAny() || !slices.ContainsFunc(v.series, func(s *series) bool { return s.isOnDisk }) {
		return
	}
	working, _ := os.Getwd() // without it, links with relative paths are still followed
	working = realPath(working, "")
	// For each path, these are the links that point to it, and those that point to it or into it.
	linksTo, linksInto := map[string][]*entry{}, map[string][]*entry{}
	for _, e := range slices.Concat(v.read, v.unread) {
		// The disk has not been asked about the unread names yet.
		if e.save == nil {
			e.lookAtFile()
		}
		if !e.isLink {
			continue
		}
		link, _ := lookUp(e.name)
		target := realPath(link, working)
		// A link to a folder around itself, such as latest -> ., names no save.
		if target == "" || slices.Contains(pathAndFolders(realPath(filepath.Dir(link), working)), target) {
			continue
		}
		linksTo[target] = append(linksTo[target], e)
		for _, path := range pathAndFolders(target) {
			linksInto[path] = append(linksInto[path], e)
		}
	}
	for _, e := range v.read {
		if len(linksTo) == 0 || e.isKept() {
			continue
		}
		// A link within one step goes with its target, so it is no reason for that step to stay.
		isOutside := func(link *entry) bool { return link.save == nil || link.At != e.At }
		isTarget := func(path string) bool { return slices.ContainsFunc(linksTo[path], isOutside) }
		listed, _ := lookUp(e.name)
		place := realPath(listed, working)
		if slices.ContainsFunc(linksInto[place], isOutside) || slices.ContainsFunc(pathAndFolders(place), isTarget) {
			e.save.keep("a listed link points to it")
		}
	}
}

// realPath returns the absolute path of a file with all links followed, or "" if there is no such file.
func realPath(path, working string) string {
	resolved, err := filepath.EvalSymlinks(path)
	switch {
	case err != nil || path == "":
		return ""
	case filepath.IsAbs(resolved):
		return resolved
	}
	return filepath.Join(working, resolved)
}

// pathAndFolders returns a path, and each folder around it.
func pathAndFolders(path string) []string {
	paths := []string{path}
	for path != filepath.Dir(path) {
		path = filepath.Dir(path)
		paths = append(paths, path)
	}
	return paths
}
