package job

import (
	"bytes"
	"encoding/gob"
)

// A Codec is one end of the channel between the page and a worker. It describes
// each type only once, so the other end must decode every message, in order. Both
// ends come from one release, so the encoding may change freely. It is gob, since JSON
// takes about eight times as long for a large schedule, which a drag would feel.
type Codec struct {
	out, in bytes.Buffer
	encoder *gob.Encoder
	decoder *gob.Decoder
}

// NewCodec returns a codec for replies whose Extra has the type of one of extras.
func NewCodec(extras ...any) *Codec {
	for _, extra := range extras {
		gob.Register(extra)
	}
	c := &Codec{}
	c.encoder, c.decoder = gob.NewEncoder(&c.out), gob.NewDecoder(&c.in)
	return c
}

// Encode returns the bytes of a [Request] or a [Reply]. They are valid until the next call.
func (c *Codec) Encode(message any) ([]byte, error) {
	c.out.Reset()
	err := c.encoder.Encode(message)
	return c.out.Bytes(), err
}

// Decode reads the other end's next message into a zero [Request] or [Reply].
func (c *Codec) Decode(data []byte, message any) error {
	c.in.Write(data)
	return c.decoder.Decode(message)
}
