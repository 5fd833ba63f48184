//go:build unix

package main

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
	"os"
	"strings"
)

// formats are the ways in which the same findings are written.
var formats = []struct {
	name, file, reviewdogFlag string
	write                     reportWriter
}{
	{"SARIF", "head.sarif", "-f=sarif", writeSARIF},
	{"Compiler lines", "head.log", "-efm=%f:%l:%c: %m", writeLines},
	{"Checkstyle", "head.xml", "-f=checkstyle", writeCheckstyle},
	{"rdjsonl", "head.jsonl", "-f=rdjsonl", writeRDJSONL},
}

type (
	// A reportWriter is given the findings file by file.
	reportWriter func(write printer, files iter.Seq[[]finding])
	printer      func(format string, args ...any)
)

func (w workload) writeReport(name string, write reportWriter, after bool) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush returns the first error
	write(printf, func(yield func([]finding) bool) {
		for i := range w.files {
			if !yield(w.findings(i, after)) {
				return
			}
		}
	})
	return errors.Join(out.Flush(), file.Close())
}

// resultFormat has the members that Qodana writes for a result.
const resultFormat = `{"ruleId": "Check%d", "kind": "fail", "level": "warning", ` +
	`"message": {"text": "Property '%[2]s' is never used", "markdown": "Property '%[2]s' is never used"}, ` +
	`"locations": [{"physicalLocation": {"artifactLocation": {"uri": %[3]q, "uriBaseId": "SRCROOT"}, ` +
	`"region": {"startLine": %[4]d, "startColumn": 13, "charOffset": %[5]d, "charLength": %[6]d, "snippet": {"text": %[2]q}, "sourceLanguage": "kotlin"}, ` +
	`"contextRegion": {"startLine": %[7]d, "startColumn": 1, "snippet": {"text": %[8]q}}}, ` +
	`"logicalLocations": [{"fullyQualifiedName": "app.main", "kind": "module"}]}], ` +
	`"partialFingerprints": {"equalIndicator/v1": "%[9]x"}, "properties": {"ideaSeverity": "WARNING", "tags": ["ideaSeverity"]}}`

func writeSARIF(write printer, files iter.Seq[[]finding]) {
	var descriptors []string
	for rule := range rules {
		descriptors = append(descriptors, fmt.Sprintf(`{"id": "Check%d", "fullDescription": {"text": %q}}`, rule, strings.Repeat("Finds unused code. ", 40)))
	}
	write(`{"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "QDJVM"}, "extensions": [{"name": "kotlin", "rules": [%s]}]}, "results": [`, strings.Join(descriptors, ", "))
	separator := "\n"
	for findings := range files {
		for _, f := range findings {
			write(separator+resultFormat, f.rule, f.name, f.path, f.line, f.offset+12, len(f.name), f.contextLine, join(f.context), sha256.Sum256([]byte(f.name)))
			separator = ",\n"
		}
	}
	write("]}]}\n")
}

func writeLines(write printer, files iter.Seq[[]finding]) {
	for findings := range files {
		for _, f := range findings {
			write("%s:%d:13: warning: Property '%s' is never used [Check%d]\n", f.path, f.line, f.name, f.rule)
		}
	}
}

func writeCheckstyle(write printer, files iter.Seq[[]finding]) {
	write(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<checkstyle version="4.3">` + "\n")
	for findings := range files {
		write("<file name=%q>\n", findings[0].path)
		for _, f := range findings {
			write(`<error line="%d" column="13" severity="warning" message="Property &apos;%s&apos; is never used" source="Check%d"/>`+"\n", f.line, f.name, f.rule)
		}
		write("</file>\n")
	}
	write("</checkstyle>\n")
}

func writeRDJSONL(write printer, files iter.Seq[[]finding]) {
	const diagnostic = `{"message": "Property '%s' is never used", "location": {"path": %q, ` +
		`"range": {"start": {"line": %[3]d, "column": 13}, "end": {"line": %[3]d, "column": %d}}}, ` +
		`"severity": "WARNING", "source": {"name": "QDJVM"}, "code": {"value": "Check%d"}}` + "\n"
	for findings := range files {
		for _, f := range findings {
			write(diagnostic, f.name, f.path, f.line, 13+len(f.name), f.rule)
		}
	}
}
