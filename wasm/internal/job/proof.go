package job

import (
	"cmp"
	"context"

	"checkpointlab/core/prove"
)

// proofMemory is what a proof may take. A browser ends a tab that asks for much more.
const proofMemory = 512 << 20

func (j *Job) prove() (err error) {
	bound := j.Config.Bound
	if bound == 0 {
		bound, err = prove.DefaultBound(j.Config.K)
		if err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var unwanted error
	options := prove.Options{K: j.Config.K, Bound: bound, Workers: 1, MaxBytes: proofMemory}
	status, err := prove.Run(ctx, options, func(status prove.Status) {
		if unwanted != nil {
			return
		}
		j.Reply.Proof = &status
		unwanted = j.Progress(status.Share)
		if unwanted != nil {
			cancel()
		}
	})
	j.Reply.Proof = &status
	return cmp.Or(unwanted, err)
}
