package scene

import (
	"math"

	"checkpointlab/wasm/internal/format"
)

// A Scale maps the values Min..Max to the positions From..To.
type Scale struct {
	Min, Max float64
	From, To float64
	Log      bool
}

// At returns the position of a value.
func (s Scale) At(value float64) float64 {
	share := (value - s.Min) / (s.Max - s.Min)
	if s.Log {
		share = math.Log(value/s.Min) / math.Log(s.Max/s.Min)
	}
	return s.From + share*(s.To-s.From)
}

// Value returns the value at a position, kept within the scale.
func (s Scale) Value(position float64) float64 { return s.Clamp(s.Beyond(position)) }

// Beyond returns the value at a position, as if the scale went on past its ends.
func (s Scale) Beyond(position float64) float64 {
	share := (position - s.From) / (s.To - s.From)
	if s.Log {
		return s.Min * math.Pow(s.Max/s.Min, share)
	}
	return s.Min + share*(s.Max-s.Min)
}

// Clamp returns the nearest value on the scale.
func (s Scale) Clamp(value float64) float64 { return max(s.Min, min(value, s.Max)) }

// A Tick is a labelled value.
type Tick struct {
	Value float64
	Text  string
}

// Ticks returns round values about spacing pixels apart or more.
func (s Scale) Ticks(spacing float64) []Tick {
	count := max(math.Abs(s.To-s.From)/spacing, 1.5)
	if s.Log && s.Max/s.Min > 6 {
		return s.logTicks(count)
	}
	rough := (s.Max - s.Min) / count
	if rough < 1e-13*s.Max {
		return nil // no round numbers lie that close together
	}
	exponent := math.Floor(math.Log10(rough))
	step := math.Pow(10, exponent)
	for _, factor := range [...]float64{1, 2, 5, 10} {
		if factor*step >= rough {
			step *= factor
			break
		}
	}
	digits := int(math.Floor(math.Log10(s.Max))-exponent) + 1
	var ticks []Tick
	first := math.Ceil(s.Min/step - 1e-9)
	for i := 0.0; i <= count+1 && (first+i)*step <= s.Max+1e-9*step; i++ {
		ticks = append(ticks, Tick{(first + i) * step, format.Number((first+i)*step, digits)})
	}
	return ticks
}

func (s Scale) logTicks(count float64) []Tick {
	decades := math.Log10(s.Max / s.Min)
	factors := []float64{1}
	if count >= 2*decades && decades < 4 {
		factors = []float64{1, 2, 5}
	}
	var ticks []Tick
	stride := math.Ceil(decades / count)
	for exponent := math.Floor(math.Log10(s.Min)); exponent <= math.Log10(s.Max)+1e-9; exponent += stride {
		for _, factor := range factors {
			if value := factor * math.Pow(10, exponent); value >= s.Min*(1-1e-9) && value <= s.Max*(1+1e-9) {
				ticks = append(ticks, Tick{value, format.Number(value, 1)})
			}
		}
	}
	return ticks
}
