package lowerbound_test

import (
	"testing"

	"checkpointlab/wasm/internal/shelltest"
)

func TestTheLowerBoundFollowsTheSchedule(t *testing.T) {
	b := shelltest.Open(t, "view=proof&alg=binary&k=32")
	b.Expect(b.Stat("Checkpoints gone"), "12 of 32", b.Enter("k", "64").Stat("Checkpoints gone"), "23 of 64")
}
