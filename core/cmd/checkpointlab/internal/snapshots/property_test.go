package snapshots

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ncruces/go-strftime"

	"checkpointlab/core/internal/sample"
)

var seeds = flag.Uint64("seeds", 6, "how many jobs the property test runs for each tool")

// A tool writes saves. In its files, # is the step or the time, @ the epoch, ~ a score and ^ the host.
type tool struct {
	files, match, format string
	strangers            string
}

var tools = []tool{
	{"checkpoint-#", "checkpoint-{step}", "", "runs checkpoint-2500-keep trainer_state.json"},
	{"global_step#", "global_step{step}", "", "latest zero_to_fp32.py"},
	{"#", "{step}", "", "processor0 processor1 processor2 constant"},
	{"epoch=@-step=#.ckpt", "epoch=*-step={step}.ckpt", "", "last.ckpt last-v1.ckpt last-v2.ckpt"},
	{"step=#-acc=~.ckpt", "step={step}-acc=*.ckpt", "", "events.out.tfevents.1700000000.n1.7.0"},
	{"model_#_fp16.pt model_#_fp16.json", "model_{step}_fp16.*", "", "model_final_fp16.pt"},
	{"c-#-rank0.pt c-#-rank1.pt c-#-rank2.pt c-#-rank3.pt", "c-{step}-rank*.pt", "", "slurm-4711.out"},
	{"ckpt-#.data-00000-of-00002 ckpt-#.data-00001-of-00002 ckpt-#.index", "ckpt-{step}.*", "", "checkpoint"},
	{"restart.base.# restart.0.# restart.1.#", "restart.*.{step}", "", "log.lammps in.3d"},
	{"mp_rank_00/it#.pt mp_rank_01/it#.pt", "*/it{step}.pt", "", "latest.txt"},
	{"^/state-#.h5", "state-{step}.h5", "", "README"},
	{"^-#.tar", "{series}-{step}.tar", "", "notes2.txt"},
	{"backup-#.tar.gz backup-#.sha256", "backup-{time}.*", "%Y-%m-%d", "backup.log"},
	{"^/db_#.sql", "db_{time}.sql", "%d%m%Y", "db_schema.sql"},
	{"db_#.sql", "db_{time}.sql", "%m%d%Y", "db_schema_v2.sql"},
	{"^_#-~.tar", "{series}_{time}-*.tar", "%y-%m-%d", "lost+found"},
	{"#", "{time}", "%Y/%m/%d", "index.html"},
	{"shop_#.sql.gz", "shop_{time}.sql.gz", "%d.%m.%Y_%Hh%Mm.%A", "shop.cnf"},
}

// A job runs a tool in a folder, and knows what must survive there.
type job struct {
	tool
	random *rand.Rand
	// A rough job has restarts, and saves that are cut off.
	isRough bool
	// folder says when each file was written.
	folder map[string]time.Time
	clock  time.Time
	// steps has the step of each file of a save.
	steps map[string]int
	// sets are the saves as far as they were written. Each host has its oldest and its last complete one.
	sets                 [][]string
	oldest, lastComplete map[string][]string
	// leftovers are strangers and temporary files.
	leftovers []string
}

func newJob(tool tool, seed uint64) *job {
	return &job{
		tool: tool, random: rand.New(rand.NewPCG(seed, 16)), isRough: seed%3 > 0, clock: today,
		folder: map[string]time.Time{}, steps: map[string]int{},
		oldest: map[string][]string{}, lastComplete: map[string][]string{},
	}
}

func (j *job) write(names ...string) {
	for _, name := range names {
		j.clock = j.clock.Add(time.Second)
		j.folder[name] = j.clock
	}
}

func (j *job) filesOf(host string, step int) []string {
	position := fmt.Sprint(step)
	if j.format != "" {
		position = strftime.Format(j.format, today.AddDate(0, -3, step))
	}
	score := fmt.Sprint(10 + step*37%89)
	return words(strings.NewReplacer("#", position, "@", fmt.Sprint(step/700), "~", score, "^", host).Replace(j.files))
}

// save writes a save whole, or is cut off: after some of its files, or before a temporary file gets its name.
func (j *job) save(host string, step int) {
	files := j.filesOf(host, step)
	switch {
	case j.oldest[host] == nil || !j.isRough || j.random.IntN(6) > 0:
		j.lastComplete[host] = files
		if j.oldest[host] == nil {
			j.oldest[host] = files
		}
	case len(files) > 1:
		j.random.Shuffle(len(files), func(a, b int) { files[a], files[b] = files[b], files[a] })
		files = files[:1+j.random.IntN(len(files)-1)]
	default:
		temporary := files[0] + []string{".tmp", "-tmp", ".part"}[j.random.IntN(3)]
		j.leftovers = append(j.leftovers, temporary)
		j.write(temporary)
		return
	}
	j.write(files...)
	for _, name := range files {
		j.steps[name] = step
	}
	j.sets = append(j.sets, files)
}

func (j *job) check(t *testing.T, dropped []string) {
	t.Helper()
	isDropped := func(name string) bool { return slices.Contains(dropped, name) }
	needed := slices.Concat(j.leftovers)
	for host := range j.oldest {
		needed = slices.Concat(needed, j.oldest[host], j.lastComplete[host])
	}
	if at := slices.IndexFunc(needed, isDropped); at >= 0 {
		t.Fatalf("%s is dropped from %q", needed[at], slices.Sorted(maps.Keys(j.folder)))
	}
	for _, set := range j.sets {
		if slices.ContainsFunc(set, isDropped) && len(slices.DeleteFunc(slices.Clone(set), isDropped)) > 0 {
			t.Fatalf("dropping %q splits %q", dropped, set)
		}
	}
	j.sets = slices.DeleteFunc(j.sets, func(set []string) bool { return isDropped(set[0]) })
}

// run thins after every save, and returns how many names were dropped.
func (j *job) run(t *testing.T, useMatch bool) (dropped int) {
	k := 2 + j.random.IntN(5)
	text := fmt.Sprint("k=", k)
	options := Options{Last: j.random.IntN(3), Written: func(name string) (time.Time, bool) {
		at, exists := j.folder[name]
		return at, exists
	}}
	if useMatch {
		options.Match = j.match
		text += "&every=1 day&format=" + j.format
	}
	thinner := sample.Must(thinnerFor(text, options))
	hosts, stride := []string{"web"}, 1
	if strings.Contains(j.files, "^") {
		hosts = words("web web web db mail")
	}
	if j.format == "" {
		stride = []int{1, 10, 500, 1237}[j.random.IntN(4)]
	}
	j.leftovers = words(j.strangers)
	j.write(j.leftovers...)
	saves := 80
	if j.format != "" && !useMatch {
		saves = 12 // none is dropped, and finding the advice takes time
	}
	step, first := stride, stride
	for range saves {
		if j.isRough && j.format == "" && step > first && j.random.IntN(25) == 0 {
			// A restart goes back to a step after each host's oldest.
			step = first + stride*(1+j.random.IntN((step-first)/stride))
		}
		host := hosts[j.random.IntN(len(hosts))]
		if j.oldest[host] == nil {
			first = step
		}
		if _, exists := j.folder[j.filesOf(host, step)[0]]; !exists {
			j.save(host, step)
		}
		step += stride

		v := sample.Must(thinner.Thin(slices.Collect(maps.Keys(j.folder))))
		j.check(t, v.Drop())
		for _, name := range v.Drop() {
			delete(j.folder, name)
		}
		dropped += len(v.Drop())
		if useMatch {
			j.checkLimit(t, k, options.Last)
		}
	}
	return dropped
}

// checkLimit allows each series the oldest, k more, and the newest few.
func (j *job) checkLimit(t *testing.T, k, last int) {
	t.Helper()
	places := 1 + k + max(last, 1)
	series := len(j.oldest)
	if j.isRough {
		// The last written count too, and in either order a save stays until a later one has all its files.
		places += max(last, 1) + 2*len(words(j.files))
		series = max(series, strings.Count(j.files, "mp_rank"))
	}
	held := map[int]bool{}
	for name, step := range j.steps {
		if _, exists := j.folder[name]; exists {
			held[step] = true
		}
	}
	if len(held) > series*places {
		t.Fatalf("%d steps are held, and the limit is %d: %q", len(held), series*places, j.sets)
	}
}

func TestWhatIsNeededSurvivesThinningAfterEverySave(t *testing.T) {
	for _, tool := range tools {
		for _, useMatch := range []bool{false, true} {
			dropped := 0
			for seed := range *seeds {
				t.Run(fmt.Sprintf("%s/match=%v/seed=%d", tool.match, useMatch, seed), func(t *testing.T) {
					dropped += newJob(tool, seed).run(t, useMatch)
				})
			}
			if useMatch && dropped == 0 {
				t.Errorf("%s dropped nothing", tool.match)
			}
		}
	}
}
