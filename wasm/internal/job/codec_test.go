package job

import (
	"math"
	"reflect"
	"testing"
)

type sample struct {
	Flag   bool
	Count  int
	Values []float64
	Words  [2]string
	Next   *sample
	Extra  any
}

var aSample = sample{
	Flag:   true,
	Count:  -7,
	Values: []float64{0.1, math.Inf(1)},
	Words:  [2]string{"γ", ""},
	Next:   &sample{Extra: uint8(3)},
}

func encodedSample(tb testing.TB) []byte {
	tb.Helper()
	data, err := NewCodec(uint8(0)).Encode(aSample)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestAMessageArrivesWholeOrIsRefused(t *testing.T) {
	codec, data := NewCodec(uint8(0)), encodedSample(t)
	var got sample
	if err := codec.Decode(data, &got); err != nil || !reflect.DeepEqual(got, aSample) {
		t.Errorf("got %+v, %v", got, err)
	}
	for length := range data {
		if codec.Decode(data[:length], &sample{}) == nil {
			t.Errorf("the first %d of %d bytes were taken for a message", length, len(data))
		}
	}
	if codec.Decode(append(data, 0), &sample{}) == nil {
		t.Error("a byte too many went unnoticed")
	}
}

func TestWhatWouldBeLostOnTheWayIsRefused(t *testing.T) {
	for _, message := range []any{struct{ hidden int }{1}, sample{Extra: "unknown"}, map[int]int{}} {
		if _, err := NewCodec().Encode(message); err == nil {
			t.Errorf("%#v was encoded", message)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(encodedSample(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		codec := NewCodec(uint8(0))
		var message sample
		if codec.Decode(data, &message) != nil {
			return
		}
		if _, err := codec.Encode(message); err != nil {
			t.Errorf("what was decoded cannot be encoded: %v", err)
		}
	})
}
