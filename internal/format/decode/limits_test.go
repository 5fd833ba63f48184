package decode

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestSizeLimitIsAnErrorAndNotAnEnd(t *testing.T) {
	for text, want := range map[string]error{"four": nil, "seven": errSize} {
		if _, err := io.ReadAll(&cappedReader{r: strings.NewReader(text), left: 4}); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

func TestPipeIsKeptOnlyUpToTheLimit(t *testing.T) {
	src := NewSource(readerFunc(func(p []byte) (int, error) { return len(p), nil }))
	src.kept = make([]byte, MaxReplay, MaxReplay+chunkSize)
	text, err := src.Preview()
	if err == nil {
		_, err = io.Copy(io.Discard, text)
	}
	if !errors.Is(err, errReplay) {
		t.Errorf("got %v, want %v", err, errReplay)
	}
}
