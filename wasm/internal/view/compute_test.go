package view

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"checkpointlab/wasm/internal/draw/figure"
	"checkpointlab/wasm/internal/job"
)

// replies reads up to some replies to a link. A runner with no Slice takes every chance to send one.
func replies(r *job.Runner, link string, wanted int) (all []job.Reply) {
	r.Compute = Compute
	for reply := range r.Replies(job.Request{ID: 7, Link: link}) {
		all = append(all, reply)
		if len(all) == wanted {
			break
		}
	}
	return all
}

func final(link string) job.Reply {
	all := replies(&job.Runner{Slice: time.Hour}, link, math.MaxInt)
	return all[len(all)-1]
}

func curvesOf(reply job.Reply) figure.Curves { return reply.Extra.(exploreExtra).Curves }

func TestTheCurveComesCoarseFirstAndIsKeptForADrag(t *testing.T) {
	var r job.Runner
	all := replies(&r, "k=16", math.MaxInt)
	var sizes []int
	progress := 0.0
	for _, reply := range all {
		if n := len(curvesOf(reply).LP); len(sizes) == 0 || sizes[len(sizes)-1] != n {
			sizes = append(sizes, n)
		}
		if reply.ID != 7 || reply.Progress < progress || len(reply.Solved) != 1 {
			t.Fatalf("a reply has id %d, and progress %v after %v", reply.ID, reply.Progress, progress)
		}
		progress = reply.Progress
	}
	if !reflect.DeepEqual(sizes, []int{0, coarsePoints, finePoints}) {
		t.Errorf("the curve had %v points", sizes)
	}
	dragged := replies(&r, "k=16&alpha=1.5", math.MaxInt)
	if len(dragged) != 1 || !reflect.DeepEqual(curvesOf(dragged[0]), curvesOf(all[len(all)-1])) {
		t.Errorf("another α took %d replies, or changed the curves", len(dragged))
	}
}

func TestAnotherAlgorithmOnTheSamePatternGetsItsOwnCurve(t *testing.T) {
	var r job.Runner
	replies(&r, "k=8", math.MaxInt)
	all := replies(&r, "k=8&pattern=1-8", math.MaxInt)
	if own := curvesOf(all[len(all)-1]).Own; own != nil {
		t.Errorf("the LP is shown with %d points of Linear’s curve", len(own))
	}
}

func TestAReplacedJobStopsAndSpoilsNothing(t *testing.T) {
	for _, wanted := range []int{1, 50, 100, 300} {
		var r job.Runner
		if all := replies(&r, "k=16", wanted); len(all) != wanted || all[wanted-1].Done {
			t.Errorf("%d replies after it was replaced at %d", len(all), wanted)
		}
		if again := replies(
			&r,
			"k=16",
			math.MaxInt,
		); !reflect.DeepEqual(
			again[len(again)-1].Extra,
			final("k=16").Extra,
		) {
			t.Errorf("replaced at %d, the next answer differs", wanted)
		}
	}
}

func TestLinearsOwnMinimumIsNearThePapersAlpha(t *testing.T) {
	if alpha := math.Log2(curvesOf(final("k=1000")).OwnBest.X); math.Abs(alpha-1.302) > 0.002 {
		t.Errorf("α = %v", alpha)
	}
}

func TestEveryViewsAnswerSurvivesTheWayFromAWorker(t *testing.T) {
	worker, page := NewCodec(), NewCodec()
	links := []string{"k=1"}
	for _, v := range All {
		links = append(links, "view="+string(v.Name)+"&k=5&pattern=3,1&b.k=3")
	}
	for _, link := range links {
		var back job.Reply
		reply := final(link)
		data, err := worker.Encode(reply)
		if err == nil {
			err = page.Decode(data, &back)
		}
		if err != nil || !reflect.DeepEqual(back, reply) || !reply.Done ||
			(reply.Problem.Key == "k") != (link == "k=1") {
			t.Errorf("%s came back changed (%v), or with the problem %+v", link, err, reply.Problem)
		}
	}
}

func TestCalendarAxes(t *testing.T) {
	for link, want := range map[string]string{
		"every=1s&until=2027-01-01 00:01": "" +
			"00:00:00 00:00:15 00:00:30 00:00:45 00:01:00",
		"start=2027-03-27 17:00&until=2027-03-28 20:00&tz=Europe/Berlin": "" +
			"18:00 21:00 28 Mar 03:00 06:00 09:00 12:00 15:00 18:00",
		"start=2027-02-10&every=1d&until=2027-06-20": "Mar 2027 Apr 2027 May 2027 Jun 2027",
		"every=1 week&until=2061-01-01":              "2030 2035 2040 2045 2050 2055 2060",
	} {
		var got []string
		for _, tick := range final("view=plan&" + link).Extra.(planExtra).Ticks {
			got = append(got, tick.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v", link, got)
		}
	}
}

func TestWorstRewindsOfAPlan(t *testing.T) {
	// After 10 hours doubling holds 0, 4, 6, 8 and 10, and the last four are 7 to 10.
	costs := final("view=plan&alg=doubling&k=4&until=2027-01-01 10:00").Extra.(planExtra).Costs
	if last := costs[len(costs)-1]; last.Ours != 3*3600 || last.Doubling != 3*3600 || last.LastK != 6*3600 {
		t.Errorf("got %+v", last)
	}
}

func TestTheAnswerIsSentBeforeItsCertificate(t *testing.T) {
	all := replies(&job.Runner{}, "k=7&pattern=4,5,1", math.MaxInt)
	first, last := all[0], all[len(all)-1]
	gap := last.Solved[0].Discrepancy - curvesOf(last).Bound
	if len(first.Solved) != 1 || curvesOf(first).Bound != 0 || gap < 0 || gap > 1e-6 {
		t.Errorf("the first reply has %+v, and the last %+v", curvesOf(first).Bound, curvesOf(last).Bound)
	}
}

func TestEveryViewEndsOnTheValleyThatTheScanMissed(t *testing.T) {
	const spec, scanned, best = "k=11&pattern=5,7,1,5,10,10,1,10,3,6,8,4", 1.95218, 1.952118
	for _, view := range []string{"explore", "proof", "compare", "plan"} {
		reply := final(spec + "&view=" + view)
		if got := reply.Solved[0].Discrepancy; math.Abs(got-best) > 1e-6 {
			t.Errorf("%s ends on %v, and the scan has %v", view, got, scanned)
		}
	}
	if got := curvesOf(final(spec + "&gamma=2")).Best.Y; math.Abs(got-best) > 1e-6 {
		t.Errorf("the curve's minimum is %v", got)
	}
}

func TestAProofThatOutlastsItsTimeIsLeftToTheCommand(t *testing.T) {
	runner := job.Runner{ProofTime: time.Nanosecond}
	all := slices.Collect(runner.Replies(job.Request{Kind: job.Proof, Link: "view=search&method=proof&k=12"}))
	last := all[len(all)-1]
	verdict := proofSearch{Status: *last.Proof}.verdict(1.4600201)
	if last.Proof.Proved || !strings.HasSuffix(verdict, "checkpointlab prove -k 12 -bound 1.46002") {
		t.Errorf("%+v gives %q", last.Proof, verdict)
	}
}
