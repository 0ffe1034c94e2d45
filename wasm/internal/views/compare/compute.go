package compare

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"checkpointlab/core"
	"checkpointlab/core/link"
	"checkpointlab/core/solve"
	"checkpointlab/wasm/internal/draw/scene"
	"checkpointlab/wasm/internal/edit"
	"checkpointlab/wasm/internal/job"
	"checkpointlab/wasm/internal/schedule"
)

// comparedKs has the paper's table, the powers of two, and values between them,
// where Recursive is at its worst.
var comparedKs = []int{
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 27, 30, 32, 40, 50, 60, 64, 80, 100, 120, 128,
	160, 200, 240, 256, 320, 400, 480, 512, 640, 800, 1000, 1024, 1500, 2000, 2048, 3000, 4000, 4096,
}

const (
	// usualFamilyK ends the default range where a family is drawn, as it does that of the command sweep.
	usualFamilyK = 128
	// mostFamilyKs is how many values of k in a row a family is solved at. Beyond them it is sampled.
	mostFamilyKs = 512
	// mostRemembered bounds the worker's memory of points.
	mostRemembered = 50_000
)

// ownLine is the key of the family that is being edited. A pinned family has its pin's name.
const ownLine = "own"

// A series is one computed line of the chart.
type series struct {
	link.Line
	Label string
	// family is set if the line is one.
	family link.Spec
}

// namedLines are the lines that omit can name, and that are computed: each algorithm, or the LP on its pattern.
var namedLines = slices.DeleteFunc(link.Lines(), func(line link.Line) bool { return line.Alg == "" })

// seriesOf returns the lines that a configuration needs, its families first.
func seriesOf(c *link.Config) (all []series) {
	add := func(name string, spec link.Spec) {
		family := edit.FamilyOf(spec)
		isDrawn := func(s series) bool { return edit.SameSpec(s.family, family) }
		if spec.Removal == "" || slices.ContainsFunc(all, isDrawn) {
			return
		}
		label := "Family " + name
		if name == ownLine {
			label = "Your family"
		}
		all = append(all, series{link.Line{Name: name}, label, family})
	}
	for i, pin := range c.Pins {
		add(pinName(i+1), pin)
	}
	add(ownLine, c.Spec)
	for _, line := range slices.Backward(namedLines) {
		// The band reaches up to the best known.
		if showsLine(c, line.Name) || line.Alg == link.Best && showsLine(c, link.BoundsLine) {
			all = append(all, series{Line: line, Label: lineLabel(line)})
		}
	}
	return all
}

func hasFamily(c *link.Config) bool { return c.Removal+c.Pins[0].Removal+c.Pins[1].Removal != "" }

func showsLine(c *link.Config, name string) bool { return !slices.Contains(c.Omit, name) }

func (s series) isFamily() bool { return s.family.Removal != "" }

// given returns the schedule that the line is about at a k, before any LP is put on its pattern.
func (s series) given(k int) link.Spec {
	spec := s.family
	if !s.isFamily() {
		spec.Alg = s.Alg
	}
	spec.K = k
	return spec
}

// specAt returns the schedule behind a point. The line must be defined at k.
func (s series) specAt(k int) link.Spec {
	spec := s.given(k)
	if s.LP {
		named, _ := s.Alg.Info().Build(spec)
		spec.Alg, spec.Pattern = link.LP, named.Schedule.Pattern
	}
	return spec
}

// rangeOf returns the first and the last k of Compare's chart.
func rangeOf(c *link.Config) (first, last int) {
	first, last = cmp.Or(c.KMin, core.MinK), core.MaxK
	if hasFamily(c) && first < usualFamilyK {
		last = usualFamilyK
	}
	return first, cmp.Or(c.KMax, last)
}

// sampledKs returns the values of k at which every line is solved: all of a short range, and else some.
func sampledKs(first, last int) []int {
	const short, fewest = 64, 16
	if last-first < short {
		return everyK(first, last)
	}
	ks := slices.DeleteFunc(slices.Clone(comparedKs), func(k int) bool { return k < first || k > last })
	if len(ks) < fewest {
		for i := range fewest {
			ks = append(ks, first+i*(last-first)/fewest)
		}
	}
	return sortedOnce(append(ks, first, last))
}

func everyK(first, last int) (ks []int) {
	for k := first; k <= last; k++ {
		ks = append(ks, k)
	}
	return ks
}

func sortedOnce(ks []int) []int {
	slices.Sort(ks)
	return slices.Compact(ks)
}

// detailedKs returns the further values of k at which a line is solved.
// They halve the gaps round by round, so that the whole line sharpens at once.
func (s series) detailedKs(first, last int) []int {
	var ks []int
	switch {
	case s.isFamily():
		ks = everyK(first, min(last, first+mostFamilyKs-1))
	case s.Alg == link.Best:
		ks = everyK(first, min(last, schedule.QuickBestK))
	}
	slices.SortStableFunc(ks, func(a, b int) int { return bits.TrailingZeros(uint(b)) - bits.TrailingZeros(uint(a)) })
	return ks
}

// A station is a k at which a line is to be solved.
type station struct{ line, k int }

// route puts the work in order: a coarse line for each family, then the other lines, and then all the detail.
// It returns one share of that work. The shares take the points of each line in turn.
func route(all []series, first, last, share, shares int) (stations []station) {
	seen, turns := map[station]bool{}, make([]int, len(all))
	add := func(line int, ks ...int) {
		for _, k := range ks {
			if next := (station{line, k}); !seen[next] {
				seen[next] = true
				if turns[line]%shares == share {
					stations = append(stations, next)
				}
				turns[line]++
			}
		}
	}
	sampled := sampledKs(first, last)
	for _, wantsFamilies := range []bool{true, false} {
		for _, k := range sampled {
			for line, s := range all {
				if s.isFamily() == wantsFamilies {
					add(line, k)
				}
			}
		}
	}
	for line, s := range slices.Backward(all) {
		add(line, s.detailedKs(first, last)...)
	}
	return stations
}

// A solvedPoint is a point of a line. Until its γ is certified, it keeps its schedule.
type solvedPoint struct {
	discrepancy float64
	draft       *solve.Solution
	// refusal says why the line has no point here.
	refusal error
}

func solvePoint(spec link.Spec) *solvedPoint {
	solution, needsCertificate, err := solve.Draft(spec)
	point := &solvedPoint{discrepancy: solution.Discrepancy, refusal: err}
	if needsCertificate {
		point.draft = &solution
	}
	return point
}

// drawingShare is the part of the progress bar that the lines take, before they are certified.
const drawingShare = 0.7

// compute sends the schedule and the pins, then the lines' points as they come, and last certifies those.
func compute(j *job.Job) error {
	if j.Request.Share == 0 {
		if err := j.Solve(j.Config.Spec, j.Config.Pins[0], j.Config.Pins[1]); err != nil {
			return err
		}
	}
	// Most edits leave most lines as they are, so the worker remembers each point.
	type place struct {
		line string
		k    int
	}
	remembered := job.Memory[map[place]*solvedPoint](j)
	if *remembered == nil || len(*remembered) > mostRemembered {
		*remembered = map[place]*solvedPoint{}
	}
	all := seriesOf(&j.Config)
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = fmt.Sprint(s.given(0), s.LP)
	}
	first, last := rangeOf(&j.Config)
	stations := route(all, first, last, j.Request.Share, max(j.Request.Shares, 1))
	found := newComparison(len(all))
	var drafts []drawnDraft
	for i, at := range stations {
		s, where := all[at.line], place{names[at.line], at.k}
		if (*remembered)[where] == nil {
			j.Reply.Extra = found.soFar()
			if err := j.Progress(drawingShare * float64(i) / float64(len(stations))); err != nil {
				return err
			}
			if fault := s.given(at.k).Check(); fault != nil {
				if s.isFamily() {
					found.Undefined.add(leftOutAt(s, at.k, fault))
					found.HasGaps[at.line] = true
				}
				continue
			}
			(*remembered)[where] = solvePoint(s.specAt(at.k))
		}
		point := (*remembered)[where]
		if point.refusal != nil {
			found.refuse(s, at.k, point.refusal)
			continue
		}
		if point.draft != nil {
			drafts = append(drafts, drawnDraft{point, at})
		}
		found.Points[at.line] = append(found.Points[at.line], scene.Point{X: float64(at.k), Y: point.discrepancy})
	}
	j.Reply.Extra = found
	return certifyPoints(j, found, drafts)
}

// A drawnDraft is a point that is on show and not certified.
type drawnDraft struct {
	*solvedPoint
	station
}

// certifyPoints lowers each point whose scan has missed the best γ, and takes away each that cannot be certified.
func certifyPoints(j *job.Job, found comparison, drafts []drawnDraft) error {
	for i, point := range drafts {
		if err := j.Progress(drawingShare + (1-drawingShare)*float64(i)/float64(len(drafts))); err != nil {
			return err
		}
		if point.draft != nil { // two lines may share a point
			certified, err := point.draft.Certify()
			*point.solvedPoint = solvedPoint{discrepancy: certified.Discrepancy, refusal: err}
		}
		at := slices.IndexFunc(found.Points[point.line], func(p scene.Point) bool { return int(p.X) == point.k })
		if found.Points[point.line][at].Y == point.discrepancy {
			continue
		}
		line := slices.Clone(found.Points[point.line]) // what was sent must not change
		line[at].Y = point.discrepancy
		if point.refusal != nil {
			line = slices.Delete(line, at, at+1)
			found.refuse(seriesOf(&j.Config)[point.line], point.k, point.refusal)
		}
		found.Points = slices.Clone(found.Points)
		found.Points[point.line] = line
		j.Reply.Extra = found
	}
	return nil
}
