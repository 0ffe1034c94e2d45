package snapshots

import (
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// keepLinked keeps what the listed links point to. That includes the listed folders
// around a link's target, and the listed names inside it.
func (v *Verdict) keepLinked() {
	if !v.dropsAny() || !slices.ContainsFunc(v.series, func(s *series) bool { return s.isOnDisk }) {
		return
	}
	// The disk has not been asked about the unread names yet, so any of them may be a link.
	candidates := slices.Clone(v.unread)
	for _, s := range v.series {
		candidates = append(candidates, s.links...)
	}
	// For each path, these are the links that point to it, and those that point to it or into it.
	linksTo, linksInto := map[string][]*entry{}, map[string][]*entry{}
	folders := realFolders{}
	for _, link := range candidates {
		for target := range folders.targetsOf(link.name) {
			linksTo[target] = append(linksTo[target], link)
			for path := range pathAndFolders(target) {
				linksInto[path] = append(linksInto[path], link)
			}
		}
	}
	if len(linksTo) == 0 {
		return
	}
	for _, e := range v.read {
		if e.isKept() {
			continue
		}
		listed, info := lookUp(e.name)
		if info == nil {
			continue
		}
		// A link within one step goes with its target, so it is no reason for that step to stay.
		isOutside := func(link *entry) bool { return link.save == nil || link.At != e.At }
		place := folders.locate(listed)
		isLinked := slices.ContainsFunc(linksInto[place], isOutside)
		for path := range pathAndFolders(place) {
			isLinked = isLinked || slices.ContainsFunc(linksTo[path], isOutside)
		}
		if isLinked {
			e.save.keep("a listed link points to it")
		}
	}
}

// pathAndFolders yields an absolute path, and then each folder around it but the root.
func pathAndFolders(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for path != filepath.Dir(path) && yield(path) {
			path = filepath.Dir(path)
		}
	}
}

// realFolders remembers where each folder really is, since many names share one.
type realFolders map[string]string

// locate returns the one absolute path of a file, however it was reached. It does not follow a link at the end.
func (r realFolders) locate(path string) string {
	folder, name := filepath.Split(path)
	if _, isKnown := r[folder]; !isKnown {
		absolute := folder
		if !filepath.IsAbs(folder) {
			// filepath.Abs would cancel a .. against the name before it, which is wrong if that is a link.
			working, _ := os.Getwd() // without it the folder stays relative, as all others do
			absolute = working + string(filepath.Separator) + folder
		}
		resolved, err := filepath.EvalSymlinks(absolute)
		if err != nil {
			resolved = absolute
		}
		r[folder] = resolved
	}
	return filepath.Join(r[folder], name)
}

// targetsOf yields each path on the way from a listed link to its file. It yields nothing for any other name.
// A link to a folder around itself, such as latest -> ., names no save, and yields nothing either.
func (r realFolders) targetsOf(name string) iter.Seq[string] {
	// Linux gives up after as many links, which also ends a circle of them.
	const mostLinks = 40
	return func(yield func(string) bool) {
		path, _ := lookUp(name)
		for range mostLinks {
			target, err := os.Readlink(path)
			if err != nil {
				return
			}
			link := r.locate(path)
			if !filepath.IsAbs(target) {
				target = filepath.Dir(link) + string(filepath.Separator) + target
			}
			path = r.locate(strings.TrimRight(target, "/"))
			if strings.HasPrefix(link, path+string(filepath.Separator)) || !yield(path) {
				return
			}
		}
	}
}
