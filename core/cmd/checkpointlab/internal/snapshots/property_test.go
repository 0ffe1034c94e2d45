package snapshots

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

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
	{"db-#.z01 db-#.z02 db-#.z03 db-#.zip", "db-{step}.*", "", "db.z01 db.z02 db.zip"},
	{"^_#_1.bak ^_#_2.bak ^_#_3.bak", "{series}_{time}_*.bak", "%Y%m%d_%H%M%S", "restore.sql"},
	{"backup-#.^.sql.gz", "backup-{time}.{series}.sql.gz", "%Y-%m-%d_%H%M", "cron.log"},
}

// A job runs a tool in a folder, and knows what must survive there.
type job struct {
	tool
	random *rand.Rand
	// A rough job has restarts, saves that are cut off, and saves that fail and leave empty files.
	isRough bool
	*folder
	// linked is the save that the link "best" points to.
	linked []string
	// steps has the step of each file of a save.
	steps map[string]jobStep
	// sets are the saves as far as they were written. Each host has its oldest and its last complete one.
	sets                 [][]string
	oldest, lastComplete map[string][]string
	// leftovers are strangers, temporary files and empty ones.
	leftovers []string
}

type jobStep struct {
	host string
	step int
}

func newJob(t *testing.T, tool tool, seed uint64) *job {
	return &job{
		tool: tool, random: rand.New(rand.NewPCG(seed, 16)), isRough: seed%3 > 0, folder: newFolder(t),
		steps: map[string]jobStep{}, oldest: map[string][]string{}, lastComplete: map[string][]string{},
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

// save writes a save whole, which may then be linked as the best. Or it fails: with empty files,
// after some of its files, or before a temporary file gets its name.
func (j *job) save(host string, step int) {
	files := j.filesOf(host, step)
	switch {
	case j.oldest[host] == nil || !j.isRough || j.random.IntN(6) > 0:
		j.lastComplete[host] = files
		if j.oldest[host] == nil {
			j.oldest[host] = files
		}
		if j.random.IntN(15) == 0 {
			j.linked = files
			j.link("best", files[j.random.IntN(len(files))]).list("best")
		}
	case j.random.IntN(3) == 0:
		j.leftovers = append(j.leftovers, files...)
		j.fill("", files...)
		for _, name := range files {
			delete(j.steps, name) // a restart may reuse the name of a dropped save
		}
		return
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
		j.steps[name] = jobStep{host, step}
	}
	j.sets = append(j.sets, files)
}

func (j *job) check(t *testing.T, dropped []string) {
	t.Helper()
	isDropped := func(name string) bool { return slices.Contains(dropped, name) }
	needed := slices.Concat(j.leftovers, j.linked)
	for host := range j.oldest {
		needed = slices.Concat(needed, j.oldest[host], j.lastComplete[host])
	}
	if at := slices.IndexFunc(needed, isDropped); at >= 0 {
		t.Fatalf("%s is dropped from %q", needed[at], j.names)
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
	options := Options{Last: j.random.IntN(3)}
	if useMatch {
		options.Match = j.match
		text += "&every=1 day&format=" + j.format
	}
	hosts, stride := []string{"web"}, 1
	if strings.Contains(j.files, "^") {
		hosts = words("web web web db mail")
		options.Apart = j.random.IntN(2) == 0
	}
	thinner := sample.Must(thinnerFor(text, options))
	if j.format == "" {
		stride = []int{1, 10, 500, 1237}[j.random.IntN(4)]
	}
	j.leftovers = words(j.strangers)
	j.write(j.leftovers...)
	saves := 80
	if j.format != "" && !useMatch {
		saves = 12 // none is dropped, so more would show nothing new
	}
	step, first := stride, stride
	for range saves {
		if j.isRough && j.format == "" && step > first && j.random.IntN(25) == 0 {
			// A restart goes back to a step after each host's oldest.
			step = first + stride*(1+j.random.IntN((step-first)/stride))
		}
		// Jobs that are thinned apart save at the same steps, so that one could keep another's.
		saving := hosts[j.random.IntN(len(hosts)):]
		if !options.Apart {
			saving = saving[:1]
		}
		for _, host := range saving {
			if j.oldest[host] == nil {
				first = step
			}
			if !slices.Contains(j.names, j.filesOf(host, step)[0]) {
				j.save(host, step)
			}
		}
		step += stride

		v := sample.Must(thinner.Thin(slices.Clone(j.names)))
		j.check(t, v.Drop())
		if isGuess := !useMatch && len(v.Drop()) > 0; slices.ContainsFunc(v.Warnings, isAboutTheGuess) != isGuess {
			t.Fatalf("dropping %q gave %q", v.Drop(), v.Warnings)
		}
		j.remove(v.Drop())
		dropped += len(v.Drop())
		if useMatch {
			j.checkLimit(t, k, options)
		}
	}
	return dropped
}

// checkLimit allows each series the oldest, k more and the newest few, and one more save for the link.
func (j *job) checkLimit(t *testing.T, k int, options Options) {
	t.Helper()
	last := options.Last
	places := 1 + k + max(last, 1)
	series := len(j.oldest)
	if j.isRough {
		// The last written count too, and in either order a save stays until a later one has all its files.
		places += max(last, 1) + 2*len(words(j.files))
		series = max(series, strings.Count(j.files, "mp_rank"))
	}
	held := map[jobStep]bool{}
	for _, name := range j.names {
		if step, isOfASave := j.steps[name]; isOfASave {
			if !options.Apart {
				step.host = "" // a step that one job keeps stays in all
			}
			held[step] = true
		}
	}
	if limit := series*places + 1; len(held) > limit {
		t.Fatalf("%d saves are held, and the limit is %d: %q", len(held), limit, j.sets)
	}
}

// The only save of a folder may have any number of pieces, and thin sees them one more at a time.
func TestNoPieceOfTheOnlySaveIsEverDropped(t *testing.T) {
	forms := words("%s.z%02d %s.r%02d %s.%03d %s.tar.gz.%02d %s.7z.%03d %s.part%d.rar %s.%d.dar %s.tar-%d " +
		"%s_20261220_020000_%d.bak %s-2026-12-20.%d.gz %s-%05d-of-00099.bin")
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 23))
		for _, form := range forms {
			stem := words("db backup Sales_FULL site.example pg16 home/photos")[random.IntN(6)]
			first := random.IntN(2)
			var list []string
			for i := range 10 + random.IntN(50) {
				list = append(list, fmt.Sprintf(form, stem, first+i))
				thin(two, Options{}, list).mustDrop(t, 0)
			}
		}
	}
}

func TestWhatIsNeededSurvivesThinningAfterEverySave(t *testing.T) {
	for _, tool := range tools {
		for _, useMatch := range []bool{false, true} {
			dropped := 0
			for seed := range *seeds {
				t.Run(fmt.Sprintf("%s/match=%v/seed=%d", tool.match, useMatch, seed), func(t *testing.T) {
					dropped += newJob(t, tool, seed).run(t, useMatch)
				})
			}
			if useMatch && dropped == 0 {
				t.Errorf("%s dropped nothing", tool.match)
			}
		}
	}
}
