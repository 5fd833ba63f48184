package tooljson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/crash"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	catalogue "github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// routineLine matches what tools print beside their JSON, or in place of it, when all is well.
	routineLine = lazy.New(`^(# \S|go: (downloading|finding) |Success: no issues found)`)
	// strayRecord matches a record that was skipped because a prefix or a colour code came before it.
	strayRecord = lazy.New(`\{.*"message"\s*:`)
)

// reader turns one tool's records into findings.
type reader struct {
	decode.ToolRun
	tool *tool
	// ruleURLs remembers the catalogue's answers, since each takes a regular expression.
	ruleURLs map[string]string
	// documentStart is the number of findings before the current object.
	documentStart int
	// unfinished is set while a stream awaits the record that closes it.
	unfinished bool
}

func (t *tool) read(in *decode.Input) error {
	r := &reader{ToolRun: decode.ToolRun{Input: in, Tool: t.name}, tool: t, ruleURLs: map[string]string{}}
	if t.listsFiles {
		in.Report.Analysed = []report.File{}
	}
	onlyRoutine := true
	general := in.OtherText
	in.OtherText = func(line []byte) {
		if general != nil {
			general(line)
		}
		if routineLine().Match(line) {
			return
		}
		onlyRoutine = false
		switch {
		case !t.amidText && strayRecord().Match(line):
			r.FailAt("", "a record has other text before it on its line: "+string(line))
		case t.emptyIsClean && crash.EndsStream(string(line)):
			r.FailAt("", string(line))
		}
	}
	switch err := in.JSON(func(dec *jsontext.Decoder) error { return t.document(r, dec) }, nil); {
	case errors.Is(err, decode.ErrNoJSON) && t.emptyIsClean && onlyRoutine:
		return nil
	case err != nil:
		return err
	case r.unfinished:
		r.FailAt("", "its output ends before the record that closes a run")
	}
	return nil
}

// Add adds a finding. Unless the record links to its rule's page, the catalogue does.
func (r *reader) Add(e decode.Entry) *report.Finding {
	e.Help.URL = cmp.Or(e.Help.URL, r.ruleURL(e.Rule))
	return r.ToolRun.Add(e)
}

func (r *reader) ruleURL(id string) string {
	url, ok := r.ruleURLs[id]
	if !ok {
		url = catalogue.Named(r.Tool).RuleURL(id)
		r.ruleURLs[id] = url
	}
	return url
}

// wrongShape returns the error for a record that lacks what the tool always writes.
func (r *reader) wrongShape() error {
	if r.tool.mismatch != "" {
		return errors.New(r.tool.mismatch)
	}
	return fmt.Errorf("not what `%s` writes; check the analyser's output option, "+
		"and write each report to a file of its own", r.tool.command)
}

func (r *reader) warn(text string) {
	r.Warn("%s warns: %s", r.tool.name, decode.Shorten(text))
}

// listAnalysed records that the tool analysed a file. Only a tool that names every file, clean ones too, may call it.
func (r *reader) listAnalysed(path string) {
	r.Count()
	r.Report.Analysed = append(r.Report.Analysed, report.File{Path: r.Intern(path)})
}

// expect records a failure if the current object lists fewer findings than the tool says it found.
func (r *reader) expect(count int) {
	if listed := len(r.Report.Findings) - r.documentStart; listed < count {
		r.FailAt("", fmt.Sprintf("it counts %d findings but lists %d", count, listed))
	}
}

// addFix adds a fix to f. If any edit has no place, only the description is kept, since part of a fix breaks the code.
func addFix(f *report.Finding, description string, edits ...report.Edit) {
	unplaced := func(e report.Edit) bool { return e.Path == "" || e.Region.Line < 1 && !e.Region.HasOffset }
	if slices.ContainsFunc(edits, unplaced) {
		edits = nil
	}
	if description != "" || len(edits) > 0 {
		detail := decode.Details(f)
		detail.Fixes = append(detail.Fixes, report.Fix{Description: description, Edits: edits})
	}
}
