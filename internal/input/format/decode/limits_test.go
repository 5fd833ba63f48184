package decode

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestSizeLimitIsAnErrorNotEOF(t *testing.T) {
	for text, want := range map[string]error{"four": nil, "seven": errSize} {
		if _, err := io.ReadAll(&cappedReader{r: strings.NewReader(text), left: 4}); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

func TestPipeIsBufferedOnlyUpToTheLimit(t *testing.T) {
	src := NewSource(readerFunc(func(p []byte) (int, error) { return len(p), nil }))
	src.buffered = make([]byte, MaxPipeBuffer, MaxPipeBuffer+chunkSize)
	text, err := src.Preview()
	if err == nil {
		_, err = io.Copy(io.Discard, text)
	}
	if !errors.Is(err, errPipeBuffer) {
		t.Errorf("got %v, want %v", err, errPipeBuffer)
	}
}
