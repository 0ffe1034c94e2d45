package form

import (
	"strings"
	"testing"
)

func TestOnlyChangesAreSentAndTextStaysInItsField(t *testing.T) {
	written := Written{}
	for _, c := range []struct {
		text string
		most float64
		want string
	}{
		{"a", 5, "note|text||a|k|attribute|min|0|k|attribute|max|5|k|value||1|k|attribute|aria-valuetext||"},
		{"a", 5, ""},
		{"a", 6, "k|attribute|max|6|k|value||1|"},
		{"\x00note\x00html", 6, "note|text||\uFFFDnote\uFFFDhtml|"},
	} {
		var f Form
		f.At("note").Text(c.text)
		f.At("k").Slider(0, c.most, 1, "")
		if got := strings.ReplaceAll(written.Changes(f), "\x00", "|"); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
