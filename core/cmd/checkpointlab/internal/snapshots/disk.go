package snapshots

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
)

var errEmpty = errors.New("its save has only files of 0 bytes, so it may have failed, and takes no place in the plan")

// lookUp returns a listed name as a path on this machine, and what is there. It returns nil if nothing is.
func lookUp(name string) (string, fs.FileInfo) {
	// With a slash at its end, a link's name would stand for the folder that it points to.
	path := strings.TrimRight(name, "/")
	if info, err := os.Lstat(path); err == nil {
		return path, info
	}
	// A table pads its names, and ls -F marks a program with * and a link with @.
	unmarked := strings.TrimRight(strings.TrimSpace(path), "/*@")
	if unmarked == path {
		return "", nil
	}
	info, _ := os.Lstat(unmarked) // the info is nil after an error
	return unmarked, info
}

// lookAtFiles notes what the disk says about a series: when each file was written, and which saves are empty.
// It starts at the newest save and soon gives up, so that a list from another machine costs few looks.
func (s *series) lookAtFiles() {
	const mostMisses = 100
	misses := 0
	for _, save := range slices.Backward(s.saves) {
		empty := 0
		for _, e := range save.entries {
			_, info := lookUp(e.name)
			if info == nil {
				misses++
				continue
			}
			s.isOnDisk = true
			e.written = info.ModTime().UnixNano()
			if info.Mode().IsRegular() && info.Size() == 0 {
				empty++
			}
			if info.Mode()&fs.ModeSymlink != 0 {
				s.links = append(s.links, e)
			}
		}
		save.isEmpty = empty == len(save.entries)
		if !s.isOnDisk && misses > mostMisses {
			return
		}
	}
}

// setEmptySavesAside takes failed saves out of the plan, where they would push good ones out. If all saves are
// empty, they are only markers, and are thinned as usual.
func (v *Verdict) setEmptySavesAside() {
	isEmpty := func(e *entry) bool { return e.save.isEmpty }
	isFilled := func(e *entry) bool { return !e.save.isEmpty }
	if !slices.ContainsFunc(v.read, isEmpty) || !slices.ContainsFunc(v.read, isFilled) {
		return
	}
	for _, e := range v.read {
		if isEmpty(e) {
			e.save = nil
			e.unread = errEmpty
			v.unread = append(v.unread, e)
		}
	}
	slices.SortFunc(v.unread, byName)
	// The saves share the old slice, so it must not change.
	v.read = slices.DeleteFunc(slices.Clone(v.read), func(e *entry) bool { return e.save == nil })
	for _, s := range v.series {
		s.saves = slices.DeleteFunc(s.saves, func(s *save) bool { return s.isEmpty })
	}
	v.series = slices.DeleteFunc(v.series, func(s *series) bool { return len(s.saves) == 0 })
}
