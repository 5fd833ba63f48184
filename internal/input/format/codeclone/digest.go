package codeclone

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// Computing a digest needs sorted keys, so the whole file is held in memory and copied once for each level of
// nesting. These limits bound that cost.
const (
	maxSize  = 512 << 20
	maxDepth = 64
)

var errTooLarge = fmt.Errorf("%w: a CodeClone file may have %d MiB, hold %d entries and nest %d deep; "+
	"pass its SARIF report instead", decode.ErrLimit, maxSize>>20, decode.MaxBulkEntries, maxDepth)

// members are the canonical values of an object, by name.
type members map[string]jsontext.Value

// canonical returns the next value in the form that CodeClone hashes: sorted
// keys, no white space, the fewest escapes, and numbers as they were written.
// It leaves out the members for which omit, if not nil, is true.
func canonical(dec *jsontext.Decoder, omit func(name string) bool) (jsontext.Value, error) {
	_, siblings := dec.StackIndex(dec.StackDepth()) // in an object, the names count too
	if dec.InputOffset() > maxSize || dec.StackDepth() > maxDepth || siblings > 2*decode.MaxBulkEntries {
		return nil, errTooLarge
	}
	switch dec.PeekKind() {
	case '{':
		object := members{}
		err := decode.Object(dec, func(name string) (err error) {
			if omit != nil && omit(name) {
				return dec.SkipValue()
			}
			object[name], err = canonical(dec, omit)
			return err
		})
		return object.join(), err
	case '[':
		out := []byte{'['}
		err := decode.Array(dec, func() error {
			element, err := canonical(dec, omit)
			if len(out) > 1 {
				out = append(out, ',')
			}
			out = append(out, element...)
			return err
		})
		return append(out, ']'), err
	case '"':
		token, err := dec.ReadToken()
		if err != nil {
			return nil, err
		}
		return quote(token.String()), nil
	}
	value, err := dec.ReadValue()
	return value.Clone(), err
}

func (m members) join() jsontext.Value {
	out := []byte{'{'}
	for i, name := range slices.Sorted(maps.Keys(m)) {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, quote(name)...)
		out = append(out, ':')
		out = append(out, m[name]...)
	}
	return append(out, '}')
}

func quote(text string) jsontext.Value {
	quoted, _ := jsontext.AppendQuote(nil, text) // it fails on invalid UTF-8 only, which it replaces
	return quoted
}

func digest(value jsontext.Value) string {
	sum := sha256.Sum256(value)
	return hex.EncodeToString(sum[:])
}

// reportDigest hashes the parts of a canonical report that its own digest covers.
func reportDigest(document []byte) (string, error) {
	var parts struct {
		Version   jsontext.Value `json:"report_schema_version"`
		Meta      members        `json:"meta"`
		Inventory jsontext.Value `json:"inventory"`
		Findings  jsontext.Value `json:"findings"`
		Metrics   jsontext.Value `json:"metrics"`
	}
	if err := json.Unmarshal(document, &parts); err != nil {
		return "", err
	}
	delete(parts.Meta, "runtime")
	isDisplayOnly := func(name string) bool { return name == "display_facts" }
	findings, err := canonical(jsontext.NewDecoder(bytes.NewBuffer(parts.Findings)), isDisplayOnly)
	if err != nil {
		return "", err
	}
	return digest(members{
		"report_schema_version": parts.Version,
		"meta":                  parts.Meta.join(),
		"inventory":             parts.Inventory,
		"findings":              findings,
		"metrics":               parts.Metrics,
	}.join()), nil
}
