package main

import (
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

func TestPlanAsJSONHasTheExactNames(t *testing.T) {
	const text = "format=@GMT-%Y.%m.%d-%H.%M.%S"
	var got struct{ Events []struct{ Name string } }
	err := json.Unmarshal([]byte(output(t, "plan", "-json", text)), &got)
	if err != nil || got.Events[0].Name != "@GMT-2027.01.01-00.00.00" {
		t.Errorf("got %+v, %v", got, err)
	}
	if csv := output(t, "plan", text); !strings.Contains(csv, ",'@GMT-2027.01.01-00.00.00\n") {
		t.Errorf("the CSV changed: %.200s", csv)
	}
}

func TestDoubtfulInputIsRefusedAndTypedNumbersAreRead(t *testing.T) {
	for want, args := range map[string][]string{
		"write pattern": {"solve", "k=5&patern=3,1"}, "not a file": {"solve", "./schedule.json"},
		"write tz": {"keep", "timezone=UTC", "5"}, "minutes or months": {"plan", "every=5m7d"},
	} {
		stdout, stderr, status := command(t.Context(), args...)
		if status != 2 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%v: status %d, %q", args, status, stderr)
		}
	}
	if got, want := output(t, "keep", "k=2^3", "1e6"), output(t, "keep", "", "1000000"); got != want {
		t.Errorf("step 1e6 gives %s, and step 1000000 gives %s", got, want)
	}
	output(t, "search", "-k", "k = 5", "-evaluations", "1e2", "-time", "2 min", "-cores", "1.0")
}

// A heapWatcher discards what is written, and notes the most memory that was in use meanwhile.
type heapWatcher struct{ written, next, most uint64 }

func (h *heapWatcher) Write(data []byte) (int, error) {
	h.written += uint64(len(data))
	if h.written > h.next {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		h.most, h.next = max(h.most, stats.HeapAlloc), h.next+4<<20
	}
	return len(data), nil
}

func TestALongPlanIsNotHeldInMemory(t *testing.T) {
	sample.SkipIfShort(t, "it writes two plans of over 20 MB")
	for _, args := range [][]string{{"plan"}, {"plan", "-json"}} {
		var heap heapWatcher
		status := run(t.Context(), append(args, "k=1000&every=1s&until=1 year&format=%s"+strings.Repeat("%c", 60)), nil,
			&heap, io.Discard)
		if status != 0 || heap.written < 20<<20 || heap.most > heap.written/3 {
			t.Errorf("%v: status %d, %d bytes written with %d in memory", args, status, heap.written, heap.most)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestAFailedWriteIsNotBadInput(t *testing.T) {
	for _, args := range [][]string{
		{"plan", ""},
		{"thin", "k=5", "-match", "{step}", "-names-only", "-keep"},
		{"thin", "k=5", "-match", "{step}", "-names-only", "-list"},
		{"keep", "", "9"},
	} {
		if status := run(t.Context(), args, strings.NewReader("1\n"), fullDisk{}, io.Discard); status != cannotWrite {
			t.Errorf("%v: status %d", args, status)
		}
	}
}
