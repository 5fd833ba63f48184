package decode

import (
	"bytes"
	"io"
)

// Source is a file that can be read again from its start, so that detection may look as far as it needs.
type Source struct {
	r      io.Reader
	seeker io.Seeker // nil for a pipe, whose bytes are kept instead
	start  int64
	kept   []byte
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

// Preview returns the text from its start, and leaves it to be read again.
func (s *Source) Preview() (*Text, error) {
	return s.open(readerFunc(s.readAndKeep))
}

// Open returns the text from its start for the last time.
func (s *Source) Open() (*Text, error) {
	text, err := s.open(s.r)
	s.kept = nil
	return text, err
}

func (s *Source) open(rest io.Reader) (*Text, error) {
	if s.seeker == nil {
		return newText(io.MultiReader(bytes.NewReader(s.kept), rest))
	}
	if _, err := s.seeker.Seek(s.start, io.SeekStart); err != nil {
		return nil, err
	}
	return newText(s.r)
}

func (s *Source) readAndKeep(p []byte) (int, error) {
	if len(s.kept) > MaxReplay {
		return 0, errReplay
	}
	n, err := s.r.Read(p)
	s.kept = append(s.kept, p[:n]...)
	return n, err
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
