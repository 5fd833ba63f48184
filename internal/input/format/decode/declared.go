package decode

import (
	"bufio"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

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
