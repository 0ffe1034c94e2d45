package link_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"checkpointlab/core"
	"checkpointlab/core/link"
)

func TestWhatPeopleTypeAndPaste(t *testing.T) {
	for want, texts := range map[string][]string{
		"v=1&alg=linear&k=8": {
			"", "#", "https://example.org/lab/", "index.html", "https://example.org/?fbclid=1", "utm_source=x",
			"https://example.org/?token=a&lang=b&time=c&mode=d",
		},
		"v=1&alg=lp&k=5&pattern=3,1&gamma=1.75": {
			"k=5&pattern=3,1&gamma=1.75", "#v=1&alg=lp&k=5&pattern=3%2C1&gamma=1.75",
			"k=5&amp;pattern=3,1&amp;amp;gamma=1.75",
			"https://example.org/lab/index.html?fbclid=a&v=7#k=5&pattern=3,1&gamma=1.75",
			"https://example.org/?k=5&pattern=3,1&gamma=1.75",
			"?k=5&pattern=3,1&gamma=1.75#section", "k=5&pattern=3,1&gamma=1.75?utm_source=mail&utm_medium=x",
			"k=5&pattern=3,1&gamma=1.75).",
			"<https://example.org/#k=5&pattern=3,1&gamma=1.75>", "K=5&ALG=Lp&Pattern=3,1&GAMMA=1.75",
			" k = 5 & pattern = 3 , 1 & gamma = 1,75 \n",
			"k=5&pattern=3,+1&gamma=1%2C75&colour=red", "k=5&gamma=175e-2&pattern=(3,%201)",
			"k=5&pattern=[3 1]&γ=1.75", "k=5.0&pattern=3;1&gamma=1.75&k=5",
			"k=5&pattern=3\r\n1\r\n&gamma=1.75", "k=５&pattern=\ufeff3，1&gamma=1.75", "k=5&pattern=3%252C1&gamma=1.75",
			"https://example.org/%23k=5&pattern=3,1&gamma=1.75", "#k%3D5%26pattern%3D3%2C1%26gamma%3D1.75",
			"?k=5#pattern=3,1&gamma=1.75", "k=5&pattern=3,1&gamma=1.75&fbclid=1&ref=y&si=z&_ga=1&mc_cid=3&source=b",
			"https://example.org/?token=a&lang=b&time=c&mode=d&period=7days&123#k=5&pattern=3,1&gamma=1.75",
			"k=5&#38;pattern=3,1&#38;gamma=1.75",
		},
		"v=1&alg=lp&k=8&pattern=1-7": {
			"pattern=1-7", "pattern=1..7", "pattern=1,…,7", "pattern=1,2,...,7", "pattern=1–7",
			"pattern=1 - 3, 4-7", `pattern=(1,\ldots,7)`, "pattern=1-7&gamma=best",
		},
		"v=1&alg=linear&k=1000": {
			"k=1e3", "k=1_000", "k=1,000", "k=10^3", "k=k = 1000", "k=$k=1000$", "k=1E+3",
		},
		"v=1&alg=lp&k=8&pattern=1,2,3,5-8": {"pattern=1-3,5,6,7,8"},
		"v=1&alg=linear&k=8&moves=1:1,2:8": {"moves=1:1;2:8"},
		"v=1&alg=linear&k=1024":            {"k=2^10", "k=2**10", "k=2%5E10", "k=1,024"},
		"v=1&alg=lp&k=5&pattern=1-5": {
			"k=5&pattern=1-k", "pattern=1,…,k&k=5", `k=5&pattern=$P = (1,\dots,k)$`, "k=5&pattern=1..K",
		},
		"v=1&alg=lp&k=8&pattern=3,1": {
			"pattern=P = (3, 1)", "pattern=$(3,1)$", "pattern=pattern=3,1",
		},
		"v=1&alg=simple&k=8&gamma=1.5": {
			"alg=simple&gamma=3/2", "alg=simple&gamma=γ = 1,5", "alg=simple&gamma=1 + 1/2",
		},
		"v=1&alg=simple&k=8&gamma=1.618033988749895": {
			"alg=simple&gamma=φ", "alg=simple&gamma=Phi", "alg=simple&gamma=(1+√5)/2",
		},
		"v=1&alg=simple&k=8&gamma=1.4142135623730951": {
			"alg=simple&gamma=√2", "alg=simple&gamma=sqrt(2)",
		},
		"v=1&alg=linear&k=8&format=ckpt-%2506d-%25F%25T": {"format=ckpt-%06d-%F%T"},
		"v=1&alg=linear&k=8&alpha=1.302":                 {"alpha=1,302"},
		"v=1&alg=linear&k=8&embed=1&hide=controls,curve&theme=dark": {
			"embed&hide=Curve, controls&theme=DARK", "embed=true&hide=controls%2Ccurve&theme=dark",
		},
		"v=1&view=plan&alg=linear&k=8&format=%25Y-%25m-%25d%20%C3%A9%2E": {
			"view=plan&format=%Y-%m-%d é%2E", "view=plan&format=%Y-%m-%d%20%C3%A9%2E",
		},
		"v=1&view=compare&alg=linear&k=8&a.alg=lp&a.k=5&a.pattern=3,1&b.alg=best&b.k=8": {
			"view=compare&a.k=5&a.pattern=3,1&b.alg=best",
		},
	} {
		for _, text := range texts {
			if config, err := link.Parse(text); err != nil || config.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, config, err, want)
			}
		}
	}
}

func TestBadLinksNameTheKeyAndTheWayOut(t *testing.T) {
	for text, want := range map[string][2]string{
		"v=2&k=nonsense":          {"v", "newer"},
		"v=x":                     {"v", "v=1"},
		"k=1":                     {"k", "2 to 4096"},
		"k=4097":                  {"k", "2 to 4096"},
		"k=99999999999999999999":  {"k", "out of range"},
		"k=5.5":                   {"k", "whole number"},
		"k=1.000":                 {"k", "write 1 or 1000"},
		"k=2^0.5":                 {"k", "not a whole number"},
		"k=alpha=3":               {"k", "not a whole number"},
		"pattern=1,k-1":           {"pattern", "as in 7"},
		"pattern=1&gamma=1/0":     {"gamma", "not a finite number"},
		"bound=3":                 {"bound", "1 to 2"},
		"layout=spiral":           {"layout", "lifelines"},
		"k=":                      {"k", "whole number"},
		"k=5&k=6":                 {"k", "twice"},
		"alg=binary&k=12":         {"k", "8 or 16"},
		"alg=fast":                {"alg", "linear, simple"},
		"pattern=2,3":             {"pattern", "needs a 1"},
		"pattern=1,9":             {"pattern", "1 to 8"},
		"k=5&pattern=#N/A":        {"pattern", "not a position"},
		"pattern=1.5":             {"pattern", "whole numbers"},
		"pattern=0,1":             {"pattern", "from 1"},
		"pattern=1,-3":            {"pattern", "negative"},
		"pattern=3-1":             {"pattern", "backwards"},
		"pattern=1,3,…,7":         {"pattern", "ambiguous"},
		"pattern=1,2,...":         {"pattern", "both ends"},
		"pattern=&k=5":            {"pattern", "empty"},
		"pattern=1-99999999999":   {"pattern", "not a position"},
		"pattern=1-4096,1-4096,1": {"pattern", "8192"},
		"alg=linear&pattern=1":    {"pattern", "alg=lp"},
		"pattern=1&gamma=1":       {"gamma", "above 1"},
		"pattern=1&gamma=0":       {"gamma", "above 1"},
		"pattern=1&gamma=NaN":     {"gamma", "not a finite number"},
		"pattern=1&gamma=1e999":   {"gamma", "not a finite number"},
		"pattern=1&gamma=0x2p0":   {"gamma", "not a finite number"},
		"pattern=1&gamma=1.7e308": {"gamma", "limit"},
		"pattern=1&gamma=2,500":   {"gamma", "ambiguous"},
		"gamma=2":                 {"gamma", "alg=lp"},
		"alpha=0":                 {"alpha", "above 0"},
		"alpha=2500":              {"alpha", "2500"},
		"alg=doubling&alpha=2":    {"alpha", "alg=linear"},
		"step=-1":                 {"step", "from 0"},
		"rewind=2":                {"rewind", "share"},
		"hide=everything":         {"hide", "timeline"},
		"embed=maybe":             {"embed", "1, 0"},
		"b.alg=binary&b.k=5":      {"b.k", "power of two"},
		"view=play&k=33":          {"k", "at most 32"},
		"moves=2:1,1.5:1":         {"moves", "move 2"},
		"moves=2:9":               {"moves", "1 to 8"},
		"moves=2":                 {"moves", "time:position"},
		"moves=2:1&now=1.5":       {"now", "from 2"},
		"k=5&patern=3,1":          {"link", "write pattern"}, "timezone=UTC": {"link", "write tz"},
		"gamam=2": {"link", "write gamma"}, "evalutaion=5": {"link", "write evaluations"},
		"agl=binary":            {"link", "write alg"},
		"https://x/?patern=3,1": {"link", "write pattern"}, "?k=5&gama=2": {"link", "write gamma"},
		"./schedule.json": {"link", "not a file"}, "https://example.org/#k5": {"link", "no key=value"},
		"k=5&pattern=1&3": {"link", "%26"}, "see k=5": {"link", "key=value"}, "v=2&patern=1": {"v", "newer"},
		"pattern=1&gamma=1,440": {"gamma", "1.44 or 1440"}, "pattern=1,k+1": {"pattern", "a sum"},
		"pattern=1-3-5": {"pattern", "two ends"}, "pattern=1,3..7": {"pattern", "ambiguous"},
		"pattern=3,,1": {"pattern", "missing"}, "pattern=3(1)": {"pattern", "not a position"},
		"alg=linear&times=1.3,1.75": {"times", "use alg=custom"}, "a.alg=lp&a.times=1": {"a.times", "drop it"},
		"period=7days": {"period", "add removal"}, "alg=binary&removal=i": {"removal", "alg=lp"},
		"pattern=3,1&removal=x": {"removal", "drop one"}, "removal=i!": {"removal", "unknown"},
		"hello": {"link", "key=value"},

		"x=" + strings.Repeat("1", link.MaxLength): {"link", "64 KiB"},
	} {
		_, err := link.Parse(text)
		wrong, _ := errors.AsType[*core.KeyError](err)
		if wrong == nil || wrong.Key != want[0] || !strings.HasPrefix(err.Error(), want[0]+": ") ||
			!strings.Contains(err.Error(), want[1]) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestAForeignWordOrSignIsRefusedAtAnyPlace(t *testing.T) {
	for key, texts := range map[string][]string{
		"k":       {"12", "2^3", "k = 5", "1_000"},
		"gamma":   {"1.75", "1,75", "(1+√5)/2", "175e-2", `\frac{7}{4}`},
		"removal": {"if(i=k/2, 1, 1+k/2^(1+ruler(i)))", `\left\lceil \log_2 k \right\rceil`, "2i - 1"},
		"pattern": {"(3, 1)", "1-3; 5", "1,…,k", "$P = (3,1)$"},
		"times": {
			"(1.3, 1.75)", "t_6 = 1.3; t_7 = 1.75", "1,3 1,75", "[1] 1.30 1.75",
			"array([4/3, √3])", "1.3\n1.75",
		},
		"moves": {"1.5:1,2:2"},
	} {
		c := custom(5, 3, 1)
		for _, text := range texts {
			if _, err := c.With(key, text); err != nil {
				t.Errorf("%s: %v", text, err)
			}
			for at := range text + " " {
				for _, foreign := range []string{
					"foo", " foo ", "per", " x=", "@", " § ", "%", "!", "~", "→",
					")", "[",
				} {
					spoilt := text[:at] + foreign + text[at:]
					if got, err := c.With(key, spoilt); err == nil {
						t.Errorf("%s: %q was read as %v", key, spoilt, got)
					}
				}
			}
		}
	}
}

func TestCheckPassesOnlyWhatParseReadsBack(t *testing.T) {
	for key, spoil := range map[string]func(*link.Config){
		"view":   func(c *link.Config) { c.View = "x" },
		"step":   func(c *link.Config) { c.Step = -1 },
		"phase":  func(c *link.Config) { c.Phase = math.NaN() },
		"rewind": func(c *link.Config) { c.Rewind = 1 },
		"tour":   func(c *link.Config) { c.Tour = -1 },
		"method": func(c *link.Config) { c.Method = 9 },
		"hide":   func(c *link.Config) { c.Hide = []string{"all"} },
		"theme":  func(c *link.Config) { c.Theme = "pink" },
		"a.alg":  func(c *link.Config) { c.Pins[0].Alg = "x" },
		"b.k":    func(c *link.Config) { c.Pins[1].Alg = link.Binary },
		"b.alg":  func(c *link.Config) { c.Pins[1].Pattern = core.Pattern{1} },
		"times":  func(c *link.Config) { c.Alg, c.K, c.Times = link.Custom, 2, []float64{math.NaN(), 2} },
		"link": func(c *link.Config) {
			c.Alg, c.K, c.Times = link.Custom, core.MaxK, slices.Repeat([]float64{math.Pi}, core.MaxK)
		},
		"format": func(c *link.Config) { c.Format = strings.Repeat("x", 201) },
	} {
		c := link.Default()
		spoil(&c)
		if wrong, _ := errors.AsType[*core.KeyError](c.Check()); wrong == nil || wrong.Key != key {
			t.Errorf("%s: got %v", key, wrong)
		}
	}
}

func TestAPinsErrorStillMatchesItsParameter(t *testing.T) {
	if _, err := link.Parse("a.k=3&a.pattern=2"); !errors.Is(err, core.ErrPattern) || errors.Is(err, core.ErrK) {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"https://x/?a=b#v=1&amp;k=5&pattern=(3, 1..4)&gamma=1,75.",
		"alg=binary&k=16&alpha=2.0000000000000004&step=3&phase=0.5&rewind=1e-9&zoom=2&loop",
		"view=plan&start=2027-03-01T09:00+01:00&every=15 min&tz=Etc/GMT+5&format==%Y%%20?&=%c3",
		"view=play&k=3&moves=1.5:1,2:2&now=2.5",
		"view=search&method=levels&seed=3&evaluations=10&tour=2&a.k=3&b.pattern=1&hide=k&embed=1", "start=%2541",
		"start=%252541", "k=2^3&pattern=P = (1,…,k)&gamma=(1+√5)/2",
		"format=%06d&patern=1&omit=best&method=proof&bound=3/2",
		"view=compare&tour=3&goal=3/2&free=k,moves&ask=Why? Is k+1 = 50%25%0Aenough?", "ask=a+b%2Bc&free=",
		"removal=2i − 1&period=⌈k/2⌉&kmin=3&kmax=9", "a.removal=if(i=k/2, 1, 1+k/2^(1+ruler(i)))&a.period=k/2",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, warning := range link.Warnings(text) {
			if strings.ContainsAny(warning, "\r\n") {
				t.Fatalf("the warning is not one line: %q", warning)
			}
		}
		config, err := link.Parse(text)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") || len(err.Error()) > 1000 {
				t.Fatalf("the message is not one short line: %q", err)
			}
			return
		}
		canonical := config.String()
		again, err := link.Parse("https://example.org/#" + canonical)
		if err != nil || !reflect.DeepEqual(again, config) {
			t.Fatalf("%s came back as %v, %v", canonical, again, err)
		}
		if last := canonical[len(canonical)-1]; (last < '0' || last > '9') && (last|0x20 < 'a' || last|0x20 > 'z') {
			t.Fatalf("%s ends in punctuation", canonical)
		}
	})
}

func TestWhatWouldSilentlyGiveAnotherScheduleIsRefused(t *testing.T) {
	const encoded = "https%3A%2F%2Fx.example%2F%23k%3D5%26pattern%3D3%2C1"
	for text, want := range map[string]string{
		"https://www.google.com/url?q=" + encoded + "&sa=D":                         "wrapped",
		"https://urldefense.com/v3/__https://x.example/*k=5&pattern=3,1__;Iw!!a$":   "wrapped",
		"https://urldefense.proofpoint.com/v2/url?u=https-3A__x_-23v-3D1-26k-3D5&d": "wrapped",
		"k=5&pat=3,1":            "write pattern",
		"k=5&freq=1d":            "write every",
		"k=5&pattern=1\t3\n2\t1": "several rows and several columns",
		"k=5&pattern=3,1,3,1&times=1.1\t1.5 1.6\t2": "several rows and several columns",
		`removal=2 \lceil i/2 \rceil - 1`:           `"2*\lceil i/2 \rceil - 1"`,
	} {
		if _, err := link.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
