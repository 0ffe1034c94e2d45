package job

import (
	"encoding"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// A Codec carries messages between the page and a worker. Both are built from the same code, so a message
// is just its exported fields in order, with no names and no types. Package encoding/gob would add
// 100 kB to the first download, and JSON takes eight times as long for a large schedule.
type Codec struct {
	// extras are the types that an interface may hold.
	extras []reflect.Type
	out    []byte
}

// NewCodec returns a codec for replies whose Extra has the type of one of extras.
func NewCodec(extras ...any) *Codec {
	c := &Codec{}
	for _, extra := range extras {
		c.extras = append(c.extras, reflect.TypeOf(extra))
	}
	return c
}

// Encode returns the bytes of a [Request] or a [Reply]. They are valid until the next call.
func (c *Codec) Encode(message any) ([]byte, error) {
	c.out = c.out[:0]
	err := c.write(reflect.ValueOf(message))
	return c.out, err
}

func (c *Codec) writeNumber(n uint64) { c.out = binary.AppendUvarint(c.out, n) }

func (c *Codec) writeBytes(data []byte) {
	c.writeNumber(uint64(len(data)))
	c.out = append(c.out, data...)
}

func (c *Codec) writeFlag(isSet bool) {
	if isSet {
		c.writeNumber(1)
	} else {
		c.writeNumber(0)
	}
}

func (c *Codec) write(v reflect.Value) error {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		c.writeFlag(v.Bool())
	case v.CanInt():
		c.writeNumber(uint64(v.Int()))
	case v.CanUint():
		c.writeNumber(v.Uint())
	case v.CanFloat():
		c.out = binary.LittleEndian.AppendUint64(c.out, math.Float64bits(v.Float()))
	case kind == reflect.String:
		c.writeBytes([]byte(v.String()))
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		c.writeBytes(v.Bytes())
	case kind == reflect.Slice:
		c.writeNumber(uint64(v.Len()))
		return eachPart(v, c.write)
	case kind == reflect.Struct || kind == reflect.Array:
		return eachPart(v, c.write)
	case kind == reflect.Pointer || kind == reflect.Interface:
		c.writeFlag(!v.IsNil())
		if !v.IsNil() {
			return c.writeTarget(v)
		}
	default:
		return fmt.Errorf("job: a message cannot hold a %v", kind)
	}
	return nil
}

// writeTarget writes what a pointer or an interface leads to.
func (c *Codec) writeTarget(v reflect.Value) error {
	if v.Kind() == reflect.Interface {
		index := slices.Index(c.extras, v.Elem().Type())
		if index < 0 {
			return fmt.Errorf("job: the codec was not told of %v", v.Elem().Type())
		}
		c.writeNumber(uint64(index))
	} else if own, writesItself := v.Interface().(encoding.BinaryMarshaler); writesItself {
		data, err := own.MarshalBinary()
		c.writeBytes(data)
		return err
	}
	return c.write(v.Elem())
}

// eachPart visits the items of a slice or an array, or the fields of a struct.
// It refuses a field that is not exported, which would else be lost on the way.
func eachPart(v reflect.Value, visit func(reflect.Value) error) error {
	var count int
	part := v.Index
	if v.Kind() == reflect.Struct {
		count, part = v.NumField(), v.Field
	} else {
		count = v.Len()
	}
	for i := range count {
		next := part(i)
		if !next.CanInterface() {
			return fmt.Errorf("job: %v has a field that is not exported", v.Type())
		}
		if err := visit(next); err != nil {
			return err
		}
	}
	return nil
}

var errDamaged = errors.New("job: the message is damaged")

// Decode reads a message into a pointer to a zero [Request] or [Reply].
func (c *Codec) Decode(data []byte, message any) error {
	d := decoder{extras: c.extras, rest: data}
	err := d.read(reflect.ValueOf(message).Elem())
	if err == nil && (d.isDamaged || len(d.rest) > 0) {
		return errDamaged
	}
	return err
}

type decoder struct {
	extras    []reflect.Type
	rest      []byte
	isDamaged bool
}

func (d *decoder) number() uint64 {
	n, size := binary.Uvarint(d.rest)
	if size <= 0 {
		d.isDamaged = true
		return 0
	}
	d.rest = d.rest[size:]
	return n
}

// length reads a count of things, each of which takes a byte or more.
func (d *decoder) length() int {
	n := d.number()
	if n > uint64(len(d.rest)) {
		d.isDamaged = true
		return 0
	}
	return int(n)
}

func (d *decoder) bytes() []byte {
	length := d.length()
	data := d.rest[:length:length]
	d.rest = d.rest[length:]
	return data
}

func (d *decoder) read(v reflect.Value) error {
	const floatSize = 8
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(d.number() != 0)
	case v.CanInt():
		v.SetInt(int64(d.number()))
	case v.CanUint():
		v.SetUint(d.number())
	case v.CanFloat() && len(d.rest) >= floatSize:
		v.SetFloat(math.Float64frombits(binary.LittleEndian.Uint64(d.rest)))
		d.rest = d.rest[floatSize:]
	case kind == reflect.String:
		v.SetString(string(d.bytes()))
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		if data := d.bytes(); len(data) > 0 {
			v.SetBytes(data)
		}
	case kind == reflect.Slice:
		length := d.length()
		v.Grow(length)
		v.SetLen(length)
		return eachPart(v, d.read)
	case kind == reflect.Struct || kind == reflect.Array:
		return eachPart(v, d.read)
	case kind == reflect.Pointer || kind == reflect.Interface:
		if d.number() != 0 {
			return d.readTarget(v)
		}
	default:
		return errDamaged
	}
	return nil
}

func (d *decoder) readTarget(v reflect.Value) error {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		if own, readsItself := v.Interface().(encoding.BinaryUnmarshaler); readsItself {
			return own.UnmarshalBinary(d.bytes())
		}
		return d.read(v.Elem())
	}
	index := d.number()
	if index >= uint64(len(d.extras)) {
		return errDamaged
	}
	held := reflect.New(d.extras[index]).Elem()
	err := d.read(held)
	v.Set(held)
	return err
}
