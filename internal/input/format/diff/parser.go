package diff

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// diffLine matches the start of a line of a diff.
var diffLine = lazy.New(`^([-+]|@@|[dD]iff )`)

// parser reads a text line by line, and can look ahead.
type parser struct {
	scanner *bufio.Scanner
	// ahead holds the lines that were scanned and not yet taken, without their line breaks.
	ahead []string
	// number counts the lines taken.
	number int
	// coloured is set once the diff has shown colours. Until then, escape sequences are the source code's own.
	coloured bool
	// unterminated is set when the last line scanned has no line break.
	unterminated bool
}

func newParser(r io.Reader) *parser {
	p := &parser{scanner: bufio.NewScanner(r)}
	p.scanner.Buffer(nil, decode.MaxValue)
	p.scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		size, text, err := bufio.ScanLines(data, atEOF)
		if size > 0 {
			p.unterminated = !bytes.HasSuffix(data[:size], []byte("\n"))
		}
		return size, text, err
	})
	return p
}

// peek returns the line that comes after skipping n, or "" if there is none.
func (p *parser) peek(n int) string {
	for len(p.ahead) <= n {
		if !p.scanner.Scan() {
			return ""
		}
		text := strings.TrimPrefix(p.scanner.Text(), byteOrderMark)
		if p.coloured || strings.HasPrefix(text, "\x1b") { // no line of an uncoloured diff starts so
			text = plain.StripColours(text)
			p.coloured = p.coloured || diffLine.Match(text)
		}
		p.ahead = append(p.ahead, strings.TrimRight(text, "\r"))
	}
	return p.ahead[n]
}

func (p *parser) more() bool {
	p.peek(0)
	return len(p.ahead) > 0
}

// next takes a line. There must be one.
func (p *parser) next() string {
	text := p.peek(0)
	p.ahead = p.ahead[1:]
	p.number++
	return text
}

const byteOrderMark = "\ufeff"

// nextLine takes a line of a hunk. An empty one is a kept line whose space was trimmed.
func (p *parser) nextLine() line {
	text := cmp.Or(p.next(), " ")
	return line{text[0], strings.TrimPrefix(text[1:], byteOrderMark) + "\n"}
}

func (p *parser) atHunkLine() bool {
	return p.more() && (p.peek(0) == "" || strings.ContainsAny(p.peek(0)[:1], " +-"))
}

func (p *parser) err() error {
	if errors.Is(p.scanner.Err(), bufio.ErrTooLong) {
		return decode.ErrValueTooLarge
	}
	return p.scanner.Err()
}

func (p *parser) damaged(what string) error {
	return cmp.Or(p.err(), fmt.Errorf("line %d: the diff is cut off or damaged, as %s; write the formatter's whole output to the file, unchanged", p.number, what))
}

// file reads the diff of one file. It returns nil and takes nothing if none starts here.
func (p *parser) file() (*file, error) {
	switch text := p.peek(0); {
	case strings.HasPrefix(text, "diff --git "):
		return p.gitFile()
	case p.atNames():
		return p.unifiedFile()
	case strings.HasPrefix(text, "@@ -"), strings.HasPrefix(text, "@@@ -"):
		p.next()
		return nil, p.damaged("a hunk has no file header")
	case strings.HasPrefix(text, "--- ") && !strings.HasSuffix(text, "---") && !p.hasLineAfterNext():
		p.next()
		return nil, p.damaged("it ends in a file header")
	}
	return p.rustfmtFile()
}

func (p *parser) hasLineAfterNext() bool {
	p.peek(2)
	return len(p.ahead) > 2
}
