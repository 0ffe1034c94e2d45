package link_test

import (
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/internal/sample"
	"checkpointlab/core/link"
)

const binaryFamily = "removal=if(i=k/2, 1, 1+k/2^(1+ruler(i)))&period=k/2"

func TestTheFormulasOfLinearAndBinaryGiveTheirPatternsAtEveryK(t *testing.T) {
	for alg, text := range map[link.Algorithm]string{link.Linear: "removal=i", link.Binary: binaryFamily} {
		family, compared := sample.Must(link.Parse(text)).Spec, 0
		for k := core.MinK; k <= sample.Size(core.MaxK, 512); k++ {
			named := link.Spec{Alg: alg, K: k}
			if named.Check() != nil {
				continue
			}
			family.K = k
			got, err := family.EffectivePattern()
			if want := sample.Must(alg.Info().Build(named)).Schedule.Pattern; err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s at k = %d is %.60s, %v; want %.60s", text, k, got, err, want)
			}
			compared++
		}
		if compared < sample.Size(10, 7) {
			t.Errorf("%s was compared at %d values of k", alg, compared)
		}
	}
}

func TestAFormulaSurvivesWhatHappensToItsPluses(t *testing.T) {
	want := sample.Must(link.Parse(binaryFamily)).String()
	tight := strings.ReplaceAll(binaryFamily, " ", "")
	for _, text := range []string{
		want,
		strings.ReplaceAll(tight, "+", "%2B"),
		strings.ReplaceAll(tight, "+", "%252B"),
		strings.ReplaceAll(binaryFamily, " ", "+"),
		"(https://example.org/#period=k/2&removal=if(i=k/2,1,1+k/2^(1+ruler(i)))).",
	} {
		if c, err := link.Parse(text); err != nil || c.String() != want {
			t.Errorf("%s is %s, %v", text, c, err)
		}
	}
}

func TestAFamilysErrorNamesKAndIAndTheValue(t *testing.T) {
	for text, want := range map[string]string{
		"k=6&removal=2i-1": "removal: at k = 6 and i = 4 it is 7, but a position is a whole number " +
			"from 1 to 6",
		"k=5&removal=i/2":           "removal: at k = 5 and i = 1 it is 0.5,",
		"k=5&removal=1/(2-i)":       "removal: at k = 5 and i = 2 it divides by zero",
		"k=5&removal=2":             "removal: at k = 5 it is 1 for no i",
		"k=5&removal=i&period=k/2":  "period: at k = 5 it is 2.5,",
		"k=99&removal=1&period=k^2": "period: at k = 99 it is 9801, but a period is a whole number from 1 to 8192",
		"removal=i&period=i":        `period: "i" is unknown`,
		"a.k=5&a.removal=i%2B1":     "a.removal: at k = 5 and i = 5 it is 6,",
		"kmin=9&kmax=8":             "kmin: it is above kmax",
	} {
		if _, err := link.Parse(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestAFamilyWithHalvesOfLargeNumbersIsExact(t *testing.T) {
	pattern := sample.Must(sample.Must(link.Parse("k=512&removal=1+mod(floor(i^5/2),k)")).EffectivePattern())
	for i := 1; i <= 512; i++ {
		if want := 1 + i*i*i*i*i/2%512; pattern[i-1] != want {
			t.Errorf("step %d removes %d, want %d", i, pattern[i-1], want)
		}
	}
}

func TestAPinnedFamilyNeedNotBeDefinedAtTheDefaultK(t *testing.T) {
	if k := sample.Must(link.Parse("a.removal=i&a.period=k/3")).Pins[0].K; k != 9 {
		t.Errorf("it is pinned at k = %d, want 9", k)
	}
}
