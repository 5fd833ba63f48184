package repo

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark is the mark in UTF-8.
const ByteOrderMark = "\ufeff"

// DecodeWide returns UTF-16 or UTF-32 text as UTF-8, and anything else as it is.
// With the attribute working-tree-encoding, git stores such a file as UTF-8 and converts it on checkout.
func DecodeWide(data []byte) []byte {
	if wide := WideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			return decoded
		}
	}
	return data
}

// DecodeWideLines is DecodeWide for a text that has been split at its line feed bytes.
func DecodeWideLines(lines []string) []string {
	if WideEncoding([]byte(strings.Join(lines[:min(len(lines), 2)], ""))) == nil {
		return lines
	}
	return slices.Collect(strings.Lines(string(DecodeWide([]byte(strings.Join(lines, ""))))))
}

// WideEncoding returns the kind of UTF-16 or UTF-32 that data starts in, or nil. It goes by the byte-order mark or,
// since code and reports start with ASCII, by which of the first four bytes are zero.
func WideEncoding(data []byte) encoding.Encoding {
	var zeros [4]bool
	if len(data) >= len(zeros) {
		zeros = [4]bool{data[0] == 0, data[1] == 0, data[2] == 0, data[3] == 0}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || zeros == [4]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) || zeros == [4]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || zeros == [4]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || zeros == [4]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// EncodeLike undoes DecodeWide: it returns text in the encoding of original, with a byte-order mark only if that has one.
func EncodeLike(original, text []byte) ([]byte, error) {
	wide := WideEncoding(original)
	if wide == nil {
		return text, nil
	}
	encoded, err := wide.NewEncoder().Bytes(append([]byte(" "), text...))
	if err != nil {
		return nil, err
	}
	// The encoder writes a mark only before some text. The space makes sure of that, and is as long as the mark.
	lead, _ := wide.NewEncoder().Bytes([]byte(" "))
	mark, body := lead[:len(lead)/2], encoded[len(lead):]
	if !bytes.HasPrefix(original, mark) {
		return body, nil
	}
	return append(mark, body...), nil
}

// LegacyBytes undoes the reading of a report as Windows-1252. If that fails, it returns text as it is.
func LegacyBytes(text string) (string, bool) {
	encoded, err := charmap.Windows1252.NewEncoder().String(text)
	if err != nil {
		return text, false
	}
	return encoded, true
}
