package tooljson

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// routineLine matches what tools print beside their JSON, or in place of it, when all is well.
	routineLine = regexp.MustCompile(`^(# \S|go: (downloading|finding) |Success: no issues found)`)
	// strayRecord matches a record that was skipped because a prefix or a colour code came before it.
	strayRecord = regexp.MustCompile(`\{.*"message"\s*:`)
	// crashLine matches the complaints of tools whose JSON is a stream, with no end that would be missed.
	crashLine = regexp.MustCompile(`^(\S+\.go:\d+:|(vet|panic|fatal error|mypy): |go: [^w]|pattern \S+: |package \S+( is not|: )|Traceback \(|Killed)|: error: |INTERNAL ERROR`)
)

// reader turns one tool's records into findings.
type reader struct {
	*decode.Input
	tool *tool
	// documentStart is the number of findings before the current object.
	documentStart int
	// unfinished is set while a stream awaits the record that closes it.
	unfinished bool
}

func (t *tool) read(in *decode.Input) error {
	r := &reader{Input: in, tool: t}
	onlyRoutine, general := true, in.OtherText
	in.OtherText = func(line []byte) {
		if general != nil {
			general(line)
		}
		if routineLine.Match(line) {
			return
		}
		onlyRoutine = false
		switch {
		case strayRecord.Match(line):
			r.fail("", "a record has other text before it on its line: "+string(line))
		case t.emptyIsClean && crashLine.Match(line):
			r.fail("", string(line))
		}
	}
	switch err := in.JSON(func(dec *jsontext.Decoder) error { return t.document(r, dec) }, nil); {
	case errors.Is(err, decode.ErrNoJSON) && t.emptyIsClean && onlyRoutine:
		return nil
	case err != nil:
		return err
	case r.unfinished:
		r.fail("", "its output ends before the record that closes a run")
	}
	return nil
}

// wrongShape returns the error for a record that lacks what the tool always writes.
func (r *reader) wrongShape() error {
	return fmt.Errorf("not what `%s` writes; check the analyser's output option, and write each report to a file of its own", r.tool.command)
}

// entry is what most tools say about a finding.
type entry struct {
	path   string
	region report.Region
	// level is the tool's word for the severity, or "" if it gives none.
	rule, level, message string
	help                 report.Help
}

// add adds a finding, and returns it for what only some tools have.
func (r *reader) add(e entry) *report.Finding {
	f := r.NewFinding()
	f.Tool, f.Rule = r.tool.name, r.Intern(e.rule)
	f.Message = decode.Message(e.message, e.rule)
	f.Location = r.Locate(e.path, e.region)
	f.Help = r.InternHelp(e.help)
	r.Rate(f, e.level)
	r.Report.Findings = append(r.Report.Findings, f)
	return f
}

// relate adds a place that explains f, if the place is in a file.
func (r *reader) relate(f *report.Finding, path string, region report.Region, message string) {
	if path != "" {
		detail := decode.Details(f)
		detail.Related = append(detail.Related, report.Place{Location: r.Locate(path, region), Message: message})
	}
}

// fail records that the file at path was not analysed or, without a path, that any file may not have been.
func (r *reader) fail(path, reason string) {
	r.Fail(report.Failure{Tool: r.tool.name, File: report.File{Path: path}, Reason: decode.Message(reason)})
}

func (r *reader) warn(text string) {
	r.Warn("%s warns: %s", r.tool.name, decode.Shorten(text))
}

// analysed lists a file. Only a tool that lists every file, clean ones too, may call it.
func (r *reader) analysed(path string) {
	r.Count()
	r.Report.Analysed = append(r.Report.Analysed, report.File{Path: r.Intern(path)})
}

// expect records a failure if the current object lists fewer findings than the tool says it found.
func (r *reader) expect(count int) {
	if listed := len(r.Report.Findings) - r.documentStart; listed < count {
		r.fail("", fmt.Sprintf("it counts %d findings but lists %d", count, listed))
	}
}

// addFix adds a fix to f. If any edit has no place, only the description is kept, since part of a fix breaks the code.
func addFix(f *report.Finding, description string, edits ...report.Edit) {
	if slices.ContainsFunc(edits, func(e report.Edit) bool { return e.Path == "" || e.Region.Line < 1 && !e.Region.HasOffset }) {
		edits = nil
	}
	if description != "" || len(edits) > 0 {
		detail := decode.Details(f)
		detail.Fixes = append(detail.Fixes, report.Fix{Description: description, Edits: edits})
	}
}
