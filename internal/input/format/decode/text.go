package decode

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/repo"
)

const chunkSize = 64 << 10

// Text reads a file as UTF-8, decompressing it and converting its encoding as needed.
type Text struct {
	// UsedWindows1252 is set once bytes that are not UTF-8 have been read as Windows-1252.
	UsedWindows1252 bool

	src   *bufio.Reader
	ready []byte
	err   error
}

func newText(r io.Reader) (*Text, error) {
	src := buffer(r)
	if head, _ := src.Peek(2); string(head) == "\x1f\x8b" {
		decompressed, err := gzip.NewReader(src)
		if err != nil {
			return nil, gzipError(err)
		}
		src = buffer(readerFunc(func(p []byte) (int, error) {
			n, err := decompressed.Read(p)
			return n, gzipError(err)
		}))
	}
	head, _ := src.Peek(4)
	if wide := repo.WideEncoding(head); wide != nil {
		return &Text{src: buffer(wide.NewDecoder().Reader(src))}, nil
	}
	if bytes.HasPrefix(head, []byte(repo.ByteOrderMark)) {
		discard(src, len(repo.ByteOrderMark))
		return &Text{src: src}, nil
	}
	converted, err := fromDeclaredEncoding(src)
	return &Text{src: converted}, err
}

func buffer(r io.Reader) *bufio.Reader {
	return bufio.NewReaderSize(stickyErrorReader(&cappedReader{r: r, left: MaxSize}), chunkSize)
}

// stickyErrorReader keeps returning the first error of r, because a bufio.Reader clears its error once Peek
// has returned it.
func stickyErrorReader(r io.Reader) io.Reader {
	var err error
	return readerFunc(func(p []byte) (n int, _ error) {
		if err == nil {
			n, err = r.Read(p)
		}
		return n, err
	})
}

// discard drops bytes that were peeked at, which cannot fail.
func discard(r *bufio.Reader, n int) {
	_, _ = r.Discard(n)
}

func gzipError(err error) error {
	if err == nil || errors.Is(err, io.EOF) || errors.Is(err, ErrLimit) {
		return err
	}
	return fmt.Errorf("the gzip data is cut off or damaged (%s); make the file again", err.Error())
}

// AddEncodingHint adds a hint to err if the text was not UTF-8, since that may have caused the error.
func (t *Text) AddEncodingHint(err error) error {
	if t.UsedWindows1252 {
		return fmt.Errorf("%w (it is not UTF-8, which may be the cause; have the analyser write UTF-8)", err)
	}
	return err
}

func (t *Text) Read(p []byte) (int, error) {
	if len(t.ready) == 0 && t.err == nil {
		t.fill()
	}
	if len(t.ready) == 0 {
		return 0, t.err
	}
	n := copy(p, t.ready)
	t.ready = t.ready[n:]
	return n, nil
}

func (t *Text) fill() {
	t.ready, t.err = t.src.Peek(chunkSize)
	if t.err == nil {
		t.ready = trimPartialRune(t.ready)
	}
	discard(t.src, len(t.ready))
	if !utf8.Valid(t.ready) {
		t.ready = fromWindows1252(t.ready)
		t.UsedWindows1252 = true
	}
}

// trimPartialRune drops an incomplete character from the end of chunk, so that it is read with the next chunk.
func trimPartialRune(chunk []byte) []byte {
	for i := len(chunk) - 1; i > len(chunk)-utf8.UTFMax; i-- {
		if utf8.RuneStart(chunk[i]) && !utf8.FullRune(chunk[i:]) {
			return chunk[:i]
		}
	}
	return chunk
}

// fromWindows1252 converts the bytes that are not UTF-8 and keeps those that are.
func fromWindows1252(chunk []byte) []byte {
	out := make([]byte, 0, len(chunk)+len(chunk)/8)
	for len(chunk) > 0 {
		r, size := utf8.DecodeRune(chunk)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(chunk[0])
		}
		out = utf8.AppendRune(out, r)
		chunk = chunk[size:]
	}
	return out
}

const declarationSearchSize = 4 << 10

var xmlDeclaration = lazy.New(`(?m)^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// fromDeclaredEncoding converts XML from the encoding that it declares, and leaves other text alone.
func fromDeclaredEncoding(src *bufio.Reader) (*bufio.Reader, error) {
	head, _ := src.Peek(declarationSearchSize)
	m := xmlDeclaration().FindSubmatch(head)
	if m == nil {
		return src, nil
	}
	// The declaration matched as ASCII, so the text is not UTF-16 even if it says so.
	name := strings.ToLower(string(m[1]))
	if strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return src, nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		enc, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || enc == nil {
		return nil, fmt.Errorf("the encoding %q is not known; have the analyser write UTF-8", Shorten(name))
	}
	return buffer(enc.NewDecoder().Reader(src)), nil
}
