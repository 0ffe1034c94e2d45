package main

import (
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sync"

	"github.com/andybalholm/brotli/flate"
	"github.com/andybalholm/brotli/matchfinder"
)

// The limits of the deflate format.
const (
	window        = 1 << 15
	shortestMatch = 3
	longestMatch  = 258
)

// Twice this effort gains little, and makes the build slower.
const (
	blockSize      = 1 << 16
	mostCandidates = 256
	rounds         = 3
)

// compressHard returns gzip that is about 4% smaller than that of [compress], in some seconds.
// The standard library takes the longest match. This takes the cheapest path through all matches, as Zopfli does.
func compressHard(content []byte) []byte {
	matches := make([][]matchfinder.Match, len(content)/blockSize+1)
	var workers sync.WaitGroup
	cores := runtime.GOMAXPROCS(0)
	for first := range cores {
		workers.Go(func() {
			for i := first; i < len(matches); i += cores {
				matches[i] = parse(content, i*blockSize, min((i+1)*blockSize, len(content)))
			}
		})
	}
	workers.Wait()
	var out []byte
	encoder := flate.NewGZIPEncoder()
	for i, parsed := range matches {
		block := content[i*blockSize : min((i+1)*blockSize, len(content))]
		out = encoder.Encode(out, block, parsed, i == len(matches)-1)
	}
	// The encoder writes the time into the header, which would give each build other files.
	const timeAt, timeLength = 4, 4
	clear(out[timeAt:][:timeLength])
	return out
}

// A step is a match, or with the length 1 a literal byte.
type step struct{ length, distance int32 }

// parse chooses the matches of a block. Each round prices the symbols by how often the round before used them.
func parse(content []byte, from, to int) (matches []matchfinder.Match) {
	block, offers := content[from:to], findMatches(content, from, to)
	var path []step
	for range rounds {
		path = cheapestPath(block, offers, pricesOf(block, path))
	}
	literals := 0
	for _, s := range path {
		if s.length == 1 {
			literals++
			continue
		}
		match := matchfinder.Match{Unmatched: literals, Length: int(s.length), Distance: int(s.distance)}
		matches = append(matches, match)
		literals = 0
	}
	return append(matches, matchfinder.Match{Unmatched: literals})
}

// findMatches lists for each byte of a block the matches that are longer than any nearer one.
func findMatches(content []byte, from, to int) (offers [][]step) {
	start := max(from-window, 0)
	text := content[start:to]
	// Places count from 1, so that 0 ends a chain of the places whose first three bytes have one hash.
	latest, previous := make([]int32, 1<<16), make([]int32, len(text)+1)
	offers = make([][]step, to-from)
	for at := 0; at+shortestMatch <= len(text); at++ {
		hash := (uint32(text[at]) | uint32(text[at+1])<<8 | uint32(text[at+2])<<16) * 0x9e3779b1 >> 16
		previous[at+1], latest[hash] = latest[hash], int32(at+1)
		if at < from-start {
			continue
		}
		ahead, longest := text[at:min(at+longestMatch, len(text))], shortestMatch-1
		place := int(previous[at+1])
		for tried := 0; place > 0 && at+1-place <= window && tried < mostCandidates && longest < len(ahead); tried++ {
			if earlier := text[place-1:]; earlier[longest] == ahead[longest] {
				if length := sharedLength(ahead, earlier); length > longest {
					longest = length
					offers[at+start-from] = append(offers[at+start-from], step{int32(length), int32(at + 1 - place)})
				}
			}
			place = int(previous[place])
		}
	}
	return offers
}

func sharedLength(a, b []byte) (length int) {
	for length < len(a) && a[length] == b[length] {
		length++
	}
	return length
}

// symbolOf returns deflate's symbol for a value from 0, and its number of extra bits.
// Each power of two has 2^precision symbols: 4 for lengths, and 2 for distances.
func symbolOf(value int32, precision int) (symbol, extraBits int) {
	extraBits = max(bits.Len32(uint32(value))-1-precision, 0)
	return extraBits<<precision + int(value)>>extraBits, extraBits
}

// prices are in bits. Literals and lengths share one code, in which the lengths come after the bytes.
type prices struct {
	literalsAndLengths [firstLength + 32]float32
	distances          [32]float32
}

const firstLength = 256

func pricesOf(block []byte, path []step) (p prices) {
	at := 0
	for _, s := range path {
		if s.length == 1 {
			p.literalsAndLengths[block[at]]++
		} else {
			length, _ := symbolOf(s.length-shortestMatch, 2)
			distance, _ := symbolOf(s.distance-1, 1)
			p.literalsAndLengths[firstLength+length]++
			p.distances[distance]++
		}
		at += int(s.length)
	}
	countsToBits(p.literalsAndLengths[:])
	countsToBits(p.distances[:])
	return p
}

func countsToBits(counts []float32) {
	const unseen = 0.5
	var total float32
	for _, count := range counts {
		total += count + unseen
	}
	for i, count := range counts {
		counts[i] = float32(math.Log2(float64(total / (count + unseen))))
	}
}

func cheapestPath(block []byte, offers [][]step, p prices) (path []step) {
	var lengthPrices [longestMatch + 1]float32
	for length := shortestMatch; length <= longestMatch; length++ {
		symbol, extraBits := symbolOf(int32(length-shortestMatch), 2)
		lengthPrices[length] = p.literalsAndLengths[firstLength+symbol] + float32(extraBits)
	}
	costs, arrivals := slices.Repeat([]float32{math.MaxFloat32}, len(block)+1), make([]step, len(block)+1)
	costs[0] = 0
	offer := func(at int, s step, price float32) {
		if end, cost := at+int(s.length), costs[at]+price; cost < costs[end] {
			costs[end], arrivals[end] = cost, s
		}
	}
	for at, letter := range block {
		offer(at, step{length: 1}, p.literalsAndLengths[letter])
		length := int32(shortestMatch)
		for _, match := range offers[at] {
			symbol, extraBits := symbolOf(match.distance-1, 1)
			for ; length <= match.length; length++ {
				offer(at, step{length, match.distance}, lengthPrices[length]+p.distances[symbol]+float32(extraBits))
			}
		}
	}
	for at := len(block); at > 0; at -= int(arrivals[at].length) {
		path = append(path, arrivals[at])
	}
	slices.Reverse(path)
	return path
}
