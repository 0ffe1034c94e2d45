package snapshots

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A listing is given with neither -match nor a format.
type listing struct {
	names []string
	// stay are kept, and dropped counts the names that are not.
	stay    string
	dropped int
	warning string
}

func beside(template string, count int, others string) []string {
	return append(numbered(template, 1, count), words(others)...)
}

const otherShape = "its shape is not that of the snapshots"

var thinnedListings = []listing{
	// Unfinished saves, and copies that were set aside.
	{beside("checkpoint-#", 8, "checkpoint-4500-tmp"), "checkpoint-4000 checkpoint-4500-tmp", 1, otherShape},
	{beside("checkpoint-#", 8, "checkpoint-4500.tmp"), "checkpoint-4000 checkpoint-4500.tmp", 1, otherShape},
	{beside("checkpoint-#", 8, "checkpoint-4500.part"), "checkpoint-4000 checkpoint-4500.part", 1, otherShape},
	{beside("checkpoint-#", 8, "tmp-checkpoint-4500"), "checkpoint-4000 tmp-checkpoint-4500", 1, otherShape},
	{beside("c-#.pt", 8, ".c-4500.pt.aB3xQz"), "c-4000.pt .c-4500.pt.aB3xQz", 1, otherShape},
	{beside("c-#.pt", 12, "c-6500.pt.aria"), "c-6000.pt c-6500.pt.aria", 5, ""},
	{beside("checkpoint-#", 8, "checkpoint-2500-keep"), "checkpoint-2500-keep", 1, otherShape},
	{beside("c-#.pt", 8, "c-2500.best.pt c-2500.pt.bak"), "c-2500.best.pt c-2500.pt.bak", 1, otherShape},

	// Numbers that are no steps.
	{numbered("checkpoint-100-rank@.pt", 0, 8), "", 0, ""},
	{numbered("c-#-rank0.pt c-#-rank1.pt", 1, 12), "c-6000-rank0.pt c-6000-rank1.pt", 10, ""},
	{beside("c-#-rank0.pt c-#-rank1.pt", 12, "c-6500-rank1.pt"), "c-6000-rank0.pt c-6000-rank1.pt", 10, ""},
	{numbered("rank@.pt", 0, 16), "", 0, "and no step"},
	{numbered("rng_state_@.pth", 0, 16), "", 0, "and no step"},
	{numbered("model-0000@-of-00009.safetensors", 1, 9), "", 0, "and no step"},
	{numbered("data.7z.00@", 1, 9), "", 0, "and no step"},
	{numbered("v1.@.0", 1, 12), "", 0, "and no step"},
	{numbered("run_100_gpu@.pt", 0, 16), "", 0, "the only save of its series"},
	{numbered("epoch=@-acc=~.ckpt", 1, 12), "epoch=12-acc=98.ckpt", 5, ""},
	{numbered("epoch=@-valAcc=~.ckpt", 1, 12), "epoch=12-valAcc=98.ckpt", 5, ""},
	{numbered("epoch=@-val_f1=0.~.ckpt", 1, 12), "epoch=12-val_f1=0.98.ckpt", 5, ""},
	{numbered("ep@_top1_~.pt", 1, 12), "ep12_top1_98.pt", 5, ""},
	{numbered("model_#_fp16.pt", 1, 12), "model_6000_fp16.pt", 5, ""},
	{numbered("model_#_8bit.pt", 1, 12), "model_6000_8bit.pt", 5, ""},
	{beside("c-#", 8, "c-99999999999999999999"), "c-4000 c-99999999999999999999", 1, "above 2^53"},

	// Strangers.
	{
		beside("epoch=@-step=#.ckpt", 12, "last-v1.ckpt last-v2.ckpt"), "epoch=1-step=500.ckpt last-v2.ckpt", 5,
		"no step",
	},
	{beside("style_v3-00000@.bin", 9, "style_v3.bin"), "style_v3.bin style_v3-000001.bin", 2, "no step"},
	{slices.Concat(numbered("@", 0, 13), numbered("processor@", 0, 4)), "0 12 processor1 processor3", 6, "no step"},
	{slices.Concat(numbered("@", 0, 13), numbered("processor@", 0, 64)), "0 12 processor1 processor3", 6, "no step"},
	{beside("global_step#", 12, "zero_to_fp32.py latest"), "global_step500 zero_to_fp32.py", 5, "no whole number"},
	{beside("c-#", 12, "events.out.tfevents.1700000000.host.7.0"), "c-6000", 5, otherShape},
	{beside("c-#.pt c-#.log", 8, "c-4100.log c-4200.log"), "c-4000.pt c-4100.log", 2, "only side files"},

	// Sets.
	{numbered("ckpt-@.index ckpt-@.data-00000-of-00001", 1, 12), "ckpt-12.data-00000-of-00001", 10, ""},
	{beside("c-#.pt c-#.json", 12, "c-6500.json"), "c-6000.pt c-6000.json", 10, "only side files"},
	{beside("c-#-model c-#-optim", 12, "c-6500-model"), "c-6000-model c-6000-optim", 10, ""},
	{beside("model_#.pt", 12, "optim_5500.pt optim_6000.pt"), "model_5500.pt optim_5500.pt", 3, "belong together"},

	// Series.
	{beside("a/c-#", 12, "b/c-2500"), "b/c-2500 a/c-2500 a/c-6000", 4, ""},
	{beside("host1-#.tar", 12, "host2-4500.tar"), "host2-4500.tar", 4, ""},
	{beside("seed1-step#", 12, "seed2-step4500"), "seed2-step4500", 4, ""},
	{beside("host1/c-#", 12, "host2/c-6500 host2/c-7000"), "host1/c-6000", 5, ""},
	{slices.Concat(numbered("run1/c-#", 1, 6), numbered("run2/c-#", 7, 6)), "run2/c-6000", 5, ""},
	{slices.Concat(numbered("run2/c-#", 1, 9), numbered("run1/c-#", 10, 9)), "run2/c-4500 run1/c-9000", 4, ""},
	{numbered("2027-01-1@/dump-1.sql", 0, 9), "", 0, "the only save of its series"},
	{dated("b-%s", 12), "", 5, "'&format=b-%s'"},
}

func TestStrangersAndTheLastCompleteSaveStay(t *testing.T) {
	for _, c := range thinnedListings {
		t.Run(c.names[len(c.names)-1], func(t *testing.T) {
			v := thin(five, Options{}, c.names)
			v.mustKeep(t, words(c.stay)...)
			v.mustDrop(t, c.dropped)
			v.mustWarn(t, c.warning)
		})
	}
}

// Following the first advice of each warning drops some names, and keeps the last of the list.
var doubtfulListings = []listing{
	{names: dated("db_%d%m%Y.sql", 32), warning: "'&format=db_%d%m%Y.sql'"},
	{names: dated("db_%m%d%Y.sql", 32), warning: "'&format=db_%m%d%Y.sql'"},
	{names: dated("db_%y-%m-%d.sql", 32), warning: "'&format=db_%y-%m-%d.sql'"},
	{names: dated("%Y/%m/%d", 32), warning: "'&format=%Y/%m/%d'"},
	{names: dated("backup-%Y%m%d.tar.gz", 32), warning: "'&format=backup-%Y%m%d.tar.gz'"},
	{names: dated("shop_%Y-%m-%d_%Hh%Mm.%A.sql.gz", 32), warning: "'&format=shop_%Y-%m-%d_%Hh%Mm.%A.sql.gz'"},
	{names: dated("backup-%F-~.tar", 32), warning: "%Y-%m-%d' to the link and give -match 'backup-{time}-*.tar'"},
	{names: dated("%Y%m%d-%H%M%S-~", 32), warning: "'&format=%Y%m%d-%H%M%S' to the link and give -match '{time}-*'"},
	{names: dated("b-%d%m%y", 32), warning: "'&format=b-%d%m%y'"},
	{names: dated("b-%d-%b-%Y.tar", 32), warning: "'&format=b-%d-%b-%Y.tar'"},
	{names: dated("b-%-d.%-m.%Y", 32), warning: "'&format=b-%-d.%-m.%Y'"},
	{names: dated("b-%FT%T%z", 32), warning: "'&format=b-%Y-%m-%dT%H:%M:%S%z'"},
	{names: dated("b-%FT%T%:z", 32), warning: "'&format=b-%Y-%m-%dT%H:%M:%S%:z'"},
	{names: numbered("b-0@-2027", 1, 9), warning: "'&format=b-%m-%Y'"},
	{names: numbered("b-0@032027", 1, 9), warning: "or, if the date is in that order, add '&format=b-%m%d%Y'"},
	{names: numbered("checkpoint-@-0 checkpoint-@-1 checkpoint-@-2", 0, 12), warning: "-match 'checkpoint-{step}-"},
	{names: beside("checkpoint-0-#", 12, "checkpoint-1-500"), warning: "-match 'checkpoint-{series}-{step}'"},
	{names: numbered("epoch=@-foo=~.ckpt", 1, 12), warning: "-match 'epoch={step}-foo=*.ckpt'"},
	{names: numbered("model_#_resnet50.pth", 1, 12), warning: "-match 'model_{step}_resnet50.pth'"},
	{names: numbered("restart.base.# restart.0.#", 1, 12), warning: "-match 'restart.*.{step}'"},
	{names: numbered("G_#.pth D_#.pth", 1, 12), warning: "-match '{series}_{step}.pth'"},
	{names: numbered("slurm-9#.out checkpoint-#", 1, 12), warning: "-match 'checkpoint-{step}'"},
	{names: numbered("run2.#", 1, 12), warning: "-match 'run2.{step}'"},
	{names: append(numbered("0.0@", 1, 9), "0.1", "1"), warning: "-match '{step:0.01}'"},
	{names: numbered("iter_#/mp_rank_00/model.pt", 1, 12), warning: "-match 'iter_{step}/mp_rank_00/model.pt'"},
}

var (
	advisedFormat = regexp.MustCompile(`'(&format=[^']*)'`)
	advisedMatch  = regexp.MustCompile(`-match '([^']*)'`)
)

func advised(advice *regexp.Regexp, warning string) string {
	if found := advice.FindStringSubmatch(warning); found != nil {
		return found[1]
	}
	return ""
}

func TestInDoubtNothingIsDroppedAndTheAdviceWorks(t *testing.T) {
	for _, c := range doubtfulListings {
		newest := c.names[len(c.names)-1]
		t.Run(newest, func(t *testing.T) {
			v := thin(five, Options{}, c.names)
			v.mustDrop(t, 0)
			v.mustWarn(t, c.warning)
			warning := strings.Join(v.Warnings, " ")
			v = thin(five+advised(advisedFormat, warning), Options{Match: advised(advisedMatch, warning)}, c.names)
			v.mustKeep(t, c.names[0], newest)
			if len(v.Drop()) == 0 || len(v.Warnings) > 0 {
				t.Errorf("after %q it drops %q, with %q", warning, v.Drop(), v.Warnings)
			}
		})
	}
}

func TestNumbersThatMayNotCountTimeDropNothing(t *testing.T) {
	for warning, lists := range map[string][][]string{
		"may count the pieces": {
			numbered("checkpoint-100-@.pt", 1, 16), numbered("checkpoint-100/w@.pt", 0, 16),
			numbered("out_500_@.h5", 0, 16), beside("checkpoint-500-@", 9, "checkpoint-1000-9"),
		},
		"rotated copy": {
			numbered("app.log.@", 1, 12), numbered("daily.@", 0, 12),
			beside("db2.sql.@", 9, "db2.sql"),
		},
		"a day and a month":   {dated("b-%m%d.tar", 32), dated("b-%d%m.tar", 32)},
		"put the year":        {dated("b-%b%d.tar", 32)},
		"is part of a date":   {beside("backup-@", 9, "backup-20271201")},
		"has a point in it":   {words("run2.1000")},
		"different shapes":    {dated("~", 500), numbered("a#.tar b@.tar", 1, 9)},
		"could be the snapsh": {append(numbered("plot#.png", 1, 12), "step-500.pt")},
	} {
		for _, list := range lists {
			v := thin(five, Options{}, list)
			v.mustDrop(t, 0)
			v.mustWarn(t, warning)
		}
	}
}

func TestTooManyShapesDropNothing(t *testing.T) {
	list := numbered("checkpoint-#", 1, 12)
	for i := range 10_001 {
		list = append(list, fmt.Sprintf("x%c1", 0x4e00+i))
	}
	v := thin(five, Options{}, list)
	v.mustDrop(t, 0)
	v.mustWarn(t, "more than 10000 different shapes")
}

func TestShardsAreNotOfferedAsSteps(t *testing.T) {
	v := thin(five, Options{}, numbered("model-0000@-of-00009.safetensors", 1, 9))
	if got := strings.Join(v.Warnings, " "); strings.Contains(got, "{step}") {
		t.Errorf("got %q", got)
	}
}

func TestEpochsOfBatchesLoseNothingAsTheyAreSaved(t *testing.T) {
	var list []string
	for _, epoch := range words("0 1 2 3") {
		for _, name := range numbered("checkpoint-"+epoch+"-@", 1, 12) {
			list = append(list, name)
			thin(five, Options{}, list).mustDrop(t, 0)
		}
	}
	thin(five, Options{}, list).mustWarn(t, "-match 'checkpoint-{series}-{step}'")
}
