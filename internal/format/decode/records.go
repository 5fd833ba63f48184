package decode

import (
	"fmt"
	"runtime"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

const (
	batchBytes   = 128 << 10
	batchRecords = 256
	maxInFlight  = 8
)

// Records decodes JSON values on all cores, and hands them on in their order and on the caller's goroutine.
type Records[T any] struct {
	noun    string
	use     func(*T) error
	used    int
	filling *batch[T]
	flying  []*batch[T] // oldest first
}

// NewRecords returns a decoder that calls use for each record. The *T is valid during the call only.
// A *T with a Reset method is cleared by that, which lets it keep buffers. Errors call a record noun.
func NewRecords[T any](noun string, use func(*T) error) *Records[T] {
	return &Records[T]{noun: noun, use: use, filling: &batch[T]{}}
}

// Add takes the next value from dec. Null is no record.
func (r *Records[T]) Add(dec *jsontext.Decoder) error {
	raw, err := dec.ReadValue()
	if err != nil || raw.Kind() == 'n' {
		return err
	}
	b := r.filling
	b.data = append(b.data, raw...)
	b.ends = append(b.ends, len(b.data))
	if len(b.data) < batchBytes && len(b.ends) < batchRecords {
		return nil
	}
	if len(b.data) > 8*batchBytes {
		return r.Flush() // several huge records at once would multiply the memory
	}
	r.launch()
	if len(r.flying) < min(2*runtime.GOMAXPROCS(0), maxInFlight) {
		return nil
	}
	return r.land()
}

// AddAll takes every element of the next array.
func (r *Records[T]) AddAll(dec *jsontext.Decoder) error {
	return Array(dec, func() error { return r.Add(dec) })
}

// Flush hands on all records that were added.
func (r *Records[T]) Flush() error {
	if len(r.filling.ends) > 0 {
		r.launch()
	}
	for len(r.flying) > 0 {
		if err := r.land(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Records[T]) launch() {
	b := r.filling
	b.done = make(chan struct{})
	r.flying = append(r.flying, b)
	r.filling = &batch[T]{}
	go b.decode()
}

// land hands on the oldest batch, and makes it the next to be filled.
func (r *Records[T]) land() error {
	b := r.flying[0]
	r.flying = r.flying[1:]
	<-b.done
	for i := range b.values {
		r.used++
		if err := r.use(&b.values[i]); err != nil {
			return &recordError{r.noun, r.used, err}
		}
	}
	if b.err != nil {
		return &recordError{r.noun, r.used + 1, plain(b.err)}
	}
	b.data, b.ends = b.data[:0], b.ends[:0]
	r.filling = b
	return nil
}

type batch[T any] struct {
	data   []byte
	ends   []int
	values []T // those before the first error
	err    error
	done   chan struct{}
}

func (b *batch[T]) decode() {
	defer close(b.done)
	if cap(b.values) < len(b.ends) {
		b.values = make([]T, len(b.ends))
	}
	b.values = b.values[:len(b.ends)]
	start := 0
	for i, end := range b.ends {
		value := &b.values[i]
		if reusable, ok := any(value).(interface{ Reset() }); ok {
			reusable.Reset()
		} else {
			clear(b.values[i : i+1])
		}
		if b.err = json.Unmarshal(b.data[start:end], value, lenient); b.err != nil {
			b.values = b.values[:i]
			return
		}
		start = end
	}
}

type recordError struct {
	noun   string
	number int
	err    error
}

func (e *recordError) Error() string { return fmt.Sprintf("%s %d: %v", e.noun, e.number, e.err) }
func (e *recordError) Unwrap() error { return e.err }
