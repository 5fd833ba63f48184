package decode

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/report"
)

var errNotNumber = errors.New("not a number")

// Int is a count or an index, clamped to int32. It may be written as a fraction or inside a string.
// Negative numbers, which formats use for "none", leave it unset like null.
type Int struct {
	N   int32
	Set bool
}

// UnmarshalJSONFrom implements json.UnmarshalerFrom.
func (i *Int) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	*i = Int{}
	raw, err := dec.ReadValue()
	if err != nil || raw.Kind() == 'n' {
		return err
	}
	if n, err := strconv.ParseUint(string(raw), 10, 31); err == nil {
		*i = Int{int32(n), true}
		return nil
	}
	digits := strings.Trim(string(raw), `" `)
	if digits == "" {
		return nil
	}
	n, err := strconv.ParseFloat(digits, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return &json.SemanticError{JSONKind: raw.Kind(), Err: errNotNumber}
	}
	if n >= 0 {
		*i = Int{int32(min(n, math.MaxInt32)), true}
	}
	return nil
}

// Clamp brings n into the range of a Region's numbers.
func Clamp(n int64) int32 {
	return int32(max(0, min(n, math.MaxInt32)))
}

// Word is a label that tools write with different JSON types. It holds the text of a string, number or
// boolean, or of the first such element of an array. Any other value decodes as empty.
type Word string

// UnmarshalJSONFrom implements json.UnmarshalerFrom.
func (w *Word) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	*w = ""
	switch dec.PeekKind() {
	case '{', 'n':
		return dec.SkipValue()
	case '[':
		return Array(dec, func() error {
			if *w != "" || dec.PeekKind() == '[' {
				return dec.SkipValue()
			}
			return w.UnmarshalJSONFrom(dec)
		})
	case '"':
		return json.UnmarshalDecode(dec, (*string)(w)) // shares repeated strings
	}
	raw, err := dec.ReadValue()
	*w = Word(raw)
	return err
}

// Is reports whether w is word, in any letter case.
func (w Word) Is(word string) bool {
	return strings.EqualFold(string(w), word)
}

// IfObject decodes the next value into v if it is an object, and otherwise skips it.
func IfObject(dec *jsontext.Decoder, v any) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	return json.UnmarshalDecode(dec, v)
}

// Severity converts a tool's severity name. An unknown or empty name is minor.
func Severity(word string) report.Severity {
	severity, _ := knownSeverity(word)
	return severity
}

// Rate gives f the severity that the tool calls word. It warns about an unknown word, because treating it as minor
// could let through a finding that should fail the gate.
func (in *Input) Rate(f *report.Finding, word string) {
	severity, known := knownSeverity(word)
	if !known {
		in.Warn(`the severity %q is not known and counts as minor; set another by rule with "severity"`, Shorten(word))
	}
	f.Severity = severity
	f.SeverityWord = in.Intern(word)
	f.Unrated = strings.TrimSpace(word) == ""
}

func knownSeverity(word string) (report.Severity, bool) {
	if severity, ok := report.ParseSeverity(word); ok {
		return severity, true
	}
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "hint", "information", "informational", "suggestion", "style", "convention", "refactor", "ignore", "ignored":
		return report.Info, true
	case "", "warn", "normal", "low", "medium", "performance", "portability", "unknown":
		return report.Minor, true
	case "high", "err", "failure":
		return report.Major, true
	case "fatal":
		return report.Critical, true
	}
	return report.Minor, false
}

// Message returns the first of the texts that is not blank, or a placeholder, so that no message is empty.
func Message(texts ...string) string {
	message := ""
	for _, text := range texts {
		message = cmp.Or(message, strings.TrimSpace(text))
	}
	return cmp.Or(message, "(no message)")
}

// Shorten makes a report's text fit in one line of an error or a warning.
func Shorten(text string) string {
	const limit = 200
	if len(text) > limit {
		text = strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return strings.Join(strings.Fields(text), " ")
}
