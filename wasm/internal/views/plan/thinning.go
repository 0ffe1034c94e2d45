package plan

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/edit"
)

// Thinning says how to thin real snapshots by a plan.
type Thinning struct {
	// Command lists what would be dropped, and CronLine drops it.
	Command, CronLine string
	// IsForZFS says that the names are those of ZFS snapshots, which are no files.
	IsForZFS bool
	// Obstacle says why there can be no command, and what to do. It is "" if there is one.
	Obstacle string
}

// IsTooLongForCron reports whether the line has more than the thousand bytes that Debian's cron takes.
func (t Thinning) IsTooLongForCron() bool { return len(t.CronLine) >= 1000 }

func thinningFor(c link.Config, t solve.Timetable) Thinning {
	format, name := t.Calendar.Format(), t.Calendar.Name(0)
	lister, err := listerFor(format, name)
	if err == nil {
		err = t.Calendar.CheckNames(t.Events)
	}
	if err != nil {
		return Thinning{Obstacle: err.Error()}
	}
	thin := "checkpointlab thin " + shellQuote(linkForThin(c, t))
	preamble, remover := "cd /your/folder && ", "rm -r --"
	dataset, isForZFS := zfsDataset(format, name)
	if isForZFS {
		// The lines list and destroy with zfs itself, so -names-only can never switch off the guards for files.
		lister, thin = "zfs list -H -t snapshot -d 1 -o name "+shellQuote(dataset), thin+" -names-only"
		preamble, remover = "PATH=$PATH:/usr/sbin:/sbin; ", "zfs destroy"
	}
	// Cron has a short PATH, and ends a command at a bare %. Every % here stands between single quotes, and
	// escaping it outside them lets the line work in a shell as well.
	listing := strings.ReplaceAll(lister+" | ~/go/bin/"+thin, "%", `'\%'`)
	// Nobody watches cron, and a save that broke off late looks like a good one. With -last, it cannot
	// push out the one before it.
	deletion := ` -last 3 | while IFS= read -r name; do ` + remover + ` "$name"; done`
	return Thinning{
		Command:  lister + " | " + thin + " -list",
		CronLine: "@daily " + preamble + listing + deletion,
		IsForZFS: isForZFS,
	}
}

// zfsDataset returns the dataset of names that have the form pool/dataset@snapshot, and no file's extension.
func zfsDataset(format, name string) (dataset string, isZFS bool) {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	const allowed = letters + "0123456789_-:. "
	dataset, _, _ = strings.Cut(format, "@")
	snapshot, hasDataset := strings.CutPrefix(name, dataset+"@")
	isMadeOf := func(text, signs string) bool { return text != "" && strings.Trim(strings.ToLower(text), signs) == "" }
	extension := strings.TrimPrefix(path.Ext(snapshot), ".")
	hasExtension := extension != "" && !isMadeOf(extension[:1], "0123456789")
	return dataset, hasDataset && isMadeOf(dataset, allowed+"/") && isMadeOf(dataset[:1], letters) &&
		isMadeOf(snapshot, allowed) && !hasExtension
}

// linkForThin writes the best known schedule out, since a later release may know another. It also
// writes out the start and the format, which the command reads differently when they are missing.
func linkForThin(c link.Config, t solve.Timetable) string {
	c.View = link.Explore
	c.Spec = edit.Frozen(c.Spec, t.Schedule)
	c.Until = ""
	c.Start = cmp.Or(c.Start, t.Calendar.Time(0).Format(time.DateOnly))
	c.Format = t.Calendar.Format()
	return c.String()
}

// listerFor returns the shell's command that finds the files of a format, given the name of one.
func listerFor(format, name string) (string, error) {
	const longestFileName = 255
	// The fixed folders are those at the front, before the first code.
	beforeCodes, _, _ := strings.Cut(format, "%")
	fixed := beforeCodes[:strings.LastIndexByte(beforeCodes, '/')+1]
	parts := strings.Split(strings.TrimRight(strings.TrimPrefix(name, fixed), "/"), "/")
	isInFormat := func(word string) bool { return strings.Contains(format, word) }
	switch {
	case slices.ContainsFunc([]string{"{step", "{series}", "{time}", "{any}"}, isInFormat):
		return "", errors.New("a word in braces belongs in -match, and not in these names")
	case strings.HasPrefix(fixed, "~") || strings.Contains(fixed, "$"):
		return "", errors.New("only a shell knows what ~ and $ stand for; " +
			"leave that folder out of the names, and run the command in it")
	case slices.ContainsFunc(parts, func(part string) bool { return part == "" || part == "." || part == ".." }):
		return "", errors.New("no listing of files has //, /./ or /../ in a name; write a single / between folders")
	case slices.ContainsFunc(parts, func(part string) bool { return len(part) > longestFileName }):
		return "", fmt.Errorf("a file's name has at most %d bytes; shorten the names", longestFileName)
	case fixed == "" && len(parts) == 1 && strings.HasPrefix(name, "."):
		return "ls -A", nil
	case fixed == "" && len(parts) == 1:
		return "ls", nil
	}
	// find would take a folder that starts with - for an option. On macOS it would double a slash at the end.
	folder := path.Clean(fixed)
	if !path.IsAbs(folder) && folder != "." {
		folder = "./" + folder
	}
	find := "find -H " + shellQuote(folder)
	files := fmt.Sprintf("%s -mindepth %d -maxdepth %[2]d", find, len(parts))
	if len(parts) == 1 {
		return files, nil
	}
	// The links above the files are listed too, so that what they point to stays.
	return fmt.Sprintf("{ %s; %s -maxdepth %d -type l; }", files, find, len(parts)-1), nil
}

func shellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
