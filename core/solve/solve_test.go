package solve

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
)

func TestTheJSONHasAPatternBoundOnlyWithTheBestGamma(t *testing.T) {
	for text, isWanted := range map[string]bool{
		"k=7&pattern=4,5,1": true, "alg=best&k=9": true, "alg=best&k=300": true,
		"k=7&pattern=4,5,1&gamma=2": false, "alg=linear&k=7": false,
	} {
		content, warning, err := File(ScheduleJSON, sample.Must(link.Parse(text)), "")
		var got struct {
			Discrepancy  float64
			PatternBound *float64
		}
		if err != nil || warning != "" || json.Unmarshal(content, &got) != nil ||
			(got.PatternBound != nil) != isWanted {
			t.Fatalf("%s gives %s, %q and %v", text, content, warning, err)
		}
		if isWanted && (*got.PatternBound > got.Discrepancy || got.Discrepancy-*got.PatternBound > 1e-6) {
			t.Errorf("%s: the bound is %v, and the discrepancy %v", text, *got.PatternBound, got.Discrepancy)
		}
	}
}

func TestEveryFileOfAHugeGammaIsFinite(t *testing.T) {
	config := sample.Must(link.Parse("k=5&pattern=3,1" + strings.Repeat(",3,1", 999)))
	if q := sample.Must(Spec(config.Spec)).Discrepancy; math.Abs(q-1.470734) > 1e-6 {
		t.Errorf("the discrepancy is %v", q)
	}
	for _, format := range allFormats {
		content, warning, err := File(format, config, "")
		if text := string(content); err != nil || warning != "" || strings.Contains(text, "NaN") ||
			strings.Contains(text, "Inf") {
			t.Errorf("%s: %.200s, %q, %v", format, content, warning, err)
		}
	}
}

var allFormats = []Format{ScheduleJSON, ScheduleCSV, CurveJSON, CurveCSV, PlanJSON, PlanCSV, ProgramLP}

func TestNoFileIsWrittenForABestGammaBeyondTheLimit(t *testing.T) {
	for _, alg := range []string{"lp", "custom"} {
		config := sample.Must(link.Parse("k=3&removal=1&period=2000&alg=" + alg))
		for _, format := range allFormats {
			var out strings.Builder
			if _, err := Write(&out, format, config, ""); !errors.Is(err, core.ErrGamma) || out.Len() > 0 {
				t.Errorf("%s of %s: %.200s, %v", format, alg, &out, err)
			}
		}
	}
}

// The page shows the atlas's discrepancy as the best known without waiting for a certificate.
func TestTheAtlasHasTheBestGammaOfEachPattern(t *testing.T) {
	for k := core.MinK; k <= 128; k++ {
		draft, _, err := Draft(link.Spec{Alg: link.Best, K: k})
		certified := sample.Must(draft.Certify())
		if err != nil || !certified.IsCertified() || certified.Discrepancy != draft.Discrepancy {
			t.Errorf("k = %d: the atlas has %v, and the certificate %v (%v)",
				k, draft.Discrepancy, certified.PatternBound, err)
		}
	}
}
