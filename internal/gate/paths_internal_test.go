package gate

import (
	"strings"
	"testing"
)

func TestPipedCodeIsNotMendedBySourceRoot(t *testing.T) {
	for name, want := range map[string]string{"-": "pipe", "STDIN": "pipe", "<standard input>": "pipe", "/dev/fd/63": "pipe", "stdin.c": "source-root"} {
		if got := remedyForPath(name); !strings.Contains(got, want) {
			t.Errorf("%s: %s", name, got)
		}
	}
}
