package solve

import (
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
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
