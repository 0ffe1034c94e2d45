package snapshots

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"checkpointlab/core"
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
// It refuses a glob that matches nothing, since the name that was meant would go.
func (v *Verdict) keepProtected() error {
	if len(v.protect) == 0 {
		return nil
	}
	names := slices.Concat(v.Keep(), v.Drop())
	holdsProtected := map[string]bool{}
	for _, g := range v.protect {
		isUsed := false
		for _, name := range names {
			name = naming.Path(name)
			if !g.matches(name) {
				continue
			}
			isUsed = true
			for ; !holdsProtected[name]; name = path.Dir(name) {
				holdsProtected[name] = true
			}
		}
		if !isUsed {
			return core.KeyErrorf("protect", "%s matches none of the names; correct it, "+
				"or leave it out until there is such a name", typed.Quote(g.typed))
		}
	}
	for _, e := range v.entries {
		if holdsProtected[naming.Path(e.name)] {
			e.save.keep("protected")
		}
	}
	return nil
}
