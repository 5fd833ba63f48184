package fix

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// source is a file's text, with what it takes to write it back in the same form.
type source struct {
	*repo.Text
	encode func(text string) ([]byte, error)
	// wide is set for UTF-16 and UTF-32, which are edited as UTF-8. A legacy encoding is edited as the bytes that it is.
	wide, legacy bool
	// codeStart and codeEnd bound the text without the white space around it.
	codeStart, codeEnd int
}

// newSource returns nil for a file that could not be written back as it is.
func newSource(data []byte) *source {
	text := repo.DecodeWide(data)
	s := &source{Text: repo.NewText(text), wide: !bytes.Equal(text, data), legacy: !utf8.Valid(text)}
	s.encode = func(text string) ([]byte, error) { return repo.EncodeLike(data, []byte(text)) }
	if again, err := s.encode(s.String()); err != nil || !bytes.Equal(again, data) {
		return nil
	}
	s.codeEnd = len(bytes.TrimRightFunc(text, unicode.IsSpace))
	s.codeStart = s.codeEnd - len(bytes.TrimSpace(text))
	return s
}

// spans returns a fix's edits in the file's own encoding and line ends, if they fit.
func (s *source) spans(path string, edits []report.Edit) ([]Span, bool) {
	edits = slices.Clone(edits)
	for i := range edits {
		e := &edits[i]
		if s.wide && e.Region.Unit == report.Bytes && e.Seen == "" {
			return nil, false // the tool may have counted the bytes of either encoding
		}
		if s.legacy && !toLegacy(e) {
			return nil, false
		}
	}
	spans, ok := Spans(s.Text, path, edits)
	for i := range spans {
		spans[i] = s.adaptSpan(spans[i])
	}
	return spans, ok
}

// toLegacy turns an edit back into the bytes that its report was read from. The file's real encoding is
// not known, so the edit may hold no character beyond ASCII that it does not also quote from the file.
func toLegacy(e *report.Edit) bool {
	if strings.ContainsFunc(e.Text, func(r rune) bool { return r >= utf8.RuneSelf && !strings.ContainsRune(e.Seen, r) }) {
		return false
	}
	text, textOK := repo.LegacyBytes(e.Text)
	seen, seenOK := repo.LegacyBytes(e.Seen)
	e.Text, e.Seen = text, seen
	return textOK && seenOK
}

// adaptSpan makes a span use the line ending of the line that it starts in, and leave the byte-order mark alone.
func (s *source) adaptSpan(span Span) Span {
	content := s.String()
	if strings.HasPrefix(content, repo.ByteOrderMark) && span.Start == 0 {
		span.Start = len(repo.ByteOrderMark)
		span.End = max(span.End, span.Start)
		span.Text = strings.TrimPrefix(span.Text, repo.ByteOrderMark)
	}
	if !strings.Contains(span.Text, "\n") {
		return span
	}
	from, to := s.Around(span.Start, span.Start, 0)
	lineEnd := to - 1
	if !strings.HasSuffix(content[from:to], "\n") {
		lineEnd = from - 1 // a last line without a break goes by the one before
	}
	if lineEnd < 0 {
		return span
	}
	span.Text = strings.ReplaceAll(span.Text, "\r\n", "\n")
	if strings.HasSuffix(content[:lineEnd], "\r") {
		span.Text = strings.ReplaceAll(span.Text, "\n", "\r\n")
		if lineEnd == span.Start {
			span.Text = strings.TrimPrefix(span.Text, "\r") // it starts inside a line break
		}
	}
	return span
}

// isInPlace reports whether the text already has what a fix would add, as after "==" has become "===".
func (s *source) isInPlace(spans []Span) bool {
	// Only the first span is where it was if the fix has been applied.
	first := spans[0]
	return len(first.Text) > first.End-first.Start && strings.HasPrefix(s.String()[first.Start:], first.Text)
}

// changes reports whether spans make any difference.
func (s *source) changes(spans []Span) bool {
	return slices.ContainsFunc(spans, func(span Span) bool { return s.String()[span.Start:span.End] != span.Text })
}

// isEmptiedBy reports whether spans leave only white space of a text that had more.
func (s *source) isEmptiedBy(spans []Span) bool {
	if s.codeStart == s.codeEnd || spans[0].Start > s.codeStart || spans[len(spans)-1].End < s.codeEnd {
		return false
	}
	return strings.TrimSpace(Splice(s.String(), 0, len(s.String()), spans)) == ""
}
