package link

import (
	"slices"
	"strings"

	"checkpointlab/core"
	"checkpointlab/core/internal/seal"
)

// An answer to an exercise is the lecturer's link with one more key. That key holds a seal of the values in which
// the student's work differs from the exercise's own.
const workKey = "work"

const (
	// BeforeSeal stands between the lecturer's link and the seal, in an answer.
	BeforeSeal = "&" + workKey + "="
	// SealStart is how every seal begins.
	SealStart = seal.Start
)

// Work is all that a student can change: a schedule, and the moves of a game.
type Work struct {
	Spec
	Moves []Move
	Now   float64
}

// Equal reports whether two pieces of work have the same settings and the same moves.
func (w Work) Equal(other Work) bool {
	return w.Alg == other.Alg && w.K == other.K && w.Alpha == other.Alpha && w.Gamma == other.Gamma &&
		w.Removal == other.Removal && w.Period == other.Period && w.Now == other.Now &&
		slices.Equal(w.Pattern, other.Pattern) && slices.Equal(w.Times, other.Times) &&
		slices.Equal(w.Moves, other.Moves)
}

// Work returns the schedule and the game on show.
func (c Config) Work() Work { return Work{c.Spec, c.Moves, c.Now} }

// WithWork returns an exercise with other work on show. Its link is then an answer.
func (c Config) WithWork(w Work) Config {
	given := c.Task().Work()
	c.Spec, c.Moves, c.Now, c.Given = w.Spec, w.Moves, w.Now, &given
	return c
}

// Task returns an exercise as its lecturer set it, without a student's work.
func (c Config) Task() Config {
	if c.Given != nil {
		c.Spec, c.Moves, c.Now, c.Given = c.Given.Spec, c.Given.Moves, c.Given.Now, nil
	}
	return c
}

// Answer returns the link to hand in. Unlike [Config.String], it has a seal even if the student has changed nothing.
func (c Config) Answer() string { return c.Task().String() + BeforeSeal + c.Seal() }

// Seal returns the value of the key work.
func (c Config) Seal() string {
	return seal.Seal{Exercise: c.Fingerprint(), Values: c.changes()}.String()
}

// Unseal applies a seal's values to the exercise. It is the one way from an answer to its work, for a link that is
// opened and for marking alike. It fails if the seal is damaged or is for another exercise.
// Whether the exercise allows those values is for package exercise to say.
func (c Config) Unseal(text string) (Config, error) {
	s, isWhole := seal.Read(strings.ToUpper(strings.Join(strings.Fields(text), "")))
	switch {
	case !isWhole:
		return Config{}, core.KeyErrorf(workKey, "it is cut short or changed; "+
			"copy the answer again, or take work out of the link to start afresh")
	case s.Exercise != c.Fingerprint():
		return Config{}, core.KeyErrorf(workKey, "it answers another exercise than the rest of the link; take it out")
	}
	values := map[string][]string{}
	for _, f := range workFields(c.Task().Work()) {
		values[f.key] = nonEmpty(f.key, f.write())
	}
	for pair := range strings.SplitSeq(s.Values, "&") {
		key, value, _ := strings.Cut(pair, "=")
		if _, isOfWork := values[key]; isOfWork {
			values[key] = nonEmpty(key, value)
		} else if pair != "" {
			return Config{}, core.KeyErrorf(workKey, "it sets more than a schedule or a game; copy the answer again")
		}
	}
	read, _, err := readValues(values)
	if err != nil {
		return Config{}, err
	}
	return c.WithWork(read.Work()), nil
}

func nonEmpty(key, value string) []string {
	if value == "" {
		return nil
	}
	return []string{unescapeValue(key, value)}
}

func workFields(w Work) []field {
	c := Config{Spec: w.Spec, Moves: w.Moves, Now: w.Now}
	return slices.Concat(c.Spec.fields(""), c.gameFields())
}

// changes returns the keys in which the work differs from the exercise's own. One that it lacks has no value.
func (c Config) changes() string {
	if c.Given == nil {
		return ""
	}
	var pairs []string
	given := workFields(*c.Given)
	for i, f := range workFields(c.Work()) {
		if value := f.write(); value != given[i].write() {
			pairs = append(pairs, f.key+"="+value)
		}
	}
	return strings.Join(pairs, "&")
}

// Fingerprint is how a seal names its exercise. It covers what decides a verdict, and the question.
// How the exercise is shown does not count, so an embed's answers are those of the link.
// Answers that were handed in rely on this text staying as it is.
func (c Config) Fingerprint() string {
	parts := []string{
		string(c.View), join(workFields(c.Task().Work())), writeNumber(c.Goal), strings.Join(c.Free, ","), c.Ask,
	}
	return seal.Fingerprint(strings.Join(parts, "\n"))
}
