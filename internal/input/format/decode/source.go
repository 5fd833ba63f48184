package decode

import (
	"bytes"
	"io"
)

// Source is a file that can be read again from its start, so that detection may look as far as it needs.
type Source struct {
	r        io.Reader
	seeker   io.Seeker // nil for a pipe, whose bytes are buffered instead
	start    int64
	buffered []byte
}

// NewSource returns a source that starts at the current position of r.
func NewSource(r io.Reader) *Source {
	s := &Source{r: r}
	if seeker, ok := r.(io.Seeker); ok {
		if start, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			s.seeker, s.start = seeker, start
		}
	}
	return s
}

// Preview returns the text from its start. The source can still be previewed or opened afterwards.
func (s *Source) Preview() (*Text, error) {
	return s.open(readerFunc(s.readAndBuffer))
}

// Open returns the text from its start. The source cannot be read again afterwards.
func (s *Source) Open() (*Text, error) {
	text, err := s.open(s.r)
	s.buffered = nil
	return text, err
}

func (s *Source) open(rest io.Reader) (*Text, error) {
	if s.seeker == nil {
		return newText(io.MultiReader(bytes.NewReader(s.buffered), rest))
	}
	if _, err := s.seeker.Seek(s.start, io.SeekStart); err != nil {
		return nil, err
	}
	return newText(s.r)
}

func (s *Source) readAndBuffer(p []byte) (int, error) {
	if len(s.buffered) > MaxPipeBuffer {
		return 0, errPipeBuffer
	}
	n, err := s.r.Read(p)
	s.buffered = append(s.buffered, p[:n]...)
	return n, err
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
