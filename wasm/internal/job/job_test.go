package job

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"checkpointlab/wasm/internal/message"
)

// replies runs a request with a slice so short that every chance to report is taken.
func replies(r *Runner, link string, wanted int) (all []message.Reply) {
	r.Send = func(reply message.Reply) { all = append(all, reply) }
	r.Yield = func(message.Request, time.Duration) bool { return len(all) < wanted }
	r.Run(message.DecodeRequest(message.Request{ID: 7, Link: link}.Encode()))
	return all
}

func final(link string) message.Reply {
	all := replies(&Runner{Slice: time.Hour}, link, math.MaxInt)
	return all[len(all)-1]
}

func TestTheCurveComesCoarseFirstAndIsKeptForADrag(t *testing.T) {
	var r Runner
	all := replies(&r, "k=16", math.MaxInt)
	var sizes []int
	progress := 0.0
	for _, reply := range all {
		if n := len(reply.Curves.LP); len(sizes) == 0 || sizes[len(sizes)-1] != n {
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
	if len(dragged) != 1 || !reflect.DeepEqual(dragged[0].Curves, all[len(all)-1].Curves) {
		t.Errorf("another α took %d replies, or changed the curves", len(dragged))
	}
}

func TestAReplacedJobStopsAndSpoilsNothing(t *testing.T) {
	for _, wanted := range []int{1, 50, 100, 300} {
		var r Runner
		if all := replies(&r, "k=16", wanted); len(all) != wanted || all[wanted-1].Done {
			t.Errorf("%d replies after it was replaced at %d", len(all), wanted)
		}
		if again := replies(&r, "k=16", math.MaxInt); !reflect.DeepEqual(again[len(again)-1], final("k=16")) {
			t.Errorf("replaced at %d, the next answer differs", wanted)
		}
	}
}

func TestLinearsOwnMinimumIsNearThePapersAlpha(t *testing.T) {
	if alpha := math.Log2(final("k=1000").Curves.OwnBest.X); math.Abs(alpha-1.302) > 0.002 {
		t.Errorf("α = %v", alpha)
	}
}

func TestEveryReplySurvivesTheWire(t *testing.T) {
	for _, link := range []string{"k=5&pattern=3,1", "alg=binary", "view=compare&b.k=3", "view=plan&format=%F", "view=play", "k=1"} {
		reply := final(link)
		if back := message.DecodeReply(reply.Encode()); !reflect.DeepEqual(back, reply) || !reply.Done || (reply.Error != "") != (link == "k=1") {
			t.Errorf("%s came back changed, or with the error %q", link, reply.Error)
		}
	}
}

func TestCalendarAxes(t *testing.T) {
	for link, want := range map[string]string{
		"every=1s&until=2027-01-01 00:01":                                "00:00:00 00:00:15 00:00:30 00:00:45 00:01:00",
		"start=2027-03-27 17:00&until=2027-03-28 20:00&tz=Europe/Berlin": "18:00 21:00 28 Mar 03:00 06:00 09:00 12:00 15:00 18:00",
		"start=2027-02-10&every=1d&until=2027-06-20":                     "Mar 2027 Apr 2027 May 2027 Jun 2027",
		"every=1 week&until=2061-01-01":                                  "2030 2035 2040 2045 2050 2055 2060",
	} {
		var got []string
		for _, tick := range final("view=plan&" + link).Plan.Ticks {
			got = append(got, tick.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v", link, got)
		}
	}
}

func TestWorstRewindsOfAPlan(t *testing.T) {
	// After 10 hours doubling holds 0, 4, 6, 8 and 10, and the last four are 7 to 10.
	costs := final("view=plan&alg=doubling&k=4&until=2027-01-01 10:00").Plan.Costs
	if last := costs[len(costs)-1]; last.Ours != 3*3600 || last.Doubling != 3*3600 || last.LastK != 6*3600 {
		t.Errorf("got %+v", last)
	}
}
