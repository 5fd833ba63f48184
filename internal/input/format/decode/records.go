package decode

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

const (
	batchBytes   = 128 << 10
	hugeBatch    = 2 * batchBytes
	batchRecords = 256
	maxInFlight  = 8
)

// Records decodes JSON values in parallel, and passes them to a callback one at a time in input order.
type Records[T any] struct {
	label    string
	use      func(*T) error
	filling  *batch[T]    // nil until it is needed, since a finished batch can usually be reused
	inFlight []*batch[T]  // oldest first
	waitLast func() error // the wait of the batch that was started last
	added    int
	// MaxEntries is the limit on the entries of one record.
	MaxEntries int
}

// NewRecords returns a decoder that calls use for each record. The calls run on other goroutines until Flush
// or AddAll returns. The *T, which may be a FastDecoder, is valid only during the call. Errors identify a
// record by label and number, as in "issue 3".
func NewRecords[T any](label string, use func(*T) error) *Records[T] {
	return &Records[T]{label: label, use: use, waitLast: func() error { return nil }, MaxEntries: MaxEntries}
}

// Add queues the next value from dec. Null decodes as a zero record, which the callback should reject.
func (r *Records[T]) Add(dec *jsontext.Decoder) error {
	raw, err := dec.ReadValue()
	if err != nil {
		return err
	}
	if r.filling == nil {
		r.filling = &batch[T]{}
	}
	b := r.filling
	if err := CheckEntries(raw, r.MaxEntries); err != nil {
		return &recordError{r.label, r.added + len(b.ends) + 1, err}
	}
	b.data = append(b.data, raw...)
	b.ends = append(b.ends, len(b.data))
	if len(b.data) < batchBytes && len(b.ends) < batchRecords {
		return nil
	}
	if len(b.data) > hugeBatch {
		return r.Flush() // several huge records at once would multiply the memory
	}
	r.startBatch()
	if len(r.inFlight) < maxInFlight {
		return nil
	}
	return r.waitOldest()
}

// AddAll queues every element of the next array, then flushes.
func (r *Records[T]) AddAll(dec *jsontext.Decoder) error {
	err := Array(dec, func() error { return r.Add(dec) })
	return cmp.Or(r.Flush(), err)
}

// Flush waits until all queued records have been passed to the callback, and returns the first error.
func (r *Records[T]) Flush() (err error) {
	if r.filling != nil && len(r.filling.ends) > 0 {
		r.startBatch()
	}
	for len(r.inFlight) > 0 {
		err = cmp.Or(err, r.waitOldest())
	}
	return err
}

// startBatch decodes the current batch in a new goroutine. To preserve order, the goroutine waits for the
// previous batch before it runs the callback.
func (r *Records[T]) startBatch() {
	b, waitPrevious := r.filling, r.waitLast
	first := r.added + 1
	b.wait = sync.OnceValue(func() error {
		decodeErr := b.decode()
		if err := waitPrevious(); err != nil {
			return err
		}
		for i := range b.values {
			if err := r.use(&b.values[i]); err != nil {
				return &recordError{r.label, first + i, err}
			}
		}
		if decodeErr != nil {
			return &recordError{r.label, first + len(b.values), simplifyError(decodeErr)}
		}
		return nil
	})
	r.inFlight = append(r.inFlight, b)
	r.filling = nil
	r.waitLast = b.wait
	r.added += len(b.ends)
	go b.wait() //nolint:errcheck // waitOldest gets the same error
}

// waitOldest waits for the oldest batch, and reuses it as the next one to fill.
func (r *Records[T]) waitOldest() error {
	b := r.inFlight[0]
	r.inFlight = r.inFlight[1:]
	err := b.wait()
	if len(b.data) > hugeBatch {
		b.values = nil // a FastDecoder would keep its huge buffers
	}
	b.data, b.ends = b.data[:0], b.ends[:0]
	r.filling = b
	return err
}

type batch[T any] struct {
	data   []byte
	ends   []int
	values []T // the records decoded before the first error
	cursor Cursor
	// wait processes the batch once, and returns the first error of this or any earlier batch.
	wait func() error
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

// Unmarshal decodes a record from JSON that has been validated, using its fast path if it is a FastDecoder.
func Unmarshal[T any](c *Cursor, data []byte, record *T) error {
	if fast, ok := any(record).(FastDecoder); ok && c.decodeFast(data, fast) == nil {
		return nil
	}
	// If the fast path failed, decode again with the library, whose errors include the position.
	*record = *new(T)
	return json.Unmarshal(data, record, lenientOptions)
}

type recordError struct {
	label  string
	number int
	err    error
}

func (e *recordError) Error() string { return fmt.Sprintf("%s %d: %v", e.label, e.number, e.err) }
func (e *recordError) Unwrap() error { return e.err }
