package words

import "math/bits"

// A packed is a bound on a time in half the room: its leading digits, rounded up, and
// how far to shift them.
type packed uint32

const digitBits = 26

func pack(time uint64) packed {
	// One digit is left free for the carry.
	shift := max(bits.Len64(time)-(digitBits-1), 0)
	return packed(shift)<<digitBits | packed((time+1<<shift-1)>>shift)
}

func (p packed) time() uint64 { return uint64(p&(1<<digitBits-1)) << (p >> digitBits) }
