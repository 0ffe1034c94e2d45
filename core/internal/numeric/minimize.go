package numeric

import "math"

const (
	// golden is the share of a bracket that one golden section cuts off.
	golden = 2 - math.Phi
	// maxSections golden sections shrink any bracket to below the spacing of float64.
	maxSections = 80
	// maxValleys caps the local minima of one scan that are refined.
	maxValleys = 3
)

// A Point is an argument and a function's value there.
type Point struct{ X, Y float64 }

// refine narrows the bracket (low, high) around the point best until it is
// shorter than width, and returns the lowest point seen. It uses golden
// sections, since the minima that matter here are kinks, where parabolas fail.
func refine(f func(float64) float64, low float64, best Point, high, width float64) Point {
	for i := 0; i < maxSections && high-low > width; i++ {
		x := best.X + golden*(high-best.X)
		if best.X-low > high-best.X {
			x = best.X - golden*(best.X-low)
		}
		worse := Point{x, f(x)}
		if worse.Y < best.Y {
			best, worse = worse, best
		}
		if worse.X < best.X {
			low = worse.X
		} else {
			high = worse.X
		}
	}
	return best
}

// Scan samples f at len(into) even steps over (0, high].
func Scan(f func(float64) float64, high float64, into []Point) {
	for i := range into {
		x := high * float64(i+1) / float64(len(into))
		into[i] = Point{x, f(x)}
	}
}

// RefineValleys refines the deepest local minima of a Scan and returns the
// lowest point found. It overwrites the values of scan.
func RefineValleys(f func(float64) float64, scan []Point, width float64) Point {
	last := len(scan) - 1
	// Keep only the local minima, by setting every other value to infinity.
	before := math.Inf(1)
	for i := range scan {
		y := scan[i].Y
		if y >= before || i < last && y > scan[i+1].Y {
			scan[i].Y = math.Inf(1)
		}
		before = y
	}
	best := Point{scan[0].X, math.Inf(1)}
	for range maxValleys {
		i := Lowest(scan)
		if math.IsInf(scan[i].Y, 1) {
			break
		}
		low := 0.0
		if i > 0 {
			low = scan[i-1].X
		}
		// The scan may have used a less accurate function than f, so the valley's
		// lowest sample is evaluated again.
		floor := Point{scan[i].X, f(scan[i].X)}
		if found := refine(f, low, floor, scan[min(i+1, last)].X, width); found.Y < best.Y {
			best = found
		}
		scan[i].Y = math.Inf(1)
	}
	return best
}

// Lowest returns the index of the first point with the least Y.
func Lowest(points []Point) int {
	lowest := 0
	for i, p := range points {
		if p.Y < points[lowest].Y {
			lowest = i
		}
	}
	return lowest
}

// Descend walks from start towards limit in steps that double, until f rises. It returns the lowest point of
// that valley, to within a share of its argument.
func Descend(f func(float64) float64, start Point, step, limit, share float64) Point {
	low, best := start.X, start
	for ; best.X < limit; step *= 2 {
		x := min(best.X+step, limit)
		y := f(x)
		if y > best.Y {
			return refine(f, low, best, x, share*x)
		}
		low, best = best.X, Point{x, y}
	}
	return refine(f, low, best, limit, share*limit)
}
