package snapshots

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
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
	// pieces is 1 for a file that is not empty, and for a folder counts the items in it that are not.
	pieces int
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
		f.err = f.addContent(path, &f.pieces)
	} else if f.size > 0 {
		f.pieces = 1
	}
	return f
}

// addContent adds all that lies in a folder, and counts the items directly in it that are not empty.
func (f *file) addContent(folder string, filled *int) error {
	items, err := os.ReadDir(folder)
	for _, item := range items {
		path, sizeBefore := folder+"/"+item.Name(), f.size
		info, itemErr := item.Info()
		if itemErr == nil {
			f.add(usageOf(info))
		}
		switch {
		case item.IsDir():
			itemErr = f.addContent(path, new(int))
		case item.Type()&fs.ModeSymlink != 0:
			f.links = append(f.links, path)
		}
		if f.size > sizeBefore {
			*filled++
		}
		// A save that is under way renames its temporary files.
		if !errors.Is(itemErr, fs.ErrNotExist) {
			err = cmp.Or(err, itemErr)
		}
	}
	return err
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
		e := &v.entries[i]
		if f.err != nil {
			if !v.AllowMissing {
				return refusalOf(e.name, f.err)
			}
			v.missing.add(e.name)
			unknown = append(unknown, e.save)
			continue
		}
		// rm would not find a name with a mark, and would empty the target of a link with a slash.
		if f.isLink || f.path != strings.TrimRight(e.name, "/") {
			e.name = f.path
		}
		e.save.pieces += f.pieces - 1
		if e.save.usage == nil {
			e.save.usage = new(f.usage)
		} else {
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
