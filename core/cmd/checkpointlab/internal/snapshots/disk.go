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

// lookAtFile notes what the disk says about a name.
func (e *entry) lookAtFile() (exists bool) {
	_, info := lookUp(e.name)
	if info == nil {
		return false
	}
	e.written = info.ModTime().UnixNano()
	e.isEmpty = info.Mode().IsRegular() && info.Size() == 0
	e.isLink = info.Mode()&fs.ModeSymlink != 0
	return true
}

// lookAtFiles starts at the newest save and soon gives up, so that a list from another machine costs few looks.
func (s *series) lookAtFiles() {
	const mostMisses = 100
	misses := 0
	for _, save := range slices.Backward(s.saves) {
		for _, e := range save.entries {
			if e.lookAtFile() {
				s.isOnDisk = true
			} else {
				misses++
			}
		}
		if !s.isOnDisk && misses > mostMisses {
			return
		}
	}
}

func (s *save) isEmpty() bool { return !slices.ContainsFunc(s.entries, isFilled) }

func isFilled(e *entry) bool { return !e.isEmpty }

// setEmptySavesAside takes failed saves out of the plan, where they would push good ones out. If all saves are
// empty, they are only markers, and are thinned as usual.
func (v *Verdict) setEmptySavesAside() {
	if !slices.ContainsFunc(v.read, isFilled) {
		return
	}
	for _, s := range v.series {
		for _, save := range s.saves {
			if save.isEmpty() {
				for _, e := range save.entries {
					e.save = nil
					e.unread = errEmpty
				}
			}
		}
		s.saves = slices.DeleteFunc(s.saves, (*save).isEmpty)
	}
	v.series = slices.DeleteFunc(v.series, func(s *series) bool { return len(s.saves) == 0 })
	// The saves share the old slice, so it must not change.
	v.read = slices.DeleteFunc(slices.Clone(v.read), isUnread)
}
