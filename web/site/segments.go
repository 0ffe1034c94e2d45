package main

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
)

// From the WebAssembly binary format.
const (
	headerSize  = 8
	dataSection = 11
	i32Const    = 0x41
	end         = 0x0b
)

// withJoinedData returns a module whose initial memory is in fewer segments. No Go
// library does this, and the 104 lines of this file save 158 kB of the first download.
func withJoinedData(module []byte) ([]byte, error) {
	out := slices.Clone(module[:headerSize])
	for rest := cursor(module[headerSize:]); len(rest) > 0; {
		id := rest.take(1)[0]
		section := rest.take(rest.number())
		if id == dataSection {
			segments, err := readSegments(section)
			if err != nil {
				return nil, err
			}
			segments = joinData(segments)
			section = writeSegments(segments)
		}
		out = append(out, id)
		out = binary.AppendUvarint(out, uint64(len(section)))
		out = append(out, section...)
	}
	return out, nil
}

type segment struct {
	address int
	data    []byte
}

func readSegments(section cursor) ([]segment, error) {
	segments := make([]segment, section.number())
	for i := range segments {
		if head := section.take(2); head[0] != 0 || head[1] != i32Const {
			return nil, errors.New("a data segment is of a kind that Go's linker did not use to write")
		}
		segments[i].address = section.number() // signed, but never negative
		section.take(1)
		segments[i].data = section.take(section.number())
	}
	return segments, nil
}

// joinData joins segments. Go's linker cuts the memory into up to 100,000 of them to
// leave out short runs of zeros, but gzip packs zeros far better than it packs the
// segments' addresses. Gaps of a page or more stay, since memory that is never
// written costs nothing.
func joinData(segments []segment) (all []segment) {
	const page = 4096
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	for _, next := range segments {
		if len(all) > 0 {
			last := &all[len(all)-1]
			if gap := next.address - last.address - len(last.data); gap >= 0 && gap < page {
				last.data = append(last.data, make([]byte, gap)...)
				last.data = append(last.data, next.data...)
				continue
			}
		}
		all = append(all, segment{next.address, slices.Clone(next.data)})
	}
	return all
}

func writeSegments(segments []segment) []byte {
	out := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		out = binary.AppendUvarint(append(out, 0, i32Const), uint64(s.address))
		if last := len(out) - 1; out[last]&0x40 != 0 { // this bit would be read as a minus sign
			out = append(out[:last], out[last]|0x80, 0)
		}
		out = append(out, end)
		out = binary.AppendUvarint(out, uint64(len(s.data)))
		out = append(out, s.data...)
	}
	return out
}

// A cursor reads a module that Go's linker has just written, so it need not check lengths.
type cursor []byte

func (c *cursor) take(count int) (taken []byte) {
	taken, *c = (*c)[:count], (*c)[count:]
	return taken
}

func (c *cursor) number() int {
	value, size := binary.Uvarint(*c)
	c.take(size)
	return int(value)
}
