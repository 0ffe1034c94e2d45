package snapshots

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A symlink is a link that may point to a save.
type symlink struct {
	// owner is the save that the link is a name of, or lies in. It is nil for any other link.
	owner *save
	// isListed says that the link is a stranger in the list.
	isListed bool
}

// keepLinked keeps what links point to. That includes the listed folders around a link's
// target, the listed names inside it, and the links on the way to it.
func (v *Verdict) keepLinked() error {
	if v.NamesOnly || !v.dropsAny() {
		return nil
	}
	links, err := v.findLinks()
	if err != nil || len(links) == 0 {
		return err
	}
	paths := realPaths{}
	// For each real path, these are the links that point to it, and those that point to it or into it.
	linksTo, linksInto := map[string][]symlink{}, map[string][]symlink{}
	for path, link := range links {
		target := paths.of(path)
		// A link to a folder around itself, such as latest -> ., names no save.
		if target == "" || slices.Contains(pathAndFolders(paths.of(filepath.Dir(path))), target) {
			continue
		}
		linksTo[target] = append(linksTo[target], link)
		for _, around := range pathAndFolders(target) {
			linksInto[around] = append(linksInto[around], link)
		}
	}
	for i, e := range v.entries {
		f := v.files[i]
		if e.save.isKept() || f.err != nil {
			continue
		}
		// A link within one step goes with its target, so it is no reason for that step to stay.
		isOutside := func(link symlink) bool { return link.owner == nil || link.owner.at != e.save.at }
		isListed := func(link symlink) bool { return link.isListed }
		place := filepath.Join(paths.of(filepath.Dir(f.path)), filepath.Base(f.path))
		if f.isLink {
			place = paths.of(f.path)
		}
		isLinked := slices.ContainsFunc(linksInto[place], isOutside)
		spanned := e.save.series.spannedFolders(e.name)
		for depth, around := range pathAndFolders(place) {
			// A link to the folder of a whole series, such as current -> run3, counts only if it is listed.
			counts := isOutside
			if depth > spanned {
				counts = isListed
			}
			isLinked = isLinked || slices.ContainsFunc(linksTo[around], counts)
		}
		if isLinked {
			e.save.keep("a link points to it")
		}
	}
	return nil
}

// findLinks returns, by their paths, the links that are listed, that lie in a save or at the
// top of another listed folder, or that lie in any folder on the path to a save.
func (v *Verdict) findLinks() (map[string]symlink, error) {
	links := map[string]symlink{}
	isSearched := map[string]bool{}
	search := func(folder string) error {
		isSearched[folder] = true
		items, err := os.ReadDir(folder)
		for _, item := range items {
			if item.Type()&fs.ModeSymlink != 0 {
				links[filepath.Join(folder, item.Name())] = symlink{}
			}
		}
		return err
	}
	for i, f := range v.files {
		if f.err != nil || isSearched[filepath.Dir(f.path)] {
			continue
		}
		spanned := v.entries[i].save.series.spannedFolders(v.entries[i].name)
		for depth, folder := range pathAndFolders(filepath.Dir(f.path)) {
			if isSearched[folder] {
				break
			}
			// A folder above that of the series, such as /home, may well be closed to the owner of the saves.
			err := search(folder)
			if err != nil && depth <= spanned {
				return nil, fmt.Errorf("%s cannot be searched for links to the saves (%w); "+
					"run thin as a user who may read it", quote(folder), errors.Unwrap(err))
			}
		}
	}
	for _, s := range v.strangers {
		switch path, info, err := lookUp(s.name); {
		case err != nil:
		case info.Mode()&fs.ModeSymlink != 0:
			links[filepath.Clean(path)] = symlink{isListed: true}
		case info.IsDir() && !isSearched[filepath.Clean(path)]:
			_ = search(filepath.Clean(path)) // one such as lost+found is closed, and is none of the saves' folders
		}
	}
	for i, f := range v.files {
		if f.isLink {
			links[filepath.Clean(f.path)] = symlink{owner: v.entries[i].save}
		}
		for _, path := range f.links {
			links[filepath.Clean(path)] = symlink{owner: v.entries[i].save}
		}
	}
	return links, nil
}

// realPaths remembers the real path of each folder, since many names share one.
type realPaths map[string]string

// of returns the absolute path of a file with all links followed, or "" if there is no such file.
func (known realPaths) of(path string) string {
	resolved, isKnown := known[path]
	if isKnown {
		return resolved
	}
	resolved, err := filepath.EvalSymlinks(path)
	switch {
	case err != nil:
		resolved = ""
	case path == ".":
		// The working folder's own path may lead through links too.
		working, _ := os.Getwd() // without it, links with relative paths are still followed
		resolved, _ = filepath.EvalSymlinks(working)
	case !filepath.IsAbs(resolved):
		resolved = filepath.Join(known.of("."), resolved)
	}
	known[path] = resolved
	return resolved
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
