package snapshots

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/sample"
)

var seeds = flag.Uint64("seeds", 3, "how many folders the property test simulates for each tool")

// A tool writes saves. In its files, # is the step or the time, @ the epoch, ~ two digits, and ^ the job's name.
type tool struct {
	files, match, format string
	strangers            string
}

var tools = []tool{
	{"^/checkpoint-#/", "checkpoint-{step}", "", "runs checkpoint-2500-keep trainer_state.json"},
	{"#/", "{step}", "", "processor0 processor1 constant"},
	{"^/epoch=@-step=#.ckpt", "epoch={any}-step={step}.ckpt", "", "last.ckpt last-v1.ckpt"},
	{"^.#-0.~.h5", "*.{step}-*.h5", "", "events.out.tfevents.1700000000.n1.7.0"},
	{"c-#-rank0.pt c-#-rank1.pt c-#-rank2.pt", "c-{step}-rank*.pt", "", "slurm-4711.out"},
	{"^/ckpt-#.data-0-of-2 ^/ckpt-#.data-1-of-2 ^/ckpt-#.index", "ckpt-{step}.*", "", "checkpoint"},
	{"mp_rank_00/it#.pt mp_rank_01/it#.pt", "it{step}.pt", "", "latest.txt"},
	{"^-#.tar", "{series}-{step}.tar", "", "notes2.txt"},
	{"^_#.sql", "*_{time}.sql", "%F", "db_schema.sql"},
	{"^/db_#.sql", "db_{time}.sql", "%d%m%Y", "db_schema.sql"},
	{"^_#+~.tar", "{series}_{time}+{any}.tar", "%y-%m-%d", "lost+found"},
	{"^/#", "", "%Y/%m/%d", "index.html"},
	{"^_#_1.bak ^_#_2.bak", "{series}_{time}_*.bak", "%Y%m%d_%H%M%S", "restore.sql"},
}

// A simulation runs jobs that save into one real folder, and thins it after every round of saves.
type simulation struct {
	tool
	*folder
	random  *rand.Rand
	thinner *Thinner
	jobs    []*simulatedJob
	stride  int
	// linked is the save that the link "best" points to, and leftovers are strangers and temporary files.
	linked, leftovers []string
}

// A simulatedJob knows the truth about its saves.
type simulatedJob struct {
	name string
	// It saves from one round up to another, and may go back to an earlier save.
	firstRound, lastRound int
	restarts              bool
	step                  int
	size                  int64
	// good has the files of each good save that is still there, by its step.
	good map[int][]string
	// These are steps of good saves: the last written, the highest ever, and the one that it last went back to.
	newest, highest, resumed int
	longestPause             int
	failures                 int
}

const rounds = 70

func newSimulation(t *testing.T, tool tool, seed uint64) *simulation {
	random := rand.New(rand.NewPCG(seed, uint64(len(tool.files))))
	s := &simulation{tool: tool, folder: newFolder(t), random: random, stride: 1, leftovers: words(tool.strangers)}
	s.write(s.leftovers...)
	text := []string{two, five, "k=3", "alg=binary&k=8"}[random.IntN(4)]
	if tool.format != "" {
		text += "&every=1 day&format=" + tool.format
	} else {
		s.stride = []int{1, 10, 500, 1237}[random.IntN(4)]
	}
	s.jobs = []*simulatedJob{{name: "web", lastRound: rounds, restarts: tool.format == "" && seed%3 > 0}}
	options := Options{Match: tool.match, Last: random.IntN(3)}
	if strings.Contains(tool.files, "^") {
		s.jobs = append(s.jobs,
			&simulatedJob{name: "stops", firstRound: 5, lastRound: 6 + random.IntN(40)},
			&simulatedJob{name: "late", firstRound: 30, lastRound: rounds})
		options.Apart = seed%2 == 0
	}
	for _, j := range s.jobs {
		j.step, j.size, j.good = j.firstRound*s.stride, 1e4<<random.IntN(12), map[int][]string{}
	}
	s.thinner = sample.Must(thinnerFor(text, options))
	return s
}

func (s *simulation) filesOf(j *simulatedJob) []string {
	position := fmt.Sprint(j.step)
	if s.format != "" {
		position = strftime.Format(s.format, today.AddDate(0, -3, j.step))
	}
	epoch, score := fmt.Sprint(j.step/7), fmt.Sprint(10+j.step*37%89)
	parts := strings.NewReplacer("#", position, "@", epoch, "~", score, "^", j.name)
	return words(parts.Replace(s.files))
}

// save lets a job go one step on. Failures come in runs, as they do when a disk is full.
func (s *simulation) save(j *simulatedJob) {
	if j.restarts && len(j.good) > 0 && s.random.IntN(25) == 0 {
		steps := slices.Sorted(maps.Keys(j.good))
		j.resumed = steps[s.random.IntN(slices.Index(steps, j.newest)+1)]
		j.step, j.newest = j.resumed+s.stride, j.resumed
		j.failures = 0
	} else if len(j.good) > 0 && j.failures == 0 && s.random.IntN(8) == 0 {
		j.failures = 1 + s.random.IntN(5)
	}
	files := s.filesOf(j)
	if j.failures > 0 && !slices.Contains(s.names, files[0]) {
		j.failures--
		s.fail(j, files)
	} else {
		s.succeed(j, files)
	}
	j.step += s.stride
}

func (s *simulation) succeed(j *simulatedJob, files []string) {
	if !j.restarts {
		// The size drifts, and now and then falls nearly as far as a good save's may.
		j.size = min(max(j.size*[]int64{1, 8, 10, 10, 13, 20, 30}[s.random.IntN(7)]/10+1, 1e4), 1e9)
	}
	s.fill(j.size, files...)
	if len(j.good) > 0 {
		j.longestPause = max(j.longestPause, j.step-j.newest)
	}
	j.good[j.step], j.newest, j.highest = files, j.step, max(j.highest, j.step)
	if s.random.IntN(20) == 0 {
		s.linked = files
		s.link("best", files[s.random.IntN(len(files))])
	}
}

// fail leaves a save with a file of any size below a tenth, without its last files, or under a temporary name.
func (s *simulation) fail(j *simulatedJob, files []string) {
	switch kind := s.random.IntN(5); {
	case kind < 4:
		sizes := []int64{0, 20, s.random.Int64N(j.size / 10), (j.size - 1) / 10}
		last := len(files) - 1
		s.fill(j.size, files[:last]...).fill(sizes[kind], files[last])
	case len(files) > 1:
		s.fill(j.size, files[:1+s.random.IntN(len(files)-1)]...)
	default:
		temporary := strings.TrimSuffix(files[0], "/") + ".tmp"
		s.leftovers = append(s.leftovers, temporary)
		s.write(temporary)
	}
}

// check holds what must survive against what is dropped, and forgets the saves that go.
func (s *simulation) check(t *testing.T, dropped []string) {
	t.Helper()
	isDropped := func(name string) bool { return slices.Contains(dropped, name) }
	mustStay := func(what string, names []string) {
		if slices.ContainsFunc(names, isDropped) {
			t.Fatalf("%s, %q, is dropped from %q", what, names, s.names)
		}
	}
	mustStay("what is linked", s.linked)
	mustStay("what is no save", s.leftovers)
	for _, j := range s.jobs {
		mustStay("the oldest save", j.good[j.firstRound*s.stride])
		mustStay("the newest good save", j.good[j.newest])
		for step, files := range j.good {
			if isDropped(files[0]) {
				delete(j.good, step)
			}
			if slices.ContainsFunc(files, func(name string) bool { return isDropped(name) != isDropped(files[0]) }) {
				t.Fatalf("dropping %q splits %q", dropped, files)
			}
		}
		s.checkGaps(t, j)
	}
}

// checkGaps holds the promise for the highest step so far and, since the last restart, for the present one.
func (s *simulation) checkGaps(t *testing.T, j *simulatedJob) {
	t.Helper()
	schedule := s.thinner.Schedule
	steps := slices.Sorted(maps.Keys(j.good))
	for i := 1; i < len(steps); i++ {
		present := j.highest
		if steps[i-1] >= j.resumed && steps[i] <= j.newest {
			present = j.newest
		}
		if s.format != "" {
			present -= steps[0] // a dated plan starts at the oldest save
		}
		bound := schedule.Discrepancy()*float64(present+1)/float64(schedule.K+1) + float64(j.longestPause)
		if gap := steps[i] - steps[i-1]; float64(gap) > bound {
			t.Fatalf("%s has a gap of %d, above the promised %.1f, in %v", j.name, gap, bound, steps)
		}
	}
}

func TestEachJobsNewestGoodSaveSurvivesAndThePromiseOnGapsHolds(t *testing.T) {
	for _, tool := range tools {
		for seed := range sample.Size(*seeds, 1) {
			t.Run(fmt.Sprintf("%s/seed=%d", tool.files, seed), func(t *testing.T) {
				s := newSimulation(t, tool, seed)
				dropped := 0
				for round := range rounds {
					for _, j := range s.jobs {
						if round >= j.firstRound && round < j.lastRound {
							s.save(j)
						}
					}
					drop := sample.Must(s.thinner.Thin(s.names)).Drop()
					s.check(t, drop)
					s.remove(drop)
					dropped += len(drop)
				}
				if dropped == 0 {
					t.Errorf("nothing was dropped from %q", s.names)
				}
			})
		}
	}
}
