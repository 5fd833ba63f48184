package plain

import (
	"bufio"
	"bytes"
	"io"
)

// maxLine is the most bytes of a line that EachLine passes on.
const maxLine = 64 << 10

// EachLine passes on the lines of a program's output that are not empty, and of a very long one only the start.
// A bare CR ends a line too, because progress meters write that.
func EachLine(output io.Reader, visit func(line string)) error {
	r := bufio.NewReaderSize(output, maxLine)
	isRest := false
	for {
		text, hasMore, err := r.ReadLine()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		for line := range bytes.SplitSeq(text, []byte{'\r'}) {
			if !isRest && len(line) > 0 {
				visit(string(line))
			}
			isRest = false
		}
		isRest = hasMore
	}
}
