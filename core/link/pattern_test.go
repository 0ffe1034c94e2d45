package link

import "testing"

func TestAPatternMayStandInAnyBrackets(t *testing.T) {
	for _, text := range []string{
		"⟨3,1⟩", `\langle 3, 1 \rangle`, `$\left\{3,1\right\}$`, "array([3, 1])",
	} {
		if c, err := Parse("pattern=" + text + "&k=5"); err != nil || c.Pattern.String() != "3,1" {
			t.Errorf("%s: got %v, %v", text, c.Pattern, err)
		}
	}
	if c, err := Parse("pattern=1->3&k=5"); err == nil {
		t.Errorf("an arrow was read as %v", c.Pattern)
	}
}
