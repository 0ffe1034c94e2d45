package views_test

import (
	"cmp"
	"math"
	"reflect"
	"testing"

	"checkpointlab/core/link"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/views"
	"checkpointlab/wasm/internal/views/explore"
	"checkpointlab/wasm/internal/viewtest"
)

func TestEveryViewsAnswerSurvivesTheWayFromAWorker(t *testing.T) {
	worker, page := views.All.NewCodec(), views.All.NewCodec()
	links := []string{"k=1"}
	for _, v := range views.All.Views {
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

func TestEveryViewEndsOnTheValleyThatTheScanMissed(t *testing.T) {
	const spec, scanned, best = "k=11&pattern=5,7,1,5,10,10,1,10,3,6,8,4", 1.95218, 1.952118
	for _, view := range []string{"explore", "proof", "compare", "plan"} {
		reply := final(spec + "&view=" + view)
		if got := reply.Solved[0].Discrepancy; math.Abs(got-best) > 1e-6 {
			t.Errorf("%s ends on %v, and the scan has %v", view, got, scanned)
		}
	}
	if got := final(spec + "&gamma=2").Extra.(explore.Extra).Curves.Best.Y; math.Abs(got-best) > 1e-6 {
		t.Errorf("the curve's minimum is %v", got)
	}
}

// viewOf returns the view of a link, or the first if the link is bad.
func viewOf(text string) *shell.View {
	c, _ := link.Parse(text)
	return cmp.Or(views.All.Of(&c), views.All.Views[0])
}

func sourceOf(t *testing.T, text string) shell.Source {
	t.Helper()
	return viewtest.SourceOf(t, viewOf(text), text)
}

func final(text string) job.Reply { return viewtest.Final(viewOf(text), text) }
