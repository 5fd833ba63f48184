package match

import (
	"context"
	"fmt"
	"hash/fnv"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// line holds what the passes need to know about a line of code. Each part is computed
// at most once, since a minified line may have thousands of findings.
type line struct {
	text, squeezed string
	// hash is empty if the file has no such line.
	hash  string
	runes []rune
	// These are computed on first use. Only the few lines that changed need them.
	cachedTokens linemap.Tokens
	cachedWords  wordSet
}

func (l *line) tokens() linemap.Tokens {
	if l.cachedTokens == nil {
		l.cachedTokens = linemap.Tokenise(l.text)
	}
	return l.cachedTokens
}

func (l *line) words() wordSet {
	if l.cachedWords == nil {
		l.cachedWords = countWords(l.text)
	}
	return l.cachedWords
}

// side reads the old or the current code on demand, and caches it.
type side struct {
	read     func(path string) []string
	lines    map[linemap.Position]*line
	outlines map[string]*outline
}

// newSide returns a side that keeps its first failure in err, and reads nothing after it.
func newSide(ctx context.Context, read func(context.Context, string) ([]string, error), err *error) side {
	files := map[string][]string{}
	return side{lines: map[linemap.Position]*line{}, outlines: map[string]*outline{}, read: func(path string) []string {
		if _, known := files[path]; !known && *err == nil && path != "" {
			files[path], *err = read(ctx, path)
		}
		return files[path]
	}}
}

func (s side) line(at linemap.Position) *line {
	if l := s.lines[at]; l != nil {
		return l
	}
	l := &line{}
	if file := s.read(at.Path); at.Line >= 1 && at.Line <= len(file) {
		text := file[at.Line-1]
		l.text = text
		l.runes = []rune(text)
		l.squeezed = linemap.Squeeze(text)
		l.hash = HashLine(l.squeezed)
	}
	s.lines[at] = l
	return l
}

// around returns the few characters on each side of a column, without white space.
func (l *line) around(column int) string {
	const reach = 6
	var near []rune
	at := min(column-1, len(l.runes))
	for _, walk := range []struct{ from, step int }{{at - 1, -1}, {at, 1}} {
		for i, end := walk.from, len(near)+reach; i >= 0 && i < len(l.runes) && len(near) < end; i += walk.step {
			if !unicode.IsSpace(l.runes[i]) {
				near = append(near, l.runes[i])
			}
		}
		near = append(near, ' ')
	}
	return string(near)
}

// HashLine identifies a line's text, whatever its white space. Baseline files store it, so it must never change.
func HashLine(text string) string {
	h := fnv.New64a()
	_, _ = h.Write([]byte(linemap.Squeeze(text))) // it cannot fail
	sum := h.Sum64()
	return fmt.Sprintf("%012x", (sum^sum>>48)&(1<<48-1))
}
