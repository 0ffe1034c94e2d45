package solve

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
	"checkpointlab/core/lp"
)

func TestASolutionIsCappedIfTheLPDidNotConverge(t *testing.T) {
	result := sample.Must(lp.Best(3, core.Pattern{1}))
	for _, converged := range []bool{true, false} {
		result.Converged = converged
		if got := solutionOf(result); got.Capped == converged {
			t.Errorf("converged is %v, and so is capped", converged)
		}
	}
}

func TestAValueThatHasNoJSONIsAnError(t *testing.T) {
	if text, err := appendJSON(nil, object{{"a", 1}, {"b", time.Second}}); err == nil {
		t.Errorf("it is written as %s", text)
	}
}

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

func TestACertificateThatCannotBeFinishedIsSaidToBeWeaker(t *testing.T) {
	config := sample.Must(link.Parse("k=3&pattern=1" + strings.Repeat(",1", 39)))
	content, warning, err := File(ScheduleJSON, config, "")
	if err != nil || !strings.Contains(warning, "not certified") ||
		!strings.Contains(string(content), `"patternBound":1.52786`) {
		t.Errorf("%s, %q, %v", content, warning, err)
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
