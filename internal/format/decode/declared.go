package decode

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

const declarationReach = 4 << 10

var xmlDeclaration = regexp.MustCompile(`(?m)^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// asDeclared converts XML from the encoding that it declares, and leaves other text alone.
func asDeclared(src *bufio.Reader) (*bufio.Reader, error) {
	head, _ := src.Peek(declarationReach)
	m := xmlDeclaration.FindSubmatch(head)
	if m == nil {
		return src, nil
	}
	// A declaration that could be read byte by byte is not in UTF-16, whatever it says.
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
