// Package codeclone reads CodeClone's JSON report and baselines. The SARIF reader also uses it, so that
// findings from either report have the same messages.
package codeclone

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// Tool is the name of the format and of the tool in findings.
const Tool = "codeclone"

// Format matches all of CodeClone's files, even unusable ones, so that the error can say which file to pass
// instead.
var Format = decode.Format{Name: Tool, Tool: Tool, MatchJSON: match, MatchText: isTextReport, Read: read}

const passReportHint = "pass the file that `codeclone --json` writes, by default .cache/codeclone/report.json"

func match(s *decode.Shape) bool {
	isBaseline := s.Is("meta", '{') && (s.Is("clones", '{') || s.Is("metrics", '{'))
	isCache := s.Is("payload", '{') && s.Is("sig", '"')
	return s.Has("report_schema_version") || isBaseline || isCache
}

func isTextReport(head []byte) bool {
	line, _, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	title := string(bytes.TrimSpace(line))
	return title == "# CodeClone Report" || title == "REPORT METADATA"
}

// envelope holds the fields that distinguish CodeClone's report, baselines and cache.
type envelope struct {
	Version   decode.Word `json:"report_schema_version"`
	Signature decode.Word `json:"sig"`
	Meta      struct {
		Generator struct {
			Name string `json:"name"`
		} `json:"generator"`
	} `json:"meta"`
}

func read(in *decode.Input) error {
	text := bufio.NewReader(in.Text)
	in.Text = text
	if head, _ := text.Peek(64); isTextReport(head) { // a read error comes up again below
		return errors.New("this is CodeClone's report for people to read; " + passReportHint)
	}
	documents := 0
	return in.JSON(func(dec *jsontext.Decoder) error {
		documents++
		if documents > 1 {
			return errors.New("more JSON follows CodeClone's; write each report to a file of its own")
		}
		document, err := canonical(dec, nil)
		if err != nil {
			return err
		}
		if decode.CheckEntries(document, decode.MaxBulkEntries) != nil {
			return errTooLarge
		}
		return readDocument(in, document)
	}, nil)
}

func readDocument(in *decode.Input, document []byte) error {
	var e envelope
	if err := json.Unmarshal(document, &e); err != nil {
		return err
	}
	isBaseline := e.Meta.Generator.Name == Tool
	switch {
	case e.Version != "":
		if major, minor := splitVersion(string(e.Version)); major != 2 || minor < 8 {
			return fmt.Errorf("this CodeClone report has schema %q, and only 2.8 and later 2.x can be read; "+
				"use CodeClone 2.0.0b5 or a later 2.0 release", decode.Shorten(string(e.Version)))
		}
		return readReport(in, document)
	case isBaseline && in.Baseline:
		return readBaseline(in, document)
	case isBaseline:
		return errors.New("this is a CodeClone baseline, which belongs in the baseline setting; as the report, " + passReportHint)
	case e.Signature != "":
		return errors.New("this looks like CodeClone's cache, which lists no findings; " + passReportHint)
	}
	return errors.New("this is neither a CodeClone report nor one of its baselines; " +
		passReportHint + ", or name another format")
}

// splitVersion parses "major.minor". A part that is not a number is returned as 0.
func splitVersion(version string) (major, minor int) {
	first, rest, _ := strings.Cut(version, ".")
	second, _, _ := strings.Cut(rest, ".")
	major, _ = strconv.Atoi(first)
	minor, _ = strconv.Atoi(second)
	return major, minor
}
