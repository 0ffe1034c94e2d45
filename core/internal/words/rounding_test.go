package words

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func ratio(numerator, denominator uint64) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).SetUint64(numerator), new(big.Int).SetUint64(denominator))
}

func TestEveryRoundingIsUpwards(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for i := range 20_000 {
		k, decimal := 2+random.IntN(MaxK-1)>>random.IntN(9), strconv.FormatFloat(1+random.Float64(), 'f', random.IntN(20), 64)
		bound, err := strconv.ParseFloat(decimal, 64)
		exact, ok := new(big.Rat).SetString(decimal)
		if err != nil || !ok {
			t.Fatalf("cannot read %s", decimal)
		}
		f := factorsFor(k, bound)
		if ratio(f.share, one).Cmp(exact.Quo(exact, big.NewRat(int64(k+1), 1))) < 0 || f.share+f.rest != one ||
			ratio(f.growth, one).Cmp(ratio(f.share, f.rest)) < 0 {
			t.Fatalf("k = %d at %s: %+v", k, decimal, f)
		}

		time := random.Uint64N(lastTime) >> random.IntN(60)
		if i%10 == 0 {
			time = lastTime>>random.IntN(60) - random.Uint64N(2)
		}
		for _, factor := range []uint64{f.share, f.rest, f.growth, one} {
			excess := new(big.Rat).Mul(ratio(factor, one), ratio(time, 1))
			if excess.Sub(ratio(times(factor, time), 1), excess); excess.Sign() < 0 || excess.Cmp(big.NewRat(1, 1)) > 0 {
				t.Fatalf("%d times %d is off by %v", factor, time, excess)
			}
		}
		if kept := pack(time).time(); kept < time || kept > min(time+time>>23, lastTime) {
			t.Fatalf("%d is kept as %d", time, kept)
		}
	}
}
