package link

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"checkpointlab/core"
	"checkpointlab/core/internal/typed"
	"checkpointlab/core/search"
)

var (
	themes      = []string{"auto", "light", "dark"}
	methods     = []search.Method{search.Auto, search.Exhaustive, search.Local, search.Levels}
	layouts     = []Layout{Rows, Lifelines, OneRow}
	pinPrefixes = [2]string{"a.", "b."}
)

// A field ties a key to its place in one Config. It writes "" for a default.
// Reading may return a [warning], and has then succeeded.
type field struct {
	key   string
	read  func(text string) error
	write func() string
}

// A warning is what reading a field returns if it has left out a value that cannot change the result.
type warning string

func (w warning) Error() string { return string(w) }

// set reads a value, and puts the key before its warning or its error.
func (f field) set(text string) (warnings []string, err error) {
	err = f.read(text)
	if w, isWarning := err.(warning); isWarning { //nolint:errorlint // a warning is never wrapped
		return []string{f.key + ": " + string(w)}, nil
	}
	if err != nil {
		return nil, &core.KeyError{Key: f.key, Err: err}
	}
	return nil, nil
}

// A pooledConfig is a Config with its fields. Making those takes a hundred allocations,
// and a move of a drag writes, checks and reads several links, so they are kept in a pool.
type pooledConfig struct {
	Config
	fields []field
}

var configPool = sync.Pool{New: func() any {
	w := new(pooledConfig)
	w.fields = w.Config.fields()
	return w
}}

// borrow returns a copy of c with its fields. The caller puts it back into configPool.
func borrow(c Config) *pooledConfig {
	w := configPool.Get().(*pooledConfig)
	w.Config = c
	return w
}

// fields lists the keys in the order of the canonical link.
func (c *Config) fields() []field {
	const maxCount = 1<<31 - 1
	return slices.Concat(
		[]field{choice("view", &c.View, views, Explore)},
		c.Spec.fields(""),
		[]field{
			whole("step", &c.Step, 0, maxStep),
			share("phase", &c.Phase),
			share("rewind", &c.Rewind),
			whole("zoom", &c.Zoom, 0, MaxZoom),
			flag("loop", &c.Loop),
			choice("layout", &c.Layout, layouts, Rows),
			{"enlarge", c.readEnlarge, c.writeEnlarge},
			whole("tour", &c.Tour, 0, maxLesson),
		},
		c.Pins[0].fields(pinPrefixes[0]),
		c.Pins[1].fields(pinPrefixes[1]),
		[]field{
			whole("kmin", &c.KMin, core.MinK, core.MaxK),
			whole("kmax", &c.KMax, core.MinK, core.MaxK),
			list("omit", &c.Omit, lineNames),
			{"highlight", c.readHighlight, func() string { return c.Highlight }},
			{"method", c.readMethod, c.writeMethod},
			decimal("bound", &c.Bound, "default", checkBound),
			{"word", c.readWord, func() string { return c.Word.String() }},
			whole("seed", &c.Seed, 0, maxCount),
			whole("length", &c.Length, 0, core.MaxPeriod),
			whole("evaluations", &c.Evaluations, 0, maxCount),
		},
		c.gameFields(),
		[]field{
			verbatim("start", &c.Start),
			verbatim("every", &c.Every),
			verbatim("until", &c.Until),
			verbatim("tz", &c.Zone),
			verbatim("format", &c.Format),
			decimal("goal", &c.Goal, "none", checkGoal),
			list("free", &c.Free, freeNames),
			{"ask", c.readAsk, func() string { return escape(c.Ask) }},
			flag("embed", &c.Embed),
			flag("slide", &c.Slide),
			list("hide", &c.Hide, partNames),
			choice("theme", &c.Theme, themes, "auto"),
		},
	)
}

func (c *Config) gameFields() []field {
	return []field{
		{"moves", func(text string) (err error) { c.Moves, err = parseMoves(text); return err }, c.writeMoves},
		positive("now", &c.Now, ""),
	}
}

func (s *Spec) fields(prefix string) []field {
	return []field{
		choice(prefix+"alg", &s.Alg, algorithmNames, ""),
		whole(prefix+"k", &s.K, core.MinK, core.MaxK),
		positive(prefix+"alpha", &s.Alpha, "default"),
		{
			prefix + "pattern",
			func(text string) (err error) {
				if typed.IsBlock(text) {
					return typed.ErrBlock
				}
				s.Pattern, err = parsePattern(bare("pattern", text), cmp.Or(s.K, defaultK))
				return err
			},
			func() string { return s.Pattern.String() },
		},
		formula(prefix+"removal", &s.Removal, "ki"),
		formula(prefix+"period", &s.Period, "k"),
		decimal(prefix+"gamma", &s.Gamma, "best", func(gamma float64) error {
			return errors.Unwrap(core.CheckGamma(gamma)) // the cause alone, since a pin has another key
		}),
		{prefix + "times", s.readTimes, s.writeTimes},
	}
}

// Value returns the value that a key has in c's link, as [Config.With] would read it. It is "" for a default.
func (c Config) Value(key string) string {
	w := borrow(c)
	defer configPool.Put(w)
	for _, f := range w.fields {
		if f.key == key {
			return unescapeValue(key, f.write())
		}
	}
	return ""
}

// unprefixed returns a key without the prefix of a pin.
func unprefixed(key string) string { return key[strings.IndexByte(key, '.')+1:] }

// word prepares a value in which neither case nor a form-encoded space matters.
func word(text string) string {
	return strings.ToLower(strings.Trim(typed.Plain(text), "+ "))
}

// symbols are how a formula would name a key.
var symbols = map[string]string{"p": "pattern", "α": "alpha", `\alpha`: "alpha", "γ": "gamma", `\gamma`: "gamma"}

// bare prepares a value that may be copied from a formula, as in "$k = 5$" or "P = (3, 1)".
func bare(key, text string) string {
	text = typed.OutOfMath(strings.ToLower(typed.Plain(text)))
	label, value, labelled := strings.Cut(text, "=")
	label = typed.OutOfMath(strings.TrimSpace(label))
	if labelled && cmp.Or(symbols[label], label) == unprefixed(key) {
		return typed.OutOfMath(strings.TrimSpace(value))
	}
	return text
}

func choice[T comparable](key string, value *T, options []T, unwritten T) field {
	return field{key, func(text string) error {
		at := slices.IndexFunc(options, func(option T) bool { return fmt.Sprint(option) == word(text) })
		if at < 0 {
			return notOneOf(text, options)
		}
		*value = options[at]
		return nil
	}, func() string {
		if *value == unwritten {
			return ""
		}
		return fmt.Sprint(*value)
	}}
}

func notOneOf[T any](text string, options []T) error {
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(options), "[]"), " ", ", ")
	return fmt.Errorf("%s is unknown; use one of %s", typed.Quote(text), list)
}

func whole(key string, value *int, least, most int) field {
	return field{key, func(text string) error {
		n, err := typed.Whole(bare(key, text), int64(least), int64(most))
		*value = int(n)
		return err
	}, func() string { return writeNumber(float64(*value)) }}
}

// decimal reads a number, or the word unset, which stands for no number.
func decimal(key string, value *float64, unset string, check func(float64) error) field {
	return field{key, func(text string) error {
		if unset != "" && bare(key, text) == unset {
			*value = 0
			return nil
		}
		text = bare(key, text)
		// These are never in the thousands, so their 1,302 has one reading.
		if slices.Contains([]string{"alpha", "bound", "goal"}, unprefixed(key)) && typed.Grouped(text, ",") {
			text = strings.Replace(text, ",", ".", 1)
		}
		x, err := typed.Decimal(text)
		if err != nil {
			return err
		}
		*value = x
		return check(x)
	}, func() string { return writeNumber(*value) }}
}

func positive(key string, value *float64, unset string) field {
	return decimal(key, value, unset, func(x float64) error {
		if x <= 0 {
			return fmt.Errorf("%v is too small, since time has to grow; use a number above 0", x)
		}
		return nil
	})
}

func share(key string, value *float64) field {
	return decimal(key, value, "", func(x float64) error {
		if x < 0 || x >= 1 {
			return fmt.Errorf("%v is out of range; use a share from 0 to below 1", x)
		}
		return nil
	})
}

// writeNumber gives the shortest digits that read back exactly.
func writeNumber(x float64) string {
	switch {
	case x == 0:
		return ""
	case x < 1e-6 && x > -1e-6:
		return strconv.FormatFloat(x, 'g', -1, 64)
	case x >= 1e21:
		// A form would turn the exponent's + into a space.
		return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), "+", "", 1)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// WordsForOn returns the values that turn a key such as embed on.
func WordsForOn() []string { return []string{"", "1", "true", "yes", "on"} }

// Themes returns the values of the key theme.
func Themes() []string { return slices.Clone(themes) }

func flag(key string, value *bool) field {
	return field{key, func(text string) error {
		*value = slices.Contains(WordsForOn(), word(text))
		if !*value && !slices.Contains([]string{"0", "false", "no", "off"}, word(text)) {
			return notOneOf(text, []int{1, 0})
		}
		return nil
	}, func() string {
		if *value {
			return "1"
		}
		return ""
	}}
}

func verbatim(key string, value *string) field {
	const longest = 200
	return field{key, func(text string) error {
		if key == "format" {
			text = typed.WithoutControls(text)
		} else {
			text = unescapeFully(text) // as a link would, so that a field and its link agree
		}
		*value = strings.TrimSpace(strings.ToValidUTF8(text, "�"))
		if len(*value) > longest {
			return fmt.Errorf("it is %d bytes long, and the limit is %d", len(*value), longest)
		}
		return nil
	}, func() string { return escape(*value) }}
}

func splitList(text string) []string {
	return strings.FieldsFunc(word(text), func(r rune) bool { return strings.ContainsRune(",; +", r) })
}

// list reads some of options, and keeps them in the order of options.
func list(key string, value *[]string, options []string) field {
	return field{key, func(text string) error {
		names := splitList(text)
		for _, name := range names {
			if !slices.Contains(options, name) {
				return notOneOf(name, options)
			}
		}
		*value = nil
		for _, option := range options {
			if slices.Contains(names, option) {
				*value = append(*value, option)
			}
		}
		return nil
	}, func() string { return strings.Join(*value, ",") }}
}

const proofMethod = "proof"

func (c *Config) readMethod(text string) error {
	c.Method, c.Prove = search.Auto, word(text) == proofMethod
	if !c.Prove && choice("", &c.Method, methods, search.Auto).read(text) != nil {
		var names []string
		for _, method := range methods {
			names = append(names, method.String())
		}
		return notOneOf(text, append(names, proofMethod))
	}
	return nil
}

func (c *Config) writeMethod() string {
	if c.Prove {
		return proofMethod
	}
	return choice("", &c.Method, methods, search.Auto).write()
}

func (c *Config) readWord(text string) (err error) {
	c.Word, err = parsePattern(bare("word", text), cmp.Or(c.K, defaultK))
	return err
}

func checkBound(bound float64) error {
	if bound < 1 || bound > 2 {
		return fmt.Errorf("%v is out of range; every k has its optimum from 1 to 2, "+
			"so use a discrepancy in that range", bound)
	}
	return nil
}

func (c *Config) readEnlarge(text string) error {
	place, err := typed.Whole(word(text), 0, int64(c.View.Figures()))
	c.Enlarge = int(place)
	if err != nil {
		return warning("it is ignored, since " + err.Error())
	}
	return nil
}

func (c *Config) writeEnlarge() string {
	if c.Enlarge < 1 || c.Enlarge > c.View.Figures() {
		return ""
	}
	return strconv.Itoa(c.Enlarge)
}

func (c *Config) readHighlight(text string) error {
	if word(text) == "none" {
		c.Highlight = ""
		return nil
	}
	return choice("", &c.Highlight, lineNames, "").read(text)
}

func parseMoves(text string) ([]Move, error) {
	var moves []Move
	for i, item := range splitList(text) {
		when, which, _ := strings.Cut(item, ":")
		time, timeErr := typed.Decimal(when)
		position, err := strconv.Atoi(which)
		if timeErr != nil || err != nil || !typed.IsDigits(which) {
			return nil, fmt.Errorf("move %d is %s; write time:position, as in 1.25:3", i+1, typed.Quote(item))
		}
		moves = append(moves, Move{Time: time, Position: position})
	}
	return moves, nil
}

func (c *Config) writeMoves() string {
	items := make([]string, len(c.Moves))
	for i, move := range c.Moves {
		items[i] = writeNumber(move.Time) + ":" + strconv.Itoa(move.Position)
	}
	return strings.Join(items, ",")
}
