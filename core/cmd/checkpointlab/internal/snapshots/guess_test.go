package snapshots

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/cmd/checkpointlab/internal/snapshots/guess"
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
	{beside("model_#.pt", 12, "optim_5500.pt optim_6000.pt"), "model_5500.pt optim_5500.pt", 3, "may belong with it"},

	// Series.
	{beside("a/c-#", 12, "b/c-2500"), "b/c-2500 a/c-2500 a/c-6000", 4, ""},
	{beside("host1-#.tar", 12, "host2-4500.tar"), "host2-4500.tar", 4, ""},
	{beside("seed1-step#", 12, "seed2-step4500"), "seed2-step4500", 4, ""},
	{beside("host1/c-#", 12, "host2/c-6500 host2/c-7000"), "host1/c-6000", 5, ""},
	{slices.Concat(numbered("run1/c-#", 1, 6), numbered("run2/c-#", 7, 6)), "run2/c-6000", 5, ""},
	{slices.Concat(numbered("run2/c-#", 1, 9), numbered("run1/c-#", 10, 9)), "run2/c-4500 run1/c-9000", 4, ""},
	{numbered("2027-01-1@/dump-1.sql", 0, 9), "", 0, "the only save of its series"},
	{dated("b-%s", 12), "", 5, "seconds since 1970"},

	// Counts from 1 that are steps all the same.
	{numbered("job_4812345_@.ckpt", 1, 20), "job_4812345_20.ckpt", 13, ""},
	{numbered("run_20261220_020000_epoch@.pt", 1, 20), "", 13, ""},
	{numbered("run_20261220_020000_#.pt", 1, 20), "", 13, ""},
	{numbered("model.ckpt-@", 1, 20), "", 13, ""},
	{numbered("restart.@", 1, 20), "", 13, ""},
	{numbered(".state@", 1, 20), "", 13, ""},
	{numbered("qwen2.5_@", 1, 20), "", 13, ""},
	{counted20("jet.f%05d"), "", 13, ""},
	{counted20("frame.%04d.exr"), "", 13, ""},
}

// counted20 writes names for the numbers 1 to 20.
func counted20(format string) (names []string) {
	for i := range 20 {
		names = append(names, fmt.Sprintf(format, i+1))
	}
	return names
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

// doubtfulListings holds listings by the cause for which nothing is dropped from them.
var doubtfulListings = map[string][][]string{
	"is part of a date": {
		dated("db_%d%m%Y.sql", 32), dated("db_%m%d%Y.sql", 32), dated("db_%y-%m-%d.sql", 32), dated("%Y/%m/%d", 32),
		dated("backup-%Y%m%d.tar.gz", 32), dated("shop_%Y-%m-%d_%Hh%Mm.%A.sql.gz", 32), dated("b-%d%m%y", 32),
		dated("b-%d-%b-%Y.tar", 32), dated("b-%-d.%-m.%Y", 32), dated("b-%FT%T%z", 32), dated("b-%FT%T%:z", 32),
		dated("b-%b%d.tar", 32), numbered("b-0@-2027", 1, 9), numbered("b-0@032027", 1, 9),
		beside("backup-@", 9, "backup-20271201"), nightlyDumps,
	},
	"has a point in it": {
		numbered("run2.#", 1, 12), append(numbered("0.0@", 1, 9), "0.1", "1"),
		numbered("snapshot_00@.0.hdf5 snapshot_00@.1.hdf5 snapshot_00@.2.hdf5 snapshot_00@.3.hdf5", 0, 3),
	},
	"disagrees with another": {
		numbered("checkpoint-@-0 checkpoint-@-1 checkpoint-@-2", 0, 12), numbered("epoch=@-foo=~.ckpt", 1, 12),
		beside("checkpoint-0-#", 12, "checkpoint-1-500"),
	},
	"changes less than another": {numbered("model_#_resnet50.pth", 1, 12)},
	"may count the pieces": {
		numbered("checkpoint-100-@.pt", 1, 16), numbered("checkpoint-100/w@.pt", 0, 16),
		numbered("out_500_@.h5", 0, 16), beside("checkpoint-500-@", 9, "checkpoint-1000-9"),
		// An archive's volumes, also with one missing.
		counted20("db.r%02d"), slices.Delete(counted20("backup.r%02d"), 4, 5),
		counted20("disk.E%02d"), counted20("backup.%03d"), counted20("db.sql.%03d"), counted20("data_v2.a%02d"),
		numbered("backup.tar-@", 1, 20), numbered("home.@.dar", 1, 20), counted20("db.tar.gz_%02d"),
		append(counted20("x%02d"), "x00"), append(counted20("backup_%02d"), "backup_00"),
		// A count straight after one time.
		numbered("Sales_FULL_20261220_020000_@.bak", 1, 8), numbered("db-2026-12-20T02-00-00Z-@.gz", 0, 9),
		numbered("db_20261220020000_@.bak", 1, 9), numbered("db_1766196000_@.bak", 1, 9),
		numbered("2026-12-20_0200/@.bak", 1, 9), counted20("db 20 Dec 2026 (%d).bak"),
	},
	"rotated copies":    {numbered("app.log.@", 1, 12), numbered("daily.@", 0, 12), beside("db2.sql.@", 9, "db2.sql")},
	"a day and a month": {dated("b-%m%d.tar", 32), dated("b-%d%m.tar", 32)},
	"different shapes": {
		dated("~", 500), numbered("a#.tar b@.tar", 1, 9), numbered("G_#.pth D_#.pth", 1, 12),
		numbered("slurm-9#.out checkpoint-#", 1, 12), append(numbered("plot#.png", 1, 12), "step-500.pt"),
		numbered("restart.base.# restart.0.#", 1, 12),
	},
	"too few names have a plain step": {
		numbered("iter_#/mp_rank_00/model.pt", 1, 12), counted20("db.z%02d"), numbered("db.z@", 15, 20),
	},
	"nothing is dropped": {dated("backup-%F-~.tar", 32), dated("%Y%m%d-%H%M%S-~", 32)},
}

// nightlyDumps are those of three jobs that run one after the other.
var nightlyDumps = slices.Concat(
	dated("backup-%F_0200.app.sql.gz", 12),
	dated("backup-%F_0207.crm.sql.gz", 12),
	dated("backup-%F_0214.wiki.sql.gz", 12),
)

func TestInDoubtNothingIsDroppedAndNoPatternIsMadeUp(t *testing.T) {
	for cause, lists := range doubtfulListings {
		for _, list := range lists {
			t.Run(list[0], func(t *testing.T) {
				v := thin(five, Options{}, list)
				v.mustDrop(t, 0)
				v.mustWarn(t, cause)
				rest, hasAdvice := strings.CutSuffix(v.Warnings[0], guess.Advice)
				rest += strings.Join(v.Warnings[1:], "\n")
				if !hasAdvice || strings.Contains(rest, "-match") || strings.Contains(rest, "format") {
					t.Errorf("got %q", v.Warnings)
				}
			})
		}
	}
}

func TestTheAdviceMatchesNoOrdinaryName(t *testing.T) {
	example := regexp.MustCompile(`-match '([^']*)'`).FindStringSubmatch(guess.Advice)[1]
	for _, c := range thinnedListings {
		thin(five, Options{Match: example}, c.names).mustDrop(t, 0)
	}
}

func TestAGuessThatDropsNamesSaysWhatItTookForTheStep(t *testing.T) {
	for taken, list := range map[string][]string{
		`the 1020 after "invoice-" in "invoice-1020.docx"`:       numbered("invoice-@.docx", 1001, 20),
		`the 19 at the start of "run7/19.pt"`:                    numbered("run7/@.pt", 1, 19),
		`the 9 after "seed9-step" in "seed9-step9-loss0.9.ckpt"`: numbered("seed9-step@-loss0.9.ckpt", 1, 9),
	} {
		want := "names are dropped by a guess: the step was taken to be " + taken + "; -match says it for certain"
		if got := thin(five, Options{}, list).Warnings; !slices.Equal(got, []string{want}) {
			t.Errorf("got %q", got)
		}
	}
	for _, v := range []*Verdict{
		thin(five, Options{}, numbered("c-@", 1, 7)),
		thin(five, Options{Last: 9}, numbered("c-@", 1, 9)),
		thin(five, Options{Match: "c-{step}"}, numbered("c-@", 1, 20)),
	} {
		if len(v.Warnings) > 0 {
			t.Errorf("dropping %q gave %q", v.Drop(), v.Warnings)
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

func TestEpochsOfBatchesLoseNothingAsTheyAreSaved(t *testing.T) {
	var list []string
	for _, epoch := range words("0 1 2 3") {
		for _, name := range numbered("checkpoint-"+epoch+"-@", 1, 12) {
			list = append(list, name)
			thin(five, Options{}, list).mustDrop(t, 0)
		}
	}
	thin(five, Options{}, list).mustWarn(t, "disagrees with another")
}
