package search

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/patterns"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/lp"
)

func bestKnown(t *testing.T, k int) float64 {
	t.Helper()
	s := sample.Must(BestKnown(k)).Schedule
	if err := s.Check(); err != nil || s.K != k {
		t.Fatalf("k = %d: %v", k, err)
	}
	return s.Discrepancy()
}

func TestTheAtlasReachesItsTargets(t *testing.T) {
	for k, target := range map[int]float64{
		3: 1.52787, 4: 1.53990, 5: 1.47074, 6: 1.51274, 7: 1.49749, 8: 1.48516, 9: 1.47308, 10: 1.46785,
		12: 1.460021, 13: 1.457528, 15: 1.44697, 16: 1.445641, 20: 1.44596, 30: 1.44198, 50: 1.42006, 100: 1.40782,
	} {
		if q := bestKnown(t, k); q > target+1e-5 {
			t.Errorf("k = %d: %v misses %v", k, q, target)
		}
	}
	for k := core.MinK; k <= 128; k++ {
		if !strings.Contains(atlas, fmt.Sprintf("\n%d ", k)) {
			t.Errorf("the atlas lacks k = %d", k)
		}
	}
}

func TestAStoredStopOfTheSliderIsTheConstructedSchedule(t *testing.T) {
	for _, k := range []int{160, 200, 256, 320, 400, 512, 640, 800, 1000, 1024} {
		constructed := sample.Must(lp.Best(k, patterns.Construct(k))).Schedule.Discrepancy()
		if !strings.Contains(atlas, fmt.Sprintf("\n%d ", k)) || math.Abs(bestKnown(t, k)-constructed) > 1e-9 {
			t.Errorf("k = %d is not stored with the discrepancy %v", k, constructed)
		}
	}
}

// Beyond 1024 this samples; `make results` goes through every k.
func TestBestKnownKeepsItsBounds(t *testing.T) {
	for k := core.MinK; k <= sample.Size(core.MaxK, 160); k++ {
		if k > 1024 && k%61 != 0 && k&(k+1) != 0 && k&(k-1) != 0 {
			continue
		}
		q := bestKnown(t, k)
		if q > math.Log(4)+2.5/float64(k) {
			t.Errorf("k = %d: %v is above ln 4 + 2.5/k", k, q)
		}
		named := []core.Schedule{sample.Must(core.Linear(k, core.LinearAlpha)), sample.Must(core.Recursive(k))}
		if binary, err := core.Binary(k, core.BinaryAlpha(k)); err == nil {
			named = append(named, binary)
		}
		for _, s := range named {
			if q > s.Discrepancy()+1e-9 {
				t.Errorf("k = %d: %v is worse than a named algorithm's %v", k, q, s.Discrepancy())
			}
		}
	}
}
