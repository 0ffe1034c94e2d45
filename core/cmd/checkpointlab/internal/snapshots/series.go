package snapshots

import (
	"cmp"
	"hash/maphash"
	"iter"
	"math"
	"slices"
	"strings"
	"time"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/match"
	"checkpointlab/core/internal/naming"
)

// A series is the names that have one folder, and one text for each {series} and *. It has a plan of its own.
type series struct {
	key match.Key
	job *job
	// saves are those that take part in the plan, oldest first.
	saves []*save
	// last is the save with the highest step, whether or not it takes part in the plan.
	last *save
}

func (s *series) newest() *save { return s.saves[len(s.saves)-1] }

// spannedFolders returns how many of the folders in one of the series' names the template spans.
func (s *series) spannedFolders(name string) int {
	return strings.Count(naming.Path(name)[len(s.key.Folder):], "/")
}

func (s *series) label() string { return strings.TrimSpace(s.key.Folder + " " + s.key.Text()) }

// A job is the series that hold the files of the same saves, as the endings of "ckpt-{step}.*" do.
// Most jobs have one series.
type job struct {
	// hasContent says that one of its saves is not empty.
	hasContent bool
}

// A save is the names of a series that have one step or time. They stay or go together.
type save struct {
	series *series
	// name is the first of its names.
	name string
	// pieces counts its files. On the disk, an empty one does not count, and a folder has those at its top.
	pieces int
	// at is the step, or the seconds since 1970. repeat is how much later the clocks show that time again.
	at     float64
	repeat time.Duration
	// usage is nil unless all its names were found on the disk.
	usage *usage
	// setAside says why the save takes no part in the plan, or is nil.
	setAside error
	// reason says why the save stays. It is "" for a save to drop.
	reason string
}

func (s *save) isPlanned() bool { return s.setAside == nil }

func (s *save) isKept() bool { return s.reason != "" }

// keep makes the save stay. If there are several reasons, the first is the one shown.
func (s *save) keep(reason string) { s.reason = cmp.Or(s.reason, reason) }

func keepAll(saves []*save, reason string) {
	for _, s := range saves {
		s.keep(reason)
	}
}

// time returns the save's place as an instant, to the microsecond.
func (s *save) time() time.Time {
	seconds, fraction := math.Modf(s.at)
	return time.Unix(int64(seconds), 1e3*int64(math.Round(1e6*fraction)))
}

// A seriesIndex makes each series and each job once.
type seriesIndex struct {
	seed maphash.Seed
	// series is by the hash of the key, which takes a seventh of the room. Each of a million names may be a series.
	series map[uint64]*series
	// jobs is nil where each series is a job of its own.
	jobs map[match.Key]*job
}

func newSeriesIndex(pattern *match.Pattern) seriesIndex {
	index := seriesIndex{seed: maphash.MakeSeed(), series: map[uint64]*series{}}
	if pattern.HasFileStars() {
		index.jobs = map[match.Key]*job{}
	}
	return index
}

func (index seriesIndex) seriesOf(reading match.Reading) *series {
	place := maphash.Comparable(index.seed, reading.Series)
	for s := index.series[place]; s != nil; s = index.series[place] {
		if s.key == reading.Series {
			return s
		}
		place++ // two keys have one hash
	}
	s := &series{key: reading.Series, job: index.jobs[reading.Job]}
	if s.job == nil {
		s.job = new(job)
	}
	if index.jobs != nil {
		index.jobs[reading.Job] = s.job
	}
	index.series[place] = s
	return s
}

// fillSeries gives each series the saves that have not been set aside, and forgets a series that has none.
func (v *Verdict) fillSeries() {
	for i, s := range v.saves {
		switch {
		case !s.isPlanned():
		case s.series.saves == nil:
			s.series.saves = v.saves[i : i+1 : i+1] // a series of one save needs no slice of its own
		default:
			s.series.saves = append(s.series.saves, s)
		}
	}
	v.series = slices.DeleteFunc(v.series, func(s *series) bool { return len(s.saves) == 0 })
}

func (v *Verdict) hasSeveralJobs() bool {
	return slices.ContainsFunc(v.series, func(s *series) bool { return s.job != v.series[0].job })
}

// groups returns the plan's saves in lists, oldest first, within which the saves of one step belong together.
// That is one list, since the series may be the ranks of one job. With Apart, each job has its own.
func (v *Verdict) groups() (groups [][]*save) {
	places := map[*job]int{}
	for _, s := range v.saves {
		if !s.isPlanned() {
			continue
		}
		var owner *job
		if v.Apart {
			owner = s.series.job
		}
		place, known := places[owner]
		if !known {
			place = len(groups)
			places[owner] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], s)
	}
	return groups
}

// moments yields the saves of each step or time, starting with the newest. The saves must come oldest first.
func moments(saves []*save) iter.Seq[[]*save] {
	return func(yield func([]*save) bool) {
		for end := len(saves); end > 0; {
			start := end - 1
			for start > 0 && saves[start-1].at == saves[start].at {
				start--
			}
			if !yield(saves[start:end]) {
				return
			}
			end = start
		}
	}
}
