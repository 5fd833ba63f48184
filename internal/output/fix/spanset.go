package fix

import (
	"bytes"
	"slices"
)

// spanSet holds the spans to apply to one text. Adding one costs the same whatever their number and order.
type spanSet struct {
	list []Span
	has  map[Span]bool
	// claimed has a cell for each byte of the text and for each gap beside one, which is 1 once a span has it.
	claimed []byte
}

func newSpanSet(textSize int) spanSet {
	return spanSet{has: map[Span]bool{}, claimed: make([]byte, 2*textSize+1)}
}

// cells returns what a span claims: its bytes and the gaps between them, or for an insertion the gap that it fills.
func (set *spanSet) cells(s Span) []byte {
	if s.Start == s.End {
		return set.claimed[2*s.Start : 2*s.Start+1]
	}
	return set.claimed[2*s.Start+1 : 2*s.End]
}

// conflicts reports whether s overlaps a span of the set. Two insertions at one place do, since their order is unknown.
func (set *spanSet) conflicts(s Span) bool { return bytes.IndexByte(set.cells(s), 1) >= 0 }

func (set *spanSet) add(s Span) {
	set.list = append(set.list, s)
	set.has[s] = true
	cells := set.cells(s)
	for i := range cells {
		cells[i] = 1
	}
}

// sorted returns the spans in the order of the text.
func (set *spanSet) sorted() []Span {
	return slices.SortedStableFunc(slices.Values(set.list), compareSpans)
}
