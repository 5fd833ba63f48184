package decode

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// ErrNoJSON is the error for text in which no JSON document starts.
var ErrNoJSON = errors.New("it holds no JSON report; pass the file that the analyser wrote, not its log")

const (
	separators = " \t\r\n\x00\x1e\ufeff"
	lookAhead  = 256
	// maxReadSize limits how far the decoder reads ahead, since bytes past the end of a document are copied again
	// for the next one.
	maxReadSize = 16 << 10
)

var (
	// documentStart matches the start of a JSON document, but not log text such as "[INFO]", "[1/3]" or "[] done".
	documentStart = lazy.New(`^(\{\s*("|\}|$)|\[\s*("|\{|$)|\[[ \t]*[\r\n]|\[\s*\][ \t]*([\r\n\x00\[{]|$))`)
	// These patterns match text outside the documents that looks like part of a report.
	reportKey    = lazy.New(`"(runs|results|ruleId|check_name|description|locations?|messages|diagnostics|Issues)"\s*:`)
	jsonFragment = lazy.New(`^([,:"{}\]]|\[\s*[\[\d"{ntf-][^\]]*$)`)
	findingLine  = lazy.New(`\.\w+(:\d+[: ]|\(\d+,\d+\))|^<(\?xml|checkstyle)`)
)

// JSON calls read for each JSON document of the input, and read consumes exactly that document.
// Documents may be set apart by white space, NULs and lines of a log.
// After the last one it calls flush, if not nil, which adds any findings that were held back.
func (in *Input) JSON(read func(*jsontext.Decoder) error, flush func() error) error {
	s := &scanner{src: bufio.NewReaderSize(stickyErrorReader(in.Text), chunkSize), otherText: in.OtherText}
	for {
		found, err := s.nextDocument()
		if err != nil {
			return err
		}
		if !found {
			return s.finish(in, flush)
		}
		if err := s.decode(read); err != nil {
			return err
		}
	}
}

// scanner finds JSON documents in text, and is the reader from which dec decodes them.
type scanner struct {
	src            *bufio.Reader
	dec            jsontext.Decoder
	offset         int64 // of the next byte of src
	start          int64 // of the current document
	peeked         int   // bytes passed to dec but not yet discarded from src
	documents      int
	skippedFinding string // the first skipped line that looks like a finding
	otherText      func(line []byte)
}

// nextDocument skips to the start of the next document, and reports whether there is one.
func (s *scanner) nextDocument() (bool, error) {
	for from := s.offset; s.offset-from <= MaxSurroundingText; {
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
		if bytes.HasPrefix(head, []byte(`{"`)) || documentStart().Match(head) {
			return true, nil
		}
		if err := s.skipLine(); err != nil {
			return false, err
		}
	}
	if s.documents == 0 {
		return false, ErrNoJSON
	}
	return false, fmt.Errorf("byte %d: %w: more than %d MiB of other text follows the JSON; "+
		"write the report to a file of its own", s.offset, ErrLimit, MaxSurroundingText>>20)
}

// skipLine skips a line of text outside the documents. It fails if the line looks like a piece of a JSON
// report, because skipping it could lose findings.
func (s *scanner) skipLine() error {
	line, _ := s.src.Peek(chunkSize / 4) // nextDocument will get the same error
	if end := bytes.IndexAny(line, "\r\n\x00"); end >= 0 {
		line = line[:end]
	}
	if bytes.HasPrefix(line, []byte("\x1b[")) && reportKey().Match(line) {
		return fmt.Errorf("byte %d: the JSON has colour codes in it; turn colour off, as with NO_COLOR=1", s.offset)
	}
	if reportKey().Match(line) || s.documents > 0 && jsonFragment().Match(line) {
		return fmt.Errorf("byte %d: a piece of a report lies outside the JSON (%q); write each report to a file of its own",
			s.offset, Shorten(string(line)))
	}
	if s.skippedFinding == "" && findingLine().Match(line) {
		s.skippedFinding = Shorten(string(line))
	}
	if s.otherText != nil {
		s.otherText(line)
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
	s.dec.Reset(s, lenientOptions)
	if err := read(&s.dec); err != nil {
		return describeError(err, s.start, s.start+s.dec.InputOffset())
	}
	s.skip(s.peeked - len(s.dec.UnreadBuffer()))
	s.peeked = 0
	return nil
}

// Read only peeks at src, because the decoder reads past the end of its document and those bytes must remain
// available for the next one.
func (s *scanner) Read(p []byte) (int, error) {
	s.skip(s.peeked)
	s.peeked = 0
	if s.offset-s.start-s.dec.InputOffset() > MaxValue {
		return 0, ErrValueTooLarge
	}
	data, err := s.src.Peek(min(len(p), maxReadSize))
	s.peeked = copy(p, data)
	return s.peeked, err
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
	case s.skippedFinding == "":
	case len(in.Report.Findings) == 0:
		return fmt.Errorf("the JSON has no findings, but the text beside it reads like one (%q); "+
			"write the report to a file of its own", s.skippedFinding)
	default:
		in.Warn("text beside the JSON was skipped: %q", s.skippedFinding)
	}
	return nil
}
