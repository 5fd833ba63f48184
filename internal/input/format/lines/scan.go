package lines

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

const (
	batchLines   = 256
	batchBytes   = 64 << 10
	spareBatches = 4
)

// parsedLine is all that can be told from a line without the lines before it.
type parsedLine struct {
	// text is the cleaned line, without the label of its task.
	task, text string
	entry      entry
	kind       lineKind
}

func parseLine(line string) (p parsedLine) {
	p.task, p.text = cutRunnerPrefix(cleanLine(line))
	p.entry, p.kind = parse(p.text)
	return p
}

// scan calls use for each line of a text, in order. Meanwhile another goroutine parses the next ones.
func scan(text io.Reader, use func(*parsedLine)) (err error) {
	full, spare := make(chan []parsedLine, spareBatches), make(chan []parsedLine, spareBatches+1)
	for range spareBatches {
		spare <- nil
	}
	go func() {
		defer close(full)
		err = parseBatches(text, func(batch []parsedLine) []parsedLine {
			full <- batch
			return <-spare
		})
	}()
	for batch := range full {
		for i := range batch {
			use(&batch[i])
		}
		clear(batch) // or it would keep a huge line in memory
		spare <- batch[:0]
	}
	return err
}

// parseBatches passes each batch of lines to exchange, which returns an empty one to fill next.
func parseBatches(text io.Reader, exchange func([]parsedLine) []parsedLine) error {
	scanner := bufio.NewScanner(text)
	scanner.Buffer(make([]byte, batchBytes), decode.MaxValue)
	var batch []parsedLine
	number := 1
	size := 0
	for ; scanner.Scan(); number++ {
		for line := range strings.SplitSeq(scanner.Text(), "\r") {
			batch = append(batch, parseLine(line))
			size += len(line)
			if len(batch) == batchLines || size > batchBytes {
				batch = exchange(batch)
				size = 0
			}
		}
	}
	exchange(batch)
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d: %w", number, decode.ErrValueTooLarge)
	}
	return scanner.Err()
}
