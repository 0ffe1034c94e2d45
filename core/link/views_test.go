package link

import (
	"slices"
	"testing"
)

func TestEveryPartCanBeHiddenAndEveryLineLeftOut(t *testing.T) {
	var links []string
	for _, part := range Parts() {
		links = append(links, "hide="+part)
	}
	for _, line := range Lines() {
		links = append(links, "omit="+line.Name+"&highlight="+line.Name)
	}
	for _, text := range links {
		if _, err := Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestKeysTellsADefaultFromAnAbsentKey(t *testing.T) {
	got := Keys("https://example.org/?utm_source=mail#v=1&tour=6&alg=linear&k=8")
	if want := []string{"alg", "k", "tour"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnknownKeysAreListedInOrder(t *testing.T) {
	got := UnknownKeys("v=1&utm_source=mail&k=8&a.k=3&Patern=1")
	if want := []string{"patern", "utm_source"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAHugeNumberIsWrittenWithAnExponentAndReadsBack(t *testing.T) {
	for want, x := range map[string]float64{"1e21": 1e21, "1.2345678901234567e300": 1.2345678901234567e300} {
		c, err := Default().With("goal", writeNumber(x))
		if writeNumber(x) != want || err != nil || c.Goal != x {
			t.Errorf("%s is written as %s, and read as %v, %v", want, writeNumber(x), c.Goal, err)
		}
	}
}
