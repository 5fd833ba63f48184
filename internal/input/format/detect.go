package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclimate"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/diff"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/input/format/tooljson"
	"github.com/hunkgate/hunkgate/report"
)

// Bounds on what detection looks at and remembers.
const (
	maxRecords    = 100
	maxMembers    = 1000
	maxMemberText = 256
)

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
	if format := tooljson.Detect(head); format != nil {
		return format, nil
	}
	text, err := src.Preview()
	if err != nil {
		return nil, err
	}
	var d detector
	err = (&decode.Input{Text: text, Report: &report.Report{}}).JSON(d.document, nil)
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
		return nil, fmt.Errorf("it has both lines like a compiler's and JSON that is no whole report; pass the report alone or, if this is a log, name it as %q",
			named(format, file))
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
	return fmt.Errorf("%s, and no line of it looks like a finding; if this is what a clean run prints, name it as %q", unknown, named(&lines.Format, file))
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
	return fmt.Errorf("the file is empty, so the analyser may have crashed; if its clean runs write nothing, name the format, as in %s",
		strings.Join(examples, " or "))
}

func matchText(head []byte) *decode.Format {
	if bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) {
		return nil // malformed or unrecognised JSON must not be read as a log
	}
	for _, f := range formats {
		if f.MatchText != nil && f.MatchText(head) {
			return f
		}
	}
	return nil
}

// detector tests each record of a JSON file against the formats until one matches.
type detector struct {
	format  *decode.Format
	records int
}

func (d *detector) document(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '[' {
		return decode.Array(dec, func() error { return d.record(dec, true) })
	}
	return d.record(dec, false)
}

func (d *detector) record(dec *jsontext.Decoder, inArray bool) error {
	if d.records++; d.records > maxRecords {
		return errStopDetection
	}
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	outline := decode.Outline{InArray: inArray, Members: map[string]decode.Member{}}
	err := decode.Object(dec, func(name string) error {
		member := decode.Member{Kind: dec.PeekKind()}
		if member.Kind == '"' {
			token, err := dec.ReadToken()
			if err != nil {
				return err
			}
			if text := token.String(); len(text) <= maxMemberText {
				member.Text = text
			}
		}
		if len(outline.Members) < maxMembers && len(name) <= maxMemberText {
			outline.Members[name] = member
		}
		if err := d.match(outline); err != nil || member.Kind == '"' {
			return err
		}
		return dec.SkipValue()
	})
	if err != nil {
		return err
	}
	outline.Complete = true
	return d.match(outline)
}

// match stops the scan if a format claims the record.
func (d *detector) match(outline decode.Outline) error {
	for _, f := range formats {
		if f.MatchJSON != nil && f.MatchJSON(outline) {
			d.format = f
			return errStopDetection
		}
	}
	return nil
}
