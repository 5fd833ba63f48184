package decode

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/go-json-experiment/json/jsontext"
)

// ErrNoJSON is the error for text in which no JSON document starts.
var ErrNoJSON = errors.New("it holds no JSON report; pass the file that the analyser wrote, not its log")

const (
	separators = " \t\r\n\x00\x1e\ufeff"
	lookAhead  = 256
	// maxLoan bounds what is copied in vain after each small document of a stream.
	maxLoan = 16 << 10
)

var (
	// A log's "[INFO]", "[1/3]" and "[] done" open no document.
	documentStart = regexp.MustCompile(`^(\{\s*("|\}|$)|\[\s*("|\{|$)|\[[ \t]*[\r\n]|\[\s*\][ \t]*([\r\n\x00\[{]|$))`)
	// Signs that text beside the documents is itself part of a report.
	reportKey    = regexp.MustCompile(`"(runs|results|ruleId|check_name|description|locations?|messages|diagnostics|Issues)"\s*:`)
	jsonFragment = regexp.MustCompile(`^([,:"{}\]]|\[\s*[\[\d"{ntf-][^\]]*$)`)
	findingLine  = regexp.MustCompile(`\.\w+(:\d+[: ]|\(\d+,\d+\))|^<(\?xml|checkstyle)`)
)

// JSON calls read for each JSON document of the input, and read consumes exactly that document.
// Documents may be set apart by white space, NULs and lines of a log.
// After the last one it calls flush, if not nil, which adds any findings that were held back.
func (in *Input) JSON(read func(*jsontext.Decoder) error, flush func() error) error {
	s := &scanner{src: bufio.NewReaderSize(sticky(in.Text), chunkSize)}
	for {
		switch found, err := s.seek(); {
		case err != nil:
			return err
		case !found:
			return s.finish(in, flush)
		}
		if err := s.decode(read); err != nil {
			return err
		}
	}
}

// scanner finds documents in text, and lends their bytes to a decoder.
type scanner struct {
	src       *bufio.Reader
	dec       jsontext.Decoder
	offset    int64 // of the next byte of src
	start     int64 // of the current document
	lent      int   // bytes that dec has, and that src still has too
	documents int
	suspect   string // a skipped line that reads like a finding
}

// seek skips to the start of the next document, if there is one.
func (s *scanner) seek() (bool, error) {
	for from := s.offset; s.offset-from <= MaxNoise; {
		head, err := s.src.Peek(lookAhead)
		if err != nil && !errors.Is(err, io.EOF) {
			return false, err
		}
		if len(head) == 0 {
			return false, nil
		}
		if blank := len(head) - len(bytes.TrimLeft(head, separators)); blank > 0 {
			s.skip(blank)
			continue
		}
		if bytes.HasPrefix(head, []byte(`{"`)) || documentStart.Match(head) {
			return true, nil
		}
		if err := s.skipLine(); err != nil {
			return false, err
		}
	}
	if s.documents == 0 {
		return false, ErrNoJSON
	}
	return false, fmt.Errorf("byte %d: %w: more than %d MiB of other text follows the JSON; write the report to a file of its own",
		s.offset, ErrLimit, MaxNoise>>20)
}

// skipLine skips a line of a banner or trailer, unless findings may be lost with it.
func (s *scanner) skipLine() error {
	line, _ := s.src.Peek(chunkSize / 4) // seek meets any error again
	if end := bytes.IndexAny(line, "\r\n\x00"); end >= 0 {
		line = line[:end]
	}
	if bytes.HasPrefix(line, []byte("\x1b[")) && reportKey.Match(line) {
		return fmt.Errorf("byte %d: the JSON has colour codes in it; turn colour off, as with NO_COLOR=1", s.offset)
	}
	if reportKey.Match(line) || s.documents > 0 && jsonFragment.Match(line) {
		return fmt.Errorf("byte %d: a piece of a report lies outside the JSON (%q); write each report to a file of its own",
			s.offset, Shorten(string(line)))
	}
	if s.suspect == "" && findingLine.Match(line) {
		s.suspect = Shorten(string(line))
	}
	s.skip(len(line))
	return nil
}

func (s *scanner) skip(n int) {
	discard(s.src, n)
	s.offset += int64(n)
}

func (s *scanner) decode(read func(*jsontext.Decoder) error) error {
	s.documents++
	s.start = s.offset
	s.dec.Reset(s, lenient)
	if err := read(&s.dec); err != nil {
		return explain(err, s.start, s.start+s.dec.InputOffset())
	}
	s.skip(s.lent - len(s.dec.UnreadBuffer()))
	s.lent = 0
	return nil
}

// Read lends bytes without dropping them, because the decoder reads past its document's end.
func (s *scanner) Read(p []byte) (int, error) {
	s.skip(s.lent)
	s.lent = 0
	if s.offset-s.start-s.dec.InputOffset() > MaxValue {
		return 0, ErrValue
	}
	data, err := s.src.Peek(min(len(p), maxLoan))
	s.lent = copy(p, data)
	return s.lent, err
}

func (s *scanner) finish(in *Input, flush func() error) error {
	if flush != nil {
		if err := flush(); err != nil {
			return err
		}
	}
	switch {
	case s.documents == 0:
		return ErrNoJSON
	case s.suspect == "":
	case len(in.Report.Findings) == 0:
		return fmt.Errorf("the JSON has no findings, but the text beside it reads like one (%q); write the report to a file of its own", s.suspect)
	default:
		in.Warn("text beside the JSON was skipped: %q", s.suspect)
	}
	return nil
}
