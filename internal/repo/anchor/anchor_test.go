package anchor_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo/anchor"
)

func TestFind(t *testing.T) {
	for name, c := range map[string]struct {
		old, current string
		want         []anchor.Anchor
	}{
		"one line moved":   {"a,b,c,d", "b,c,a,d", []anchor.Anchor{{Old: 1}, {Old: 2, Current: 1}, {Old: 3, Current: 3}}},
		"repeated earlier": {"a,a,b", "a,b", []anchor.Anchor{{Old: 2, Current: 1}}},
		"repeated now":     {"a,b", "a,b,a,a", []anchor.Anchor{{Old: 1, Current: 1}}},
		"nothing shared":   {"a,,b", "c,,d", nil},
	} {
		if got := anchor.Find(strings.Split(c.old, ","), strings.Split(c.current, ",")); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
