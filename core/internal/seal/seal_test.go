package seal

import (
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core/internal/sample"
)

func randomSeal(random *rand.Rand) Seal {
	const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789,.&=:-%/_"
	values := make([]byte, random.IntN(40))
	for i := range values {
		values[i] = alphabet[random.IntN(len(alphabet))]
	}
	return Seal{Fingerprint(fmt.Sprint(random.Int())), string(values)}
}

func wholeIn(text string) (texts []string) {
	for _, found := range Find(text) {
		if found.IsWhole {
			texts = append(texts, found.Text)
		}
	}
	return texts
}

// wrappers are what happens to an answer on its way to the lecturer.
var wrappers = []func(string) string{
	url.QueryEscape,
	html.EscapeString,
	func(text string) string {
		return "https://scanner.example/?url=" + url.QueryEscape(text) + "&data=05%7C01"
	},
	func(text string) string { return string(sample.Must(json.Marshal(map[string]string{"Q1": text}))) },
	func(text string) string {
		return `<p dir="ltr"><a href="` + html.EscapeString(text) + `">My answer</a></p>`
	},
	func(text string) string { return "Dear Prof. X, it is (" + text + "). 100% sure, Zoë" },
	func(text string) string {
		return "https://urldefense.com/v3/__" +
			strings.Replace(text, "#v=", "*v=", 1) + "__;Iw!!A1$"
	},
}

var breaks = []string{
	"\n", "\r\n", " ", "\r\n> ", "=\r\n", "-\n", "<br>", "<wbr />", "&shy;", "&#10;", "&#x200B;",
	"\u200b", "</p>\n<p>",
}

func TestASealSurvivesAnyEscapingWrappingAndLineBreak(t *testing.T) {
	random := rand.New(rand.NewPCG(34, 1))
	for range 60 {
		s := randomSeal(random)
		sealed := s.String()
		if got, isWhole := Read(sealed); got != s || !isWhole {
			t.Fatalf("%+v is read back as %+v", s, got)
		}
		for at := range len(sealed) {
			text := "https://example.org/#v=1&k=5&ask=Why%3F&work=" + sealed[:at] + breaks[random.IntN(len(breaks))] +
				sealed[at:]
			for range random.IntN(4) {
				text = wrappers[random.IntN(len(wrappers))](text)
			}
			if got := wholeIn(text); !slices.Equal(got, []string{sealed}) {
				t.Fatalf("%q has %q, want %s", text, got, sealed)
			}
		}
	}
}

func TestNoCutOrChangedSealIsWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(34, 2))
	for range 12 {
		sealed := randomSeal(random).String()
		for at := range len(sealed) {
			damaged := []string{sealed[:at], sealed[at+1:], sealed[:at] + sealed[at+1:], sealed[:at] + "\nXavier,7"}
			for other := byte(' '); other <= '~'; other++ {
				if other != sealed[at] {
					damaged = append(damaged, sealed[:at]+string(other)+sealed[at+1:])
				}
			}
			for _, text := range damaged {
				if _, isWhole := Read(text); isWhole || len(wholeIn("work="+text+" thanks")) > 0 {
					t.Fatalf("%s is whole as %q", sealed, text)
				}
			}
		}
	}
}

func FuzzFind(f *testing.F) {
	sealed := Seal{Fingerprint("k=5"), "pattern=3,1"}.String()
	for _, seed := range []string{"", "CKPT", "CKPT00001", "CK%0APT99999", "&#x", `\u12`, "%25%2", sealed[:30]} {
		f.Add(seed, "\n")
	}
	f.Fuzz(func(t *testing.T, before, after string) {
		text := before + " " + sealed + " " + after
		all := Find(text)
		for _, found := range all {
			s, isWhole := Read(found.Text)
			if found.From < 0 || found.To > len(text) || found.IsWhole && (!isWhole || !found.IsFor(s.Exercise)) {
				t.Fatalf("%q has %+v", text, found)
			}
		}
		if !slices.Contains(wholeIn(text), sealed) {
			t.Fatalf("%q has only %+v", text, all)
		}
	})
}
