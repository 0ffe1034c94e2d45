package scene

// Outline returns the corners of a band of [Picture.Shade], down its left side and up its right.
func Outline(sides []Point) []Point {
	outline := make([]Point, len(sides))
	for i := range len(outline) / 2 {
		outline[i], outline[len(outline)-1-i] = sides[2*i], sides[2*i+1]
	}
	return outline
}
