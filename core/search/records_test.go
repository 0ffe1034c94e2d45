package search

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
)

var lowerRecords = flag.Bool("lower-records", false, "write the atlas's gains to testdata/records.txt")

// The records are the best that the atlas has ever held. The flag only ever lowers them.
func TestNoAtlasEntryGetsWorse(t *testing.T) {
	const (
		path = "testdata/records.txt"
		// The atlas takes a shorter pattern that is worse by less than a tie.
		slack = tie + 1e-9
	)
	records := bytes.NewReader(sample.Must(os.ReadFile(path)))
	var lowered []byte
	for k := core.MinK; k <= 128; k++ {
		var listed int
		var record float64
		if _, err := fmt.Fscanln(records, &listed, &record); err != nil || listed != k {
			t.Fatalf("%s lacks k = %d (%v)", path, k, err)
		}
		q := bestKnown(t, k)
		if q > record+slack {
			t.Errorf("k = %d: %.9f is worse than the record, %.9f", k, q, record)
		}
		if q < record-slack && !*lowerRecords {
			t.Errorf("k = %d: %.9f is a new record; keep it with `go test ./core/search -run Worse -lower-records`",
				k, q)
		}
		lowered = fmt.Appendf(lowered, "%d %.9f\n", k, min(q, record))
	}
	if *lowerRecords {
		if err := os.WriteFile(path, lowered, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
