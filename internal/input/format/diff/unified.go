package diff

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	hunkHeader = lazy.New(`^@@ -(\d{1,9})(?:,(\d{1,9}))? \+\d{1,9}(?:,(\d{1,9}))? @@`)
	gitHeader  = lazy.New(`^(index|(old|new|new file|deleted file) mode|(dis)?similarity index|(rename|copy) (from|to)) `)
	// gitNames splits a header at the second name's prefix, since the names may hold spaces.
	gitNames = lazy.New(`^diff --git (.+?) ("?\w/.+|\S+)\s*$`)
)

func (p *parser) atNames() bool {
	return strings.HasPrefix(p.peek(0), "--- ") && strings.HasPrefix(p.peek(1), "+++ ")
}

// gitFile reads a file that starts with git's header. Without hunks, the file is binary, empty, moved or has a new mode.
func (p *parser) gitFile() (*file, error) {
	names := gitNames().FindStringSubmatch(p.next())
	last := ""
	for gitHeader.Match(p.peek(0)) {
		last = p.next()
	}
	switch {
	case p.atNames():
		return p.unifiedFile()
	case strings.HasPrefix(p.peek(0), "Binary files "), strings.HasPrefix(p.peek(0), "GIT binary patch"):
		last = p.next()
	case strings.HasPrefix(last, "index ") && !strings.Contains(last, "0000000"):
		last = ""
	}
	if names == nil || last == "" {
		return nil, p.damaged("a file header has no hunk")
	}
	path, _ := pathOf(names[1], names[2])
	return &file{path: path, whole: !strings.HasPrefix(last, "new mode ")}, nil
}

func (p *parser) unifiedFile() (*file, error) {
	f := &file{}
	oldName, newName := p.next()[len("--- "):], p.next()[len("+++ "):]
	if mayBeReversed(oldName, newName) {
		return nil, fmt.Errorf(`line %d: the diff's old side is no file, so it may be the formatter's output; put the file first, as in "FORMATTER FILE | diff -u FILE -"`, p.number-1)
	}
	f.path, f.whole = pathOf(oldName, newName)
	for strings.HasPrefix(p.peek(0), "@@") {
		h, err := p.unifiedHunk()
		if err != nil {
			return nil, err
		}
		if !f.accepts(h.start) {
			return nil, p.damaged("its hunks are out of order")
		}
		f.hunks = append(f.hunks, h)
	}
	if len(f.hunks) == 0 {
		return nil, p.damaged("a file header has no hunk")
	}
	return f, nil
}

func (p *parser) unifiedHunk() (h hunk, err error) {
	m := hunkHeader().FindStringSubmatch(p.next())
	if m == nil {
		return h, p.damaged("a hunk's header cannot be read")
	}
	oldLeft, newLeft := number(cmp.Or(m[2], "1")), number(cmp.Or(m[3], "1"))
	h.start = number(m[1])
	if oldLeft == 0 || h.start == 0 {
		h.start++ // for an empty side, the header gives the line before
	}
	changed := false
	for oldLeft > 0 || newLeft > 0 {
		if !p.atHunkLine() {
			return h, p.damaged("a hunk has fewer lines than its header says")
		}
		l := p.nextLine()
		if l.op != added {
			oldLeft--
		}
		if l.op != deleted {
			newLeft--
		}
		if strings.HasPrefix(p.peek(0), `\`) { // "\ No newline at end of file", in any language
			p.next()
			l.text = strings.TrimSuffix(l.text, "\n")
		} else if l.op == added && p.unterminated && !p.more() {
			return h, p.damaged("it ends in the middle of a line")
		}
		h.lines = append(h.lines, l)
		changed = changed || l.op != kept
	}
	if oldLeft < 0 || newLeft < 0 || !changed {
		return h, p.damaged("a hunk's lines do not agree with its header")
	}
	return h, nil
}

// number converts digits that a pattern has limited to nine.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
