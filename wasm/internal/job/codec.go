package job

import (
	"bytes"
	"encoding/gob"
)

// A Codec is one end of the connection between the page and a worker. Gob describes each type only once,
// so the other end has to decode every message, in order.
type Codec struct {
	out, in bytes.Buffer
	encoder *gob.Encoder
	decoder *gob.Decoder
}

// NewCodec returns the codec for a new connection. The type of a reply's Extra has to be registered with gob.
func NewCodec() *Codec {
	gob.Register(Upload{})
	gob.Register(Reopened{})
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

// Decode reads a message into a pointer to a zero [Request] or [Reply].
func (c *Codec) Decode(data []byte, message any) error {
	c.in = *bytes.NewBuffer(data)
	return c.decoder.Decode(message)
}
