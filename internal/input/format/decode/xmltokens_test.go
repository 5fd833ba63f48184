package decode

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
)

func TestChunksGiveTheTokensLinesAndErrorOfOneReading(t *testing.T) {
	elements := strings.Repeat("<a b='&lt;c'>text</a>\r\n<d\ne=\"f\"/>", xmlChunkSize/15)
	brackets := strings.Repeat("<g>\n", xmlChunkSize/2)
	for name, middle := range map[string]string{
		"elements": "", "a cut comment": "<!--" + brackets + "-->", "cut CDATA": "<![CDATA[" + brackets + "]]>",
		"long text": strings.Repeat("h\n", xmlChunkSize), "a mistake": "<i j>", "an unclosed comment": "<!--",
	} {
		for _, end := range []error{io.EOF, ErrValueTooLarge} {
			text := func() io.Reader {
				return io.MultiReader(strings.NewReader(elements+middle+elements), iotest.ErrReader(end))
			}
			whole, chunked := newXMLDecoder(text()), &xmlTokens{src: text()}
			for {
				want, wantErr := whole.RawToken()
				wantLine, _ := whole.InputPos()
				got, gotErr := chunked.Token()
				gotLine := chunked.linesBefore + chunked.line
				if !reflect.DeepEqual(got, want) || gotLine != wantLine || fmt.Sprint(describeXMLError(gotErr)) != fmt.Sprint(describeXMLError(wantErr)) {
					t.Fatalf("%s: got %v, %v on line %d, want %v, %v on line %d", name, got, gotErr, gotLine, want, wantErr, wantLine)
				}
				if wantErr != nil {
					break
				}
			}
		}
	}
}
