package decode

import (
	"cmp"
	"fmt"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

const (
	batchBytes   = 128 << 10
	hugeBatch    = 2 * batchBytes
	batchRecords = 256
	maxInFlight  = 8
)

// Records decodes JSON values on all cores, and hands them on one at a time in their order.
type Records[T any] struct {
	noun    string
	use     func(*T) error
	filling *batch[T]
	flying  []*batch[T] // oldest first
	last    *turn
	added   int
	// MaxEntries is the limit on the entries of one record.
	MaxEntries int
}

// NewRecords returns a decoder that calls use for each record, on other goroutines until Flush or AddAll
// returns. The *T, which may be a Skimmer, is valid during the call only. Errors call a record noun.
func NewRecords[T any](noun string, use func(*T) error) *Records[T] {
	return &Records[T]{noun: noun, use: use, filling: &batch[T]{}, MaxEntries: MaxEntries}
}

// Add takes the next value from dec. Null gives a zero record, for use to refuse.
func (r *Records[T]) Add(dec *jsontext.Decoder) error {
	raw, err := dec.ReadValue()
	if err != nil {
		return err
	}
	b := r.filling
	if err := CheckEntries(raw, r.MaxEntries); err != nil {
		return &recordError{r.noun, r.added + len(b.ends) + 1, err}
	}
	b.data = append(b.data, raw...)
	b.ends = append(b.ends, len(b.data))
	if len(b.data) < batchBytes && len(b.ends) < batchRecords {
		return nil
	}
	if len(b.data) > hugeBatch {
		return r.Flush() // several huge records at once would multiply the memory
	}
	r.launch()
	if len(r.flying) < maxInFlight {
		return nil
	}
	return r.land()
}

// AddAll takes every element of the next array, and hands them all on.
func (r *Records[T]) AddAll(dec *jsontext.Decoder) error {
	err := Array(dec, func() error { return r.Add(dec) })
	return cmp.Or(r.Flush(), err)
}

// Flush hands on all records that were added.
func (r *Records[T]) Flush() (err error) {
	if len(r.filling.ends) > 0 {
		r.launch()
	}
	for len(r.flying) > 0 {
		err = cmp.Or(err, r.land())
	}
	return err
}

// launch decodes the filled batch at once, and hands it on when the one before it is done.
func (r *Records[T]) launch() {
	b, before, first := r.filling, r.last, r.added+1
	b.turn = &turn{done: make(chan struct{})}
	r.flying, r.filling, r.last, r.added = append(r.flying, b), &batch[T]{}, b.turn, r.added+len(b.ends)
	go func() {
		defer close(b.turn.done)
		decodeErr := b.decode()
		if before != nil {
			if <-before.done; before.err != nil {
				b.turn.err = before.err
				return
			}
		}
		for i := range b.values {
			if err := r.use(&b.values[i]); err != nil {
				b.turn.err = &recordError{r.noun, first + i, err}
				return
			}
		}
		if decodeErr != nil {
			b.turn.err = &recordError{r.noun, first + len(b.values), plain(decodeErr)}
		}
	}()
}

// land waits for the oldest batch, and makes it the next to be filled.
func (r *Records[T]) land() error {
	b := r.flying[0]
	r.flying = r.flying[1:]
	<-b.turn.done
	if len(b.data) > hugeBatch {
		b.values = nil // a Skimmer would keep its huge buffers
	}
	b.data, b.ends = b.data[:0], b.ends[:0]
	r.filling = b
	return b.turn.err
}

// turn is the handing on of one batch. Its err, the first of all so far, is set before done closes.
type turn struct {
	done chan struct{}
	err  error
}

type batch[T any] struct {
	data   []byte
	ends   []int
	values []T // those before the first error
	cursor Cursor
	turn   *turn
}

func (b *batch[T]) decode() error {
	if cap(b.values) < len(b.ends) {
		b.values = make([]T, len(b.ends), len(b.ends)+len(b.ends)/8)
	}
	b.values = b.values[:len(b.ends)]
	start := 0
	for i, end := range b.ends {
		if err := Unmarshal(&b.cursor, b.data[start:end], &b.values[i]); err != nil {
			b.values = b.values[:i]
			return err
		}
		start = end
	}
	return nil
}

// Unmarshal decodes a record from JSON that has been validated, by its shortcut if it has one.
func Unmarshal[T any](c *Cursor, data []byte, record *T) error {
	if skimmer, ok := any(record).(Skimmer); ok && c.skim(data, skimmer) == nil {
		return nil
	}
	// The library also words the errors, since it knows their place.
	*record = *new(T)
	return json.Unmarshal(data, record, lenient)
}

type recordError struct {
	noun   string
	number int
	err    error
}

func (e *recordError) Error() string { return fmt.Sprintf("%s %d: %v", e.noun, e.number, e.err) }
func (e *recordError) Unwrap() error { return e.err }
