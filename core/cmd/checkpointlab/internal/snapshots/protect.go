package snapshots

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
	"checkpointlab/core/internal/typed"
)

// A glob is a shell's pattern for names that must not be dropped. It errs on the side of matching.
type glob struct{ typed, pattern string }

// slash stands in for "/" in patterns and names, since the * of path.Match would not match a real one.
const slash = "\x00"

func newGlob(text string) (glob, error) {
	if strings.TrimSpace(text) == "" {
		return glob{}, errors.New("it is empty; give a name, or a pattern such as '*-best*'")
	}
	pattern := strings.NewReplacer("/", slash, "[!", "[^").Replace(path.Clean(text))
	if _, err := path.Match(pattern, ""); err != nil {
		return glob{}, fmt.Errorf(`%s is not a pattern; close each [, or write \[ for the bracket`, typed.Quote(text))
	}
	return glob{text, pattern}, nil
}

// matches reports whether the glob matches a path, or any run of its parts.
func (g glob) matches(name string) bool {
	if name == naming.Path(g.typed) && !strings.HasSuffix(g.typed, "*") {
		return true
	}
	if strings.HasPrefix(g.pattern, slash) {
		if absolute, err := filepath.Abs(name); err == nil {
			name = filepath.ToSlash(absolute)
		}
	}
	// With a slash at each end of both, one match finds the pattern at any run of whole parts.
	pattern := "*" + slash + g.pattern + slash + "*"
	matched, _ := path.Match(pattern, slash+strings.ReplaceAll(name, "/", slash)+slash) // newGlob checked it
	return matched
}

// keepProtected keeps the saves of protected names whole, and the listed folders that they lie in.
func (t *Thinner) keepProtected(v *Verdict) {
	if len(t.protect) == 0 {
		return
	}
	holdsProtected := map[string]bool{}
	for _, g := range t.protect {
		isUsed := false
		for _, e := range slices.Concat(v.read, v.unread) {
			name := naming.Path(e.name)
			if !g.matches(name) {
				continue
			}
			isUsed = true
			for name != "" && !holdsProtected[name] {
				holdsProtected[name] = true
				name = strings.TrimRight(name[:match.PartStart(name, len(name))], "/")
			}
		}
		if !isUsed {
			v.warn("protect: %s matches none of the names", typed.Quote(g.typed))
		}
	}
	for moment := range moments(v.read) {
		// Series that differ only in numbers may be the ranks of one job.
		families := map[string]bool{}
		for _, e := range moment {
			if holdsProtected[naming.Path(e.name)] {
				e.save.keep("protected")
				families[match.Shape(e.save.series.label)] = true
			}
		}
		for _, e := range moment {
			if !t.Apart && len(families) > 0 && families[match.Shape(e.save.series.label)] {
				e.save.keep("it may belong with a protected name")
			}
		}
	}
}
