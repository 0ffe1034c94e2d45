package edit

import (
	"slices"
	"sync"
	"sync/atomic"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

// Stops are the values of a slider whose range is too wide for a stop at each.
type Stops []int

// Counts returns every number from least to 32, which gets half of the slider,
// then the powers of two and some round numbers up to most.
func Counts(least, most int) Stops {
	const dense = 32
	var stops Stops
	for n := least; n <= min(dense, most); n++ {
		stops = append(stops, n)
	}
	for _, n := range []int{
		36, 40, 45, 50, 56, 64, 72, 80, 90, 100, 128, 160, 200, 256, 320, 400, 512, 640, 800, 1000, 1024,
		1500, 2048, 3000, 4096, 6000, 8192,
	} {
		if n <= most {
			stops = append(stops, n)
		}
	}
	return stops
}

// Ks returns the stops of the k slider at which a spec's algorithm or family is defined.
func Ks(spec link.Spec) Stops {
	if spec.Removal == "" {
		return stopsOfK[spec.Alg]()
	}
	family := FamilyOf(spec)
	if last := lastFamily.Load(); last != nil && SameSpec(last.family, family) {
		return last.stops
	}
	stops := definedKs(family)
	// A family that is defined at few of the stops, or none, leaves the slider free, and each k says what is wrong.
	if len(stops) < 2 {
		stops = Counts(core.MinK, core.MaxK)
	}
	lastFamily.Store(&familyStops{family, stops})
	return stops
}

type familyStops struct {
	family link.Spec
	stops  Stops
}

// lastFamily spares working a family's stops out again for each frame.
var lastFamily atomic.Pointer[familyStops]

func definedKs(spec link.Spec) Stops {
	return slices.DeleteFunc(Counts(core.MinK, core.MaxK), func(k int) bool {
		spec.K = k
		return spec.Check() != nil
	})
}

// stopsOfK works each list out when it is first needed, since a check can build a whole schedule.
var stopsOfK = func() map[link.Algorithm]func() Stops {
	lists := map[link.Algorithm]func() Stops{}
	for _, alg := range link.Algorithms() {
		lists[alg] = sync.OnceValue(func() Stops { return definedKs(link.Spec{Alg: alg}) })
	}
	return lists
}()

// Index returns the last stop at or below a value, or the first.
func (s Stops) Index(value int) int {
	at, found := slices.BinarySearch(s, value)
	if found {
		return at
	}
	return max(at-1, 0)
}

// At returns the value of a stop, or of the nearest one that there is.
func (s Stops) At(index int) int { return s[max(0, min(index, len(s)-1))] }
