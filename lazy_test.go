package main

import (
	"testing"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// An invalid pattern fails here, and not on the rare line that needs it.
func TestEveryPatternCompiles(t *testing.T) {
	if err := lazy.CheckAll(); err != nil {
		t.Error(err)
	}
}
