package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclimate"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/diff"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/report"
)

// maxRecords is how many records detection looks at.
const maxRecords = 100

// StandardInput is the name of a report that comes through a pipe.
const StandardInput = "standard input"

// errStopDetection stops the scan once a format matches or maxRecords is reached.
var errStopDetection = errors.New("seen enough")

func detect(src *decode.Source, file string) (*decode.Format, error) {
	head, err := readHead(src)
	if err != nil {
		return nil, err
	}
	if len(head) < headSize && blank(head) {
		return nil, emptyError(file)
	}
	if diff.Format.MatchText(head) {
		return &diff.Format, nil // before JSON, which a diff may quote
	}
	if bytes.HasPrefix(head, []byte("<?xml")) { // likewise
		if format := matchText(head); format != nil && !format.RejectsJSON {
			return format, nil
		}
	}
	text, err := src.Preview()
	if err != nil {
		return nil, err
	}
	d := &detector{text: text}
	err = (&decode.Input{Text: d, Report: &report.Report{}}).JSON(d.document, nil)
	if d.format == nil && d.records > 0 && len(head) < decode.MaxSurroundingText {
		d.format = firstFormat(func(f *decode.Format) bool { return f.MatchClean != nil && f.MatchClean(head) })
	}
	switch {
	case d.format != nil:
		return d.format, nil
	case err == nil && d.records == 0:
		return &codeclimate.Format, nil // "[]" is a clean run in every format that is an array
	}
	switch format := matchText(head); {
	case format == nil:
	case !format.RejectsJSON || errors.Is(err, decode.ErrNoJSON):
		return format, nil
	default:
		return nil, fmt.Errorf("it has both lines like a compiler's and JSON that is no whole report; "+
			"pass the report alone or, if this is a log, name it as %q", named(format, file))
	}
	if err != nil && !errors.Is(err, errStopDetection) && !errors.Is(err, decode.ErrNoJSON) {
		return nil, text.AddEncodingHint(err)
	}
	return nil, unknownFormatError(head, file)
}

// unknownFormatError suggests naming the format only where that would work.
func unknownFormatError(head []byte, file string) error {
	const unknown = "not a report in a known format"
	var structured *lines.StructuredError
	switch err := lines.Explain(head); {
	case errors.As(err, &structured):
		return fmt.Errorf("%s (%s); %s", unknown, strings.Join(Names(), ", "),
			cmp.Or(structured.Advice, "pass the file that the analyser wrote, or have it write SARIF or its default output"))
	case err != nil:
		return fmt.Errorf("%s, and %w", unknown, err)
	}
	return fmt.Errorf("%s, and no line of it looks like a finding; if this is what a clean run prints, name it as %q",
		unknown, named(&lines.Format, file))
}

// named returns what a user writes to give a report its format.
func named(format *decode.Format, file string) string {
	if file == StandardInput {
		file = "-"
	}
	return format.Name + ":" + file
}

func readHead(src *decode.Source) ([]byte, error) {
	text, err := src.Preview()
	if err != nil {
		return nil, err
	}
	// Pages of the buffer that a short file leaves untouched cost nothing, whereas growing it would copy a long one.
	head := bytes.NewBuffer(make([]byte, 0, decode.MaxSurroundingText+bytes.MinRead))
	_, err = head.ReadFrom(io.LimitReader(text, decode.MaxSurroundingText))
	return head.Bytes(), err
}

func emptyError(file string) error {
	var examples []string
	for _, f := range formats {
		if f.EmptyIsClean && f.Tool == "" { // the formats of single tools would make the list too long
			examples = append(examples, fmt.Sprintf("%q", named(f, file)))
		}
	}
	return fmt.Errorf("the file is empty, so the analyser may have crashed; "+
		"if its clean runs write nothing, name the format, as in %s", strings.Join(examples, " or "))
}

func matchText(head []byte) *decode.Format {
	if bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) {
		return nil // malformed or unrecognised JSON must not be read as a log
	}
	return firstFormat(func(f *decode.Format) bool { return f.MatchText != nil && f.MatchText(head) })
}

// firstFormat returns the first format that passes test, or nil.
func firstFormat(test func(*decode.Format) bool) *decode.Format {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return formats[i]
	}
	return nil
}

// detector tests each record of a JSON file against the formats until one matches. A record is a document, or an
// element of a document that is an array.
type detector struct {
	text      io.Reader
	bytesRead int
	records   int
	// shape is the current document, as far as it has been read. Of an array it holds only the current record.
	shape  *decode.Shape
	format *decode.Format
}

// Read passes the text on. One record may be the whole of a huge file, so past the file's head the record is tested
// before it ends.
func (d *detector) Read(p []byte) (int, error) {
	if d.bytesRead > decode.MaxSurroundingText && d.shape != nil && d.match() {
		return 0, errStopDetection
	}
	n, err := d.text.Read(p)
	d.bytesRead += n
	return n, err
}

func (d *detector) document(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '[' {
		return decode.Array(dec, func() error { return d.record(dec, true) })
	}
	return d.record(dec, false)
}

func (d *detector) record(dec *jsontext.Decoder, inArray bool) error {
	d.records++
	if d.records > maxRecords {
		return errStopDetection
	}
	record := &decode.Shape{}
	d.shape = record
	if inArray {
		d.shape = record.InArray()
	}
	err := record.Read(dec)
	if d.match() { // also after an error, which the format's reader describes better
		return errStopDetection
	}
	return err
}

// match looks for a format that claims the current document. One tool's own format is preferred to one that many
// tools write, whose test is looser and would take Oxlint's "diagnostics" for those of rdjson.
func (d *detector) match() bool {
	claims := func(f *decode.Format) bool { return f.MatchJSON != nil && f.MatchJSON(d.shape) }
	own := firstFormat(func(f *decode.Format) bool { return f.Tool != "" && claims(f) })
	d.format = cmp.Or(own, firstFormat(claims))
	return d.format != nil
}
