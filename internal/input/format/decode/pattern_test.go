package decode_test

import (
	"testing"

	_ "github.com/hunkgate/hunkgate/internal/input/format" // imports every reader
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// An invalid pattern panics here, and not on the rare line that needs it.
func TestEveryPatternCompiles(t *testing.T) {
	patterns := decode.DeclaredPatterns()
	if len(patterns) == 0 {
		t.Fatal("the readers declared no pattern")
	}
	for _, compile := range patterns {
		compile()
	}
}
