package snapshots

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

// A usage says how large some files are, and when they were written.
type usage struct {
	size int64
	// start and end are the first and the last time of writing, in nanoseconds since 1970.
	start, end int64
}

func (u *usage) add(other usage) {
	u.size += other.size
	u.start, u.end = min(u.start, other.start), max(u.end, other.end)
}

func usageOf(info fs.FileInfo) usage {
	written := info.ModTime().UnixNano()
	if info.IsDir() {
		return usage{0, written, written} // the size of a folder itself says nothing about its content
	}
	return usage{info.Size(), written, written}
}

// A file is what the disk has under a listed name. It may be a folder or a link.
type file struct {
	path string
	usage
	isLink bool
	// links are the paths of the links inside a folder.
	links []string
	err   error
}

// lookUp returns a listed name as a path on this machine, and what is there.
func lookUp(name string) (string, fs.FileInfo, error) {
	// With a slash at its end, a link's name would stand for the folder that it points to.
	path := strings.TrimRight(name, "/")
	info, err := os.Lstat(path)
	// A table pads its names, and ls -F marks a program with * and a link with @.
	if unmarked := strings.TrimRight(strings.TrimSpace(path), "/*@"); err != nil && unmarked != path {
		return lookUp(unmarked)
	}
	return path, info, err
}

func lookAt(name string) file {
	path, info, err := lookUp(name)
	if err != nil {
		return file{err: err}
	}
	f := file{path: path, usage: usageOf(info), isLink: info.Mode()&fs.ModeSymlink != 0}
	if f.isLink {
		// A link is as large as what it points to, and a broken one is empty.
		f.size = 0
		if info, err = os.Stat(path); err != nil {
			return f
		}
		f.size = usageOf(info).size
	}
	if info.IsDir() {
		f.err = f.addContent(path)
	}
	return f
}

func (f *file) addContent(folder string) error {
	// The slash makes WalkDir follow the folder's own name, if that is a link.
	return filepath.WalkDir(folder+"/", func(path string, item fs.DirEntry, err error) error {
		var info fs.FileInfo
		if err == nil {
			info, err = item.Info()
		}
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil // a save that is under way renames its temporary files
		case err != nil:
			return err
		case info.Mode()&fs.ModeSymlink != 0:
			f.links = append(f.links, path)
		}
		f.add(usageOf(info))
		return nil
	})
}

// lookAtFiles asks the disk about every name that was read, and gives each save its usage.
func (v *Verdict) lookAtFiles() error {
	if v.NamesOnly {
		return nil
	}
	v.files = make([]file, len(v.entries))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(taken.Add(1) - 1); i < len(v.files); i = int(taken.Add(1) - 1) {
				v.files[i] = lookAt(v.entries[i].name)
			}
		})
	}
	workers.Wait()

	var unknown []*save
	for i, f := range v.files {
		switch e := v.entries[i]; {
		case f.err != nil && !v.AllowMissing:
			return refusalOf(e.name, f.err)
		case f.err != nil:
			v.missing.add(e.name)
			unknown = append(unknown, e.save)
		case e.save.usage == nil:
			e.save.usage = new(f.usage)
		default:
			e.save.usage.add(f.usage)
		}
	}
	for _, s := range unknown {
		s.usage = nil
	}
	return nil
}

const namesOnlyAdvice = "if the names are not on this disk, every save is good and steps only rise, give -names-only"

func refusalOf(name string, err error) error {
	if cause, isOfPath := errors.AsType[*fs.PathError](err); isOfPath && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s cannot be looked at (%w), so thin cannot tell whether the save is good; "+
			"run thin as a user who may read it, or, %s", quote(cause.Path), cause.Err, namesOnlyAdvice)
	}
	return fmt.Errorf("%s is not found, so thin cannot tell whether the save is good; "+
		"run thin in the folder that was listed, or, %s", quote(name), namesOnlyAdvice)
}
