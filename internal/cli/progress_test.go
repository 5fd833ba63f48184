package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyOnceDueAndErasesItself(t *testing.T) {
	name := filepath.Join(t.TempDir(), "big.sarif")
	if err := os.WriteFile(name, []byte("12345678"), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if _, err := io.ReadFull(file, make([]byte, 2)); err != nil {
		t.Fatal(err)
	}
	var shown strings.Builder
	tick := make(chan time.Time)
	if showProgress(&shown, tick, func() string { return readingLine(name, file) })(); shown.Len() > 0 {
		t.Errorf("a quick read showed %q", shown.String())
	}
	done := showProgress(&shown, tick, func() string { return readingLine(name, file) })
	tick <- time.Time{}
	if done(); !strings.HasSuffix(shown.String(), "Reading big.sarif: 25%"+clearLine) {
		t.Errorf("a slow read showed %q", shown.String())
	}
}
