package shell_test

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/internal/shell"
	"checkpointlab/wasm/internal/shelltest"
	"checkpointlab/wasm/markup"
)

func TestTheLoaderLaysThePageOutAsTheProgramWill(t *testing.T) {
	hints := markup.Hints()
	for pair, want := range hints.Attributes {
		key, _, hasValue := strings.Cut(pair, "=")
		if !hasValue {
			pair += "=1.5"
		}
		b := shelltest.Open(t, "k=4&"+pair)
		got := b.Attr(form.Root, "data-"+want.Name)
		if !slices.Contains(strings.Fields(got), want.Value) {
			t.Errorf("%s: data-%s is %q, but the loader sets %q", pair, want.Name, got, want.Value)
		}
		c := *b.Shell.Config()
		isLost := shell.InFull(c).String() != c.String()
		if isLost != slices.Contains(hints.FrameKeys, key) {
			t.Errorf("%s opens in full as %s, but the loader drops %v", pair, shell.InFull(c), hints.FrameKeys)
		}
	}
}
