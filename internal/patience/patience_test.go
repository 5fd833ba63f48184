package patience_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/patience"
)

func TestAnchors(t *testing.T) {
	for name, c := range map[string]struct {
		old, current string
		want         []patience.Anchor
	}{
		"one line moved":   {"a,b,c,d", "b,c,a,d", []patience.Anchor{{Old: 1}, {Old: 2, Current: 1}, {Old: 3, Current: 3}}},
		"repeated earlier": {"a,a,b", "a,b", []patience.Anchor{{Old: 2, Current: 1}}},
		"repeated now":     {"a,b", "a,b,a,a", []patience.Anchor{{Old: 1, Current: 1}}},
		"nothing shared":   {"a,,b", "c,,d", nil},
	} {
		if got := patience.Anchors(strings.Split(c.old, ","), strings.Split(c.current, ",")); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
