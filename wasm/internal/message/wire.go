package message

import (
	"encoding/binary"
	"math"
)

// A coder writes values out or reads them in, so that one method per type gives
// both directions. encoding/json or gob would add 0.3 MB to each of two downloads.
type coder struct {
	data    []byte
	reading bool
}

func (c *coder) word(value uint64) uint64 {
	if !c.reading {
		c.data = binary.LittleEndian.AppendUint64(c.data, value)
		return value
	}
	value, c.data = binary.LittleEndian.Uint64(c.data), c.data[8:]
	return value
}

func (c *coder) int(value *int) { *value = int(c.word(uint64(*value))) }

func (c *coder) float(value *float64) {
	*value = math.Float64frombits(c.word(math.Float64bits(*value)))
}

func (c *coder) bool(value *bool) {
	var bit uint64
	if *value {
		bit = 1
	}
	*value = c.word(bit) == 1
}

func (c *coder) bytes(value *[]byte) {
	if n := c.word(uint64(len(*value))); !c.reading {
		c.data = append(c.data, *value...)
	} else if n > 0 {
		*value, c.data = c.data[:n:n], c.data[n:]
	}
}

func (c *coder) string(value *string) {
	text := []byte(*value)
	c.bytes(&text)
	*value = string(text)
}

func each[T any](code func(*T), values ...*T) {
	for _, value := range values {
		code(value)
	}
}

func list[S ~[]T, T any](c *coder, items *S, code func(*T)) {
	if n := c.word(uint64(len(*items))); c.reading && n > 0 {
		*items = make(S, n)
	}
	for i := range *items {
		code(&(*items)[i])
	}
}

func (c *coder) point(p *Point) { each(c.float, &p.X, &p.Y) }

func (c *coder) mark(m *Mark) {
	c.float(&m.Step)
	c.string(&m.Text)
}

func (c *coder) request(r *Request) {
	each(c.int, &r.ID, (*int)(&r.Kind))
	each(c.string, &r.Link, &r.Format, &r.Page)
	c.bytes(&r.Task)
}

func (c *coder) reply(r *Reply) {
	c.int(&r.ID)
	each(c.bool, &r.Done, &r.Curves.Capped)
	c.float(&r.Progress)
	each(c.string, &r.Error, &r.Warning)
	list(c, &r.Solved, func(s *Solved) {
		c.int(&s.K)
		list(c, &s.Pattern, c.int)
		list(c, &s.Times, c.float)
		each(c.float, &s.Gamma, &s.Discrepancy, &s.Lower, &s.GapRatio, &s.Optimum)
		c.bool(&s.Capped)
	})
	list(c, &r.Curves.LP, c.point)
	list(c, &r.Curves.Own, c.point)
	each(c.point, &r.Curves.Best, &r.Curves.Limit, &r.Curves.OwnBest)
	list(c, &r.Samples, func(s *Sample) {
		each(c.int, (*int)(&s.Series), &s.K)
		c.float(&s.Discrepancy)
	})
	c.plan(&r.Plan)
	c.bytes(&r.Data)
}

func (c *coder) plan(p *Plan) {
	c.string(&p.Zone)
	each(c.int, &p.Saves, &p.Events)
	list(c, &p.Ticks, c.mark)
	list(c, &p.Snapshots, c.mark)
	list(c, &p.Rows, func(row *PlanRow) {
		c.mark(&row.Mark)
		list(c, &row.Held, c.float)
	})
	list(c, &p.Costs, func(cost *Cost) {
		c.mark(&cost.Mark)
		each(c.float, &cost.Ours, &cost.Doubling, &cost.LastK)
	})
	list(c, &p.Listed, func(cells *[]string) { list(c, cells, c.string) })
}

// Encode returns the request's bytes.
func (r Request) Encode() []byte {
	var c coder
	c.request(&r)
	return c.data
}

// DecodeRequest reads what [Request.Encode] wrote.
func DecodeRequest(data []byte) (r Request) {
	(&coder{data, true}).request(&r)
	return r
}

// Encode returns the reply's bytes.
func (r Reply) Encode() []byte {
	var c coder
	c.reply(&r)
	return c.data
}

// DecodeReply reads what [Reply.Encode] wrote.
func DecodeReply(data []byte) (r Reply) {
	(&coder{data, true}).reply(&r)
	return r
}
