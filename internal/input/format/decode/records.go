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

// Records decodes JSON values in parallel, and passes them to a callback one at a time in input order.
type Records[T any] struct {
	label    string
	use      func(*T) error
	filling  *batch[T]   // nil until it is needed, since a finished batch can usually be reused
	inFlight []*batch[T] // oldest first
	last     *batchResult
	added    int
	// MaxEntries is the limit on the entries of one record.
	MaxEntries int
}

// NewRecords returns a decoder that calls use for each record. The calls run on other goroutines until Flush
// or AddAll returns. The *T, which may be a FastDecoder, is valid only during the call. Errors identify a
// record by label and number, as in "issue 3".
func NewRecords[T any](label string, use func(*T) error) *Records[T] {
	return &Records[T]{label: label, use: use, MaxEntries: MaxEntries}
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
	b, previous := r.filling, r.last
	first := r.added + 1
	b.result = &batchResult{done: make(chan struct{})}
	r.inFlight = append(r.inFlight, b)
	r.filling = nil
	r.last = b.result
	r.added += len(b.ends)
	go func() {
		defer close(b.result.done)
		decodeErr := b.decode()
		if previous != nil {
			<-previous.done
			if previous.err != nil {
				b.result.err = previous.err
				return
			}
		}
		for i := range b.values {
			if err := r.use(&b.values[i]); err != nil {
				b.result.err = &recordError{r.label, first + i, err}
				return
			}
		}
		if decodeErr != nil {
			b.result.err = &recordError{r.label, first + len(b.values), simplifyError(decodeErr)}
		}
	}()
}

// waitOldest waits for the oldest batch, and reuses it as the next one to fill.
func (r *Records[T]) waitOldest() error {
	b := r.inFlight[0]
	r.inFlight = r.inFlight[1:]
	<-b.result.done
	if len(b.data) > hugeBatch {
		b.values = nil // a FastDecoder would keep its huge buffers
	}
	b.data, b.ends = b.data[:0], b.ends[:0]
	r.filling = b
	return b.result.err
}

// batchResult is the outcome of one batch. Before done is closed, err is set to the first error of this or any
// earlier batch.
type batchResult struct {
	done chan struct{}
	err  error
}

type batch[T any] struct {
	data   []byte
	ends   []int
	values []T // the records decoded before the first error
	cursor Cursor
	result *batchResult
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
