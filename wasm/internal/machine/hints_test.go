package machine

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/wasm/internal/form"
	"checkpointlab/wasm/markup"
)

func TestTheLoaderLaysThePageOutAsTheProgramWill(t *testing.T) {
	hints := markup.Hints()
	for pair, want := range hints.Attributes {
		key, _, hasValue := strings.Cut(pair, "=")
		if !hasValue {
			pair += "=1.5"
		}
		b := open(t, "k=4&"+pair)
		got := b.attr(form.Root, "data-"+want.Name)
		if !slices.Contains(strings.Fields(got), want.Value) {
			t.Errorf("%s: data-%s is %q, but the loader sets %q", pair, want.Name, got, want.Value)
		}
		s := b.machine.State()
		isLost := s.AddressInFull(*s.Config) != s.Address(*s.Config)
		if isLost != slices.Contains(hints.FrameKeys, key) {
			t.Errorf("%s opens in full as %s, but the loader drops %v", pair, s.InFull(), hints.FrameKeys)
		}
	}
}
