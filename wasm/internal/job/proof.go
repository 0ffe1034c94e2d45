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
		if bound, err = prove.DefaultBound(j.Config.K); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var unwanted error
	status, err := prove.Run(ctx, prove.Options{K: j.Config.K, Bound: bound, Workers: 1, MaxBytes: proofMemory}, func(status prove.Status) {
		if unwanted != nil {
			return
		}
		j.Reply.Proof = &status
		if unwanted = j.Progress(status.Share); unwanted != nil {
			cancel()
		}
	})
	j.Reply.Proof = &status
	return cmp.Or(unwanted, err)
}
