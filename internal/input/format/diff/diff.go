// Package diff reads the changes that a formatter wants as a report: unified diffs, and rustfmt's own kind.
// It does not use diffmap, whose strict parser is for the change under judgement: formatters name files in
// their own ways, and print errors and summaries around their diffs.
package diff

import (
	"bytes"
	"slices"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

const (
	name = "diff"
	rule = "format"
	// message says nothing of the code or its place, so that a baseline still knows the finding after an edit.
	message = "The formatter would change this code."
)

// Format is a formatter's diff.
var Format = decode.Format{Name: name, MatchText: match, EmptyIsClean: true, Read: read}

var firstHeader = lazy.New(`(?m)^(--- .*\n\+\+\+ .*\n@@ -\d|diff --git \S|Diff in .+(:| at line )\d+:\s*$|` + newlineStyle + `)`)

func match(head []byte) bool {
	// The pattern is slow on the start of a large report, so cheap searches come first.
	signs := []string{"@@ -", "diff --git ", "Diff in ", newlineStyle}
	mayBeDiff := slices.ContainsFunc(signs, func(s string) bool { return bytes.Contains(head, []byte(s)) })
	isXML := bytes.HasPrefix(bytes.TrimSpace(head), []byte("<"))
	return mayBeDiff && !isXML && firstHeader.Match(plain.StripColours(string(head)))
}

func read(in *decode.Input) error {
	p := newParser(in.Text)
	var others otherLines
	for p.more() {
		f, err := p.file()
		switch {
		case err != nil:
			return err
		case f != nil:
			addFindings(in, f)
		case p.more():
			others.add(in, p.next())
		}
	}
	others.finish(in)
	return p.err()
}

func addFindings(in *decode.Input, f *file) {
	add := func(l report.Location) *report.Finding {
		finding := in.NewFinding()
		*finding = report.Finding{Tool: name, Rule: rule, Message: message, Location: l, Severity: report.Minor, Unrated: true}
		in.Report.Findings = append(in.Report.Findings, finding)
		return finding
	}
	if f.whole {
		add(report.Location{Path: f.path})
		return
	}
	patch := f.patch()
	runs := f.runs()
	for i, fixes := range fixesOf(f.path, runs) {
		first, last := runs[i].place()
		// A diff counts lines as git does, so there is nothing to translate.
		finding := add(report.Location{Path: f.path, Line: first, EndLine: last, Renumbered: true})
		finding.Detail = &report.Detail{Patch: patch, Fixes: fixes}
	}
}
