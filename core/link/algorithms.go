package link

import (
	"math"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/lp"
	"checkpointlab/core/search"
)

// An Algorithm names a way to build a schedule.
type Algorithm string

// The algorithms.
const (
	Linear    Algorithm = "linear"
	Simple    Algorithm = "simple"
	Doubling  Algorithm = "doubling"
	Binary    Algorithm = "binary"
	Recursive Algorithm = "recursive"
	Greedy    Algorithm = "greedy"
	LP        Algorithm = "lp"
	Custom    Algorithm = "custom"
	Best      Algorithm = "best"
)

// An AlgorithmInfo is all that the links, the command and the page know about an algorithm.
type AlgorithmInfo struct {
	Name               Algorithm
	Title, Description string
	// These say which keys a link may give it, besides k.
	TakesAlpha, TakesPattern, TakesGamma, TakesTimes bool
	// Alpha describes its α. It is the zero value if the algorithm has none.
	Alpha AlphaInfo
	// Build returns the schedule for a spec that passes [Spec.Check]. Unless the LP
	// chose the times, the result has no bounds and counts as converged.
	Build func(Spec) (lp.Result, error)
	// WithGamma returns the algorithm's own times for another γ, given one of its
	// schedules. It is nil where those would be the LP's times, or where the pattern changes with γ.
	WithGamma func(s core.Schedule, gamma float64) (core.Schedule, error)

	// check adds the algorithm's own limits to those that all share.
	check func(Spec) error
}

// An AlphaInfo describes the parameter α, from which an algorithm's γ follows.
type AlphaInfo struct {
	// Of is the algorithm that takes other values of this α: Linear, for Doubling.
	Of Algorithm
	// Role says in a word what α is, and Least to Most is the range worth trying.
	Role        string
	Least, Most float64
	// Meaning ends a sentence that starts with "α".
	Meaning string
	// Usual returns α where a link gives none.
	Usual func(k int) float64
	// ForGamma returns the α that leads to a γ. It is nil where γ jumps with α.
	ForGamma func(gamma float64) float64
}

// algorithms is the one table of them, in the order of the page's menu.
var algorithms = []AlgorithmInfo{
	{
		Name: Linear, Title: "Linear", Description: "Drops every other checkpoint, with growing waits.",
		TakesAlpha: true, Alpha: linearExponent(core.LinearAlpha), WithGamma: linearTimes,
		Build: func(s Spec) (lp.Result, error) { return ownTimes(core.Linear(s.K, alphaOr(s, core.LinearAlpha))) },
		check: func(s Spec) error {
			_, err := core.Linear(core.MinK, alphaOr(s, core.LinearAlpha))
			return err
		},
	},
	{
		Name: Simple, Title: "Simple", Description: "Always drops the oldest checkpoint.", TakesGamma: true,
		Build: func(s Spec) (lp.Result, error) {
			if s.Gamma != 0 {
				return ownTimes(core.Simple(s.K, s.Gamma))
			}
			best, err := lp.Best(s.K, core.Pattern{1})
			return ownTimes(best.Schedule, err)
		},
	},
	{
		Name: Doubling, Title: "Doubling", Description: "Starts evenly, then drops every other checkpoint.",
		Alpha: linearExponent(1), WithGamma: linearTimes,
		Build: func(s Spec) (lp.Result, error) { return ownTimes(core.Doubling(s.K)) },
	},
	{
		Name: Binary, Title: "Binary", Description: "Thins recent checkpoints fastest. k is a power of two, and γ = α.",
		TakesAlpha: true, WithGamma: geometricTimes, Build: buildBinary,
		Alpha: AlphaInfo{
			Of: Binary, Role: "scale", Least: 1.2, Most: 3,
			Meaning: "is the factor by which time grows while Binary’s removals run through once.",
			Usual:   core.BinaryAlpha, ForGamma: func(gamma float64) float64 { return gamma },
		},
		check: func(s Spec) error {
			_, err := buildBinary(s)
			return err
		},
	},
	{
		Name: Recursive, Title: "Recursive", Description: "Binary’s idea, for any k.", WithGamma: geometricTimes,
		Build: func(s Spec) (lp.Result, error) { return ownTimes(core.Recursive(s.K)) },
	},
	{
		Name: Greedy, Title: "Greedy", Description: "Drops the checkpoint that leaves the shortest gap.",
		TakesAlpha: true,
		Alpha: AlphaInfo{
			Of: Greedy, Role: "gap", Least: core.MinGreedyAlpha, Most: core.MaxGreedyAlpha, Usual: core.GreedyAlpha,
			Meaning: "says when Greedy saves: once the newest gap has grown to α times an even one.",
		},
		Build: func(s Spec) (lp.Result, error) { return ownTimes(core.Greedy(s.K, alphaOr(s, core.GreedyAlpha(s.K)))) },
		check: func(s Spec) error {
			_, err := core.Greedy(core.MinK, alphaOr(s, core.MinGreedyAlpha))
			return err
		},
	},
	{
		Name: LP, Title: "LP", Description: "The best possible times for a pattern of your choice.",
		TakesPattern: true, TakesGamma: true, Build: buildLP,
	},
	{
		Name: Custom, Title: "Your own times", Description: "Times and a pattern of your choice.",
		TakesPattern: true, TakesTimes: true, WithGamma: stretchedTimes, Build: buildCustom,
	},
	{
		Name: Best, Title: "Best known", Description: "The best schedule that we know for this k.",
		Build: func(s Spec) (lp.Result, error) { return search.BestKnown(s.K) },
	},
}

var algorithmNames = func() (names []Algorithm) {
	for _, info := range algorithms {
		names = append(names, info.Name)
	}
	return names
}()

// Algorithms returns the names of all algorithms, in a slice of the caller's own.
func Algorithms() []Algorithm { return slices.Clone(algorithmNames) }

// Info describes the algorithm. It returns the zero value for an unknown name.
func (a Algorithm) Info() AlgorithmInfo {
	if at := slices.Index(algorithmNames, a); at >= 0 {
		return algorithms[at]
	}
	return AlgorithmInfo{}
}

func ownTimes(s core.Schedule, err error) (lp.Result, error) {
	return lp.Result{Schedule: s, Converged: true}, err
}

func linearExponent(usual float64) AlphaInfo {
	return AlphaInfo{
		Of: Linear, Role: "exponent", Least: 0.5, Most: 2.5,
		Meaning: "bends the times of the saves: the larger it is, the faster the waits between them grow.",
		Usual:   func(int) float64 { return usual }, ForGamma: math.Log2,
	}
}

func linearTimes(s core.Schedule, gamma float64) (core.Schedule, error) {
	// The logarithm rounds, and must not carry γ over its limit.
	return core.Linear(s.K, math.Log2(min(gamma, 0.99*core.MaxGamma)))
}

func geometricTimes(s core.Schedule, gamma float64) (core.Schedule, error) {
	return core.Geometric(s.K, s.Pattern, gamma)
}

func buildBinary(s Spec) (lp.Result, error) {
	return ownTimes(core.Binary(s.K, alphaOr(s, core.BinaryAlpha(s.K))))
}

func buildLP(s Spec) (lp.Result, error) {
	pattern, err := s.EffectivePattern()
	switch {
	case err != nil:
		return lp.Result{}, err
	case s.Gamma == 0:
		return lp.Best(s.K, pattern)
	}
	return lp.Solve(s.K, pattern, s.Gamma)
}
