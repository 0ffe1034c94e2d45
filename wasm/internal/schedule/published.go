package schedule

import (
	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/draw/scene"
)

// A Published is an entry of the paper's table.
type Published struct {
	K            int
	Discrepancy  float64
	Note         string
	IsImpossible bool
}

// Point returns the entry with k as X.
func (p Published) Point() scene.Point { return scene.Point{X: float64(p.K), Y: p.Discrepancy} }

// published is Table 1 of the paper, as printed.
var published = map[int]float64{
	3: 1.529, 4: 1.541, 5: 1.472, 6: 1.498, 7: 1.499, 8: 1.499, 9: 1.488, 10: 1.492,
	15: 1.466, 20: 1.457, 30: 1.466, 50: 1.481, 100: 1.484,
}

// PublishedAt returns the paper's entry for k, which is zero if it has none.
func PublishedAt(k int) Published {
	q, found := published[k]
	switch {
	case !found:
		return Published{}
	case q < prove.LowerBound(k):
		return Published{K: k, Discrepancy: q, Note: "published, proved impossible", IsImpossible: true}
	}
	return Published{K: k, Discrepancy: q, Note: "published"}
}
