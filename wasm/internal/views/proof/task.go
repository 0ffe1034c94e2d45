package proof

import (
	"cmp"
	"context"
	"time"

	"checkpointlab/core/prove"
	"checkpointlab/wasm/internal/job"
)

const (
	// proofMemory is what a proof may take. A browser ends a tab that asks for much more.
	proofMemory = 512 << 20
	// From slowProofK on, the stored bounds take longer than that, so the page does not begin on them.
	slowProofK = 14
	// Above mostKWithWords, the command has only the formula too.
	mostKWithWords = 256
)

// proofTime is how long a proof may take. A test shortens it.
var proofTime = 20 * time.Second

// tooLongForAPage is why a proof has stopped, if it is left to the command.
const tooLongForAPage = "it takes too long for a page"

// runProof is the worker's side.
func runProof(j *job.Job) (err error) {
	bound := j.Config.Bound
	if bound == 0 {
		bound, err = prove.DefaultBound(j.Config.K)
		if err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if j.Config.K >= slowProofK && bound >= prove.LowerBound(j.Config.K) {
		cancel() // a known schedule or the formula can still settle it
	}
	deadline := time.Now().Add(proofTime)
	var unwanted error
	options := prove.Options{K: j.Config.K, Bound: bound, Workers: 1, MaxBytes: proofMemory}
	status, err := prove.Run(ctx, options, func(status prove.Status) {
		if ctx.Err() != nil {
			return
		}
		j.Reply.Extra = status
		unwanted = j.Progress(status.Share)
		// In WebAssembly no timer fires while the prover runs, so the context cannot keep the deadline.
		if unwanted != nil || time.Now().After(deadline) {
			cancel()
		}
	})
	if ctx.Err() != nil && !status.Proved && status.Counterexample == nil && j.Config.K <= mostKWithWords {
		status.Stopped = tooLongForAPage
	}
	j.Reply.Extra = status
	return cmp.Or(unwanted, err)
}
